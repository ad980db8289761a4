#' Proxies of a data set
#'
#' The summaries that [ipsecr.fit()] matches by default, one for each coefficient.
#'
#' | for | name | value |
#' |---|---|---|
#' | D | `logn` | log of the number of individuals |
#' | g0 or lambda0, in traps | `cloglogp` | cloglog of detections per individual and occasion |
#' | g0 or lambda0, otherwise | `logL` | log of the same |
#' | sigma | `logRPSV` | log of [rpsv()] |
#'
#' A loss on capture (a negative entry) counts as a detection.
#'
#' @param capthist A secr `capthist`.
#' @param model A named list of one-sided formulas, or `NULL` for the constant model.
#' @param trapdesigndata A data frame with a row for each detector and session.
#' @param ... Not used.
#' @return A named numeric vector. A proxy that does not exist is not finite.
#' @examples
#' proxy.ms(captdata)
#' @export
proxy.ms <- function(capthist, model = NULL, trapdesigndata = NULL, ...) {
  survey <- read_survey(capthist)
  if (!all(vapply(model, is_constant, NA))) refuse("only constant models (~ 1) are available")
  with_job(function(job) send_proxies(job, survey), survey)
}

# Tells the engine which proxies to compute, and returns those of the survey.
send_proxies <- function(job, survey) {
  summaries <- c(
    logn = "LOG_N",
    if (holds_animal(survey[[1]]$type)) c(cloglogp = "CLOGLOG_P") else c(logL = "LOG_L"),
    logRPSV = "LOG_RPSV"
  )
  for (summary in summaries) {
    java_call(job, "addSummary", summary)
  }
  stats::setNames(java_call(job, "proxies", returns = "numbers"), names(summaries))
}
