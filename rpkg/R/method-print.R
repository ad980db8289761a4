#' @rdname summary.ipsecr
#' @export
print.ipsecr <- function(x, newdata = NULL, alpha = 0.05, call = TRUE, ...) {
  if (check_flag(call, "call") && !is.null(x[["call"]])) {
    # do.call() puts whole data sets into the call.
    text <- if (is.character(x$call)) x$call else deparse(x$call, nlines = 7)
    cat(utils::head(text, 6), if (length(text) > 6) "...", sep = "\n")
  }
  show_summary(summary(x, newdata, alpha), list(
    "Covariance of the coefficients" = vcov(x),
    "Simulations in each box" = x$ip.nsim,
    "Variance bootstrap" = x$variance.bootstrap
  ), ...)
  invisible(x)
}

#' @rdname summary.ipsecr
#' @export
print.summary.ipsecr <- function(x, ...) {
  show_summary(x, list(), ...)
  invisible(x)
}

show_summary <- function(summary, further, ...) {
  cat("Inverse prediction, version ", summary$versiontime, "\n", sep = "")
  cat(summary$completioncode, "\n", sep = "")
  errors <- summary$MC.error
  sections <- c(
    list(
      "Detectors" = summary$traps, "Captures" = summary$capthist, "Mask" = summary$mask,
      "Model" = summary$modeldetails, "Coefficients (beta)" = summary$coef,
      "Monte Carlo error, as % of the SE" = if (!is.null(errors)) round(100 * errors, 1),
      "Simulations without finite proxies" = summary$failures
    ),
    further,
    list("Real parameters" = summary$predicted)
  )
  for (title in names(sections)[lengths(sections) > 0]) {
    cat("\n", title, "\n", sep = "")
    print(sections[[title]], ...)
  }
  for (text in summary$doubts) {
    cat("", strwrap(paste0("Warning: ", text, ".")), sep = "\n")
  }
}
