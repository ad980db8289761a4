#' Make a fit smaller
#'
#' Drops the bulky parts of a fit. `predict`, `coef`, `vcov`, `plot` and `summary` still work after
#' the default.
#'
#' @param object A fit from [ipsecr.fit()].
#' @param drop The names or positions of the components to drop.
#' @param keep Components to keep even if they are in `drop`.
#' @return The fit without those components.
#' @examples
#' fit <- ipsecr.fit(captdata, verbose = FALSE)
#' object.size(fit)
#' object.size(trim(fit))
#' @export
trim.ipsecr <- function(object, drop = c("call", "proxyfn", "mask", "sim.lm"), keep = NULL) {
  named <- function(parts) if (is.numeric(parts)) names(object)[parts] else parts
  object[setdiff(named(drop), named(keep))] <- NULL
  object
}
