test_that("captdata as multi-catch gives secr's g0 with the half-normal", {
  fit <- quiet_fit(captdata, details = list(newdetector = "multi"))
  expect_agrees_with_secr(fit, secrdemo.0)
  expect_within(real_values(fit)[["g0"]], 0.273, 0.01)
})

grid <- make.grid(7, 7, spacing = 30)
mask <- make.mask(grid, buffer = 130, nx = 26)
set.seed(1)
uneven <- matrix(sample(0:3, 49 * 4, replace = TRUE), 49, 4)

simulated <- function(type, detectfn, detectpar, usage = NULL, binom_n = 0, density = 10) {
  detector(grid) <- type
  usage(grid) <- usage
  sim.capthist(
    grid, list(D = density, buffer = 130),
    detectfn = detectfn, detectpar = detectpar, noccasions = 4, binomN = binom_n, seed = 1
  )
}

likelihood_cases <- list(
  list("multi", "HHN", list(lambda0 = 0.2, sigma = 25), uneven / 2),
  list("multi", "EX", list(g0 = 0.4, sigma = 14)),
  list("proximity", "HN", list(g0 = 0.2, sigma = 25), uneven / 2),
  list("proximity", "HEX", list(lambda0 = 0.5, sigma = 14)),
  list("count", "HHN", list(lambda0 = 0.2, sigma = 25), uneven / 2, 0),
  list("count", "HN", list(g0 = 0.15, sigma = 25), uneven, 1),
  list("count", "HN", list(g0 = 0.1, sigma = 25), NULL, 3)
)
for (case in likelihood_cases) {
  binom_n <- if (length(case) == 5) case[[5]]
  test_that(paste("fits agree with secr.fit:", case[[1]], case[[2]], binom_n), {
    arguments <- list(do.call(simulated, case), mask = mask, detectfn = case[[2]], binomN = binom_n)
    likelihood <- do.call(likelihood_fit, c(arguments, list(start = c(D = 10, case[[3]]))))
    expect_agrees_with_secr(do.call(quiet_fit, arguments), likelihood)
  })
}

test_that("what secr cannot fit recovers the truth of secr's simulations", {
  capped <- simulated("capped", "HHN", list(lambda0 = 0.4, sigma = 25))
  expect_recovers(quiet_fit(capped, mask = mask, detectfn = "HHN"), log(c(10, 0.4, 25)))
  uniform <- simulated("single", "UN", list(g0 = 0.2, sigma = 50))
  expect_recovers(
    quiet_fit(uniform, mask = mask, detectfn = "UN"), c(log(10), qlogis(0.2), log(50))
  )
})

test_that("a binomial population has secr's smaller standard error, and an even one less still", {
  multi <- as_detector(captdata, "multi")
  fit <- quiet_fit(multi, mask = coarse_mask, details = list(distribution = "binomial"))
  likelihood <- likelihood_fit(multi, mask = coarse_mask, details = list(distribution = "binomial"))
  expect_agrees_with_secr(fit, likelihood)
  even <- quiet_fit(multi, mask = coarse_mask, details = list(distribution = "even"))
  # Less by more than the Monte Carlo error of the two.
  expect_lt(coef(even)$SE.beta[1] / coef(fit)$SE.beta[1], 1 - z_limit * sqrt(2) * 0.02)
  expect_within(even$beta, fit$beta, coef(fit)$SE.beta / 2)
})

test_that("a fixed parameter gives secr's fit of the rest", {
  multi <- as_detector(captdata, "multi")
  for (fixed in list(list(g0 = 0.3), list(sigma = 30))) {
    fit <- quiet_fit(multi, mask = coarse_mask, fixed = fixed)
    expect_identical(rownames(predict(fit)), setdiff(c("D", "g0", "sigma"), names(fixed)))
    expect_agrees_with_secr(fit, likelihood_fit(multi, mask = coarse_mask, fixed = fixed))
  }
})

test_that("density fixed at its estimate leaves the rest where they were", {
  fit <- quiet_fit(captdata, detectfn = "HHN", fixed = list(D = real_values(captdata_fit)[["D"]]))
  expect_within(fit$beta, captdata_fit$beta[-1], z_limit * sqrt(2) * 0.02 * coef(fit)$SE.beta)
})
