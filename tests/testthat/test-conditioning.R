# Where a covariate has its zero, and its unit, must not matter. With one seed the fits are nearly
# the same simulations, but the allowance is that for two independent ones.

mask_in_units <- function(offset, unit = 1) {
  places <- data.frame(north = small_mask$y, east = small_mask$x)
  structure(small_mask, covariates = (places + offset) * unit)
}

# Density, and its standard error on the log scale, at three cells.
fitted_cells <- function(fit) {
  cells <- covariates(fit$mask)[c(48, 90, 133), ]
  t(vapply(predict(fit, cells, type = "link"), function(table) unlist(table["D", 2:3]), numeric(2)))
}

expect_same_answers <- function(got, expected, precision) {
  allowed <- z_limit * sqrt(2) * precision * expected[, 2]
  expect_within(got, expected, c(allowed, allowed))
}

test_that("a constant added to a covariate, or another unit, changes no prediction", {
  for (model in c(D ~ north, D ~ north * east, D ~ north + I(north^2))) {
    fit_in <- function(...) {
      suppressWarnings(quiet_fit(
        small_data, mask = mask_in_units(...), model = model, details = list(precision = 0.04)
      ))
    }
    usual <- fit_in(0)
    for (units in list(c(3000, 1), c(9e6, 1), c(0, 1e-9), c(5e5, 1e6))) {
      fit <- fit_in(units[1], units[2])
      expect_same_answers(fitted_cells(fit), fitted_cells(usual), 0.04)
      inner <- abs(small_mask$x - 75) < 90 & abs(small_mask$y - 75) < 90
      sizes <- lapply(list(fit, usual), function(one) {
        region.N(one, subset(one$mask, inner))["E.N", 1:2]
      })
      expect_same_answers(sizes[[1]], sizes[[2]], 0.04)
    }
  }
})

test_that("secr's surface is right for a northing, and a fit warns where it could not be", {
  fit <- small_fit(small_data, mask = mask_in_units(9e6), model = D ~ north)
  surface <- covariates(predictDsurface(fit, se.D = TRUE))[c(48, 90), c("D.0", "SE.0")]
  tables <- predict(fit, covariates(fit$mask)[c(48, 90), ])
  own <- sapply(tables, function(table) unlist(table["D", 2:3]))
  expect_equal(as.matrix(surface), t(own), tolerance = 1e-4, ignore_attr = TRUE)
  expect_warning(update(fit, D ~ north * east), "too few digits")
  expect_equal(update(fit, start = fit$beta, seed = 2)$start, fit$beta)
})

test_that("dates and masses may be far from 0 in detection, and in what follows a fit", {
  set.seed(1)
  mass <- rnorm(nrow(small_data), 0, 2)
  fit_from <- function(zero) {
    data <- `covariates<-`(small_data, data.frame(mass = mass + zero))
    quiet_fit(
      data, mask = small_mask, model = list(lambda0 ~ day, sigma ~ mass), detectfn = "HHN",
      timecov = data.frame(day = zero + 1:5), details = list(precision = 0.05)
    )
  }
  fits <- lapply(c(0, 2460000), fit_from)
  tables <- lapply(fits, function(fit) as.matrix(predict(fit, type = "link")[1:3, 2:3]))
  expect_same_answers(tables[[2]], tables[[1]], 0.05)
  withr::local_pdf(NULL)
  curves <- lapply(fits, plot, xval = c(0, 30), limits = TRUE)
  expect_within(curves[[2]]$ucl, curves[[1]]$ucl, (curves[[1]]$ucl - curves[[1]]$y) / 3)
  sizes <- lapply(fits, function(fit) sapply(simulate(fit, 50, seed = 1), sum))
  expect_same_mean(sizes[[1]], sizes[[2]])
  tests <- lapply(fits, ipsecr.test, nsim = 500, seed = 1)
  expect_within(tests[[2]]$statistics$z, tests[[1]]$statistics$z, 0.5)
})

test_that("a comparison does not depend on where a covariate has its zero", {
  set.seed(2)
  sloping <- small_survey(density = 15 * exp(0.8 * scale(small_mask$y)[, 1]))
  tables <- lapply(c(0, 1500, 9e6), function(offset) {
    east <- small_fit(sloping, mask = mask_in_units(offset), model = D ~ east)
    ipsecr.compare(east, both = update(east, D ~ east + north, seed = 1), nsim = 1000, sort = FALSE)
  })
  for (table in tables[-1]) {
    error <- sqrt(sum(table$MC.error^2, tables[[1]]$MC.error^2))
    expect_within(diff(table$criterion), diff(tables[[1]]$criterion), z_limit * error)
    expect_length(attr(table, "target"), length(attr(tables[[1]], "target")))
  }
})

test_that("with an R function in the loop, the default boxes suit a covariate in metres", {
  few <- list(max.nsim = 40, var.nsim = 300)
  own <- function(capthist, ...) proxy.ms(capthist, ...)
  fit <- quiet_fit(small_data, own, D ~ north, mask_in_units(9e6), details = few)
  usual <- small_fit(small_data, model = D ~ north, mask = mask_in_units(0), detectfn = "HN")
  expect_same_answers(fitted_cells(fit), fitted_cells(usual), 0.1)
})

test_that("proxies that are dependent or constant are refused by name, unless they are spare", {
  fit_with <- function(change) {
    few <- list(min.nsim = 20, max.nsim = 20, var.nsim = 100, boxsize2 = 0.15)
    quiet_fit(small_data, function(x) change(proxy.ms(x)), mask = small_mask, details = few)
  }
  expect_refusal(fit_with(function(p) c(p[-2], twin = p[[1]])), "among 'logn', 'twin'")
  expect_refusal(fit_with(function(p) c(p[-2], sum = p[[1]] + p[[3]] / 7)), "'logRPSV', 'sum'")
  expect_refusal(fit_with(function(p) c(p[-2], same = 0.3)), "no variation in 'same'")
  spare <- fit_with(function(p) c(p, twin = p[[1]], same = 0.3))
  expect_equal(coef(spare), coef(expect_no_warning(fit_with(identity))), tolerance = 1e-4)
  for (useless in c(function(p) rnorm(1), function(p) exp(p[[1]]))) {
    said <- tryCatch(fit_with(function(p) c(p[-2], useless(p))), condition = conditionMessage)
    expect_match(said, "no estimates|hardly respond|no proxy responds|cannot separate")
  }
})

test_that("dependent columns are found in a long matrix, and nearly dependent ones are not", {
  level <- rep(0:1, 5e5)
  expect_length(aliased_columns(qr_triangle(cbind(a = 0.1, b = 0.3 * level, c = 1 - level))), 3)
  expect_length(aliased_columns(qr_triangle(cbind(a = 1, b = 9e7 + level))), 0)
})
