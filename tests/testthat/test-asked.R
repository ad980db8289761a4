test_that("simulated data are like those of secr at the same values", {
  set.seed(6)
  real <- as.list(real_values(small_constant))
  describe <- function(capthist) c(nrow(capthist), sum(capthist), nrow(capthist)^2)
  ours <- simulate(small_constant, 300)
  theirs <- replicate(300, describe(small_survey(real[-1], density = real$D)))
  expect_same_mean(sapply(ours, describe), theirs)
  expect_s3_class(ours, "secrdata")
  expect_false(verify(ours[[1]], report = 0)$errors)
  expect_identical(simulate(small_constant, 2, seed = attr(ours, "seed"))[[2]], ours[[2]])
})

test_that("simulated data have the fit's sessions, interference and covariates", {
  session <- with_disturbance(small_data, 20, 1)
  covariates(session) <- data.frame(sex = rep_len(c("F", "M"), nrow(session)))
  # A session that is given twice exaggerates any chance pattern, which may bring a warning.
  twice <- MS.capthist(early = session, late = session)
  fit <- suppressWarnings(small_fit(twice, model = sigma ~ sex))
  drawn <- simulate(fit, seed = 1)[[1]]
  expect_named(drawn, c("early", "late"))
  expect_identical(update(fit, capthist = drawn)$betanames, fit$betanames)
})

test_that("confint gives real parameters by name, and coefficients by number", {
  expect_equal(confint(small_trend, level = 0.8), as.matrix(predict(small_trend, alpha = 0.2)[4:5]))
  limits <- small_trend$beta[2] + qnorm(c(0.025, 0.975)) * sqrt(small_trend$beta.vcv[2, 2])
  expect_equal(confint(small_trend, 2), rbind(beta.D.x = c(lcl = limits[1], ucl = limits[2])))
  expect_equal(as.vector(confint(small_trend, "D.x")), limits)
  two <- confint(small_trend, "D", newdata = list(x = 0:1))
  expect_identical(rownames(two), c("D x=0", "D x=1"))
  expect_refusal(confint(small_trend, "sigm"), "did you mean 'sigma'")
})

test_that("region.N is secr's, given the same estimates", {
  theirs <- likelihood_fit(as_detector(small_data, "multi"), D ~ x, small_mask, detectfn = "HHN")
  ours <- replace(small_trend, c("beta", "beta.vcv"), list(coef(theirs)$beta, vcov(theirs)))
  east <- subset(small_mask, small_mask$x > 100)
  for (arguments in list(list(), list(region = east, alpha = 0.2), list(loginterval = FALSE))) {
    expected <- suppressWarnings(do.call(region.N, c(list(theirs), arguments)))["E.N", ]
    got <- do.call(region.N, c(list(ours), arguments))["E.N", ]
    expect_equal(unlist(got), unlist(expected), tolerance = 1e-4)
  }
  square <- data.frame(x = c(0, 200, 200, 0, 0), y = c(0, 0, 200, 200, 0))
  expect_equal(region.N(small_constant, square, 10, se.N = FALSE), 4 * exp(small_constant$beta[1]))
  triangle <- region.N(small_constant, square[-3, ] / 4, se.N = FALSE)
  expect_equal(triangle, exp(small_constant$beta[1]) / 8, tolerance = 0.01)
})

test_that("region.N follows sessions and fixed values, and asks for missing covariates", {
  mask <- small_mask
  covariates(mask) <- data.frame(side = ifelse(mask$x > 75, "east", "west"))
  two <- MS.capthist(a = small_data, b = subset(small_data, 1:20))
  fit <- small_fit(two, model = D ~ session + side, mask = mask)
  sizes <- unlist(region.N(fit, se.N = FALSE))
  expect_equal(log(sizes[["b"]] / sizes[["a"]]), coef(fit)["D.sessionb", "beta"])
  expect_identical(region.N(fit, session = "b")$n, c(20L, 20L))
  expect_refusal(region.N(fit, small_mask), "depends on 'side'")
  held <- region.N(small_fit(small_data, fixed = list(D = 12)))["E.N", ]
  expect_equal(c(held$estimate, held$SE.estimate), c(12 * maskarea(small_mask), 0))
})

test_that("update is the fit with the changes, whatever the workspace now holds", {
  fit <- local({
    gone <- small_data
    ipsecr.fit(gone, detectfn = "HHN", model = D ~ x, details = list(precision = 0.2), verbose = 0)
  })
  same <- function(updated, ...) {
    direct <- quiet_fit(..., details = list(precision = 0.2))
    expect_identical(numbers_of(updated), numbers_of(direct))
  }
  wider <- update(fit, list(D ~ . + y, g0 ~ b), buffer = 120, seed = 1)
  same(wider, small_data, model = list(D ~ x + y, g0 ~ b), buffer = 120, detectfn = "HHN")
  expect_identical(deparse1(wider$call$model), "list(D ~ x + y, lambda0 ~ b)")
  same(update(wider, D ~ 1, detectfn = "HN", seed = 1), small_data, model = g0 ~ b, buffer = 120)
  same(update(fit, capthist = captdata, seed = 1), captdata, model = D ~ x, detectfn = "HHN")
  trimmed <- function(fit) suppressWarnings(trim(fit))
  expect_identical(update(trimmed(fit), proxyfn = proxy.ms)$mask, fit$mask)
  more <- update(fit, details = list(distribution = "binomial"))$details
  expect_identical(paste(more$precision, more$distribution), "0.2 binomial")
  held <- small_fit(small_data, details = list(fixedbeta = c(NA, NA, 3.2)))
  expect_refusal(update(held, D ~ x), "fixedbeta again")
  expect_length(update(held, D ~ x, details = list(fixedbeta = NULL))$beta, 4)
  expect_refusal(update(fit, bufer = 3), "did you mean 'buffer'")
  expect_refusal(update(trimmed(small_trend), proxyfn = proxy.ms), "trimmed of 'mask'")
})

test_that("tidy and glance give data frames of the coefficients and of the fit", {
  tidied <- generics::tidy(small_trend, conf.level = 0.9)
  expect_identical(tidied$term, c("D", "D.x", "lambda0", "sigma"))
  expect_equal(tidied$conf.high, tidied$estimate + qnorm(0.95) * coef(small_trend)$SE.beta)
  expect_equal(tidied$p.value[2], pchisq(tidied$statistic[2]^2, 1, lower.tail = FALSE))
  expect_equal(
    as.list(generics::glance(small_trend)[c("npar", "nobs", "detections", "converged")]),
    list(npar = 4, nobs = nrow(small_data), detections = sum(small_data), converged = TRUE)
  )
})

test_that("a fit keeps the constants and functions of its formulas as they were", {
  ns <- splines::ns
  fits <- list()
  for (cut in c(-0.5, 0.5)) {
    fit <- small_fit(small_data, model = D ~ I(x > cut) + ns(y, cut + 1.5))
    fits <- c(fits, list(list(fit = fit, size = region.N(fit), drawn = simulate(fit, seed = 1))))
  }
  rm(ns)
  expect_identical(region.N(fits[[1]]$fit), fits[[1]]$size)
  expect_identical(simulate(fits[[1]]$fit, seed = 1), fits[[1]]$drawn)
  expect_length(update(fits[[1]]$fit, D ~ . + x, seed = 1)$beta, 6)
})
