# What the proxies lose beside the likelihood, where secr can fit the same model: the ratios of the
# RMSEs on the same multi-catch surveys, with bootstrap standard errors. The first is that of log D,
# and the second that of the scenario's own coefficient.
source("bench/replicates.R")
source("tests/testthat/helper-scenarios.R")

surveys <- 40
chosen <- commandArgs(TRUE)
if (length(chosen) == 0) chosen <- c("time", "detector", "b", "B", "bk", "sex", "shape", "losses")
for (name in chosen) {
  misses <- replicated(surveys, function(survey) {
    drawn <- scenarios[[name]]("multi")
    arguments <- drawn$arguments
    fits <- lapply(list(proxy.score, proxy.ms), function(proxyfn) {
      suppressWarnings(do.call(ipsecr.fit, c(arguments, list(
        proxyfn = proxyfn, details = list(precision = 0.1), verbose = FALSE, ncores = 1
      ))))
    })
    if (fits[[1]]$code != 1 || fits[[2]]$code != 1) {
      return(rep(NA, 6))
    }
    compiler::enableJIT(0)
    arguments$mask <- make.mask(traps(arguments$capthist), 70, spacing = 20, type = "trapbuffer")
    if (name == "sex") {
      arguments[c("model", "hcov")] <- list(sigma ~ h2, "sex")
    }
    likelihood <- suppressWarnings(do.call(secr.fit, c(arguments, list(
      start = fits[[1]]$beta, details = list(hessian = FALSE), trace = FALSE, verify = FALSE,
      biasLimit = NA, ncores = 1
    ))))
    own <- match(names(drawn$truth)[1:2], fits[[1]]$betanames)
    c(fits[[1]]$beta[own], fits[[2]]$beta[own], coef(likelihood)$beta[own]) - drawn$truth[1:2]
  })
  misses <- stats::na.omit(misses)
  ratios <- function(rows) {
    squares <- colSums(misses[rows, ]^2)
    sqrt(squares[1:4] / squares[5:6])
  }
  errors <- apply(replicate(1000, ratios(sample(nrow(misses), replace = TRUE))), 1, stats::sd)
  shown <- sprintf("%.2f (%.2f)", ratios(TRUE), errors)
  cat(sprintf("%-9s %d surveys", name, nrow(misses)), " score", shown[1:2], " ms", shown[3:4], "\n")
}
