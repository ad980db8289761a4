# How often a fit warns that the data contradict an assumption: when they do, and when they do not.
#   Rscript bench/assumptions.R [SURVEYS [CASE ...]]
source("bench/replicates.R")
source("tests/testthat/helper-contradictions.R")

given <- commandArgs(trailingOnly = TRUE)
surveys <- as.numeric(c(given, 200)[1])

# The percentage of the fits with estimates in which `alarm` finds one, and their number.
alarms <- function(case, broken, surveys, alarm) {
  # The likelihood assumes nothing of missing values or losses, and there is none for clusters.
  estimator <- if (grepl("^(missing|losses|clusters)", case$assumption)) ipsecr.fit else ipsecr.ml
  found <- replicated(surveys, function(survey) {
    fit <- do.call(quiet_fit, c(case$survey(broken), precision = 0.2, estimator = estimator))
    tests <- fit$assumptions
    if (is.null(fit)) NA else alarm(tests$assumption[tests$contradicted])
  })
  paste(with_error(100 * found), "of", sum(!is.na(found)))
}

for (name in if (length(given) > 1) given[-1] else names(contradictions)) {
  case <- contradictions[[name]]
  cat(sprintf(
    "%-20s found %s   any false alarm %s\n", name,
    alarms(case, TRUE, surveys / 4, function(found) case$assumption %in% found),
    alarms(case, FALSE, surveys, function(found) length(found) > 0)
  ))
}
