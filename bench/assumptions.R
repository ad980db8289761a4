# How often a fit warns that the data contradict an assumption: when they do, and when they do not.
#   Rscript bench/assumptions.R [SURVEYS]
source("bench/replicates.R")
source("tests/testthat/helper-contradictions.R")

surveys <- as.numeric(c(commandArgs(trailingOnly = TRUE), 200)[1])

# The percentage of the fits with estimates in which `alarm` finds one, and their number.
alarms <- function(case, broken, surveys, alarm) {
  found <- replicated(surveys, function(survey) {
    arguments <- c(case$survey(broken), list(verbose = FALSE, ncores = 1))
    arguments$details$precision <- 0.2
    fit <- tryCatch(
      suppressWarnings(do.call(ipsecr.fit, arguments)), ipsecrj_error = function(e) NULL
    )
    tests <- fit$assumptions
    if (isTRUE(fit$code == 1)) alarm(tests$assumption[tests$contradicted]) else NA
  })
  share <- mean(found, na.rm = TRUE)
  fitted <- sum(!is.na(found))
  sprintf("%5.1f (%.1f) of %3d", 100 * share, 100 * sqrt(share * (1 - share) / fitted), fitted)
}

for (name in names(contradictions)) {
  case <- contradictions[[name]]
  cat(sprintf(
    "%-20s found %s   any false alarm %s\n", name,
    alarms(case, TRUE, surveys / 4, function(found) case$assumption %in% found),
    alarms(case, FALSE, surveys, function(found) length(found) > 0)
  ))
}
