grid <- make.grid(10, 8, spacing = 30, detector = "multi")
mask <- make.mask(grid, buffer = 80, spacing = 20)
scaled <- as.data.frame(scale(mask))
covariates(mask) <- data.frame(
  habitat = ifelse(mask$y > 100, "wet", "dry"), height = 1000 + mask$x / 2
)
wet <- covariates(mask)$habitat == "wet"

simulate_on_mask <- function(density, detectpar = list(lambda0 = 0.3, sigma = 22)) {
  set.seed(1)
  animals <- sim.popn(density, mask, model2D = "IHP")
  cell <- nearesttrap(animals, mask)
  covariates(animals) <- as.data.frame(lapply(detectpar, function(x) rep_len(x, nrow(mask))[cell]))
  capthist <- sim.capthist(grid, animals, "HHN", list(individual = TRUE), 5)
  structure(capthist, covariates = NULL)
}

sloping <- simulate_on_mask(12 * exp(0.5 * scaled$x + 0.6 * wet))
fit_sloping <- function(model, ...) {
  rough_fit(sloping, model = model, mask = mask, detectfn = "HHN", ...)
}

test_that("density formulas agree with secr.fit, in names and numbers", {
  arguments <- list(sloping, model = list(D ~ x + habitat), mask = mask, detectfn = "HHN")
  fit <- do.call(quiet_fit, arguments)
  likelihood <- do.call(likelihood_fit, c(arguments, list(start = fit)))
  expect_identical(fit$betanames, likelihood$betanames)
  expect_agrees_with_secr(fit, likelihood)
  expect_equal(fit$designD, likelihood$designD, ignore_attr = TRUE)
  expect_equal(makeNewData(fit), makeNewData(likelihood), ignore_attr = TRUE)
  expect_equal(collate(fit, likelihood)[1, "fit", 1, ], real_values(fit))
})

test_that("a covariate far from 0 gives the same surface as its scaled twin", {
  surface <- function(model) {
    fit <- quiet_fit(
      sloping, model = model, mask = mask, detectfn = "HHN", details = list(precision = 0.01)
    )
    covariates(predictDsurface(fit))$D.0
  }
  # Detectors take their height from a cell, so the proxies differ a little. At the edges, the
  # difference has a Monte Carlo error of about 0.003.
  expect_within(log(surface(D ~ height)), log(surface(D ~ x)), 0.02)
})

test_that("detection follows the covariates at the activity centre", {
  capthist <- simulate_on_mask(
    rep(20, nrow(mask)), list(lambda0 = ifelse(wet, 0.5, 0.2), sigma = 20 * exp(0.25 * scaled$x))
  )
  model <- list(g0 ~ habitat, sigma ~ x)
  fit <- rough_fit(capthist, model = model, mask = mask, detectfn = "HHN")
  expect_identical(fit$betanames, c("D", "lambda0", "lambda0.habitatwet", "sigma", "sigma.x"))
  expect_recovers(fit, c(log(c(20, 0.2, 2.5, 20)), 0.25))
  expect_gt(min(coef(fit)$lcl[c(3, 5)]), 0)
  expect_identical(rough_fit(capthist, model = g0 ~ x, mask = mask)$code, 1L)
})

test_that("bases that depend on the data are kept for new data and new masks", {
  degree <- 2
  part <- mask$x > 150 & mask$y < 60
  for (model in list(
    D ~ poly(x, degree), D ~ splines::ns(x, 2) + scale(y), D ~ poly(x, y, degree = 1)
  )) {
    fit <- fit_sloping(model)
    expected <- as.vector(exp(model.matrix(model[-2], scaled) %*% fit$beta[fit$parindx$D]))
    expect_identical(fit$betanames[2], paste0("D.", colnames(model.matrix(model[-2], scaled))[2]))
    expect_equal(predict(fit, scaled[part, ], se.fit = FALSE)$D, expected[part])
    expect_equal(predict(fit, scaled[7, ])["D", "estimate"], expected[7])
    surface <- predictDsurface(fit, subset(mask, part), se.D = TRUE)
    expect_equal(covariates(surface)$D.0, expected[part])
    expect_equal(collate(fit, fit, newdata = scaled[7, ])[1, 1, "estimate", "D"], expected[7])
  }
  expect_refusal(fit_sloping(D ~ I(x - mean(x))), "depends on the data as a whole")
})

test_that("a formula for D that is finite on the mask, but not at a detector, needs the score", {
  west <- subset(mask, mask$x < 240)
  fit_with <- function(proxies) {
    suppressWarnings(
      rough_fit(sloping, proxyfn = proxies, model = D ~ log(2 - x), mask = west, detectfn = "HHN")
    )
  }
  expect_refusal(fit_with(proxy.ms), "finite value at every detector")
  expect_identical(fit_with(proxy.score)$code, 1L)
})

test_that("mgcv's smooths have the columns that secr gives them", {
  fit <- fit_sloping(D ~ s(x, k = 3))
  likelihood <- likelihood_fit(
    sloping,
    model = D ~ s(x, k = 3), mask = mask, detectfn = "HHN", start = fit$beta, method = "none",
    details = list(hessian = FALSE)
  )
  expect_identical(fit$betanames, likelihood$betanames)
  part <- subset(mask, mask$x > 150)
  expect_equal(
    covariates(predictDsurface(fit, part)), covariates(predictDsurface(likelihood, part))
  )
})

test_that("contrasts and interactions change the coefficients and not the surface", {
  plain <- fit_sloping(D ~ habitat * x)
  summed <- fit_sloping(D ~ habitat * x, details = list(contrasts = list(habitat = "contr.sum")))
  expect_identical(summed$betanames[1:4], c("D", "D.habitat1", "D.x", "D.habitat1:x"))
  newdata <- data.frame(habitat = c("wet", "dry"), x = 0.5)
  ours <- real_values(summed, newdata = newdata)
  expect_within(
    ours, real_values(plain, newdata = newdata),
    real_values(plain, "SE.estimate", newdata = newdata) / 2
  )
  # secr warns that it cannot apply the contrasts, which the fit's formula has applied already.
  expect_equal(
    covariates(suppressWarnings(predictDsurface(summed)))$D.0,
    predict(summed, cbind(scaled, covariates(mask)), se.fit = FALSE)$D
  )
  expect_identical(nrow(makeNewData(plain, all.levels = TRUE)), 2L)
})

test_that("the identity link fits a linear gradient", {
  fit <- rough_fit(
    simulate_on_mask(15 + 7 * scaled$x),
    model = D ~ x, link = list(D = "identity"), mask = mask, detectfn = "HHN"
  )
  expect_recovers(fit, c(15, 7, log(0.3), log(22)))
})

test_that("fixedbeta holds a coefficient, in the fit and in secr's tools", {
  fit <- fit_sloping(D ~ x + habitat, details = list(fixedbeta = c(NA, 0.5, NA, NA, NA)))
  expect_identical(rownames(coef(fit)), c("D", "D.habitatwet", "lambda0", "sigma"))
  expect_recovers(fit, c(log(12), 0.6, log(0.3), log(22)))
  expect_equal(
    covariates(predictDsurface(fit))$D.0, exp(fit$beta[1] + 0.5 * scaled$x + fit$beta[2] * wet)
  )
  newdata <- data.frame(x = 2, habitat = factor("dry", c("dry", "wet")))
  expect_equal(predict(fit, newdata)["D", "estimate"], exp(fit$beta[1] + 1))
})

test_that("formulas that cannot be fitted or evaluated are refused", {
  expect_refusal(fit_sloping(D ~ habitats), "did you mean 'habitat'")
  expect_refusal(fit_sloping(D ~ x + height), "'D', 'D.x', 'D.height' are confounded")
  expect_refusal(fit_sloping(D ~ I(x > 1.5), proxyfn = proxy.ms), "do not sample the habitat")
  expect_refusal(fit_sloping(D ~ session), "only one level")
  expect_refusal(fit_sloping(D ~ x, details = list(distribution = "even")), "same density")
  expect_refusal(fit_sloping(D ~ x, details = list(fixedbeta = c(NA, 1))), "for each of 'D', 'D.x'")
  fit <- fit_sloping(D ~ habitat)
  expect_refusal(predict(fit, data.frame(habitat = "bog")), "level 'bog'")
  expect_refusal(predict(fit, data.frame(x = 1)), "needs a column 'habitat'")
})

test_that("secr's tools keep the fitted levels of a factor, whatever those of new data", {
  fit <- rough_fit(
    sloping,
    model = D ~ habitat, detectfn = "HHN",
    mask = `covariates<-`(
      mask, data.frame(habitat = factor(covariates(mask)$habitat, c("wet", "bog", "dry")))
    )
  )
  expected <- exp(fit$beta[1] + fit$beta[2] * !wet)
  expect_equal(covariates(predictDsurface(fit))$D.0, expected)
  expect_equal(covariates(predictDsurface(fit, mask))$D.0, expected)
  expect_equal(covariates(predictDsurface(fit, subset(mask, !wet)))$D.0, expected[!wet])
  table <- collate(fit, fit, newdata = data.frame(habitat = c("dry", "wet")))
  expect_equal(unname(table[, 1, "estimate", "D"]), exp(fit$beta[1] + fit$beta[2] * 1:0))
  expect_identical(fit_sloping(fit$model)$betanames[2], "D.habitatwet")
})
