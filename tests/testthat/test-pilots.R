# A fit as the truth of a study. Its surveys must be like those that the fit describes.

layout <- function(type) make.grid(6, 6, spacing = 30, detector = type)

pilot_survey <- function(traps, density = 12, g0 = 0.2, sigma = 25, ...) {
  animals <- sim.popn(rep_len(density, nrow(small_mask)), small_mask, model2D = "IHP")
  sim.capthist(traps, animals, detectpar = list(g0 = g0, sigma = sigma), ...)
}

design_from <- function(pilot, traps, mask = small_mask, ...) {
  set_up_scenario(list(truth = pilot, traps = traps, mask = mask, ...), "", FALSE)
}

# The reference is secr's simulator, at the pilot's estimates.
expect_like_pilot <- function(pilot, design, traps, ...) {
  count <- function(capthist) c(nrow(capthist), sum(capthist))
  real <- real_values(pilot)
  density <- covariates(predictDsurface(pilot))$D.0
  draw <- function(i) count(pilot_survey(traps, density, real[["g0"]], real[["sigma"]], ...))
  theirs <- sapply(1:40, draw)
  ours <- with_engine(design$problem, 1L, 1, function(engine) {
    simulate_data(engine, design$beta, 1:100)
  })
  expect_same_mean(sapply(ours, count), theirs)
}

set.seed(1)
multi <- pilot_survey(layout("multi"))
multi_fit <- likelihood_fit(multi, mask = small_mask)

test_that("binomial counts keep their size, which secr's pooling of occasions overwrites", {
  set.seed(2)
  traps <- layout("count")
  counts <- pilot_survey(traps, g0 = 0.05, binomN = 7)
  pooled <- likelihood_fit(counts, mask = small_mask, binomN = 7)
  expect_like_pilot(pooled, design_from(pooled, traps), traps, binomN = 7)
  expect_like_pilot(pooled, design_from(pooled, traps(pooled$capthist)), traps, binomN = 7)
  unpooled <- list(fastproximity = FALSE)
  slow <- likelihood_fit(counts, mask = small_mask, binomN = 7, details = unpooled)
  expect_like_pilot(slow, design_from(slow, traps), traps, binomN = 7)
  expect_refusal(design_from(pooled, layout("proximity")), "binomN = 7.*only count detectors")

  size <- 7
  hidden <- likelihood_fit(counts, mask = small_mask, binomN = size)
  expect_refusal(design_from(hidden, traps), "does not record its binomN")
  expect_like_pilot(hidden, design_from(hidden, traps, binomN = 7), traps, binomN = 7)
})

test_that("proximity and Poisson data keep their meaning, and so does ignored usage", {
  set.seed(3)
  for (type in c("proximity", "count")) {
    pilot <- likelihood_fit(pilot_survey(layout(type)), mask = small_mask)
    expect_like_pilot(pilot, design_from(pilot, layout(type)), layout(type))
  }
  weekly <- structure(layout("multi"), usage = matrix(7, 36, 5))
  data <- structure(multi, traps = weekly)
  ignored <- likelihood_fit(data, mask = small_mask, details = list(ignoreusage = TRUE))
  expect_warning(design <- design_from(ignored, weekly), "ignores the usage")
  expect_like_pilot(ignored, design, layout("multi"))
  by_day <- likelihood_fit(data, mask = small_mask)
  expect_like_pilot(by_day, design_from(by_day, weekly), weekly)
  expect_warning(design_from(by_day, layout("multi")), "its detectors had 7 on average")
  pooled <- likelihood_fit(as_detector(data, "proximity"), mask = small_mask)
  expect_message(design_from(pooled, layout("proximity")), "total usage of 35, .* have 5")
})

test_that("a conditional fit gives the density that its data imply", {
  set.seed(4)
  conditional <- likelihood_fit(multi, mask = small_mask, CL = TRUE)
  expect_equal(
    design_from(conditional, layout("multi"))$beta, design_from(multi_fit, layout("multi"))$beta,
    tolerance = 1e-4
  )
  mask <- structure(small_mask, covariates = data.frame(wet = as.numeric(small_mask$x > 75)))
  patchy <- function() pilot_survey(layout("multi"), ifelse(mask$x > 75, 30, 10))
  for (data in list(patchy(), MS.capthist(a = patchy(), b = patchy()))) {
    relative <- likelihood_fit(data, mask = mask, model = D ~ wet, CL = TRUE)
    full <- likelihood_fit(data, mask = mask, model = D ~ wet)
    design <- design_from(relative, layout("multi"), mask)
    expect_equal(unname(design$beta), full$fit$par, tolerance = 1e-3)
  }
})

test_that("any other setting of secr's is refused by name", {
  covariates(multi) <- data.frame(sex = factor(rep_len(c("F", "M"), nrow(multi))))
  refused <- function(pattern, ...) {
    pilot <- likelihood_fit(
      multi, mask = small_mask, ..., method = "Nelder-Mead", control = list(maxit = 1)
    )
    expect_refusal(design_from(pilot, layout("multi")), pattern)
  }
  refused("uses hcov", hcov = "sex")
  refused("the term h2", model = g0 ~ h2)
  refused("the term k", model = g0 ~ k)
  refused("the parameter a0.*details\\$param", model = a0 ~ 1, detectfn = "HHN")
  refused("details\\$userdist", details = list(userdist = 2 * edist(layout("multi"), small_mask)))
  refused("details\\$novelty", details = list(novelty = 1))
  refused("individual covariate 'sex'", CL = TRUE, model = g0 ~ sex)
  refused("relative density", CL = TRUE, model = D ~ x, link = list(D = "identity"))
  mashed <- multi_fit
  attr(mashed$capthist, "n.mash") <- c(10, 12)
  expect_refusal(design_from(mashed, layout("multi")), "mashed")
  polygons <- multi_fit
  attr(attr(polygons$capthist, "traps"), "detector") <- "polygon"
  expect_refusal(design_from(polygons, layout("multi")), "type 'polygon'")
  expect_warning(design_from(secrdemo.0, small_traps), "single-catch traps as multi-catch")
})

test_that("a pilot's terms must mean the same in the study", {
  smooth <- likelihood_fit(multi, mask = small_mask, model = D ~ s(x, k = 3))
  expect_like_pilot(smooth, design_from(smooth, layout("multi")), layout("multi"))
  part <- subset(small_mask, small_mask$x > -60)
  expect_refusal(design_from(smooth, layout("multi"), part), "s\\(x, k = 3\\), whose basis")

  with_bait <- function(x, levels = c("nut", "oat")) {
    structure(x, covariates = data.frame(bait = factor(rep_len(levels, nrow(x)), levels)))
  }
  baited <- structure(multi, traps = with_bait(layout("multi")))
  pilots <- list(
    likelihood_fit(baited, mask = small_mask, model = g0 ~ bait),
    small_fit(baited, model = g0 ~ bait)
  )
  for (pilot in pilots) {
    expect_refusal(design_from(pilot, layout("multi"), with_bait(small_mask)), "another kind")
    expect_refusal(design_from(pilot, with_bait(layout("multi"), c("jam", "oat"))), "same levels")
  }
})

test_that("a pilot's intercept may be too extreme for its real scale", {
  years <- MS.capthist(a = small_data, b = subset(small_data, 1:20))
  pilot <- small_fit(years, model = D ~ year, sessioncov = data.frame(year = 2020:2021))
  study <- small_study(truth = pilot, nrepl = 8, details = list(precision = 0.3))
  expect_identical(study$summary$parameter[1], "log(D)")
  expect_equal(study$summary$truth[1:2], pilot$beta[1:2])
  animals <- study$replicates$animals[study$replicates$parameter == "D.year"]
  expect_same_mean(animals, sapply(simulate(pilot, 100), function(x) sum(sapply(x, nrow))))
})
