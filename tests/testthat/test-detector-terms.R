# The responses of sites, as a covariate of the detectors that changes between occasions.
with_site_covariate <- function(capthist, previous_only) {
  used <- t(apply(abs(capthist), 2:3, sum) > 0)
  earlier <- if (previous_only) used else t(apply(used, 1, cumsum) > 0)
  covariates(traps(capthist)) <- as.data.frame(1 * cbind(FALSE, earlier[, -ncol(used)]))
  timevaryingcov(traps(capthist)) <- list(used = seq_len(ncol(used)))
  capthist
}

test_that("Bk and K agree with secr.fit", {
  expect_same_coefficients(both_fits(model = g0 ~ Bk))
  expect_same_coefficients(both_fits(model = g0 ~ K))
})

# secr's own k leaves undetected animals out of a site's response.
test_that("k has the likelihood of the same values given as a time-varying covariate", {
  fits <- both_fits(with_site_covariate(deermouse.ESG, FALSE), model = g0 ~ used)
  expect_same_coefficients(fits)
  expect_equal(makeNewData(fits$ours)$used, 0)
  fit <- rough_fit(deermouse.ESG, model = g0 ~ k, mask = mouse_mask)
  theirs <- coef(fits$theirs)
  expect_identical(fit$betanames[3], "g0.kTRUE")
  expect_within(fit$beta, theirs$beta, z_limit * 0.1 * theirs$SE.beta)
  fit$beta <- theirs$beta
  expect_equal(esa(fit), esa(fits$theirs), tolerance = 0.005)
})

test_that("k is still a constant of the formula where the user has one", {
  k <- 2
  fit <- small_fit(small_data, model = lambda0 ~ poly(T, k)) # nolint: T_and_F_symbol_linter.
  expect_identical(fit$vars, "T")
  expect_length(fit$beta, 5)
})

test_that("a time-varying covariate that lacks a value says where", {
  baited <- with_site_covariate(small_data, TRUE)
  covariates(traps(baited))[3, 2] <- NA
  expect_refusal(small_fit(baited, model = lambda0 ~ used), "'used' has no value.*occasion 2")
  expect_identical(small_fit(baited)$beta, small_constant$beta)
})

test_that("a time-varying covariate needs no value where the detector was not set", {
  baited <- with_site_covariate(small_data, TRUE)
  idle <- which(colSums(small_data[, 2, ]) == 0)[1]
  effort <- matrix(1, nrow(small_traps), ncol(small_data))
  effort[idle, 2] <- 0
  usage(traps(baited)) <- effort
  complete <- small_fit(baited, model = lambda0 ~ used)
  covariates(traps(baited))[idle, 2] <- NA
  expect_equal(small_fit(baited, model = lambda0 ~ used)$beta, complete$beta, tolerance = 0.01)
  expect_refusal(
    small_fit(baited, model = lambda0 ~ used, details = list(ignoreusage = TRUE)), "has no value"
  )
})

# Each type of detector samples the same animals by itself.
two_types <- function(types, density = 20) {
  animals <- sim.popn(rep(density, nrow(small_mask)), small_mask, model2D = "IHP")
  parts <- lapply(unique(types), function(type) {
    traps <- small_traps
    detector(traps) <- type
    simCH(traps, animals, "HHN", small_truth[-1], sum(types == type))
  })
  tags <- unique(unlist(lapply(parts, rownames)))
  counts <- array(0, c(length(tags), length(types), nrow(small_traps)), list(tags, NULL, NULL))
  for (i in seq_along(parts)) {
    counts[rownames(parts[[i]]), types == unique(types)[i], ] <- parts[[i]]
  }
  structure(counts, class = "capthist", traps = structure(small_traps, detector = types))
}

test_that("detectors may change their type between occasions", {
  set.seed(1)
  fine <- make.mask(small_traps, buffer = 100, nx = 21)
  fits <- both_fits(two_types(c("proximity", "proximity", "count")), mask = fine, detectfn = "HHN")
  expect_same_coefficients(fits)
  types <- c("single", "single", "single", "proximity")
  surveys <- MS.capthist(lapply(setNames(nm = letters[1:8]), function(name) two_types(types)))
  fit <- small_fit(surveys)
  expect_recovers(fit, log(c(20, unlist(small_truth[-1]))))
  again <- simulate(fit, seed = 1)[[1]][[1]]
  expect_identical(detector(traps(again)), types)
  expect_identical(unname(apply(apply(again, 2:3, sum), 1, max)) > 1, types == "proximity")
  with_types <- function(types) small_fit(surveys, details = list(newdetector = types))
  expect_refusal(with_types(rev(types)), "in two traps at once")
  expect_refusal(with_types(types[-1]), "each of 3 occasions")
})
