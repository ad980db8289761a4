# Published fits carry Monte Carlo error of their own: about 1% on an estimate and 10% on an SE.
# Each is allowed three times that.

# The published method simulates no losses on capture.
fit_case <- function(name, ...) {
  do.call(quiet_fit, modifyList(cases[[name]](), list(..., details = list(ignorelosses = TRUE))))
}

expect_published <- function(values, published) expect_within(log(values), log(published), 0.03)

test_that("the proxies are the published ones", {
  expect_within(proxy.ms(captdata), c(4.33073334, -0.03724765, 3.24371994), 1e-8)
  expect_named(proxy.ms(captdata), c("logn", "cloglogp", "logRPSV"))
  expect_within(proxy.ms(OVpossumCH[[1]]), c(5.4072, -0.6601, 3.2605), 5e-5)
})

test_that("the other published proxies are met", {
  disturbed <- proxy.ms(cases$nontarget()$capthist)
  expect_within(disturbed, c(proxy.ms(captdata), -1.14742163), 1e-8)
  # The published N is 76.0684, a little past the true maximum of the likelihood at 76.0672.
  expect_within(proxyfn1(captdata, "null"), c(4.33163, -0.03876, 3.24372), 5e-5)
})

test_that("captdata gives the published fit", {
  expect_published(real_values(captdata_fit), c(5.62, 0.438, 28.2))
  expect_within(log(real_values(captdata_fit, "SE.estimate")), log(c(0.67, 0.067, 1.31)), 0.3)
})

test_that("captdata gives the fit of an independent every-pair simulator", {
  errors <- c(0.121, 0.165, 0.049)
  # Five times our Monte Carlo error, which also covers the rounding of these values.
  expect_within(captdata_fit$beta, log(c(5.634, 0.438, 28.25)), z_limit * 0.02 * errors)
  expect_within(log(coef(captdata_fit)$SE.beta), log(errors), z_limit * 0.02)
})

test_that("the possum data give the published fit", {
  fit <- fit_case("possum")
  expect_published(real_values(fit), c(14.18, 0.1555, 27.48))
  expect_within(fit$beta[1], log(14.34), z_limit * 0.02 * coef(fit)$SE.beta[1])
})

test_that("proxyfn1 and interference give the published fits", {
  fit <- fit_case("captdata", proxyfn = proxyfn1, N.estimator = "null")
  expect_published(real_values(fit), c(5.65, 0.441, 28.3))
  expect_published(real_values(fit_case("nontarget")), c(5.64, 0.629, 28.2, 0.551))
})

test_that("the two-year possum models give the published fits", {
  # An independent simulator is within 1% of these densities and 5% of these hazards.
  expect_nt <- function(real, published) expect_within(log(real["NT", ]), log(published), 0.07)
  expect_published(real_values(fit_case("possum_no_nt"))["D", ], c(12.9, 10.4))
  constant <- real_values(fit_case("possum_constant_nt"))
  expect_published(constant["D", ], c(13.1, 10.2))
  expect_nt(constant, 0.96)
  yearly <- real_values(fit_case("possum_yearly_nt"))
  expect_published(yearly["D", ], c(15.0, 8.7))
  expect_nt(yearly, c(1.50, 0.71))
})

test_that("the gradient gives the published coefficients", {
  fit <- fit_case("gradient")
  expect_identical(fit$betanames, c("D", "D.x", "lambda0", "sigma"))
  expect_within(fit$beta, c(2.386, 0.515, -1.733, 3.256), 0.03)
})
