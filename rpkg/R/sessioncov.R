#' Covariates of the sessions
#'
#' The covariates that [read.trapping()] and [read.neon()] attach to each session. [ipsecr.fit()]
#' finds them itself, so `D ~ site + year` needs no `sessioncov`; a column that you give there
#' replaces one of the same name. For `secr.fit`, give `sessioncov = sessioncov(capthist)`.
#'
#' They stay with their sessions through secr's `subset`, `[` and `MS.capthist`. After a subset of
#' occasions, `date`, `year`, `month` and `nights` describe the nights that remain. They are lost if
#' you replace the traps, or `join` sessions, and the dates are lost if you replace the usage.
#'
#' @param capthist Data from [read.trapping()] or [read.neon()], or some of their sessions.
#' @return A data frame with a row for each session, or `NULL` for other data. It has those of
#'   these columns that the data can give:
#' \describe{
#' \item{`site`}{A factor.}
#' \item{`date`, `year`, `month`}{The first night as a `Date`, and its year and month as factors.
#'   For a trend over time, use `date` in a formula; its unit is the day.}
#' \item{`nights`}{The number of occasions.}
#' \item{others}{The columns of `sites`; those of `captures` or `effort` that have one value in each
#'   session; and those of `traps` that have one value at each site, such as a treatment.}
#' }
#' @examples
#' folder <- system.file("extdata", package = "ipsecrj")
#' captures <- read.trapping(
#'   file.path(folder, "captures.csv"), file.path(folder, "traps.csv"), verbose = FALSE
#' )
#' sessioncov(subset(captures, sessions = 1:3))
#' @export
sessioncov <- function(capthist) {
  if (length(capthist) + length(dim(capthist)) == 0 || !is.array(sessions_of(capthist)[[1]])) {
    refuse("capthist must be a secr capthist")
  }
  carried_covariates(capthist)
}
