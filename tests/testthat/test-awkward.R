# The same data in another form give the very same numbers, or else differ only as two seeds do.
expect_same_fit <- function(fit, clean) {
  testthat::expect_identical(unname(fit$beta), unname(clean$beta))
}

expect_like_fit <- function(fit, clean, shift = 0) {
  error <- sqrt(fit$MC.error$estimate^2 + clean$MC.error$estimate^2) * coef(clean)$SE.beta
  expect_within(fit$beta, clean$beta + shift, z_limit * error)
}

with_traps <- function(capthist, ...) {
  structure(capthist, traps = structure(traps(capthist), ...))
}

test_that("storage, detector types by occasion and secr's ways of making data change nothing", {
  folder <- withr::local_tempdir()
  write.capthist(small_data, file.path(folder, "a survey"))
  files <- file.path(folder, c("a surveycapt.txt", "a surveytrap.txt"))
  records <- utils::read.table(files[1])
  halves <- lapply(list(1:2, 3:5), function(occasions) subset(small_data, occasions = occasions))
  forms <- suppressWarnings(list(
    `storage.mode<-`(small_data, "integer"), `storage.mode<-`(small_data, "double"),
    with_traps(small_data, detector = rep("single", 5)),
    with_traps(small_data, usage = matrix(TRUE, 36, 5)),
    suppressMessages(read.capthist(files[1], files[2], detector = "single", verify = FALSE)),
    make.capthist(records, small_traps), join(halves),
    reduce(small_data, by = 1, dropunused = FALSE),
    subset(MS.capthist(small_data, captdata), sessions = 1)
  ))
  for (form in forms) expect_equal(small_fit(form)$beta, small_constant$beta, tolerance = 1e-10)
})

test_that("UTM coordinates change nothing", {
  offset <- c(2.6e6, 5.9e6)
  moved <- structure(small_data, traps = shift(small_traps, offset))
  expect_like_fit(small_fit(moved, mask = shift(small_mask, offset), model = D ~ x), small_trend)
})

test_that("unused detectors count for nothing, and fractional usage scales the hazard", {
  traps <- make.grid(6, 8, spacing = 30, detector = "single")
  usage(traps) <- matrix(rep(1:0, c(36, 12)), 48, 5)
  padded <- array(0, c(nrow(small_data), 5, 48))
  padded[, , 1:36] <- small_data
  expect_like_fit(small_fit(structure(padded, traps = traps, class = "capthist")), small_constant)
  halved <- small_fit(with_traps(small_data, usage = matrix(0.5, 36, 5)))
  expect_like_fit(halved, small_constant, c(0, log(2), 0))
})

test_that("covariates and names may be text, logical or not ASCII", {
  east <- small_mask$x > 75
  fit_with <- function(side, wet, sex, names, mask = small_mask) {
    covariates(mask) <- data.frame(side = side)
    session <- small_data
    covariates(session) <- data.frame(sex = rep_len(sex, nrow(session)))
    suppressWarnings(small_fit(
      stats::setNames(MS.capthist(a = session, b = session), names),
      mask = mask, model = list(D ~ side + session, lambda0 ~ wet, sigma ~ sex),
      timecov = data.frame(wet = rep_len(wet, 5))
    ))
  }
  clean <- fit_with(factor(east), factor(0:1), factor(1:2), c("1", "2"))
  expect_same_fit(fit_with(east, c(FALSE, TRUE), c(FALSE, TRUE), c("b", "a")), clean)
  foreign <- fit_with(
    ifelse(east, "pr\u00e9s", "for\u00eat"), c("a ridge", "b\u00e4ck"), c("f\u2640", "m\u2642"),
    c("\u00e9t\u00e9", "\u51ac")
  )
  expect_same_fit(foreign, clean)
  expect_identical(foreign$betanames[2:3], c("D.sidepr\u00e9s", "D.session\u51ac"))
})

test_that("a nontarget matrix may be logical, and one irregular mask may serve many sessions", {
  disturbed <- with_disturbance(small_data, 25, 1)
  logical <- structure(disturbed, nontarget = attr(disturbed, "nontarget") == 1)
  expect_same_fit(small_fit(logical), small_fit(disturbed))
  ragged <- subset(small_mask, seq_len(nrow(small_mask)) %% 2 == 0 | small_mask$y < -60)
  two <- MS.capthist(a = small_data, b = small_data)
  once <- small_fit(two, mask = ragged)
  expect_same_fit(once, small_fit(two, mask = list(ragged, ragged)))
  # Half of the ground near the traps is gone, so the rest holds twice the density.
  expect_within(once$beta[1], small_constant$beta[1] + log(2), 0.15)
})

test_that("a decimal comma changes nothing", {
  fit <- function() small_fit(small_data, model = lambda0 ~ factor(tcov), timecov = 1:5 %% 2 + 0.5)
  clean <- fit()
  withr::local_options(OutDec = ",")
  expect_same_fit(fit(), clean)
  expect_output(print(small_constant), "[0-9],[0-9]")
})

test_that("an empty session or occasion counts, unless a coefficient rests on it alone", {
  none <- suppressWarnings(subset(small_data, logical(nrow(small_data)), dropunused = FALSE))
  traps <- make.grid(6, 6, spacing = 30, detector = "proximity")
  full <- structure(small_data, traps = traps)
  two <- MS.capthist(full = full, bare = structure(none, traps = traps))
  # Where animals do not compete, the same catch from twice the effort is half the density.
  halved <- small_fit(two)
  one <- small_fit(full)
  expect_within(halved$beta, one$beta - c(log(2), 0, 0), 0.6 * coef(one)$SE.beta)
  expect_refusal(small_fit(two, proxy.ms, D ~ session), "session 'bare', with no captures")

  gap <- array(0, c(nrow(small_data), 6, 36))
  gap[, -3, ] <- small_data
  gap <- structure(gap, traps = traps, class = "capthist")
  expect_within(small_fit(gap)$beta[2], one$beta[2] + log(5 / 6), 0.6 * coef(one)$SE.beta[2])
  expect_identical(small_fit(gap, model = lambda0 ~ b)$code, 1L)
  expect_refusal(small_fit(gap, proxy.ms, lambda0 ~ t), "occasion 3, with no captures")
  held <- list(fixedbeta = c(NA, NA, NA, -20, NA, NA, NA, NA))
  nightly <- small_fit(gap, model = lambda0 ~ t, details = held)
  expect_within(nightly$beta[1], one$beta[1], 0.6 * coef(one)$SE.beta[1])
})

test_that("every capthist of secr fits, or is refused for its kind of detector", {
  names <- sub(" .*", "", utils::data(package = "secr")$results[, "Item"])
  sets <- Filter(function(x) inherits(x, "capthist"), mget(names, as.environment("package:secr")))
  expect_gte(length(sets), 14)
  for (capthist in sets) {
    type <- unlist(detector(traps(capthist)))[1]
    if (type %in% c("polygonX", "signal")) {
      expect_refusal(quiet_fit(capthist), paste0("of type '", type, "'.*secr.fit"))
    } else {
      buffer <- 6 * max(unlist(rpsv(capthist)))
      fit <- quiet_fit(capthist, buffer = buffer, details = list(precision = 0.2))
      expect_true(all(coef(fit)$SE.beta < 1))
    }
  }
})

test_that("a mask far wider than the traps gives the same fit", {
  for (across in c(16, 200)) {
    fit <- small_fit(small_data, mask = make.mask(small_traps, 1200, nx = across))
    expect_like_fit(fit, small_constant)
  }
})

test_that("things labelled by session in another order are refused", {
  two <- MS.capthist(a = small_data, b = small_data)
  refused <- function(...) expect_refusal(small_fit(two, ...), "in the order 'a', 'b'")
  refused(mask = list(b = small_mask, a = small_mask))
  refused(timecov = list(b = 1:5, a = 5:1))
  refused(sessioncov = data.frame(session = c("b", "a"), wet = 0:1))
  refused(sessioncov = data.frame(wet = 0:1, row.names = c("b", "a")))
})
