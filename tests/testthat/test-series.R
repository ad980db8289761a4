known_detection <- small_truth[-1]

test_that("with detection known, densities and their limits are those of Poisson counts", {
  fit <- quiet_fit(
    sparse_data, proxy.score, D ~ session, small_mask, detectfn = "HHN", fixed = known_detection
  )
  table <- as.data.frame(fit)
  animals <- c(0, 1, 6, 0, 25)
  areas <- sampled_areas(sparse_data, known_detection)
  expect_identical(table$animals, animals)
  expect_identical(table$estimate[animals == 0], c(0, 0))
  expect_within(table$estimate * areas, animals, 0.1 * sqrt(animals) + 1e-9)
  mid_p <- function(mean) ppois(animals - 1, mean) + dpois(animals, mean) / 2
  expect_within(qnorm(mid_p(table$ucl * areas)), qnorm(0.025), 0.15)
  expect_within(qnorm(mid_p(table$lcl * areas)[animals > 0]), qnorm(0.975), 0.15)
  expect_within(as.data.frame(fit, alpha = 0.2)$ucl[1] * areas[1], -log(0.2), 0.02)
  wald <- as.data.frame(fit, interval = "wald")
  expect_equal(wald$lcl * wald$ucl, wald$estimate^2)
})

test_that("a contrast has the limits of a ratio of counts, even with an empty level", {
  fit <- quiet_fit(
    MS.capthist(sparse_data[c("e", "a", "c")]), proxy.score, D ~ session, small_mask,
    detectfn = "HHN", fixed = known_detection
  )
  limits <- exp(confint(fit, 2:3))
  mid_p <- function(ratio, count) {
    pbinom(count - 1, 25 + count, ratio / (1 + ratio)) +
      dbinom(count, 25 + count, ratio / (1 + ratio)) / 2
  }
  expect_identical(limits[1, "lcl"], 0)
  expect_within(qnorm(mid_p(limits[, "ucl"], c(0, 6))), qnorm(0.025), 0.15)
  expect_within(qnorm(mid_p(limits[2, "lcl"], 6)), qnorm(0.975), 0.15)
})

test_that("the order of the sessions and the link make no difference at a boundary", {
  table <- as.data.frame(sparse_fit)
  for (other in list(
    score_fit(MS.capthist(sparse_data[5:1]), D ~ session),
    score_fit(sparse_data, D ~ session, link = list(D = "identity"))
  )) {
    own <- as.data.frame(other)
    own <- own[match(table$session, own$session), ]
    expect_identical(own$estimate[c(1, 4)], c(0, 0))
    expect_within(own$estimate, table$estimate, 0.6 * table$estimate + 1e-9)
    expect_within(own$ucl[c(1, 4)], table$ucl[c(1, 4)], 0.1 * table$ucl[c(1, 4)])
  }
})

test_that("an empty level has one limit from all its sessions, and a trend has no boundary", {
  by_site <- despite_variation(update(sparse_fit, D ~ site, seed = 1))
  areas <- sampled_areas(sparse_data, as.list(real_values(by_site)[-1, 1]))
  expect_within(as.data.frame(by_site)$ucl[c(1, 4)] * sum(areas[c(1, 4)]), -log(0.05), 0.15)
  trend <- update(sparse_fit, D ~ year, seed = 1)
  expect_null(trend$boundary)
  counts <- glm(c(0, 1, 6, 0, 25) ~ sparse_covariates$year, poisson, offset = log(areas))
  expect_within(trend$beta[2], coef(counts)[2], 0.4 * coef(trend)$SE.beta[2])
})

test_that("every method, and secr's tools, work on a fit with empty sessions", {
  table <- as.data.frame(sparse_fit)
  expect_named(table, c(
    "session", "site", "year", "occasions", "animals", "detections", "estimate", "SE.estimate",
    "lcl", "ucl"
  ))
  expect_equal(unname(real_values(sparse_fit, "ucl")["D", ]), table$ucl)
  expect_equal(unname(confint(sparse_fit, "D")), cbind(table$lcl, table$ucl))
  expect_equal(region.N(sparse_fit)$a$ucl, rep(table$ucl[1] * maskarea(small_mask), 2))
  expect_identical(predict(sparse_fit, type = "link")[[1]]["D", "estimate"], -Inf)
  tidied <- generics::tidy(sparse_fit)
  expect_identical(tidied$estimate[1:5], c(-Inf, Inf, Inf, NA, Inf))
  expect_identical(is.na(tidied$p.value), rep(c(TRUE, FALSE), c(5, 2)))
  expect_true(all(is.finite(c(vcov(sparse_fit), coef(sparse_fit)$beta))))

  collated <- collate(sparse_fit, secrdemo.0, realnames = "D", newdata = table["session"])[, 1, , 1]
  expect_within(collated[, "estimate"], table$estimate, 1e-5)
  expect_within(collated[c(1, 4), "ucl"], table$ucl[c(1, 4)], 1e-3)
  surface <- covariates(predictDsurface(sparse_fit, cl.D = TRUE)$a)
  expect_within(surface[1, c("D.0", "ucl.0")], c(0, table$ucl[1]), 1e-3)

  expect_identical(nrow(simulate(sparse_fit, seed = 1)[[1]]$a), 0L)
  expect_gt(ipsecr.test(sparse_fit, nsim = 300, seed = 1)$p.value, 0)
  constant <- score_fit(sparse_data, start = sparse_fit)
  compared <- ipsecr.compare(sparse_fit, constant)
  expect_gt(compared["constant", "delta"], 30)
  averaged <- modelAverage(compared, realnames = "D")
  expect_equal(unname(averaged[1, c("estimate", "ucl")]), c(0, table$ucl[1]))
})

test_that("an occasion with no captures, and a session with no disturbance, have the estimate 0", {
  gap <- array(0, c(nrow(small_data), 6, 36))
  gap[, -3, ] <- small_data
  nightly <- score_fit(structure(gap, traps = small_traps, class = "capthist"), lambda0 ~ t)
  third <- predict(nightly, data.frame(t = factor(3)))["lambda0", ]
  expect_identical(third$estimate, 0)
  expect_lt(third$ucl, small_truth$lambda0 / 3)
  expect_within(nightly$beta[1], small_constant$beta[1], 0.6 * coef(small_constant)$SE.beta[1])

  calm <- structure(small_data, nontarget = matrix(0, 36, 5))
  fit <- score_fit(MS.capthist(calm, with_disturbance(small_data, 20, 1)), NT ~ session)
  expect_identical(unname(real_values(fit)["NT", 1]), 0)
  # Traps that fill at a constant hazard stay open for this much of a night, on average.
  filled <- sum(small_data) / 180
  exposure <- 180 * filled / -log1p(-filled)
  expect_within(real_values(fit, "ucl")["NT", 1] * exposure, -log(0.05), 0.2)
})

test_that("animals that are caught every night still give a density", {
  set.seed(1)
  traps <- make.grid(7, 7, spacing = 6, detector = "single")
  capthist <- sim.capthist(traps, sim.popn(12, traps, 30), "HHN", list(lambda0 = 20, sigma = 4), 4)
  capthist <- subset(capthist, rowSums(capthist) == 4, dropunused = FALSE)
  expect_warning(
    fit <- rough_fit(capthist, proxy.score, buffer = 30, detectfn = "HHN"),
    "no upper limit to lambda0"
  )
  table <- predict(fit)
  expect_identical(table["lambda0", "ucl"], Inf)
  expect_gt(table["lambda0", "lcl"], 0.5)
  expect_true(table["D", "lcl"] > 0 && table["D", "lcl"] < 12 && is.finite(table["D", "ucl"]))
})

test_that("the limits of a weakly determined lambda0 are those of secr's profile likelihood", {
  set.seed(5)
  capthist <- small_survey(list(lambda0 = 0.04, sigma = 25), traps = multi_traps)
  mask <- make.mask(multi_traps, buffer = 100, spacing = 20)
  fit <- quiet_fit(capthist, proxy.score, mask = mask, detectfn = "HHN", fixed = list(sigma = 25))
  expect_length(fit$profiles, 1)
  values <- unlist(predict(fit)["lambda0", c("estimate", "lcl", "ucl")])
  deviances <- vapply(values, function(value) {
    -2 * logLik(likelihood_fit(
      capthist, mask = mask, detectfn = "HHN", fixed = list(sigma = 25, lambda0 = value),
      start = fit$beta[1], details = list(hessian = FALSE)
    ))[[1]]
  }, 1)
  expect_within(sqrt(deviances[2:3] - deviances[1]), qnorm(0.975), 0.1)
})

test_that("data that cannot give density are refused with the reason", {
  once <- as_survey(array(diag(36), c(36, 1, 36)), multi_traps)
  expect_refusal(score_fit(once), "no animal was detected twice")
  expect_identical(score_fit(once, fixed = known_detection)$code, 1L)
  expect_refusal(
    update(sparse_fit, sigma ~ session), "from 2 sessions with no captures \\('a', 'd'\\)"
  )
  expect_refusal(
    score_fit(MS.capthist(e = sparse_data$e, f = once), list(D ~ session, lambda0 ~ session)),
    "session 'f', with no recaptures"
  )
})

test_that("a fit with the published proxies has small-sample intervals only if asked", {
  usual <- predict(small_constant)
  asked <- predict(small_constant, interval = "small-sample")
  expect_equal(usual$lcl * usual$ucl, usual$estimate^2)
  expect_identical(asked[-1, ], usual[-1, ])
  expect_true(all(asked["D", c("lcl", "ucl")] < usual["D", c("lcl", "ucl")]))
  expect_refusal(predict(small_constant, interval = "exact"), "'wald', 'small-sample'")
})

test_that("a series is plotted by session or covariate, and printed in few lines", {
  withr::local_pdf(NULL)
  expect_identical(plot(sparse_fit, by = "session"), as.data.frame(sparse_fit))
  plot(sparse_fit, by = c("year", "site"))
  expect_true(par("usr")[1] < 1 && par("usr")[4] > max(as.data.frame(sparse_fit)$ucl))
  expect_refusal(plot(sparse_fit, by = "month"), "column of the fit's sessioncov")
  expect_refusal(plot(sparse_fit, by = "year", xval = 1:9), "'xval' is not for a plot with by")
  long <- score_fit(MS.capthist(setNames(rep(unclass(sparse_data), 12), 1:60)), D ~ session)
  printed <- capture.output(print(long, call = FALSE))
  expect_lt(length(printed), 70)
  expect_match(printed, "60 sessions, of which 24 empty", all = FALSE)
})

test_that("a study with the score reports its intervals", {
  study <- small_study(
    truth = list(D = 3, lambda0 = 0.3, sigma = 25), proxyfn = proxy.score, nrepl = 2,
    details = list(precision = 0.2)
  )
  own <- study$replicates[study$replicates$parameter == "D", ]
  expect_true(all(own$lcl < own$estimate & own$estimate < own$ucl))
  expect_true(all(abs(log(own$lcl * own$ucl / own$estimate^2)) > 0.01))
})

test_that("empty sessions leave the intervals of the others as they were", {
  fits <- lapply(list(1:5, c(2, 3, 5)), function(kept) {
    quiet_fit(
      MS.capthist(sparse_data[kept]), proxy.score, D ~ session + x, small_mask, detectfn = "HHN",
      fixed = known_detection, details = list(precision = 0.04)
    )
  })
  limits <- lapply(fits, function(fit) {
    table <- as.data.frame(fit)
    c(log(unlist(table[table$animals > 1, c("lcl", "ucl")])), confint(fit, "D.x"))
  })
  expect_within(limits[[1]], limits[[2]], 0.15)
})

test_that("each session of an empty site with a trend has a limit", {
  sessions <- c(rep(list(no_captures()), 4), unclass(sparse_data)[c(3, 5, 5, 3)])
  capthist <- MS.capthist(setNames(sessions, 1:8))
  covariates <- data.frame(
    site = rep(c("n", "s"), each = 4), year = 1:4, wet = c(0, 0, 1, 1), burnt = 0:1
  )
  own_limit <- -log(0.05) / sampled_areas(sessions[1], known_detection)
  fit <- score_fit(capthist, D ~ site * year, sessioncov = covariates, fixed = known_detection)
  table <- as.data.frame(fit)[1:4, ]
  expect_identical(table$estimate, numeric(4))
  expect_within(table$ucl / own_limit, 1, 0.1)
  for (model in list(list(D ~ site, lambda0 ~ site), D ~ site * (wet + burnt))) {
    expect_refusal(score_fit(capthist, model, sessioncov = covariates), "4 sessions with no capt")
  }
})

test_that("with no sign of depletion, a learned response leaves density with no upper limit", {
  # New animals decline only a little, and each is then caught again beside its trap.
  new <- rep(1:4, c(10, 6, 5, 3))
  histories <- array(0, c(24, 5, 36))
  histories[cbind(1:24, new, 1:24)] <- histories[cbind(1:24, new + 1, 1:24 + 6 * (1:24 %% 2))] <- 1
  capthist <- MS.capthist(a = as_survey(histories, multi_traps), b = no_captures())
  expect_warning(
    fit <- score_fit(
      suppressWarnings(subset(capthist, occasions = 1:4, dropunused = FALSE)),
      list(D ~ session, lambda0 ~ b)
    ),
    "no upper limit to density"
  )
  expect_identical(as.data.frame(fit)$ucl, c(Inf, Inf))
  expect_true(is.finite(predict(fit)[[1]]["sigma", "ucl"]))
})

test_that("a coefficient of density that is held has no part in the intervals", {
  held <- list(fixedbeta = c(log(4), NA, NA, NA))
  fit <- score_fit(MS.capthist(sparse_data[c(5, 3)]), D ~ session, details = held)
  expect_equal(unlist(as.data.frame(fit)[1, c("lcl", "ucl")], use.names = FALSE), c(4, 4))
})
