one_detector <- function(type, kind, hazard, nt) {
  capthist <- simCH(
    make.grid(1, 1, detector = type), data.frame(x = 0, y = 0), "HHN",
    list(lambda0 = hazard, sigma = 20), 20000,
    NT = nt, details = list(nontargettype = kind)
  )
  rbind(colSums(capthist, dims = 1)[, 1], attr(capthist, "nontarget")[1, ])
}

test_that("each kind of interference matches its closed form at a single detector", {
  set.seed(1)
  hazard <- 0.5
  nt <- 2
  first <- hazard / (hazard + nt) * (1 - exp(-hazard - nt))
  expect_equal(round(first, 3), 0.184)
  for (type in c("single", "capped")) {
    expect_mean(one_detector(type, "exclusive", hazard, nt), first * c(1, nt / hazard))
  }
  for (type in c("single", "multi", "capped", "proximity", "count")) {
    plain <- if (type == "count") hazard else 1 - exp(-hazard)
    cut_short <- if (type == "count") hazard * (1 - exp(-nt)) / nt else first
    detected <- c(truncated = cut_short, erased = plain * exp(-nt), independent = plain)
    for (kind in names(detected)) {
      expect_mean(one_detector(type, kind, hazard, nt), c(detected[[kind]], 1 - exp(-nt)))
    }
  }
  expect_mean(one_detector("count", "dependent", 3, 0.3), 3 * c(0.7, 0.3))
})

grid <- make.grid(8, 8, spacing = 30)
mask <- make.mask(grid, buffer = 90, nx = 20)
covariates(grid) <- data.frame(road = rep(c(FALSE, TRUE), 32))

disturbed_survey <- function(type, kind, nt) {
  detector(grid) <- type
  simCH(
    grid, simpop(mask, 10), "HHN", list(lambda0 = 0.4, sigma = 22), 5,
    NT = nt, details = list(nontargettype = kind)
  )
}

test_that("a fit recovers the truth under each kind of interference", {
  set.seed(1)
  kinds <- c(
    capped = "exclusive", multi = "truncated", single = "erased", proximity = "independent",
    count = "dependent"
  )
  for (type in names(kinds)) {
    capthist <- disturbed_survey(type, kinds[[type]], 0.4)
    fit <- rough_fit(
      capthist, mask = mask, detectfn = "HHN", details = list(nontargettype = kinds[[type]])
    )
    expect_recovers(fit, c(log(c(10, 0.4, 22)), if (type == "count") qlogis(0.4) else log(0.4)))
  }
})

test_that("NT may depend on a detector covariate, be fixed, or be ignored", {
  set.seed(1)
  capthist <- disturbed_survey("single", "exclusive", ifelse(covariates(grid)$road, 1.2, 0.2))
  fit_to <- function(data, ...) rough_fit(data, mask = mask, detectfn = "HHN", ...)
  fit <- fit_to(capthist, model = NT ~ road)
  expect_identical(fit$betanames[4:5], c("NT", "NT.roadTRUE"))
  expect_recovers(fit, log(c(10, 0.4, 22, 0.2, 6)))
  expect_identical(fit_to(capthist, fixed = list(NT = 0.5))$realnames, c("D", "lambda0", "sigma"))
  expect_identical(
    fit_to(capthist, details = list(ignorenontarget = TRUE))$beta,
    fit_to(structure(capthist, nontarget = NULL))$beta
  )
})

test_that("interference that cannot be fitted is refused", {
  occupied <- t(colSums(captdata))
  refused <- function(nontarget, pattern, ...) {
    expect_refusal(
      quiet_fit(structure(captdata, nontarget = nontarget), details = list(...)), pattern
    )
  }
  refused(1 - occupied, "every unoccupied detector was disturbed")
  refused(1 + 0 * occupied, "every detector was disturbed", nontargettype = "truncated")
  refused(occupied, "needs nontargettype 'truncated'")
  refused(t(occupied), "5 by 100")
  refused(2 - 2 * occupied, "counts above 1")
  refused(1 - occupied, "is for detectors of type 'count'", nontargettype = "dependent")
  expect_warning(rough_fit(captdata, model = NT ~ 1), "formula for NT is not used")
})
