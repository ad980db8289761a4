# Bias and coverage of each model beyond the published ones, on single-catch surveys with a known
# truth. Name scenarios as arguments to run only those.
source("bench/replicates.R")
source("tests/testthat/helper-scenarios.R")

estimators <- list(ipsecr.ml = ipsecr.ml, ipsecr.fit = ipsecr.fit)
without_likelihood <- c("ghosts", "clusters")

chosen <- commandArgs(trailingOnly = TRUE)
for (name in if (length(chosen) > 0) chosen else names(scenarios)) {
  truth <- scenarios[[name]]("single")$truth
  for (way in if (name %in% without_likelihood) "ipsecr.fit" else names(estimators)) {
    rows <- replicated(200, function(survey) {
      arguments <- scenarios[[name]]("single")$arguments
      fit <- do.call(quiet_fit, c(arguments, precision = 0.2, estimator = estimators[[way]]))
      error_row(fit, truth)
    })
    print(cbind(scenario = name, way, performance(rows, truth)))
  }
}
