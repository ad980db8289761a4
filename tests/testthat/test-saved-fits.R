test_that("a fit saved in format 1 opens whole", {
  saved <- readRDS(test_path("fixtures", "format-1.rds"))
  fit <- saved$fit
  expect_identical(fit$format, 1L)
  expect_equal(predict(fit), saved$said$predict)
  expect_equal(coef(fit), saved$said$coef)
  expect_equal(fit$proxyfn(fit$capthist), saved$said$proxies)
  expect_output(print(fit), "D~poly\\(y, 2\\) \\+ session")
  cells <- data.frame(session = "2005", y = scale(fit$mask[[1]]$y)[, 1], Sex = "F")
  expect_equal(covariates(predictDsurface(fit)[[1]])$D.0, predict(fit, cells, se.fit = FALSE)$D)
})

test_that("a fit saved in format 1 can be tested, simulated and updated", {
  fit <- readRDS(test_path("fixtures", "format-1.rds"))$fit
  expect_gt(ipsecr.test(fit, 100, seed = 1)$p.value, 0)
  expect_named(simulate(fit, seed = 1)[[1]], c("2005", "2006"))
  again <- update(fit, seed = 1, verbose = FALSE)
  expect_within(again$beta, fit$beta, z_limit * sqrt(2) * 0.3 * coef(fit)$SE.beta)
})

test_that("a name in a saved fit keeps the meaning that it was fitted with", {
  saved <- readRDS(test_path("fixtures", "meanings.rds"))
  expect_equal(c(simulate(saved$fit, seed = 1)[[1]]), c(saved$simulated))
})

test_that("a study saved in format 1 resumes, whichever generator it was begun under", {
  studies <- readRDS(test_path("fixtures", "meanings.rds"))$studies
  for (name in names(studies)) {
    file <- withr::local_tempfile()
    saveRDS(studies[[name]], file)
    details <- c(list(precision = 0.3), if (name == "other") list(popmethod = "sim.popn"))
    study <- small_study(file = file, details = details, ncores = 1)
    before <- vapply(studies[[name]]$outcomes[[1]], function(outcome) exp(outcome$beta[1]), 1)
    expect_identical(study$replicates$estimate[c(1, 4)], before)
    expect_identical(study$summary$fitted, rep(3L, 3))
  }
})

test_that("a saved fit or study that holds an earlier simCH and simpop still works", {
  saved <- readRDS(test_path("fixtures", "own-functions.rds"))
  expect_equal(c(simulate(saved$fit, seed = 1)[[1]]), c(saved$simulated))
  details <- list(popmethod = simpop, CHmethod = simCH, precision = 0.5)
  present <- saved$fit
  present$details[names(details)] <- details
  again <- update(saved$fit, seed = 1, verbose = FALSE)
  expect_identical(again$beta, update(present, seed = 1, verbose = FALSE)$beta)
  errors <- sqrt(again$MC.error$estimate^2 + saved$fit$MC.error$estimate^2) * coef(again)$SE.beta
  expect_within(again$beta, saved$fit$beta, z_limit * errors)
  criterion <- function(fit) ipsecr.compare(fit, nsim = 100, ncores = 1)$criterion
  expect_identical(criterion(saved$fit), criterion(present))
  file <- withr::local_tempfile()
  saveRDS(saved$study, file)
  study <- small_study(file = file, nrepl = 1, details = details, ncores = 1)
  expect_identical(study$replicates$estimate[1], exp(saved$study$outcomes[[1]][[1]]$beta[1]))
  details$CHmethod <- function(...) simCH(...)
  expect_refusal(small_study(file = file, nrepl = 1, details = details), "other scenarios")
})

delayedAssign("second_release", readRDS(test_path("fixtures", "release-0.2.rds")))

test_that("fits with boundaries, profiles, groups and random terms from 0.2.0 open whole", {
  for (name in names(second_release$fits)) {
    fit <- second_release$fits[[name]]
    said <- second_release$said[[name]]
    # That release gave the limits of detection a little skewness here, though not in predict().
    now <- as.matrix(coef(fit))
    before <- as.matrix(said$coef)
    is_same <- startsWith(rownames(now), "D") | col(now) <= 2
    expect_equal(now[is_same], before[is_same], tolerance = 1e-6)
    expect_within(now[!is_same], before[!is_same], 0.05 * now[row(now)[!is_same], "SE.beta"])
    expect_equal(predict(fit), said$predict, tolerance = 1e-6)
    expect_equal(as.data.frame(fit), said$densities, tolerance = 1e-6)
    expect_identical(lapply(simulate(fit, seed = 1)[[1]], dim), said$simulated)
    expect_output(print(fit), "Density per hectare")
    expect_gt(ipsecr.test(fit, 100, seed = 1)$p.value, 0)
    again <- suppressWarnings(update(fit, seed = 1))
    expect_within(again$beta, fit$beta, z_limit * sqrt(2) * 0.3 * coef(fit)$SE.beta)
  }
})

test_that("a capthist that 0.2.0 read keeps its report and its session covariates", {
  expect_identical(trapping.report(second_release$captures), second_release$report)
  expect_identical(sessioncov(second_release$captures), second_release$sessioncov)
})

test_that("a study with a random term that 0.2.0 saved resumes", {
  file <- withr::local_tempfile()
  saveRDS(second_release$study, file)
  study <- small_study(
    truth = c(small_truth, D.SD.session = 0.3)[c(1, 4, 2, 3)], model = D ~ (1 | session),
    nsessions = 4, file = file, details = list(precision = 0.3), ncores = 1
  )
  expect_equal(study$replicates[study$replicates$replicate < 3, ], second_release$replicates)
  expect_identical(unique(study$summary$fitted), 3L)
})

delayedAssign("third_release", readRDS(test_path("fixtures", "release-0.3.rds")))

test_that("closed and open fits by maximum likelihood from 0.3.0 open whole", {
  for (name in names(third_release$fits)) {
    fit <- third_release$fits[[name]]
    said <- third_release$said[[name]]
    expect_equal(coef(fit), said$coef, tolerance = 1e-6)
    expect_equal(predict(fit), said$predict, tolerance = 1e-6)
    expect_equal(as.data.frame(fit), said$table, tolerance = 1e-6)
    expect_identical(lapply(simulate(fit, seed = 1)[[1]], dim), said$simulated)
    expect_within(logLik(fit), said$logLik, z_limit * sqrt(2) * attr(said$logLik, "MC.error"))
  }
})

test_that("a study by maximum likelihood that 0.3.0 saved resumes", {
  file <- withr::local_tempfile()
  saveRDS(third_release$study, file)
  study <- small_study(
    file = file, details = list(precision = 0.3), ncores = 1, estimator = ipsecr.ml
  )
  expect_equal(study$replicates[study$replicates$replicate < 3, ], third_release$replicates)
  expect_identical(unique(study$summary$fitted), 3L)
})
