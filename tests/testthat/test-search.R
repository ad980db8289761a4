test_that("Monte Carlo error is within 2% of the SE, over many seeds", {
  seeds <- 20
  fits <- lapply(seq_len(seeds), function(seed) quiet_fit(captdata, detectfn = "HHN", seed = seed))
  estimates <- sapply(fits, `[[`, "beta")
  errors <- sapply(fits, function(fit) coef(fit)$SE.beta)
  spread <- c(apply(estimates, 1, sd), apply(errors, 1, sd)) / rowMeans(errors)
  claimed <- sapply(fits, function(fit) unlist(fit$MC.error))
  expect_true(all(claimed <= 0.02))
  # The SD of a sample of this size stays within these factors of the truth.
  factors <- sqrt(qchisq(c(1e-5, 1 - 1e-5), seeds - 1) / (seeds - 1))
  expect_true(
    all(spread / rowMeans(claimed) > factors[1] & spread / rowMeans(claimed) < factors[2])
  )
})

test_that("the search finds the answer from starts that are off by a factor of five", {
  corners <- as.matrix(expand.grid(rep(list(log(c(0.2, 5))), 3)))
  for (corner in asplit(corners, 1)) {
    fit <- rough_fit(captdata, detectfn = "HHN", start = captdata_fit$beta + as.vector(corner))
    expect_within(fit$beta, captdata_fit$beta, z_limit * 0.1 * coef(captdata_fit)$SE.beta)
  }
})

test_that("start may be real values or an earlier fit of either kind", {
  start_of <- function(start, ...) rough_fit(captdata, start = start, ...)$start
  expect_equal(start_of(list(D = 4, g0 = 0.3, sigma = 25)), c(log(4), qlogis(0.3), log(25)))
  expect_equal(start_of(list(sigma = 25))[3], log(25))
  expect_equal(start_of(secrdemo.0), coef(secrdemo.0)$beta)
  expect_equal(start_of(captdata_fit, detectfn = "HHN"), captdata_fit$beta)
  real <- real_values(captdata_fit)
  expect_equal(
    start_of(captdata_fit, link = list(D = "identity")),
    c(real[[1]], qlogis(1 - exp(-real[[2]])), log(real[[3]]))
  )
})

test_that("links change the scale and not the answer", {
  base <- quiet_fit(captdata)
  for (link in list(
    list(D = "identity", g0 = "sin"), list(D = "i1000", g0 = "odds", sigma = "identity")
  )) {
    fit <- quiet_fit(captdata, link = link)
    errors <- real_values(base, "SE.estimate")
    expect_within(real_values(fit), real_values(base), z_limit * sqrt(2) * 0.02 * errors)
    expect_within(real_values(fit, "SE.estimate"), errors, z_limit * sqrt(2) * 0.02 * errors)
  }
})

test_that("the published tuning values are followed exactly", {
  fit <- quiet_fit(captdata, detectfn = "HHN", details = list(
    boxsize1 = 0.2, boxsize2 = c(0.05, 0.06, 0.07), centre = 3, dev.max = 0.002, min.nsim = 20,
    max.nsim = 200, min.nbox = 3, max.nbox = 5, var.nsim = 2000, keep.sim = TRUE
  ))
  half_widths <- function(points) unname(apply(points, 2, function(x) diff(range(x)) / 2))
  expect_equal(half_widths(fit$parameters[[1]]), rep(0.2, 3))
  expect_equal(half_widths(fit$designbeta), c(0.05, 0.06, 0.07))
  expect_identical(nrow(fit$designbeta), 11L)
  expect_length(fit$ip.nsim, 3)
  expect_true(all(fit$ip.nsim %% (11 * 20) == 0 & fit$ip.nsim <= 11 * 200))
  expect_equal(sapply(fit$simulations, nrow), fit$ip.nsim)
  expect_lte(max(apply(residuals(fit$sim.lm), 2, sd)) / sqrt(fit$ip.nsim[3]), 0.002)
  expect_equal(
    coef(fit$sim.lm), coef(lm(fit$simulations[[3]] ~ fit$parameters[[3]])), ignore_attr = TRUE
  )
  expect_equal(fit$var.nsim.OK, 2000)
})

test_that("the estimate is where sim.lm meets the proxies of the data", {
  plane <- coef(captdata_fit$sim.lm)
  expect_equal(drop(c(1, captdata_fit$beta) %*% plane), proxy.ms(captdata))
})

test_that("with one tuning value set, the rest still reach the precision", {
  for (details in list(list(boxsize2 = 0.1), list(centre = 2), list(min.nsim = 70))) {
    expect_lte(max(quiet_fit(captdata, details = details)$MC.error), 0.02)
  }
})

test_that("var.nsim = 0 skips the standard errors", {
  fit <- expect_silent(rough_fit(captdata, details = list(var.nsim = 0)))
  expect_true(all(is.na(predict(fit)$SE.estimate)) && !anyNA(predict(fit)$estimate))
})

test_that("a search that ends without a solution gives its code and no estimates", {
  expect_warning(
    fit <- quiet_fit(captdata, start = c(3, 0, 3), details = list(max.nbox = 1)),
    "code 2.*max.nbox"
  )
  expect_identical(fit$code, 2L)
  expect_true(all(is.na(predict(fit)$estimate)))
  expect_output(print(fit), "no box contained the solution")
  expect_warning(
    fit <- quiet_fit(captdata, start = c(-9, 0, 3), details = list(max.nbox = 1)), "code 3"
  )
  expect_refusal(plot(fit), "no estimates")
  expect_refusal(quiet_fit(captdata, details = list(Nmax = 50)), "Nmax is 50")
})

test_that("a box too wide for a plane, or a fixed value far from the data, gives a warning", {
  wide <- list(boxsize1 = 1.1, boxsize2 = 1.1, dev.max = 0.02, var.nsim = 500)
  warnings <- capture_warnings(quiet_fit(captdata, detectfn = "HHN", details = wide))
  expect_match(warnings, "too wide", all = FALSE)
  expect_warning(rough_fit(captdata, fixed = list(sigma = 18)), "'logRPSV'.*fixed value")
})

test_that("too few variance simulations, or a g0 that runs to 1, are explained", {
  expect_warning(rough_fit(captdata, details = list(var.nsim = 3)), "raise details\\$var.nsim")
  expect_warning(rough_fit(captdata, proxy.ms, detectfn = "EX"), "g0 ran towards 1")
})
