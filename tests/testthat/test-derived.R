# secr's own fits are given to ours, so that only the calculation differs.
as_ours <- function(theirs, ...) {
  capthist <- theirs$capthist
  ours <- quiet_fit(
    capthist, ..., mask = theirs$mask, detectfn = theirs$detectfn,
    details = list(newdetector = "multi", precision = 0.5)
  )
  with_their_estimates(list(ours = ours, theirs = theirs))
}

expect_both <- function(fits, ask, tolerance = 0.003) {
  answers <- suppressWarnings(lapply(fits, ask))
  testthat::expect_equal(answers$ours, answers$theirs, tolerance = tolerance, ignore_attr = TRUE)
}

test_that("derived, esa, detectpar and realised N are secr's where no detector closes", {
  for (fits in list(as_ours(secrdemo.0), as_ours(secrdemo.b, model = g0 ~ b))) {
    expect_both(fits, esa)
    expect_both(fits, detectpar)
    expect_both(fits, function(fit) detectpar(fit, bytrap = TRUE))
    expect_both(fits, function(fit) derived(fit, se.esa = TRUE, alpha = 0.2))
    expect_both(fits, function(fit) derived(fit, distribution = "binomial", loginterval = FALSE))
    expect_both(fits, function(fit) unlist(derived(fit, se.D = FALSE)))
    expect_both(fits, region.N)
    expect_both(fits, function(fit) region.N(fit, nlowerbound = FALSE, RN.method = "MSPE"))
  }
})

test_that("derived gives the density of each class, though the fit has no groups", {
  fit <- rough_fit(deermouse.ESG, mask = mouse_mask)
  by_sex <- vapply(derived(fit, groups = "sex"), function(table) table["D", "estimate"], 1)
  expect_equal(by_sex, c(table(covariates(deermouse.ESG)$sex)) / esa(fit)[1])
})

test_that("fxi and fxTotal are secr's, on the mask and off its cells", {
  fits <- as_ours(secrdemo.b, model = g0 ~ b)
  expect_both(fits, function(fit) fxi(fit, i = c(1, 30)), 0.005)
  expect_named(fxi(fits$ours, i = "6"), "6")
  expect_both(fits, function(fit) fxi(fit, i = 1, X = cbind(c(365, 380), c(605, 590))), 0.005)
  expect_both(fits, function(fit) covariates(fxTotal(fit)), 0.005)
  coarse <- make.mask(traps(captdata), buffer = 80, nx = 20)
  expect_both(fits, function(fit) covariates(fxTotal(fit, mask = coarse))$D.nc, 0.005)
  # On another mask, secr's D.fx does not sum to the number of animals.
  detected <- covariates(fxTotal(fits$ours, mask = coarse))$D.fx
  expect_equal(sum(detected) * attr(coarse, "area"), nrow(captdata), tolerance = 0.02)
  expect_s3_class(fxTotal(fits$ours), "Dsurface")
})

test_that("they go session by session", {
  fits <- as_ours(ovenbird.model.D, model = D ~ Session)
  expect_both(fits, function(fit) derived(fit, sessnum = 2))
  expect_both(fits, function(fit) esa(fit, 5)[seq_len(nrow(ovenCH[[5]]))])
  expect_both(fits, detectpar)
  expect_both(fits, function(fit) region.N(fit, session = "2007", RN.method = "MSPE"))
  expect_named(derived(fits$ours), session(ovenCH))
})

test_that("the help's ways to esaPlot, suggest.buffer and expected.n give secr's answers", {
  fits <- as_ours(secrdemo.0)
  fit <- fits$ours
  sizes <- region.N(fit)
  expect_equal(
    sizes["E.N", "estimate"] - sizes["R.N", "estimate"] + sizes["R.N", "n"],
    expected.n(secrdemo.0), tolerance = 0.003
  )
  grid <- traps(as_detector(captdata, "multi"))
  expect_equal(
    suggest.buffer(grid, fit$detectfn, detectpar(fit), ncol(captdata)),
    suppressWarnings(suggest.buffer(secrdemo.0)), tolerance = 0.03
  )
  areas <- function(...) suppressWarnings(esaPlot(..., max.mask = coarse_mask, plt = FALSE))
  expect_equal(
    areas(grid, detectfn = 0, detectpar = detectpar(fit), noccasions = 5, n = nrow(captdata)),
    areas(secrdemo.0)
  )
})

test_that("in crowded single-catch traps the area is the number caught per unit of density", {
  set.seed(1)
  density <- 40
  surveys <- replicate(60, small_survey(density = density), simplify = FALSE)
  fit <- small_fit(do.call(MS.capthist, surveys[1:6]), mask = make.mask(small_traps, 100, nx = 28))
  fit$beta <- log(c(density, unlist(small_truth[-1], use.names = FALSE)))
  areas <- vapply(1:6, function(s) esa(fit, s)[1], 1)
  expect_same_mean(density * areas, vapply(surveys, nrow, 1))
})

test_that("an empty session has a derived density of 0, with the limit of a Poisson count", {
  table <- derived(sparse_fit)$a
  area <- sampled_areas(sparse_data, detectpar(sparse_fit)$a)[1]
  expect_equal(table$estimate, c(area, 0), tolerance = 0.03)
  expect_equal(table["D", "ucl"], -log(0.05) / table["esa", "estimate"])
  expect_length(esa(sparse_fit, "a"), 0)
  expect_length(fxi(sparse_fit, sessnum = "a"), 0)
})

test_that("realised N is NA where it has no meaning, and other methods say why they cannot serve", {
  corner <- subset(small_mask, small_mask$x < 40)
  expect_identical(is.na(region.N(small_constant, corner)$estimate), c(FALSE, TRUE))
  ghosts <- small_fit(small_data, details = list(min.detections = 2))
  expect_identical(is.na(region.N(ghosts)$estimate), c(FALSE, TRUE))
  expect_refusal(derived(ghosts), "go uncounted; use predict")
  expect_refusal(esa(small_constant, 2), "numbers from 1 to 1")
  expect_refusal(esa(small_constant, real = c(0.2, 25)), "no use for 'real'")
  expect_refusal(fxi(small_constant, X = 1:3), "two columns")
  expect_identical(derived(trim(small_constant, keep = "mask")), derived(small_constant))
})
