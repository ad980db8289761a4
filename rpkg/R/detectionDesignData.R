#' Covariates of each animal
#'
#' The data frame on which a direct call of [proxy.ms()] fits its GLMs for g0, lambda0 and sigma.
#'
#' @param capthist A secr `capthist`, or a list of them.
#' @param byoccasion Whether to repeat each session's animals for each occasion.
#' @param ... Arguments of [secr::addCovariates()]. With `spatialdata` a mask, or a list of them, an
#'   animal takes the covariates of the cell nearest its centroid, even if that lies off the mask.
#' @return A data frame with a row for each animal of each session: `x` and `y`, the centroid of its
#'   detections in metres; its own covariates; those from `spatialdata`; `session`; and with
#'   `byoccasion`, `occasion`.
#' @examples
#' head(detectionDesignData(ovenCH))
#' @export
detectionDesignData <- function(capthist, byoccasion = FALSE, ...) {
  sessions <- check_capthist(capthist)
  centroids <- Map(function(session, described) {
    structure(
      data.frame(x = described$x, y = described$y),
      class = c("traps", "data.frame"), covariates = attr(session, "covariates", exact = TRUE)
    )
  }, sessions, engine_spread(read_survey(capthist)))
  animals <- place_table(capthist, centroids, ...)
  if (!check_flag(byoccasion, "byoccasion")) {
    return(animals)
  }
  rows <- split(seq_len(nrow(animals)), animals$session)
  occasions <- vapply(sessions, ncol, 1L)
  repeated <- animals[unlist(Map(rep, rows, occasions)), , drop = FALSE]
  repeated$occasion <- unlist(
    Map(function(rows, count) rep(seq_len(count), each = length(rows)), rows, occasions),
    use.names = FALSE
  )
  `rownames<-`(repeated, NULL)
}
