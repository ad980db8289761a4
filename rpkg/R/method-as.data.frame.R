#' Density by session
#'
#' A data frame with a row for each session of a fit. [plot.ipsecr()] draws it, given `by`.
#'
#' @param x A fit from [ipsecr.fit()].
#' @param row.names,optional,... Not used.
#' @inheritParams predict.ipsecr
#' @return A data frame with the columns `session`; those of `sessioncov`; the numbers of
#'   `occasions`, `animals` and `detections`; and density per hectare as `estimate`, `SE.estimate`,
#'   `lcl` and `ucl`. If density varies in space, it is the mean over the session's mask.
#' @examples
#' fit <- ipsecr.fit(
#'   ovenCH, proxy.score, D ~ session, buffer = 300, sessioncov = data.frame(year = 2005:2009),
#'   verbose = FALSE
#' )
#' as.data.frame(fit)
#' plot(fit, by = "year")
#' @export
as.data.frame.ipsecr <- function(x, row.names = NULL, optional = FALSE, ..., alpha = 0.05,
                                 interval = NULL) {
  sessions <- session_variables(x$capthist, x$sessioncov)
  counts <- t(vapply(unname(sessions_of(x$capthist)), describe_captures, numeric(5)))
  table <- data.frame(
    occasions = counts[, "Occasions"], animals = counts[, "Animals"],
    detections = counts[, "Detections"], session_densities(x, sessions, alpha, interval)
  )
  labels <- sessions[names(sessions) != "Session"]
  # A covariate keeps its values, under another name, if this table has a column of its name.
  names(labels) <- make.unique(c(names(table), names(labels)))[-seq_along(table)]
  `rownames<-`(cbind(labels, table), NULL)
}

session_densities <- function(fit, sessions, alpha, interval) {
  if (!"D" %in% fit$realnames) {
    return(interval_table(rep(fit$fixed$D, nrow(sessions)), 0, alpha, "identity"))
  }
  if (!"cell" %in% bases_of(fit)$D$axis) {
    return(real_table(fit, "D", sessions, alpha, interval))
  }
  masks <- masks_of(fit)
  size_table(fit, seq_along(masks), masks, masks, alpha, "log", interval) /
    vapply(masks, maskarea, 1)
}
