test_that("hcov agrees with secr.fit, for a class that is known for only some animals", {
  mice <- deermouse.ESG
  covariates(mice)$sex[seq(1, nrow(mice), 3)] <- NA
  fits <- both_fits(mice, model = sigma ~ h2, hcov = "sex")
  expect_same_coefficients(fits)
  fits <- with_their_estimates(fits)
  expect_equal(predict(fits$ours, interval = "wald"), predict(fits$theirs))
  expect_equal(detectpar(fits$ours, byclass = TRUE), detectpar(fits$theirs, byclass = TRUE))
  expect_equal(esa(fits$ours), esa(fits$theirs), tolerance = 0.005)
  expect_equal(derived(fits$ours), derived(fits$theirs), tolerance = 0.005)
  expect_identical(levels(covariates(simulate(fits$ours, seed = 1)[[1]])$sex), c("f", "m"))
})

test_that("latent classes are found from the default start, and agree with secr.fit", {
  fits <- both_fits(model = sigma ~ h2)
  expect_same_coefficients(fits)
  expect_identical(fits$ours$betanames[4:5], c("sigma.h22", "pmix.h22"))
  plain <- update(fits$ours, sigma ~ 1, proxyfn = proxy.score, seed = 1)
  theirs <- likelihood_fit(deermouse.ESG, mask = mouse_mask, start = plain$beta)
  table <- ipsecr.compare(fits$ours, plain, sort = FALSE)
  expect_equal(table$npar, c(5, 3))
  expect_within(diff(table$criterion), 2 * (theirs$fit$minimum - fits$theirs$fit$minimum) - 4, 1)
})

test_that("a fixed pmix is that of the second class, and lasts through an update", {
  fits <- both_fits(model = sigma ~ h2, hcov = "sex", fixed = list(pmix = 0.2))
  expect_same_coefficients(fits)
  expect_identical(update(fits$ours, seed = 1)$beta, fits$ours$beta)
  expect_refusal(rough_fit(deermouse.ESG, fixed = list(pmix = 0.5)), "pmix can be fixed only")
})

test_that("with equal detection, pmix by session is a logistic regression", {
  # The regression takes the years to be independent too.
  fit <- rough_fit(
    ovenCH, model = pmix ~ Session, hcov = "Sex", buffer = 300, details = list(recurring = FALSE)
  )
  expect_identical(fit$betanames[4:5], c("pmix.Session", "pmix.h2M"))
  males <- t(sapply(ovenCH, function(one) rev(table(factor(covariates(one)$Sex, c("F", "M"))))))
  logistic <- glm(males ~ I(0:4), binomial)
  table <- coef(summary(logistic))[2:1, ]
  expect_within(coef(fit)$beta[4:5], table[, 1], z_limit * 0.1 * table[, 2])
  expect_equal(coef(fit)$SE.beta[4:5], unname(table[, 2]), tolerance = 0.05)
  proportions <- matrix(real_values(fit)["pmix", ], 2)
  expect_equal(colSums(proportions), rep(1, 5))
  expect_equal(proportions[2, ], plogis(fit$beta[5] + fit$beta[4] * 0:4))
  expect_identical(update(fit, g0 ~ 1, seed = 1)$beta, fit$beta)
})

test_that("juveniles in spring and autumn give equal densities with pmix ~ session", {
  set.seed(1)
  arguments <- contradictions$session$survey(TRUE)
  arguments$model <- c(arguments$model, pmix ~ session)
  expect_no_warning(fit <- do.call(rough_fit, arguments))
  table <- coef(fit)[c("D.sessionautumn", "pmix.ageyoung", "pmix.sessionautumn"), ]
  expect_within(table$beta, c(0, qlogis(0.1), qlogis(0.7) - qlogis(0.1)), 4 * table$SE.beta)
})

test_that("three levels have odds of their own in each session, even where one is absent", {
  set.seed(1)
  seasons <- MS.capthist(a = small_survey(), b = small_survey(), c = no_captures(small_traps))
  ages <- c("adult", "old", "young")
  covariates(seasons[[1]]) <- data.frame(age = factor(rep_len(ages, nrow(seasons[[1]])), ages))
  covariates(seasons[[2]]) <- data.frame(age = factor(rep_len(ages[1:2], nrow(seasons[[2]])), ages))
  fit <- small_fit(seasons, model = list(D ~ session, lambda0 ~ age, pmix ~ session))
  expect_true("pmix.ageyoung:sessionb" %in% fit$betanames)
  proportions <- matrix(real_values(fit)["pmix", ], 3)
  errors <- matrix(real_values(fit, "SE.estimate")["pmix", ], 3)
  expect_equal(colSums(proportions), rep(1, 3))
  expect_within(proportions[, 1], 1 / 3, 4 * errors[, 1])
  expect_lt(proportions[3, 2], 0.02)
})

test_that("the mean of a number may vary by session, and by group", {
  set.seed(1)
  seasons <- MS.capthist(a = two_species(), b = two_species())
  for (s in 1:2) {
    vole <- covariates(seasons[[s]])$species == "vole"
    covariates(seasons[[s]])$mass <- rnorm(length(vole), 20 + 3 * (s - 1) + 5 * vole, 2)
  }
  fit_with <- function(...) {
    quiet_fit(
      seasons, model = list(D ~ g, lambda0 ~ mass, ...), groups = "species", mask = small_mask,
      detectfn = "HHN", details = list(precision = 0.3)
    )
  }
  table <- coef(fit_with(mean.mass ~ session + g))[c("mean.mass.sessionb", "mean.mass.gvole"), ]
  expect_within(table$beta, c(3, 5), 4 * table$SE.beta)
  expect_warning(fit_with(mean.mass ~ session), "differs between groups.*add mean.mass ~ g")
})

test_that("a mixture that cannot be fitted is refused with its cause", {
  fit_with <- function(...) rough_fit(deermouse.ESG, ..., mask = mouse_mask)
  expect_refusal(fit_with(model = list(g0 ~ h2, sigma ~ h3)), "both 'h2' and 'h3'")
  expect_refusal(fit_with(model = g0 ~ h3, hcov = "sex"), "needs 3 classes")
  expect_refusal(fit_with(hcov = c("sex", "age")), "one individual covariate")
  expect_refusal(fit_with(model = pmix ~ session), "'pmix' is not a parameter")
  expect_refusal(fit_with(model = pmix ~ t, hcov = "sex"), "uses 't'")
  expect_refusal(fit_with(model = g0 ~ h2, proxyfn = proxy.ms), "no proxies for latent classes")
  expect_warning(fit_with(hcov = "age"), "animals with 'a' in 'age' are taken to be of unknown")
})

test_that("a class that is known for no animal is latent, and keeps its names", {
  mice <- deermouse.ESG
  covariates(mice)$sex[] <- NA
  fit <- quiet_fit(
    mice, model = sigma ~ h2, hcov = "sex", mask = mouse_mask, details = list(precision = 0.3)
  )
  expect_identical(fit$betanames[4:5], c("sigma.h2m", "pmix.h2m"))
  expect_gt(abs(fit$beta[4]), 2 * coef(fit)$SE.beta[4])
})

test_that("a session that caught nothing cannot have a distribution of its own", {
  weighed <- species_data
  for (s in 1:2) covariates(weighed[[s]])$mass <- 20 + seq_len(nrow(weighed[[s]])) %% 7
  expect_refusal(
    small_fit(weighed, model = list(lambda0 ~ mass, mean.mass ~ session)),
    "session 'c', with no captures.*'mean.mass.sessionc'"
  )
  expect_refusal(
    small_fit(weighed, model = list(lambda0 ~ species, pmix ~ session)),
    "session 'c', with no captures.*'pmix.sessionc'"
  )
})

test_that("the covariate of hcov may stand for h2, in secr's tools too", {
  fit <- rough_fit(
    deermouse.ESG, model = g0 ~ sex, hcov = "sex", mask = mouse_mask, link = list(pmix = "logit")
  )
  g0 <- plogis(cumsum(coef(fit)[c("g0", "g0.sexm"), "beta"]))
  expect_equal(unname(collate(fit, fit)[, 1, "estimate", "g0"]), g0)
})
