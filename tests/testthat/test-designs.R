vertices <- function(fit) {
  coded <- round(scale(fit$designbeta, scale = FALSE) / 0.1)
  coded[rowSums(coded != 0) > 0, ]
}

fit_design <- function(...) {
  rough_fit(captdata, model = D ~ x, mask = coarse_mask, details = list(boxsize2 = 0.1, ...))
}

test_that("full and fractional designs have their vertices, and the same answer", {
  full <- fit_design(factorial = "full")
  half <- fit_design(factorial = "fractional")
  expect_identical(nrow(unique(vertices(full))), 16L)
  expect_equal(crossprod(vertices(half)), diag(8, 4), ignore_attr = TRUE)
  expect_within(half$beta, full$beta, z_limit * sqrt(2) * 0.1 * coef(full)$SE.beta)
})

test_that("FrF2args gives FrF2's design, with its centre points", {
  arguments <- list(nruns = 8, nfactors = 4, generators = "-AB", ncenter = 2)
  fit <- fit_design(factorial = "fractional", FrF2args = arguments)
  expected <- suppressMessages(do.call(FrF2::FrF2, c(arguments, randomize = FALSE)))
  expect_equal(vertices(fit), as.matrix(expected)[1:8, ], ignore_attr = TRUE)
  expect_identical(nrow(fit$designbeta), 10L)
  expect_identical(nrow(vertices(fit_design(FrF2args = list(nruns = 8)))), 8L)
  expect_refusal(fit_design(FrF2args = list(nruns = 8, nfactors = 5)), "5 factors for 4")
})

test_that("a relative box is a proportion of its centre", {
  fit <- rough_fit(
    captdata, start = c(1.7, -0.5, 3.3),
    details = list(boxtype = "relative", boxsize1 = 0.1, keep.sim = TRUE)
  )
  expect_equal(unname(apply(fit$parameters[[1]], 2, max)), c(1.87, -0.45, 3.63))
  expect_refusal(
    rough_fit(
      captdata, model = D ~ x, start = c(1.7, 0, -0.5, 3.3), details = list(boxtype = "relative")
    ), "no width"
  )
})

test_that("a design for many coefficients grows with their number", {
  fit <- rough_fit(ovenCH, model = list(D ~ session, g0 ~ Session), buffer = 300)
  expect_lte(nrow(unique(fit$designbeta)), 2 * length(fit$beta) + 1)
})
