# ipsecr.ml() where detectors close. FrequencyTest.java checks the likelihood against simulation.

test_that("one trap has the likelihood of its closed form", {
  # Two animals are caught once each, on two of three nights. A centre in the only cell has the
  # hazard h, so with N animals a night is blank with probability exp(-N h), and otherwise catches
  # each alike.
  trap <- read.traps(data = data.frame(x = 0, y = 0), detector = "single")
  capthist <- make.capthist(data.frame(1, 1:2, 1:2, 1), trap, noccasions = 3)
  cell <- read.mask(data = data.frame(x = 0, y = 0), spacing = 100)
  numbers <- 2:100
  blank <- exp(-0.3 * numbers)
  expected <- log(sum(dpois(numbers, 4) * (1 - blank)^2 * blank * (numbers - 1) / numbers))
  found <- ml_fit(
    capthist, mask = cell, detectfn = "HHN", fixed = list(sigma = 1e5),
    start = list(D = 4, lambda0 = 0.3), details = list(LLonly = TRUE), verify = FALSE
  )
  expect_within(c(found), expected, z_limit * attr(found, "MC.error") + 0.002)
})

test_that("the estimates vary among seeds as MC.error says", {
  fits <- lapply(1:12, function(seed) ml_fit(ml_single, seed = seed))
  errors <- sqrt(diag(vcov(ml_single_fit)))
  spread <- apply(sapply(fits, `[[`, "beta"), 1, sd) / errors
  stated <- sqrt(rowMeans(sapply(fits, function(fit) fit$MC.error[, "estimate"]^2)))
  expect_lte(max(stated), 0.02)
  expect_lt(max(spread / stated), sqrt(qchisq(1e-6, 11, lower.tail = FALSE) / 11))
})

test_that("other coefficients for the same model give the same fit", {
  expected <- predict(ml_single_fit)
  # Two fits each have up to 2% of Monte Carlo error.
  allowance <- z_limit * sqrt(2) * 0.02 * expected$SE.estimate
  others <- list(
    ml_fit(ml_single, link = list(D = "identity", g0 = "log"), seed = 2),
    ml_fit(ml_single, CL = TRUE, seed = 3), ml_fit(ml_single, hcov = "sex", seed = 4)
  )
  for (fit in others) {
    found <- sessions_of(predict(fit))[[1]][rownames(expected), ]
    expect_within(found$estimate, expected$estimate, allowance)
  }
})

test_that("where a covariate has its zero does not matter", {
  capthist <- MS.capthist(a = ml_single, b = no_captures(ml_grid("single"), 4), c = ml_single)
  slopes <- lapply(c(0, 1e6), function(zero) {
    coef(ml_fit(capthist, D ~ year, sessioncov = data.frame(year = zero + c(1, 2, 4))))["D.year", ]
  })
  expect_within(slopes[[2]][1:2], slopes[[1]][1:2], z_limit * sqrt(2) * 0.02 * slopes[[1]]$SE.beta)
})

disturbed <- with_disturbance(ml_single, 12, seed = 1)
# On the first night, one animal is moved into another's trap.
doubled <- ml_single
pair <- which(rowSums(doubled[, 1, ]) > 0)[1:2]
doubled[pair[2], 1, ] <- doubled[pair[1], 1, ]

beside_score <- list(
  "usage and a covariate" = list(ml_survey(ml_grid("single", c(1, 0, 0.5, 2))), model = g0 ~ cover),
  groups = list(ml_single, model = list(D ~ g, sigma ~ g), groups = "sex"),
  "a fixed number" = list(ml_single, details = list(distribution = "binomial")),
  capped = list(ml_survey(ml_grid("capped"), 8)),
  "exclusive interference" = list(disturbed),
  "truncated interference" = list(disturbed, details = list(nontargettype = "truncated")),
  "traps that held two" = list(doubled)
)

for (name in names(beside_score)) {
  test_that(paste("inverse prediction reaches nearly the same fit:", name), {
    arguments <- beside_score[[name]]
    ours <- coef(suppressWarnings(do.call(ml_fit, arguments)))
    arguments$details$precision <- 0.05
    theirs <- coef(suppressWarnings(do.call(quiet_fit, c(arguments, list(
      proxyfn = proxy.score, mask = ml_mask, detectfn = "HN"
    )))))
    # They are different estimators, of nearly the same efficiency.
    expect_within(ours$beta, theirs$beta, 0.5 * theirs$SE.beta)
    expect_within(log(ours$SE.beta), log(theirs$SE.beta), 0.3)
  })
}

test_that("a disturbed trap may hide a capture, though it is out of one class's reach", {
  set.seed(1)
  grid <- make.grid(7, 7, spacing = 12, detector = "single")
  # The last row is 50 m from the habitat, which is ten times the smaller sigma.
  grid$y[43:49] <- 130
  mask <- make.mask(grid, buffer = 100, spacing = 10)
  mask <- subset(mask, mask$y < 80)
  animals <- sim.popn(rep(20, nrow(mask)), mask, model2D = "IHP")
  is_wide <- stats::runif(nrow(animals)) < 0.3
  covariates(animals) <- data.frame(
    class = factor(is_wide), lambda0 = 0.8, sigma = ifelse(is_wide, 30, 5)
  )
  whole <- single_catch(grid, animals, 4)
  disturbed <- matrix(stats::runif(49 * 4) < 0.2, 49)
  disturbed[43:49, ] <- TRUE
  capthist <- as_survey(sweep(unclass(whole), 2:3, t(!disturbed), `*`), grid, covariates(whole))
  attr(capthist, "nontarget") <- disturbed + 0
  table <- coef(suppressWarnings(ipsecr.ml(
    capthist, sigma ~ class, mask, detectfn = "HHN", trace = FALSE, seed = 1,
    details = list(nontargettype = "erased", precision = 0.5)
  )))[c("D", "sigma", "sigma.classTRUE"), ]
  expect_within(table$beta, log(c(20, 5, 6)), z_limit * table$SE.beta)
})
