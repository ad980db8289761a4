#' @rdname rpsv
#' @export
rpsvi <- function(capthist) {
  spread_by_session(capthist, "rpsvi")
}
