test_that("groups agree with secr.fit, in its own tools too", {
  fits <- both_fits(model = list(D ~ g, sigma ~ g), groups = "sex")
  expect_same_coefficients(fits)
  expect_identical(attr(fits$ours$proxyfn, "builtin"), "proxy.score")
  fits <- with_their_estimates(fits)
  expect_equal(predict(fits$ours, interval = "wald"), predict(fits$theirs))
  expect_equal(detectpar(fits$ours), detectpar(fits$theirs))
  expect_equal(covariates(predictDsurface(fits$ours)), covariates(predictDsurface(fits$theirs)))
  expect_equal(derived(fits$ours), derived(fits$theirs), tolerance = 0.005)
  study <- small_study(truth = fits$theirs, nrepl = 1, details = list(precision = 0.3))
  truth <- study$summary$truth[study$summary$parameter == "sigma[m]"]
  expect_equal(truth, detectpar(fits$theirs)$sigma[2])
})

test_that("competing species are recovered, with the trend of each", {
  set.seed(1)
  surveys <- MS.capthist(lapply(setNames(nm = letters[1:12]), function(name) two_species()))
  fit <- small_fit(surveys, model = D ~ g + g:x, groups = "species")
  expect_identical(fit$betanames[1:4], names(species_truth))
  expect_recovers(fit, c(species_truth, log(unlist(small_truth[-1]))))
  # Alone, the voles seem to avoid the east, where mice fill the traps.
  voles <- lapply(surveys, function(one) {
    subset(one, covariates(one)$species == "vole", dropunused = FALSE)
  })
  alone <- small_fit(MS.capthist(voles), model = D ~ x)
  expect_lt(coef(alone)["D.x", "beta"], coef(fit)["D.gvole:x", "beta"] - 0.1)
})

test_that("a group may be absent from a session, and then has a density of 0 with a limit", {
  table <- as.data.frame(species_fit)
  expect_identical(as.character(table$g), rep(c("mouse", "vole"), 3))
  counts <- unlist(lapply(species_data[1:2], function(one) table(covariates(one)$species)))
  expect_equal(table$animals, c(unname(counts), 0, 0))
  expect_identical(table$estimate == 0, table$animals == 0)
  expect_true(all(is.finite(table$ucl)))
  # Mice fill the traps of session b, so more voles could go unseen there.
  expect_gt(table$ucl[4], table$ucl[6])
  expect_equal(unname(real_values(species_fit)["D", ]), table$estimate)
  expect_output(print(species_fit), "mouse \\(\\d+ animals\\), vole")
})

test_that("population size, derived density and surfaces go by group", {
  table <- as.data.frame(species_fit)
  sizes <- region.N(species_fit)
  expect_named(sizes, c("a", "b", "c"))
  expect_equal(sizes$a$vole["E.N", "estimate"], table$estimate[2] * maskarea(small_mask))
  expect_equal(sizes$a$vole$n, rep(table$animals[2], 2))
  expect_equal(region.N(species_fit, session = "a", group = "vole"), sizes$a$vole)
  expect_equal(unlist(sizes$b$vole["R.N", c(1, 4)]), c(estimate = 0, ucl = sizes$b$vole$ucl[1]))
  by_species <- derived(species_fit, groups = "species")
  expect_equal(by_species$a$vole["D", "estimate"], table$estimate[2], tolerance = 0.05)
  expect_equal(by_species$b$vole["D", "estimate"], 0)
  expect_equal(by_species$b$vole["D", "ucl"], table$ucl[4], tolerance = 0.15)
  surface <- covariates(fxTotal(species_fit, group = "vole"))
  expect_equal(sum(surface$D.sum) * attr(small_mask, "area"), sizes$a$vole["R.N", "estimate"])
  expect_refusal(region.N(species_fit, group = "rat"), "not a group of this fit")
  expect_refusal(region.N(small_constant, group = 2), "no groups")
})

test_that("both plots have a colour for each group", {
  withr::local_pdf(NULL)
  grDevices::dev.control("enable")
  colours <- function() {
    drawn <- unlist(lapply(grDevices::recordPlot()[[1]], function(item) as.list(item[[2]])[-1]))
    intersect(unlist(Filter(is.character, drawn)), grDevices::hcl.colors(2, "Dark 3"))
  }
  # These species share their detection, and so one curve.
  expect_length(plot(species_fit), 6)
  expect_length(colours(), 0)
  plot(small_fit(species_data[[1]], model = sigma ~ species, groups = "species"))
  expect_length(colours(), 2)
  expect_identical(plot(species_fit, by = "session"), as.data.frame(species_fit))
  expect_length(colours(), 2)
})

test_that("an animal of no known group fills its trap, as a non-target capture would", {
  set.seed(1)
  survey <- two_species()
  unknown <- seq_len(nrow(survey)) %% 4 == 0
  marked <- subset(survey, !unknown, dropunused = FALSE)
  nontarget(marked) <- t(apply(survey[unknown, , ], 2:3, sum))
  covariates(survey)$species[unknown] <- NA
  fit_of <- function(data, ...) small_fit(data, model = D ~ g, groups = "species", ...)
  expect_warning(fit <- fit_of(survey), "no value of 'species', in \\d+ cases.*fills its trap")
  expect_equal(coef(fit), coef(fit_of(marked)))
  expect_identical(is.na(esa(fit)), unknown)
  expect_warning(centres <- fxi(fit, 3:4), "NA for animals that are in no group")
  expect_identical(vapply(centres, anyNA, NA, USE.NAMES = FALSE), c(FALSE, TRUE))
  expect_warning(
    multi <- fit_of(survey, details = list(newdetector = "multi")), "no density; for a class"
  )
  expect_false("NT" %in% multi$realnames)
})

test_that("several covariates make groups, and each may be used by itself", {
  mice <- deermouse.ESG
  covariates(mice)$age <- factor(covariates(mice)$age == "y", labels = c("old", "young"))
  fit <- rough_fit(mice, model = D ~ sex + age, groups = c("sex", "age"), mask = mouse_mask)
  expect_identical(levels(makeNewData(fit)$g), levels(interaction(covariates(mice)[1:2])))
  # With equal detection, this is a log-linear model of the counts.
  counts <- as.data.frame(table(covariates(mice)[1:2]))
  loglinear <- coef(summary(glm(Freq ~ sex + age, poisson, counts)))[-1, ]
  expect_within(coef(fit)[2:3, "beta"], loglinear[, 1], z_limit * 0.1 * loglinear[, 2])
  expect_equal(coef(fit)[2:3, "SE.beta"], unname(loglinear[, 2]), tolerance = 0.05)
  expect_named(covariates(simulate(fit, seed = 1)[[1]]), c("sex", "age"))

  # secr's tools know a group only by g.
  densities <- vapply(predict(fit), function(table) table["D", "estimate"], 1, USE.NAMES = FALSE)
  beta <- coef(fit)$beta
  expect_equal(densities, exp(beta[1] + c(0, beta[2], beta[3], beta[2] + beta[3])))
  expect_equal(unname(collate(fit, fit)[, 1, "estimate", "D"]), densities)
  expect_equal(unlist(covariates(predictDsurface(fit))[1, ], use.names = FALSE), densities)
  expect_equal(predict(fit, data.frame(sex = "m", age = "old"))["D", "estimate"], densities[2])
  expect_refusal(predict(fit, data.frame(g = "f.old", sex = "m")), "sex contradicts newdata.g")
})

test_that("a fit with groups can be updated, tested, compared and simulated", {
  pooled <- update(species_fit, D ~ session, seed = 1)
  expect_identical(pooled$groups, "species")
  expect_identical(rownames(ipsecr.compare(pooled, species_fit))[1], "species_fit")
  expect_gt(ipsecr.test(species_fit, nsim = 200, seed = 1)$nsim, 150)
  voles <- sapply(simulate(species_fit, 60, seed = 1), function(data) {
    vapply(data, function(one) sum(covariates(one)$species == "vole"), 1)
  })
  expect_mean(voles[1:2, ], as.data.frame(species_fit)$animals[c(2, 4)])
  ungrouped <- update(pooled, groups = NULL, proxyfn = proxy.score, seed = 1)
  expect_refusal(ipsecr.compare(pooled, ungrouped), "differ in their groups or hcov")
})

test_that("losses are simulated at each group's own rate", {
  set.seed(1)
  survey <- two_species()
  counts <- unclass(survey)
  for (vole in which(covariates(survey)$species == "vole")) {
    first <- which(rowSums(counts[vole, , ]) > 0)[1]
    counts[vole, first, ] <- -counts[vole, first, ]
    counts[vole, -first, ] <- 0
  }
  class(counts) <- "capthist"
  fit <- suppressWarnings(small_fit(counts, model = D ~ g, groups = "species"))
  again <- simulate(fit, seed = 1)[[1]]
  lost <- apply(again < 0, 1, any)
  expect_false(any(lost[covariates(again)$species == "mouse"]))
  expect_true(any(lost))
})

test_that("a study takes a truth for each group, and reports each", {
  truth <- list(D = c(mouse = 14, vole = 7), lambda0 = 0.3, sigma = c(vole = 20, mouse = 25))
  study <- small_study(
    truth = truth, model = list(D ~ g, sigma ~ g), groups = "species", nrepl = 6,
    details = list(precision = 0.2)
  )
  table <- study$summary
  rownames(table) <- table$parameter
  rows <- c("D[mouse]", "D[vole]", "sigma[vole]", "D.gvole")
  expect_equal(table[rows, "truth"], c(14, 7, 20, -log(2)))
  voles <- study$replicates[study$replicates$parameter == "D[vole]", ]
  error <- mean(voles$SE / voles$estimate) / sqrt(6)
  expect_within(mean(log(voles$estimate / 7)), 0, z_limit * error)
  from_pilot <- small_study(
    truth = despite_variation(update(species_fit, D ~ g, seed = 1)), nrepl = 1,
    scenarios = list(list(truth = list(D = c(vole = 20, mouse = 5))))
  )$summary
  expect_equal(from_pilot$truth[match(rows[1:2], from_pilot$parameter)], c(5, 20))
  truth$D <- c(mouse = 14, rat = 7)
  expect_refusal(
    small_study(truth = truth, model = list(D ~ g, sigma ~ g), groups = "species"), "for each of"
  )
})

test_that("what groups cannot do is refused with its cause", {
  fit_with <- function(..., groups = "species") small_fit(species_data[[1]], ..., groups = groups)
  expect_refusal(fit_with(model = D ~ g, groups = NULL), "'g' needs groups")
  expect_refusal(fit_with(groups = "specie"), "did you mean 'species'")
  expect_refusal(fit_with(groups = 1), "names, in quotes")
  expect_refusal(fit_with(proxyfn = proxy.ms), "no proxies for groups")
  expect_refusal(fit_with(details = list(popmethod = "cluster")), "groups need popmethod")
  expect_refusal(fit_with(hcov = "species"), "both hcov and groups")
  expect_refusal(small_fit(species_data[[2]], groups = "species"), "1 group by 'species'")
  once <- species_data[[1]]
  covariates(once)$species <- ifelse(rowSums(once) == 1 & seq_len(nrow(once)) %% 2, "rare", "usual")
  expect_refusal(
    small_fit(once, model = list(D ~ g, lambda0 ~ g, sigma ~ g), groups = "species"),
    "group 'rare', with no movements"
  )
})
