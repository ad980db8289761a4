# Eight sites with two visits each, whose log densities have an SD of 0.5 between sites.
visits <- data.frame(site = rep(letters[1:8], each = 2), treated = rep(0:1, each = 8))
site_series <- function(traps, densities) {
  secr::MS.capthist(lapply(stats::setNames(densities, 1:16), function(density) {
    small_survey(traps = traps, density = density, occasions = 3)
  }))
}
site_densities <- 6 * exp(
  rep(0.5 * stats::qnorm(stats::ppoints(8))[c(1, 4, 6, 7, 2, 3, 5, 8)], each = 2)
)
uneven <- withr::with_seed(1, site_series(multi_traps, site_densities))
known_fit <- function(capthist, model) {
  small_fit(capthist, model, sessioncov = visits, fixed = small_truth[-1])
}
by_site <- known_fit(uneven, D ~ treated + (1 | site))

# A fit whose sessions have exactly these numbers of animals.
fit_of_counts <- function(counts, model) {
  pool <- withr::with_seed(1, small_survey(traps = multi_traps, density = 80, occasions = 3))
  sessions <- lapply(stats::setNames(counts, seq_along(counts)), function(count) {
    if (count == 0) no_captures(occasions = 3) else
      suppressWarnings(subset(pool, seq_len(count), dropunused = FALSE))
  })
  suppressWarnings(known_fit(secr::MS.capthist(sessions), model))
}

test_that("with detection known, estimates, errors, modes and AIC are those of glmer", {
  counts <- c(0, 3, 1, 0, 9, 4, 2, 6, 14, 5, 0, 2, 7, 19, 3, 1)
  fit <- fit_of_counts(counts, D ~ treated + (1 | site) + (1 | session))
  table <- data.frame(
    visits, counts, session = 1:16, area = sampled_areas(fit$capthist, small_truth[-1])
  )
  theirs <- lme4::glmer(
    counts ~ treated + (1 | site) + (1 | session) + offset(log(area)), table, stats::poisson
  )
  errors <- sqrt(diag(as.matrix(vcov(theirs))))
  allowance <- z_limit * fit$details$precision * errors / 4
  expect_within(fit$beta, lme4::fixef(theirs), allowance)
  expect_within(coef(fit)$SE.beta / errors, 1, 0.05)
  expect_within(fit$random$SD, lme4::getME(theirs, "theta")[2:1], 0.1)
  expect_within(log(as.data.frame(fit)$estimate), predict(theirs) - log(table$area), 0.2)
  plain <- fit_of_counts(counts, D ~ treated)
  poisson <- stats::glm(counts ~ treated + offset(log(area)), stats::poisson, table)
  expect_within(
    diff(ipsecr.compare(plain, fit, sort = FALSE)$criterion), AIC(theirs) - AIC(poisson), 0.1
  )
})

test_that("with large counts, a treatment's interval is that of a t test on the sites", {
  of_sites <- c(60, 95, 70, 120, 90, 150, 75, 130)
  fit <- fit_of_counts(rep(of_sites, each = 2), D ~ treated + (1 | site))
  theirs <- stats::t.test(log(of_sites[5:8]), log(of_sites[1:4]), var.equal = TRUE)$conf.int
  expect_within(coef(fit)["D.treated", c("lcl", "ucl")], theirs, 0.05 * diff(theirs))
  wald <- coef(fit, interval = "wald")["D.treated", ]
  expect_equal(wald$ucl - wald$beta, stats::qnorm(0.975) * wald$SE.beta)
  # The profile of a normal variance, less the Poisson part.
  squares <- sum(stats::resid(stats::lm(log(of_sites) ~ rep(0:1, each = 4)))^2)
  deviance <- function(sd) {
    ratio <- squares / 6 / (sd^2 + mean(1 / (2 * of_sites)))
    6 * (ratio - 1 - log(ratio))
  }
  expect_within(deviance(unlist(fit$random[c("lcl", "ucl")])), stats::qchisq(0.95, 1), 0.6)
})

test_that("an SD of 0 is an ordinary result, and gives the fit without the term", {
  counts <- rep(c(9, 10, 11, 10), 4)
  fit <- fit_of_counts(counts, D ~ (1 | session))
  expect_identical(unlist(fit$random[c("SD", "lcl")], use.names = FALSE), c(0, 0))
  expect_gt(fit$random$ucl, 0)
  expect_within(coef(fit)$SE.beta, 1 / sqrt(sum(counts)), 0.002)
  expect_length(unique(as.data.frame(fit)$estimate), 1)
})

test_that("a session's own density lies between its count's and the model's", {
  own <- predict(by_site, level = "session", se.fit = FALSE)$D
  expect_equal(own, as.data.frame(by_site)$estimate)
  expect_equal(region.N(by_site, session = 3)["E.N", "estimate"], own[3] * maskarea(small_mask))
  typical <- predict(by_site, se.fit = FALSE)$D
  expect_equal(unique(typical), exp(cumsum(by_site$beta)))
  raw <- stats::ave(vapply(uneven, nrow, 1) / sampled_areas(uneven, small_truth[-1]), visits$site)
  far <- abs(log(raw / typical)) > 0.2
  expect_within(((own - typical) / (raw - typical))[far], 0.5, 0.5)
  expect_equal(covariates(predictDsurface(by_site)[[1]])$D.0[1], typical[1])
  expect_match(capture.output(print(by_site)), "^D.SD.site", all = FALSE)
})

test_that("simulate draws new sites, with the fitted SD", {
  counts <- vapply(simulate(by_site, 12, seed = 1), function(one) vapply(one, nrow, 1), numeric(16))
  means <- predict(by_site, se.fit = FALSE)$D * sampled_areas(uneven, small_truth[-1])
  ratios <- counts / means
  variance <- by_site$random$SD^2
  expect_mean(c(ratios[1:8 * 2, ]), exp(variance / 2))
  expect_mean(c(ratios[1:8 * 2, ] * ratios[1:8 * 2 - 1, ]), exp(2 * variance))
  expect_false(identical(order(counts[, 1]), order(counts[, 2])))
})

test_that("a fit without the term warns and names it, as does the directed test", {
  expect_warning(plain <- update(by_site, D ~ treated), "add \\(1 \\| site\\) \\+ \\(1 \\| session")
  directed <- ipsecr.test(plain, 200, seed = 1)$directed
  expect_lt(directed["unequal sessions", "p.value"], 0.01)
  expect_false("unequal sessions" %in% rownames(ipsecr.test(by_site, 100)$directed))
  expect_identical(
    rownames(update(by_site, D ~ . + (1 | session))$random), c("D.SD.site", "D.SD.session")
  )
})

test_that("in single-catch traps, random density and detection are recovered together", {
  set.seed(2)
  sigmas <- 25 * exp(0.25 * stats::qnorm(stats::ppoints(16)))
  capthist <- secr::MS.capthist(lapply(stats::setNames(nm = 1:16), function(s) {
    small_survey(list(lambda0 = 0.3, sigma = sigmas[s]), density = site_densities[s])
  }))
  fit <- suppressWarnings(
    small_fit(capthist, list(D ~ (1 | site), sigma ~ (1 | session)), sessioncov = visits)
  )
  wide <- summary(fit, alpha = 1e-4)$random
  expect_true(all(wide$lcl > 0 & wide$lcl < c(0.5, 0.25) & wide$ucl > c(0.5, 0.25)))
  own <- predict(fit, level = "session", se.fit = FALSE)
  expect_lt(mean(log(own$sigma / sigmas)^2), stats::var(log(sigmas)) / 2)
  expect_within(fit$beta, log(c(6, 0.3, 25)), z_limit * coef(fit)$SE.beta)
})

test_that("a study takes the SD as a truth, and reports power", {
  study <- small_study(
    traps = multi_traps, truth = list(D = 6, D.treated = 3, D.SD.site = 0.2),
    fixed = small_truth[-1],
    model = D ~ treated + (1 | site), nsessions = 16, sessioncov = visits, noccasions = 1,
    nrepl = 2,
    details = list(precision = 0.3)
  )
  expect_identical(study$summary$parameter, c("D", "D.treated", "D.SD.site"))
  expect_identical(study$summary$power, c(NA, 1, NA))
  expect_refusal(
    small_study(model = D ~ (1 | session), nsessions = 4),
    "SD of \\(1 \\| session\\) as 'D.SD.session'"
  )
  expect_identical(pilot_values(by_site)$D.SD.site, by_site$random$SD)
})

test_that("random terms that cannot be fitted are refused with the cause", {
  refused <- function(model, pattern, ...) {
    expect_refusal(small_fit(uneven, model = model, sessioncov = visits, ...), pattern)
  }
  refused(D ~ (treated | site), "only intercepts can be random")
  refused(D ~ treated * (1 | site), "by itself")
  refused(D ~ (1 | sight), "not a variable of the sessions")
  refused(D ~ site + (1 | site), "no variation is left")
  refused(D ~ (1 | session) + (1 | site:session), "in the same way")
  refused(D ~ (1 | animal), "'D'")
  refused(list(sigma ~ (1 | animal), lambda0 ~ (1 | animal)), "only one")
  refused(D ~ (1 | site), "need proxyfn = proxy.score", proxyfn = proxy.ms)
  refused(D ~ (1 | site), "log or the logit", link = list(D = "identity"))
  expect_refusal(small_fit(small_data, D ~ (1 | session)), "has 1 level")
})

test_that("the latent effect of an animal stands for a standard normal variable", {
  expect_equal(vapply(0:3, function(k) sum(animal_node_weights * animal_nodes^k), 1), c(1, 0, 1, 0))
  # The chance of so many detections when log sigma has an SD of 0.5, as they go with its square.
  for (detections in 0:5) {
    chance <- function(z) dpois(detections, 0.5 * exp(2 * 0.5 * z))
    exact <- integrate(function(z) chance(z) * dnorm(z), -8, 8)$value
    expect_within(sum(animal_node_weights * chance(animal_nodes)) / exact, 1, 0.01)
  }
})

test_that("unequal animals are warned of, and their SD and density recovered", {
  set.seed(3)
  # A low rate and many nights give the tests high power, as few animals are caught nightly.
  grid <- secr::make.grid(10, 10, spacing = 30, detector = "single")
  mask <- secr::make.mask(grid, 90, nx = 16)
  capthist <- unequal_survey(grid, mask, 8, 0.08, 22, c(sigma = 0, lambda0 = 1), 15)
  expect_warning(
    plain <- ipsecr.fit(
      capthist, proxy.score, mask = mask, detectfn = "HHN", details = list(precision = 0.1),
      verbose = FALSE
    ),
    "lambda0 ~ \\(1 \\| animal\\)"
  )
  fit <- update(plain, lambda0 ~ (1 | animal))
  expect_identical(fit$betanames, c("D", "lambda0", "lambda0.SD.animal", "sigma"))
  expect_within(fit$beta, c(log(8), log(0.08), 1, log(22)), z_limit * coef(fit)$SE.beta)
  expect_gt(fit$random$lcl, 0)
  expect_gt(fit$beta[1], plain$beta[1])
  expect_gt(ipsecr.compare(plain, fit)["plain", "delta"], 4)
  expect_equal(predict(fit, data.frame(session = 1))["lambda0", "estimate"], exp(fit$beta[2]))
  expect_null(covariates(simulate(fit)[[1]]))
  expect_lt(ipsecr.test(plain, 200)$directed["unequal animals", "p.value"], 0.02)
})

test_that("a survey with few recaptures says that it cannot tell the SD among animals", {
  sparse <- withr::with_seed(
    1, small_survey(list(lambda0 = 0.1, sigma = 25), density = 10, occasions = 3)
  )
  said <- suppressWarnings(
    tryCatch(small_fit(sparse, lambda0 ~ (1 | animal))$doubts, ipsecrj_error = conditionMessage)
  )
  expect_match(said, "cannot tell the SD", all = FALSE)
})
