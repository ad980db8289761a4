#' @export
logLik.ipsecr <- function(object, ...) {
  refuse("these fits have no likelihood, and so no AIC; use ipsecr.compare()")
}
