# What a paper reports of an experiment: a contrast, biomass, the density of juveniles, and the home
# range. Half of some grids are fed, which raises density by half, and grids differ by chance too.
# Heavy animals are easier to catch, and many animals were not aged; see aged_survey().
#   Rscript bench/experiments.R [STUDIES]
source("bench/replicates.R")
source("tests/testthat/helper-unequal.R")
invisible(compiler::enableJIT(0))

studies <- as.numeric(c(commandArgs(TRUE), 300)[1])
grid <- make.grid(6, 6, spacing = 20, detector = "single")
mask <- make.mask(grid, buffer = 60, spacing = 15, type = "trapbuffer")
sites <- data.frame(site = factor(1:6), fed = rep(c(FALSE, TRUE), 3))
mean_weight <- sum(c(aged_truth$juveniles, 1 - aged_truth$juveniles) * aged_truth$weights)

outcome <- function(table, truth) {
  c(
    bias = 100 * mean(table$estimate / truth - 1),
    coverage = 100 * mean(table$lcl <= truth & truth <= table$ucl)
  )
}

one_study <- function(study) {
  densities <- 14 * 1.5^sites$fed * exp(stats::rnorm(nrow(sites), 0, 0.2))
  surveys <- lapply(densities, aged_survey, grid = grid, mask = mask, nights = 5)
  fitted <- function(model) {
    suppressWarnings(ipsecr.ml(
      MS.capthist(stats::setNames(surveys, sites$site)), model, mask, detectfn = "HHN",
      sessioncov = sites, details = list(precision = 0.2), trace = FALSE, ncores = 1
    ))
  }
  fit <- fitted(list(D ~ session, lambda0 ~ weight))
  ages <- suppressWarnings(biomass(fit, "age"))
  juveniles <- ages[ages$age == "juvenile", ]
  means <- emmeans::emmeans(fitted(list(D ~ fed + (1 | site), lambda0 ~ weight)), "fed")
  ratio <- stats::confint(pairs(means, reverse = TRUE), type = "response")
  ratio <- stats::setNames(as.data.frame(ratio)[c(2, 5, 6)], c("estimate", "lcl", "ucl"))
  radius <- aged_truth$sigma * sqrt(stats::qchisq(0.95, 2))
  weighed <- vapply(surveys, function(one) mean(covariates(one)$weight, na.rm = TRUE), 1)
  c(
    animals = mean(vapply(surveys, nrow, 1)), contrast = outcome(ratio, 1.5),
    biomass = outcome(biomass(fit, "weight"), densities * mean_weight),
    juveniles = outcome(juveniles, densities * aged_truth$juveniles),
    home.range = outcome(home.range(fit), pi * radius^2 / 1e4),
    unweighted.mean.bias = 100 * (mean(weighed) / mean_weight - 1),
    unweighted.juveniles.bias =
      100 * (sum(juveniles$counted) / sum(juveniles$measured) / aged_truth$juveniles - 1)
  )
}

rows <- replicated(studies, one_study)
print(round(cbind(mean = colMeans(rows), SE = apply(rows, 2, stats::sd) / sqrt(nrow(rows))), 1))
