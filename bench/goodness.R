# How often ipsecr.test() rejects the constant model at the 5% level: when it is true, and under the
# departures of bench/choice.R.
source("bench/replicates.R")
source("bench/rivals.R")

rejections <- function(surveys, truth, fitted, detector) {
  p <- replicated(surveys, function(survey) {
    fit <- suppressWarnings(do.call(ipsecr.fit, c(rivals[[fitted]], list(
      capthist = rival_survey(truth, detector), mask = rival_mask,
      details = list(precision = 0.1), verbose = FALSE, ncores = 1
    ))))
    if (fit$code == 1) ipsecr.test(fit, ncores = 1)$p.value else NA
  })
  share <- mean(p <= 0.05, na.rm = TRUE)
  cat(sprintf(
    "%-7s truth %-12s fitted %-9s %4d surveys  rejected %.1f%% (%.1f)\n", detector, truth, fitted,
    sum(!is.na(p)), 100 * share, 100 * sqrt(share * (1 - share) / sum(!is.na(p)))
  ))
}

for (detector in c("single", "multi")) {
  rejections(1000, "constant", "constant", detector)
  for (truth in names(rivals)[-1]) rejections(200, truth, "constant", detector)
}
for (truth in c("trend", "learned")) rejections(1000, truth, truth, "single")
