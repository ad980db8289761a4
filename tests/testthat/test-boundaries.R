test_that("an empty session has the same limits beside a random term of detection", {
  blocks <- data.frame(`my block` = c("a", "a", "b", "b"), check.names = FALSE)
  set.seed(1)
  full <- replicate(3, small_survey(), FALSE)
  for (place in c(0, 2)) {
    sessions <- append(full, list(no_captures(small_traps)), place)
    capthist <- MS.capthist(stats::setNames(sessions, 1:4))
    plain <- as.data.frame(score_fit(capthist, D ~ session))
    for (term in list(lambda0 ~ (1 | `my block`), sigma ~ (1 | session))) {
      mixed <- as.data.frame(score_fit(capthist, list(D ~ session, term), sessioncov = blocks))
      expect_identical(mixed$estimate[place + 1], 0)
      expect_within(log(mixed$ucl), log(plain$ucl), 0.2)
    }
  }
})

test_that("a treatment that caught nothing, or an occasion, leaves a random term of density", {
  set.seed(1)
  sessions <- c(replicate(4, small_survey(), FALSE), rep(list(no_captures(small_traps)), 2))
  capthist <- MS.capthist(stats::setNames(sessions, 1:6))
  poisoned <- data.frame(poisoned = factor(c(0, 0, 0, 0, 1, 1)))
  table <- as.data.frame(score_fit(capthist, D ~ poisoned + (1 | session), sessioncov = poisoned))
  expect_identical(table$estimate[5:6], c(0, 0))
  expect_within(log(table$estimate[1:4]), log(small_truth$D), 0.5)
  for (s in 1:4) capthist[[s]][, 3, ] <- 0
  caught <- lapply(capthist[1:4], function(one) {
    suppressWarnings(subset(one, rowSums(one) > 0, dropunused = FALSE))
  })
  fit <- suppressWarnings(score_fit(MS.capthist(caught), list(D ~ (1 | session), lambda0 ~ t)))
  expect_identical(fit$boundary$parameter, "lambda0")
  expect_within(fit$beta[1], log(small_truth$D), z_limit * coef(fit)$SE.beta[1])
})

test_that("a shape parameter with no limit leaves density as the simpler function gives it", {
  set.seed(1)
  flat <- small_survey(list(g0 = 0.2, sigma = 40), "UN", multi_traps)
  normal <- small_survey(list(g0 = 0.2, sigma = 25), "HN", multi_traps)
  cases <- list(
    list(flat, "HR", "no upper limit to the shape parameter z", "ucl", Inf),
    list(flat, "HVP", "no upper limit to the shape parameter z", "ucl", Inf),
    list(normal, "ANN", "no lower limit to the shape parameter w", "lcl", 0)
  )
  for (case in cases) {
    fit <- suppressWarnings(score_fit(case[[1]], detectfn = case[[2]]))
    expect_match(fit$doubts, case[[3]], all = FALSE)
    expect_identical(predict(fit)[4, case[[4]]], case[[5]])
    simpler <- coef(score_fit(case[[1]], detectfn = if (case[[2]] == "ANN") "HN" else "UN"))["D", ]
    expect_within(coef(fit)["D", c("lcl", "ucl")], simpler[c("lcl", "ucl")], simpler$SE.beta)
  }
})

test_that("a length of the shape that may be 0 leaves limits to g0 and sigma", {
  set.seed(1)
  flat <- small_survey(list(g0 = 0.2, sigma = 40), "UN", multi_traps)
  fit <- suppressWarnings(score_fit(flat, detectfn = "CLN"))
  sharp <- predict(score_fit(flat, detectfn = "CLN", fixed = list(z = 4)))[c("g0", "sigma"), ]
  expect_within(
    predict(fit)[c("g0", "sigma"), c("lcl", "ucl")], sharp[c("lcl", "ucl")], 2 * sharp$SE.estimate
  )
})

test_that("with weak detection, derived density has the limits of the fit's own", {
  set.seed(1)
  capthist <- small_survey(list(lambda0 = 0.02, sigma = 18), traps = multi_traps, density = 40)
  fit <- suppressWarnings(score_fit(capthist, CL = TRUE))
  expect_gt(length(fit$profiles), 0)
  limits <- c("lcl", "ucl")
  expect_within(log(derived(fit)["D", limits]), log(as.data.frame(fit)[limits]), 0.1)
})

test_that("the corner of a shouldered function does not hide the curvature of the likelihood", {
  set.seed(1)
  truth <- list(g0 = 0.15, sigma = 14, w = 22)
  capthist <- small_survey(truth, "WEX", multi_traps, density = 25)
  fit <- suppressWarnings(score_fit(capthist, detectfn = "WEX", fixed = truth["g0"]))
  expect_recovers(fit, log(c(25, truth$sigma, truth$w)))
})
