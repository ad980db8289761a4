# Sessions that differ in traps, mask, occasions and usage.
set.seed(1)
grids <- list(make.grid(7, 7, 30), make.grid(9, 5, 25, originxy = c(900, 40)), make.grid(6, 6, 35))
occasions <- c(4, 6, 5)
usage(grids[[2]]) <- matrix(sample(c(0, 0.5, 1), 45 * 6, TRUE, c(0.1, 0.2, 0.7)), 45)
masks <- structure(
  Map(make.mask, grids, buffer = c(90, 100, 110), nx = 18), class = c("mask", "list")
)
seasons <- data.frame(season = c("dry", "wet", "dry"))
simulate_uneven <- function() {
  MS.capthist(Map(function(grid, occasions, density, sigma) {
    sim.capthist(
      grid, list(D = density, buffer = 110), "HHN", list(lambda0 = 0.3, sigma = sigma), occasions
    )
  }, setNames(grids, c("a", "b", "c")), occasions, c(8, 12, 18), c(20, 27, 20)))
}
uneven <- simulate_uneven()
arguments <- list(
  model = list(D ~ Session + x, lambda0 ~ session, sigma ~ season), mask = masks,
  detectfn = "HHN", sessioncov = seasons
)

test_that("sessions of different designs recover the truth", {
  truth <- c(log(8), log(1.5), 0, log(0.3), 0, 0, log(20), log(27 / 20))
  surveys <- c(list(uneven), replicate(9, simulate_uneven(), simplify = FALSE))
  misses <- sapply(surveys, function(capthist) {
    estimates <- coef(do.call(rough_fit, c(list(capthist), arguments)))
    (estimates$beta - truth) / estimates$SE.beta
  })
  expect_within(rowMeans(misses), 0, 4 / sqrt(10))
})

test_that("a fit of several sessions reads as a secr fit with the same coefficients does", {
  fit <- do.call(rough_fit, c(list(uneven), arguments))
  unfitted <- list(start = fit, method = "none", details = list(hessian = FALSE))
  twin <- do.call(likelihood_fit, c(list(uneven), arguments, unfitted))
  twin$beta.vcv <- fit$beta.vcv
  expect_identical(fit$betanames, twin$betanames)
  expect_equal(predict(fit), predict(twin))
  table <- collate(fit, twin, newdata = makeNewData(fit))
  expect_equal(table[, "fit", , ], table[, "twin", , ])
  expect_equal(lapply(predictDsurface(fit), covariates), lapply(predictDsurface(twin), covariates))
})

test_that("a density for each session agrees with secr.fit", {
  two <- subset(uneven, sessions = c(1, 3))
  arguments <- list(two, model = D ~ session, mask = masks[[3]], detectfn = "HHN")
  fit <- do.call(quiet_fit, arguments)
  likelihood <- do.call(likelihood_fit, c(arguments, list(start = fit)))
  expect_agrees_with_secr(fit, likelihood)
  expect_equal(
    collate(likelihood, fit)[, "fit", "estimate", "D"], real_values(fit)["D", ], ignore_attr = TRUE
  )
})

test_that("each session's population size is Poisson by itself", {
  twice <- MS.capthist(one = captdata, two = captdata)
  fit <- quiet_fit(twice, detectfn = "HHN", details = list(precision = 0.04))
  expect_within(log(coef(fit)$SE.beta), log(coef(captdata_fit)$SE.beta / sqrt(2)), z_limit * 0.04)
})

test_that("session covariates must cover the sessions", {
  expect_refusal(
    quiet_fit(uneven, sessioncov = seasons[1:2, , drop = FALSE]), "one row for each session"
  )
  expect_refusal(
    quiet_fit(uneven, model = D ~ scov, sessioncov = c(1, NA, 2)), "'scov' has missing"
  )
  expect_refusal(quiet_fit(uneven, mask = unclass(masks)[1:2]), "2 masks for 3 sessions")
})
