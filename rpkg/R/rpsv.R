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
  by_session(capthist, measure_sessions(capthist, function(job, s, session) {
    java_call(job, "rpsv", s, returns = "number")
  }))
}

#' @rdname rpsv
#' @export
rpsvi <- function(capthist) {
  by_session(capthist, lapply(describe_animals(capthist), function(described) described[, 3]))
}

# For each session, a matrix of its animals' centroids and RPSV.
describe_animals <- function(capthist) {
  measure_sessions(capthist, function(job, s, session) {
    matrix(java_call(job, "describeAnimals", s, session$animals, returns = "numbers"), ncol = 3)
  })
}

measure_sessions <- function(capthist, measure) {
  survey <- read_survey(capthist)
  with_job(survey = survey, function(job) {
    lapply(seq_along(survey), function(s) {
      value <- measure(job, s - 1L, survey[[s]])
      replace(value, is.nan(value), NA)
    })
  })
}

by_session <- function(capthist, values) {
  if (is.list(capthist)) stats::setNames(values, names(capthist)) else values[[1]]
}
