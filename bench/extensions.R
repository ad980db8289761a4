# Bias and coverage of each model beyond the published ones, on single-catch surveys with a known
# truth. Name scenarios as arguments to run only those.
source("bench/replicates.R")
source("tests/testthat/helper-scenarios.R")

surveys <- 1000
chosen <- commandArgs(trailingOnly = TRUE)
for (name in if (length(chosen) > 0) chosen else names(scenarios)) {
  rows <- replicated(surveys, function(survey) {
    drawn <- scenarios[[name]]("single")
    drawn$arguments$details$precision <- 0.15
    do.call(fit_row, c(list(names(drawn$truth)), drawn$arguments))
  })
  print(cbind(scenario = name, performance(rows, scenarios[[name]]("single")$truth)))
}
