# How often ipsecr.compare, with proxy.score, and secr's AIC select the true one of four models, in
# 200 surveys each.
#   Rscript bench/choice.R [secr] [multi] [single]     by default, all three
source("bench/replicates.R")
source("bench/rivals.R")

by_likelihood <- function(capthist) {
  compiler::enableJIT(0)
  vapply(rivals, function(rival) {
    usual <- if (rival$detectfn == "HHN") c(0.2, 25) else c(0.6, 15)
    fit <- do.call(secr.fit, c(rival, list(
      capthist = capthist, mask = rival_mask, details = list(hessian = FALSE),
      start = c(
        log(8), if (identical(rival, rivals$trend)) 0, log(usual[1]),
        if (identical(rival, rivals$learned)) 0, log(usual[2])
      ),
      trace = FALSE, verify = FALSE, biasLimit = NA, ncores = 1
    )))
    if (fit$fit$code > 3) NA else 2 * fit$fit$minimum + 2 * length(fit$betanames)
  }, 1)
}

# The criterion of each model. One that could not be fitted is never picked.
by_score <- function(capthist) {
  fits <- Filter(function(fit) isTRUE(fit$code == 1), lapply(rivals, function(rival) {
    tryCatch(ipsecrj_error = function(e) NULL, suppressWarnings(do.call(ipsecr.fit, c(rival, list(
      capthist = capthist, proxyfn = proxy.score, mask = rival_mask,
      details = list(precision = 0.2), verbose = FALSE, ncores = 1
    )))))
  }))
  table <- suppressWarnings(ipsecr.compare(fits))
  table$criterion[match(names(rivals), rownames(table))]
}

# The percentage in which the true model beats all three others, and in which it beats the constant
# model; or, when that is true, the exponential.
report <- function(label, truth, criteria) {
  criteria[is.na(criteria)] <- Inf
  own <- match(truth, names(rivals))
  percent <- function(won) {
    sprintf("%.1f (%.1f)", 100 * mean(won), 100 * sqrt(stats::var(won) / length(won)))
  }
  cat(sprintf(
    "%-28s %-12s of four %s  of two %s  unfitted %d\n", label, truth,
    percent(apply(criteria, 1, which.min) == own),
    percent(criteria[, own] < criteria[, if (own == 1) 4 else 1]), sum(!is.finite(criteria))
  ))
}

ways <- commandArgs(TRUE)
for (way in if (length(ways) > 0) ways else c("secr", "multi", "single")) {
  for (truth in names(rivals)) {
    if (way == "secr") {
      criteria <- replicated(200, function(survey) by_likelihood(rival_survey(truth, "multi")))
      report("multi, secr's AIC", truth, criteria)
    } else {
      criteria <- replicated(200, function(survey) by_score(rival_survey(truth, way)))
      report(paste0(way, ", ipsecr.compare"), truth, criteria)
    }
  }
}
