# What the proxies lose beside the likelihood, where secr can fit the same model: the ratio of the
# two RMSEs of log D on the same multi-catch surveys, with its bootstrap standard error.
source("bench/replicates.R")
source("tests/testthat/helper-scenarios.R")

surveys <- 60
for (name in c("time", "detector", "b", "B", "bk", "sex", "shape", "losses")) {
  misses <- replicated(surveys, function(survey) {
    drawn <- scenarios[[name]]("multi")
    arguments <- drawn$arguments
    fit <- suppressWarnings(do.call(ipsecr.fit, c(
      arguments, list(details = list(precision = 0.1), verbose = FALSE, ncores = 1)
    )))
    if (fit$code != 1) {
      return(c(NA, NA))
    }
    compiler::enableJIT(0)
    arguments$mask <- make.mask(traps(arguments$capthist), 70, spacing = 20, type = "trapbuffer")
    if (name == "sex") {
      arguments[c("model", "hcov")] <- list(sigma ~ h2, "sex")
    }
    likelihood <- suppressWarnings(do.call(secr.fit, c(arguments, list(
      start = fit$beta, details = list(hessian = FALSE), trace = FALSE, verify = FALSE,
      biasLimit = NA, ncores = 1
    ))))
    c(fit$beta[1], coef(likelihood)$beta[1]) - drawn$truth[["D"]]
  })
  misses <- stats::na.omit(misses)
  ratio <- function(rows) sqrt(sum(misses[rows, 1]^2) / sum(misses[rows, 2]^2))
  error <- stats::sd(replicate(1000, ratio(sample(nrow(misses), replace = TRUE))))
  cat(sprintf(
    "%-9s %d surveys  RMSE %.3f against %.3f  ratio %.2f (%.2f)\n", name, nrow(misses),
    sqrt(mean(misses[, 1]^2)), sqrt(mean(misses[, 2]^2)), ratio(TRUE), error
  ))
}
