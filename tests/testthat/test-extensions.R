fit_scenario <- function(drawn, ...) do.call(rough_fit, modifyList(drawn$arguments, list(...)))

for (name in names(scenarios)) {
  test_that(paste("single-catch surveys give back the truth:", name), {
    set.seed(1)
    surveys <- 4
    misses <- replicate(surveys, {
      drawn <- scenarios[[name]]("single")
      estimates <- coef(suppressWarnings(fit_scenario(drawn)))[names(drawn$truth), ]
      (estimates$beta - drawn$truth) / estimates$SE.beta
    })
    expect_within(rowMeans(misses), 0, 4 / sqrt(surveys))
  })
}

test_that("time, detector and learned terms have secr's names, numbers and predictions", {
  set.seed(1)
  arguments <- scenarios$detector("multi")$arguments
  arguments$mask <- make.mask(traps(arguments$capthist), 70, spacing = 20, type = "trapbuffer")
  arguments$timecov <- data.frame(rain = c(0, 2, 1, 0, 0, 3))
  arguments$model <- list(g0 ~ baited + b, sigma ~ rain)
  fit <- do.call(quiet_fit, c(arguments, list(details = list(precision = 0.05))))
  likelihood <- do.call(likelihood_fit, c(arguments, list(start = fit)))
  expect_identical(fit$betanames, likelihood$betanames)
  expect_agrees_with_secr(fit, likelihood, errors = 1.5)
  likelihood$fit$par <- fit$beta
  likelihood$beta.vcv <- fit$beta.vcv
  newdata <- data.frame(baited = 1, b = 0:1, rain = 2)
  expect_equal(predict(fit, newdata), predict(likelihood, newdata))
  expect_equal(predict(fit), predict(likelihood))
})

test_that("secr's fit of a learned response to captdata is matched", {
  fit <- quiet_fit(
    captdata, model = g0 ~ b, details = list(newdetector = "multi", precision = 0.05)
  )
  expect_agrees_with_secr(fit, secrdemo.b)
  expect_named(predict(fit, all.levels = TRUE), names(predict(secrdemo.b, all.levels = TRUE)))
})

test_that("class proportions sum to 1, with delta-method errors, for any number of levels", {
  set.seed(1)
  capthist <- captdata
  covariates(capthist) <- data.frame(
    age = sample(c("young", "adult", "old", NA), 76, TRUE), tagged = runif(76) < 0.3
  )
  fit <- rough_fit(capthist, model = g0 ~ age + tagged, mask = coarse_mask)
  expect_identical(tail(fit$betanames, 3), c("pmix.ageold", "pmix.ageyoung", "pmix.taggedTRUE"))
  newdata <- data.frame(age = c("adult", "old", "young"), tagged = TRUE)
  shares <- function(beta) exp(c(0, beta)) / sum(exp(c(0, beta)))
  own <- fit$parindx$pmix.age
  expect_equal(
    real_values(fit, newdata = newdata)["pmix.age", ], shares(fit$beta[own]), ignore_attr = TRUE
  )
  slopes <- sapply(
    1:2, function(j) (shares(fit$beta[own] + 1e-6 * (1:2 == j)) - shares(fit$beta[own])) / 1e-6
  )
  expect_equal(
    vcov(fit, "pmix.age", newdata)[[1]], slopes %*% vcov(fit)[own, own] %*% t(slopes),
    tolerance = 1e-4, ignore_attr = TRUE
  )
  expect_equal(
    unname(collate(fit, fit, newdata = newdata)[, 1, "estimate", "pmix.tagged"]),
    unname(real_values(fit, newdata = newdata)["pmix.tagged", ])
  )
  # Covariates that have no effect, and a quarter of them missing, leave density where it was.
  expect_within(fit$beta[1], captdata_fit$beta[1], coef(fit)$SE.beta[1] / 2)
})

test_that("the new terms combine with sessions, a gradient and interference", {
  set.seed(1)
  grid <- scenario_grid("single")
  mask <- make.mask(grid, 80, spacing = 20)
  session <- function(density) {
    animals <- simpop(mask, density * exp(0.4 * scale(mask$x)))
    covariates(animals) <- data.frame(sex = sample(c("F", "M"), nrow(animals), TRUE))
    real <- list(lambda0 = ifelse(covariates(animals)$sex == "M", 0.4, 0.2), sigma = 20)
    nights <- lapply(0:3, function(s) simCH(grid, animals, "HHN", real, 1, NT = 0.1 * exp(0.5 * s)))
    counts <- array(0, c(nrow(animals), 4, 81))
    for (s in 1:4) counts[as.integer(rownames(nights[[s]])), s, ] <- nights[[s]][, 1, ]
    structure(
      as_survey(counts, grid, covariates(animals)), nontarget = sapply(nights, attr, "nontarget")
    )
  }
  capthist <- structure(list(a = session(10), b = session(20)), class = c("capthist", "list"))
  model <- list(D ~ session + x, lambda0 ~ sex + b, NT ~ T) # nolint: T_and_F_symbol.
  fit <- rough_fit(capthist, model = model, mask = mask, detectfn = "HHN")
  expect_recovers(fit, c(log(c(10, 2)), 0.4, log(c(0.2, 2)), 0, log(c(20, 0.1)), 0.5, 0))
})

test_that("a user's proxy sees traits, losses and the ghost rule as the engine's does", {
  set.seed(1)
  drawn <- scenarios$losses("single")
  capthist <- drawn$arguments$capthist
  covariates(capthist) <- data.frame(mass = replace(rnorm(nrow(capthist), 20), 1:9, NA))
  details <- list(precision = 0.5, min.detections = 2, min.nsim = 3, max.nsim = 3, var.nsim = 30)
  lost <- 0
  own <- function(capthist, ...) {
    lost <<- lost + sum(capthist < 0)
    stopifnot(rowSums(abs(capthist)) >= 2)
    proxy.ms(capthist, ...)
  }
  fits <- lapply(list(own, proxy.ms), function(proxyfn) {
    suppressWarnings(
      quiet_fit(capthist, proxyfn, g0 ~ mass, drawn$arguments$mask, details = details)
    )
  })
  expect_identical(fits[[1]]$stages, fits[[2]]$stages)
  expect_gt(lost, 10 * sum(capthist < 0))
})

test_that("ghosts inflate density, and removals bias detection, unless they are modelled", {
  set.seed(1)
  ghosts <- scenarios$ghosts("proximity")
  naive <- fit_scenario(ghosts, details = list(min.detections = 1))
  expect_gt(naive$beta[1] - fit_scenario(ghosts)$beta[1], 0.15)
  losses <- scenarios$losses("multi")
  published <- fit_scenario(losses, details = list(ignorelosses = TRUE))
  expect_identical(
    published$beta, fit_scenario(losses, capthist = abs(losses$arguments$capthist))$beta
  )
  expect_gt(fit_scenario(losses)$beta[2] - published$beta[2], 0.15)
})

test_that("the published clustered example needs no user code", {
  fit <- rough_fit(
    clustered_case()$capthist,
    detectfn = "HHN", fixed = list(hsigma = 1), details = list(popmethod = "cluster")
  )
  expect_within(fit$beta, log(c(19.1, 0.205, 19.5, 7.0)), 1.5 * coef(fit)$SE.beta)
})

test_that("a direct call gives a fit's proxies for the new terms", {
  model <- list(g0 = ~ b + T, z = ~1) # nolint: T_and_F_symbol.
  fit <- suppressWarnings(
    rough_fit(captdata, model = model, detectfn = "HVP", details = list(max.nbox = 1))
  )
  expect_identical(proxy.ms(captdata, model), fit$target)
})

test_that("coefficients that cannot be told apart are refused by name", {
  two <- subset(captdata, occasions = 1:2)
  expect_refusal(quiet_fit(two, model = g0 ~ b + B), "'g0.bTRUE', 'g0.BTRUE' are confounded")
  doubled <- g0 ~ t + T # nolint: T_and_F_symbol.
  expect_refusal(quiet_fit(captdata, model = doubled), "'g0.t2'.*'g0.T' are confounded")
  blind <- function(capthist) {
    c(log(sum(capthist)), log(sum(capthist[, 1:2, ])), log(rpsv(capthist)))
  }
  expect_refusal(
    quiet_fit(
      captdata, blind,
      detectfn = "HHN", details = list(boxsize1 = c(0.5, 0.5, 0.1), max.nbox = 1, max.nsim = 60)
    ),
    "cannot separate 'D', 'lambda0'"
  )
  expect_refusal(quiet_fit(captdata, model = D ~ t), "'t', which is not a variable")
  expect_refusal(
    quiet_fit(captdata, model = g0 ~ b, details = list(CHmethod = simCH)), "cannot express"
  )
})

test_that("a numeric trait may be scaled by the animals seen, or logged", {
  set.seed(1)
  capthist <- captdata
  covariates(capthist) <- data.frame(
    mass = rlnorm(76, 3, 0.35), sex = sample(c("F", "M"), 76, TRUE)
  )
  mass <- covariates(capthist)$mass
  # These masses are skewed, which a fit may notice.
  fit_with <- function(model) {
    suppressWarnings(rough_fit(capthist, model = model, mask = coarse_mask))
  }
  plain <- fit_with(sigma ~ mass)
  scaled <- coef(fit_with(sigma ~ scale(mass)))$SE.beta[4]
  expect_within(log(scaled), log(coef(plain)$SE.beta[4] * sd(mass)), z_limit * sqrt(2) * 0.1)
  logged <- fit_with(list(g0 ~ sex, sigma ~ log(mass)))
  expect_identical(grep("not normally", logged$doubts, value = TRUE, invert = TRUE), character())
  expect_within(
    coef(logged)["sigma.log(mass)", "beta"], 0, 4 * coef(logged)["sigma.log(mass)", "SE.beta"]
  )
  expect_identical(fit_with(logged$model)$beta, logged$beta)
  expect_equal(collate(logged, logged, realnames = "D")[1, 1, 1, 1], exp(logged$beta[1]))
  expect_refusal(fit_with(sigma ~ factor(mass)), "a factor in covariates")
})

test_that("time covariates are read by name", {
  two <- MS.capthist(a = captdata, b = captdata)
  weather <- list(warmth = c(1, 3, 2, 5, 4), rain = c(0, 1, 0, 0, 1))
  proxies <- function(timecov, model) proxy.ms(two, list(g0 = model), timecov = timecov)
  expect_identical(proxies(weather, ~rain), proxies(as.data.frame(weather), ~rain))
  expect_identical(
    proxies(list(a = weather$rain, b = weather$rain), ~tcov), proxies(weather$rain, ~tcov)
  )
})
