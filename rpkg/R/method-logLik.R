#' @export
logLik.ipsecr <- function(object, ...) {
  refuse("these fits have no likelihood; to compare them use ipsecr.compare()")
}
