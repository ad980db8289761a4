# Ordinary field records give a fit, and messages about records say which they are.

# Moves so many captures into a neighbouring trap that already holds an animal that night.
with_shared_traps <- function(capthist, count) {
  records <- which(capthist > 0, arr.ind = TRUE)
  apart <- as.matrix(dist(traps(capthist)))[records[, 3], records[, 3]]
  pairs <- which(apart == 30 & outer(records[, 2], records[, 2], `==`), arr.ind = TRUE)
  used <- NULL
  for (i in sample(nrow(pairs))) {
    if (length(used) < 2 * count && !any(pairs[i, ] %in% used)) {
      used <- c(used, pairs[i, ])
      capthist[records[pairs[i, 1], , drop = FALSE]] <- 0
      capthist[cbind(records[pairs[i, 1], 1], records[pairs[i, 2], 2:3, drop = FALSE])] <- 1
    }
  }
  capthist
}

test_that("two animals in one trap give the mean of the proxies with either, and a warning", {
  set.seed(1)
  shared <- with_shared_traps(captdata, 1)
  at <- which(colSums(shared) == 2, arr.ind = TRUE)
  either <- sapply(which(shared[, at[1], at[2]] == 1), function(animal) {
    shared[animal, at[1], at[2]] <- 0
    proxy.ms(subset(shared, dropnullCH = TRUE))
  })
  pattern <- paste0("held two or more, in 1 case \\(animal .*, occasion ", at[1], ", detector")
  for (proxyfn in list(proxy.ms, function(capthist) proxy.ms(capthist))) {
    few <- list(precision = 0.5)
    expect_warning(fit <- quiet_fit(shared, proxyfn, mask = coarse_mask, details = few), pattern)
    expect_equal(fit$target, rowMeans(either))
    expect_match(fit$doubts, pattern)
  }
  expect_identical(rough_fit(shared, mask = coarse_mask, verify = FALSE)$target, proxy.ms(shared))
})

test_that("one shared trap does not by itself fail the test of fit", {
  set.seed(1)
  fit <- suppressWarnings(small_fit(with_shared_traps(small_data, 1)))
  expect_false("detector.shared" %in% rownames(ipsecr.test(fit, 200, seed = 1)$statistics))
  raw <- ipsecr.test(update(fit, verify = FALSE, seed = 1), 200, seed = 1)
  expect_identical(raw$statistics["detector.shared", "z"], Inf)
})

test_that("traps that often hold two animals are refused, with the type to declare", {
  set.seed(2)
  multi <- small_survey(traps = make.grid(6, 6, spacing = 30, detector = "multi"), density = 30)
  cases <- paste("in", sum(colSums(multi) > 1), "cases")
  expect_refusal(small_fit(as_detector(multi, "single")), paste0(cases, '.* as "multi"'))
  expect_refusal(small_fit(as_detector(multi, "capped")), paste0(cases, '.* as "proximity"'))
})

test_that("a trap that held an animal and was disturbed too gives a fit, if that is rare", {
  disturbed <- with_disturbance(small_data, 20, 1)
  attr(disturbed, "nontarget")[which(t(colSums(small_data)) == 1)[1:2]] <- 1
  expect_warning(fit <- small_fit(disturbed), "both a detection and a disturbance, in 2 cases")
  # Each of the two is a disturbance in one choice, and a capture in the other.
  expect_equal(-expm1(-exp(fit$target[["cloglogNT"]])), 21 / 180, tolerance = 0.002)
})

test_that("few disturbances, or none, give the density of the data without them", {
  fit_with <- function(data, ...) quiet_fit(data, mask = small_mask, detectfn = "HHN", ...)
  plain <- fit_with(small_data)
  for (count in c(0, 1, 2, 5)) {
    said <- capture_warnings(fit <- fit_with(with_disturbance(small_data, count, 1)))
    expect_identical(grepl("no detector was disturbed", said), rep(TRUE, count == 0))
    expect_within(fit$beta[1], plain$beta[1], z_limit * sqrt(2) * 0.02 * coef(plain)$SE.beta[1])
    expect_identical(sum(fit$stages$failed, fit$stages$repeated), 0)
    # The count is Poisson, so that of its log has this standard error.
    expect_within(coef(fit)["NT", "SE.beta"] * sqrt(max(count, 0.5)), 1, 0.15)
    simulated <- vapply(simulate(fit, 100, seed = 1), function(x) sum(attr(x, "nontarget")), 1)
    expect_mean(simulated, max(count, 0.5))
  }
  expect_no_warning(fit_with(with_disturbance(small_data, 1, 1), fixed = list(NT = 0.01)))
  own <- function(capthist) proxy.ms(capthist)
  expect_refusal(fit_with(with_disturbance(small_data, 0), own), "no detector was disturbed")
})

test_that("NT may differ between sessions, though one has no disturbance", {
  counts <- c(calm = 0, few = 2, busy = 30)
  sessions <- lapply(counts, with_disturbance, capthist = small_data, seed = 1)
  expect_warning(
    fit <- small_fit(MS.capthist(sessions), model = NT ~ session), "disturbed, in session 'calm'"
  )
  simulated <- sapply(simulate(fit, 100, seed = 1), function(capthist) {
    vapply(capthist, function(session) sum(attr(session, "nontarget")), 1)
  })
  expect_mean(simulated, c(0.5, 2.5, 30.5))
})

test_that("coordinates in degrees are caught, whatever the buffer, and small arrays are not", {
  in_units <- function(metres, origin) {
    places <- with(small_traps, data.frame(x = x / metres + origin[1], y = y / metres + origin[2]))
    structure(small_data, traps = read.traps(data = places, detector = "single"))
  }
  for (origin in list(c(141.3, -20.6), c(-72.2, 42.5), c(0.1, 51.5), c(42.5, -172.2))) {
    for (buffer in c(100, 0.001)) {
      expect_refusal(rough_fit(in_units(111000, origin), buffer = buffer), "look like degrees")
    }
  }
  expect_warning(
    rough_fit(in_units(111000, c(141, -20)), buffer = 0.001, verify = FALSE), "look like degrees"
  )
  expect_warning(rough_fit(in_units(1000, c(0, 0)), buffer = 0.1), "in kilometres or degrees")
  expect_no_warning(rough_fit(in_units(30, c(10, 10)), buffer = 4))
  square <- data.frame(x = 141 + c(0, 1, 1, 0, 0) / 100, y = c(0, 0, 1, 1, 0) / 100 - 20)
  expect_refusal(region.N(small_constant, square), "region look like degrees")
})

test_that("a message gives its cause, counts the cases, and names the first few", {
  tagged <- small_data
  rownames(tagged) <- paste0("tag", seq_len(nrow(tagged)))
  faulty <- tagged
  usage(traps(faulty)) <- matrix(rep(c(0, 1), c(36, 144)), 36)
  first <- which(faulty[, 1, ] > 0, arr.ind = TRUE)
  names <- sprintf("a long name for session number %d", 1:60)
  series <- MS.capthist(setNames(rep(list(tagged, faulty), 30), names))
  expect_refusal(small_fit(series), paste0(
    "^an animal was detected where usage is 0, in ", 30 * nrow(first), " cases \\(session '.* 2', ",
    "animal 'tag", first[1, 1], "', occasion 1, detector '",
    rownames(small_traps)[first[1, 2]], "' / "
  ))

  none <- suppressWarnings(subset(tagged, logical(nrow(tagged)), dropunused = FALSE))
  sparse <- MS.capthist(setNames(rep(list(tagged, none), 30), names))
  said <- tryCatch(small_fit(sparse, proxy.ms, D ~ session), error = conditionMessage)
  expect_match(substr(said, 1, 200), "from 30 sessions with no captures \\('a long .* 2', ")
  expect_lt(nchar(said), 1000)

  series[[3]][2, 1, 1] <- series[[5]][4, 1, 1] <- NA
  expect_refusal(small_fit(series), "holds NA for animal 'tag2', in 2 sessions \\(")
  mask <- structure(small_mask, covariates = data.frame(wet = c(NA, NA, 1:194)))
  expect_refusal(small_fit(tagged, mask = mask, model = D ~ wet), "in 2 cases \\(cell 1 /")
  traps(tagged) <- structure(small_traps, covariates = data.frame(bait = c(1, NA, 1:34)))
  expect_refusal(small_fit(tagged, model = g0 ~ bait), "in 1 case \\(detector 'A2'\\)")
})

test_that("no message is longer than R shows, in any script", {
  for (letter in c("a", "\u51ac")) {
    said <- tryCatch(refuse("cause ", strrep(letter, 3000), "; remedy"), error = conditionMessage)
    expect_lte(nchar(said, "bytes"), 950)
    expect_match(said, "^cause .*; remedy$")
  }
})
