# A fit with each kind of proxy beside secr.fit, for data that have a likelihood.

# `arguments` are those of both functions, and `for_secr` replaces some of them for secr.fit. The
# result has the three `fits`, and a row with the greatest departures from secr.fit: of an estimate,
# in its standard errors, and of a standard error, in percent.
agreement <- function(arguments, for_secr = list()) {
  compiler::enableJIT(0)
  fits <- lapply(list(score = proxy.score, ms = proxy.ms), function(proxyfn) {
    suppressWarnings(do.call(ipsecr.fit, c(arguments, proxyfn = proxyfn, verbose = FALSE)))
  })
  arguments[names(for_secr)] <- for_secr
  # Otherwise secr pools the occasions of some models, whose AICs then cannot be compared.
  arguments$details$fastproximity <- FALSE
  fits$secr <- suppressWarnings(do.call(secr.fit, c(arguments, list(
    start = fits$score$beta, trace = FALSE, biasLimit = NA, verify = FALSE
  ))))
  theirs <- coef(fits$secr)
  departures <- lapply(fits[1:2], function(fit) {
    ratios <- coef(fit)$SE.beta / theirs$SE.beta - 1
    data.frame(
      estimate = round(max(abs(fit$beta - theirs$beta) / theirs$SE.beta), 2),
      SE = round(100 * ratios[which.max(abs(ratios))])
    )
  })
  list(fits = fits, row = do.call(cbind, departures))
}

aic_of <- function(fit) AIC(fit)$AIC

# By how much one model is ahead of another, in secr's AIC and in ipsecr.compare.
lead_of <- function(fuller, simpler) {
  criteria <- lapply(c(score = "score", ms = "ms"), function(kind) {
    suppressWarnings(suppressMessages(
      ipsecr.compare(fuller$fits[[kind]], simpler$fits[[kind]], sort = FALSE, ncores = 1)
    ))$criterion
  })
  criteria$secr <- c(aic_of(fuller$fits$secr), aic_of(simpler$fits$secr))
  data.frame(lead = lapply(criteria, function(both) round(diff(both), 1)))
}
