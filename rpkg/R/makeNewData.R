#' Default predictors of a fit
#'
#' The values at which [predict.ipsecr()] evaluates a model by default. As in secr, a factor is at
#' its first level, a numeric habitat covariate at its mean, and any other number at 0; `x` and `y`
#' are scaled, so 0 is the middle of the mask. An individual covariate is at its mean if it
#' is a number, and at every level if it is a factor.
#'
#' @param object A fit from [ipsecr.fit()].
#' @param all.levels Whether to give every combination of the levels of factors.
#' @param ... Not used.
#' @return A data frame with a row for each session, or for each session and combination.
#' @examples
#' makeNewData(ipsecr.fit(captdata, verbose = FALSE), all.levels = TRUE)
#' @export
makeNewData.ipsecr <- function(object, all.levels = FALSE, ...) {
  bases <- unname(bases_of(object))
  typical <- do.call(c, lapply(bases, `[[`, "typical"))
  axis <- unlist(lapply(bases, `[[`, "axis"))
  of_session <- unique(c("session", names(axis)[axis == "session"]))
  sessions <- session_variables(object$capthist, object$sessioncov)[of_session]
  for (name in intersect(of_session, names(typical))) {
    sessions[[name]] <- stack_values(name, list(sessions[[name]]))
  }
  others <- typical[setdiff(names(typical), of_session)]
  if (!check_flag(all.levels, "all.levels")) {
    # As for secr's classes, there is a row for each level of a trait.
    base <- axis[names(others)] != trait_axis(names(others))
    others[base] <- lapply(others[base], `[`, 1)
  }
  history <- intersect(history_axes, names(others))
  others[history] <- lapply(others[history], as.numeric)
  grid <- expand.grid(c(others, list(.session = seq_len(nrow(sessions)))), KEEP.OUT.ATTRS = FALSE)
  newdata <- beside(sessions[grid$.session, , drop = FALSE], grid[names(others)])
  newdata[c(
    "session", names(others), setdiff(of_session, c("session", "Session")),
    intersect("Session", of_session)
  )]
}
