#' Inverse prediction as in Efford (2004)
#'
#' The version of the method that secr once included, for a constant model of one session. It fits
#' D, the odds of g0, and sigma on their natural scales, in a box of centre x (1 +- `boxsize`).
#' Simulations double until every predictor's relative standard error is under `CVmax`, and the
#' first box that contains the solution is accepted. For new analyses, use [ipsecr.fit()].
#'
#' @param capthist A secr `capthist` of one session.
#' @param predictorfn A function called as `predictorfn(capthist, predictortype)` that returns at
#'   least three predictors; by default [pfn()].
#' @param predictortype Its second argument; for `pfn`, the estimator of population size.
#' @param detectfn 0 (`"HN"`), 2 (`"EX"`) or `"UN"`.
#' @param mask A secr `mask`; by default a rectangle that extends `buffer` beyond the detectors.
#' @param start `c(D, g0, sigma)`; by default guessed from the data.
#' @param boxsize,boxsize2 The relative half-widths of the first box and of later ones.
#' @param centre The number of points at the centre of a box.
#' @param min.nsim,max.nsim The initial and the maximum number of simulations at each point of a
#'   box. It is an error if more are needed.
#' @param CVmax The relative standard error that each predictor's mean must reach.
#' @param var.nsim The number of simulations for the variance; 0 skips it.
#' @param maxbox The maximum number of boxes. It is an error if more are needed.
#' @param maxtries The number of attempts at a simulation whose predictors are not finite.
#' @param ncores,seed As for [ipsecr.fit()].
#' @param trace Whether to show progress.
#' @param ... The population: `buffer` in metres (100), and `Ndist`, `"poisson"` or `"fixed"`.
#' @return A list: `call`; `IP`, a data frame like that of [predict.ipsecr()]; `vcov`, the
#'   covariance of D, g0 and sigma; `ip.nsim`; `variance.bootstrap`; and `proctime`.
#' @inherit ipsecrj-package references
#' @examples
#' ip.secr(captdata, seed = 1, trace = FALSE)$IP
#' @export
ip.secr <- function(capthist, predictorfn = pfn, predictortype = "null", detectfn = 0, mask = NULL,
                    start = NULL, boxsize = 0.2, boxsize2 = boxsize, centre = 3, min.nsim = 10,
                    max.nsim = 2000, CVmax = 0.002, # nolint: object_name_linter.
                    var.nsim = 1000, maxbox = 5, maxtries = 2, ncores = 1, seed = NULL,
                    trace = TRUE, ...) {
  if (are_numbers(detectfn) && detectfn == 3) {
    refuse("detectfn 3 once meant uniform, and in secr now means CHN; for uniform give 'UN'")
  }
  if (!check_detectfn(detectfn) %in% c(0, 2, 4)) {
    refuse("ip.secr() takes detectfn 'HN', 'EX' or 'UN'; use ipsecr.fit() for the others")
  }
  if (length(check_capthist(capthist)) > 1) {
    refuse("ip.secr() takes one session; use ipsecr.fit() for several")
  }
  if (!is.null(start) && !are_numbers(start, 3)) {
    refuse("start must be c(D, g0, sigma)")
  }
  if (!is.null(attr(capthist, "nontarget"))) {
    warn("ip.secr() does not model interference; ipsecr.fit() does")
  }
  population <- check_named_list(list(...), "... of ip.secr()")
  check_known(names(population), c("buffer", "Ndist"), "an argument of ip.secr()")
  sizes <- check_choice(population[["Ndist"]] %||% "poisson", "Ndist", c("poisson", "fixed"))
  predictors <- if (identical(attr(predictorfn, "builtin"), "pfn")) {
    list(proxyfn = pfn, N.estimator = predictortype)
  } else {
    list(proxyfn = function(capthist) predictorfn(capthist, predictortype))
  }
  fit <- do.call(ipsecr.fit, c(predictors, population[names(population) == "buffer"], list(
    capthist = capthist, mask = mask, detectfn = detectfn,
    start = if (!is.null(start)) list(D = start[[1]], g0 = start[[2]], sigma = start[[3]]),
    link = list(D = "identity", g0 = "odds", sigma = "identity"),
    details = list(
      boxtype = "relative", boxsize1 = boxsize, boxsize2 = boxsize2, centre = centre,
      min.nsim = min.nsim, max.nsim = max.nsim, doubling = TRUE, dev.max = CVmax,
      var.nsim = var.nsim, min.nbox = 1, max.nbox = maxbox, max.ntries = maxtries,
      distribution = if (sizes == "fixed") "binomial" else "poisson", savecall = FALSE,
      ignorenontarget = TRUE
    ),
    verbose = trace, ncores = ncores, seed = seed
  )))
  if (fit$code != 1) {
    refuse("ip.secr() found no solution; see the warning, or raise maxbox or boxsize")
  }
  list(
    call = match.call(), IP = predict(fit), vcov = vcov(fit, fit$realnames, byrow = TRUE)[[1]],
    ip.nsim = fit$ip.nsim, variance.bootstrap = fit$variance.bootstrap, proctime = fit$proctime
  )
}
