shapes <- list(
  HR = c(0.4, 22, 4), CHN = c(0.4, 18, 3), WEX = c(0.4, 10, 20), ANN = c(0.4, 10, 22),
  CLN = c(0.4, 35, 15), CG = c(0.4, 35, 4), HHR = c(0.6, 22, 4), HAN = c(0.6, 10, 22),
  HCG = c(0.6, 35, 4), HVP = c(0.6, 30, 1.5)
)

for (detectfn in names(shapes)) {
  real <- as.list(setNames(shapes[[detectfn]], detection_parameters(check_detectfn(detectfn))))

  test_that(paste("simCH has secr's curve for", detectfn), {
    set.seed(1)
    line <- make.grid(8, 1, spacing = 11, detector = "proximity")
    occasions <- 20000
    counts <- simCH(line, data.frame(x = 0, y = 0), detectfn, real, occasions)
    expected <- detection_probability(check_detectfn(detectfn), real, line$x)
    error <- sqrt(expected * (1 - expected) / occasions) + 1 / occasions
    expect_within(colMeans(counts[1, , ]), expected, z_limit * error)
  })

  test_that(paste("a fit recovers", detectfn), {
    set.seed(1)
    grid <- make.grid(10, 10, spacing = 15, detector = "proximity")
    # secr's simulator fails for CG and HAN, and has the wrong curve for HCG.
    simulate <- if (detectfn %in% c("CG", "HAN", "HCG")) simCH else sim.capthist
    capthist <- simulate(grid, sim.popn(10, grid, 120), detectfn, real, 8)
    # CHN's z acts almost exactly as g0 does.
    fixed <- if (detectfn == "CHN") real["z"]
    fit <- suppressWarnings(rough_fit(capthist, buffer = 120, detectfn = detectfn, fixed = fixed))
    peak <- if (names(real)[1] == "g0") qlogis(real[[1]]) else log(real[[1]])
    expect_recovers(fit, c(log(10), peak, log(unlist(real[-1])))[seq_along(fit$beta)])
  })
}

test_that("the plotted curve of HCG is its definition", {
  real <- list(lambda0 = 0.6, sigma = 35, z = 4)
  hazard <- 0.6 * pgamma(0:80, shape = 4, scale = 35 / 4, lower.tail = FALSE)
  expect_equal(detection_probability(18, real, 0:80), 1 - exp(-hazard))
})

test_that("a fit warns where the data say little about shape", {
  sparse <- subset(captdata, occasions = 1:3)
  expected <- c(CHN = "no upper limit to the shape", HCG = "little about the shape")
  for (detectfn in names(expected)) {
    warnings <- capture_warnings(rough_fit(sparse, mask = coarse_mask, detectfn = detectfn))
    expect_match(warnings, expected[[detectfn]], all = FALSE)
  }
})

test_that("with its shape fixed, a function is the simpler one that it contains", {
  fit <- rough_fit(captdata, detectfn = "HVP", fixed = list(z = 2))
  expected <- captdata_fit$beta + c(0, 0, log(2) / 2)
  expect_within(fit$beta, expected, z_limit * 0.1 * coef(fit)$SE.beta)
  withr::local_pdf(NULL)
  expect_equal(plot(fit, xval = 0:50)$y, plot(captdata_fit, xval = 0:50)$y, tolerance = 0.1)
})
