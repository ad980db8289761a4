test_that("random models agree with secr.fit on a fine mask, however coarse our own", {
  for (seed in 1:3) {
    # The lattice may cost 0.1 SE and 5% of an SE, and secr's own cells about half as much.
    found <- departures_from_secr(withr::with_seed(seed, random_model(c("HHN", "HN"), 2)))
    expect_within(found, 0, c(0.15, 0.075, 0.02))
  }
})

test_that("a rare class with a small sigma gets a lattice that suits it", {
  # Among nine classes, the rule of thumb passes over the smallest.
  set.seed(1)
  grid <- make.grid(7, 7, spacing = 12, detector = "multi")
  mask <- make.mask(grid, 80, spacing = 4)
  sigmas <- c(6, rep(22, 8))
  parts <- lapply(seq_along(sigmas), function(class) {
    density <- if (class == 1) 60 else 3
    one <- sim.capthist(
      grid, list(D = density, buffer = 80), "HHN", list(lambda0 = 0.3, sigma = sigmas[class]), 4
    )
    rownames(one) <- paste(class, rownames(one))
    covariates(one) <- data.frame(class = factor(rep(class, nrow(one)), seq_along(sigmas)))
    one
  })
  capthist <- do.call(rbind, c(parts, verify = FALSE))
  # A class with few animals may get a sigma too large for the buffer, which is beside the point.
  fit <- suppressWarnings(classes = "ipsecrj_warning", quiet_fit(
    capthist, proxy.score, sigma ~ class, mask = mask, detectfn = "HHN", CL = TRUE,
    details = list(precision = 0.5)
  ))
  shared <- grep("^(lambda0|sigma)", fit$betanames)
  # One Newton step of secr's likelihood, in the smallest sigma alone, from our maximum.
  height <- function(change) {
    start <- fit$auxiliary[shared] + change * c(0, 1, rep(-1, 8))
    likelihood_fit(
      capthist, sigma ~ class, mask = mask, detectfn = "HHN", CL = TRUE, start = start,
      details = list(LLonly = TRUE)
    )[1]
  }
  heights <- vapply(c(-0.02, 0, 0.02), height, 1)
  expect_within(diff(heights, 2) / 2 / sqrt(-diff(heights, differences = 2)), 0, 0.1)
})

test_that("areas and realised N on a coarse mask are those of a fine one", {
  coarse <- make.mask(multi_traps, 105, spacing = 60)
  fine <- divided_mask(coarse, 15)
  set.seed(1)
  capthist <- small_survey(list(lambda0 = 0.5, sigma = 12), traps = multi_traps)
  fit <- suppressWarnings(score_fit(capthist, mask = coarse))
  area <- sum(pdot(fine, multi_traps, "HHN", detectpar(fit), 5)) * attr(fine, "area")
  expect_equal(esa(fit)[1], area, tolerance = 0.01)
  missed <- predict(fit)["D", "estimate"] * (maskarea(fine) - area)
  for (region in list(NULL, fine, divided_mask(coarse, 2))) {
    expect_equal(region.N(fit, region)["R.N", 1], nrow(capthist) + missed, tolerance = 0.005)
  }
  expect_equal(sum(fxi(fit, 1)[[1]]), 1)
  expect_equal(fxi(fit, 1, X = coarse), fxi(fit, 1))
})

test_that("no animal lives outside the habitat", {
  everywhere <- make.mask(multi_traps, 80, spacing = 10)
  land <- subset(everywhere, everywhere$x > -10)
  capthist <- withr::with_seed(1, sim.capthist(
    multi_traps, sim.popn(rep(15, nrow(land)), land, model2D = "IHP"), "HHN", small_truth[-1], 4
  ))
  fit <- suppressWarnings(score_fit(capthist, mask = land))
  surfaces <- simplify2array(fxi(fit, X = everywhere))
  expect_identical(sum(surfaces[everywhere$x < -10, ]), 0)
  expect_equal(surfaces[everywhere$x > -10, ], simplify2array(fxi(fit)))
  total <- covariates(fxTotal(fit, mask = everywhere))$D.fx
  expect_equal(total * attr(land, "area"), rowSums(surfaces))
  # The cells end at x = -10.
  west <- which.max(colSums(surfaces[everywhere$x == -5, ]))
  y <- everywhere$y[which.max(surfaces[, west])]
  expect_identical(fxi(fit, west, X = cbind(c(-10.1, -9.9), y))[[1]] > 0, c(FALSE, TRUE))
})

test_that("a species that ranges over the whole array gets a lattice that settles", {
  set.seed(1)
  grid <- make.grid(12, 12, spacing = 15, detector = "multi")
  wide <- list(lambda0 = 0.5, sigma = 100)
  for (survey in 1:2) {
    capthist <- sim.capthist(grid, list(D = 1, buffer = 400), "HHN", wide)
    fit <- suppressWarnings(ml_fit(capthist, mask = NULL, buffer = 420, detectfn = "HHN"))
    expect_no_match(c("", fit$doubts), "lattice")
  }
})
