#' Proxies from a non-spatial model
#'
#' The predictors of Efford (2004), for a constant model of one session: population size N and
#' capture probability p from a closed-population estimator, and [rpsv()]. In [ipsecr.fit()] and
#' [ip.secr()] they run wholly in the engine.
#'
#' @param capthist A secr `capthist` of one session.
#' @param N.estimator `"n"`, the number caught; or model M0 (`"null"`), Mb (`"zippin"`) or Mh
#'   (`"jackknife"`) of Otis et al. (1978). Under Mb, p is the probability of first capture.
#' @param ... Not used; it takes the other arguments that a fit gives a proxy function.
#' @return `proxyfn1` gives `logN`, `cloglogp` and `logrpsv`. `pfn` gives `N`, `p` and `RPSV`. Where
#'   the likelihood has no maximum, the first two are `NA`.
#' @references
#' Otis, D. L., Burnham, K. P., White, G. C. and Anderson, D. R. (1978) Statistical inference from
#' capture data on closed animal populations. *Wildlife Monographs* **62**.
#' @examples
#' proxyfn1(captdata, "null")
#' predict(ipsecr.fit(captdata, proxyfn1, N.estimator = "null", verbose = FALSE))
#' @export
proxyfn1 <- function(capthist,
                     N.estimator = c("n", "null", "zippin", "jackknife"), # nolint: object_name.
                     ...) {
  closed_population_proxies(capthist, N.estimator, TRUE)
}
attr(proxyfn1, "builtin") <- "proxyfn1"

# Saved fits hold proxyfn1 and pfn, so this name and these arguments must last.
closed_population_proxies <- function(capthist, estimator, transformed) {
  survey <- read_survey(capthist)
  engine_statistics(survey, closed_population_statistics(estimator, transformed, survey))
}
