#' Spread of recaptures
#'
#' The root pooled spatial variance is the standard deviation, along one axis, of detections about
#' each animal's own centroid. `rpsv` pools a session's animals, as
#' `secr::RPSV(capthist, CC = TRUE)` does. `rpsvi` gives each animal's.
#'
#' @param capthist A secr `capthist`.
#' @return In metres: one number, or one for each animal; `NA` where there is no recapture. For
#'   several sessions, a list of those.
#' @examples
#' rpsv(captdata)
#' summary(rpsvi(captdata))
#' @export
rpsv <- function(capthist) {
  spread_by_session(capthist, "rpsv")
}

spread_by_session <- function(capthist, name) {
  values <- lapply(engine_spread(read_survey(capthist)), `[[`, name)
  if (is.list(capthist)) setNames(values, names(capthist)) else values[[1]]
}
