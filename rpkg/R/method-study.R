#' Show a study
#'
#' `plot` has three panels for one parameter, with a row for each scenario: the estimates, with the
#' true value as a line; their relative standard errors; and the coverage of 95% intervals, with 95%
#' limits for its Monte Carlo error, beside the proportion of surveys that gave no estimate.
#'
#' @param x,object The result of [ipsecr.study()].
#' @param parameter The parameter or coefficient to plot; by default the first, which is density.
#' @param digits The significant digits shown.
#' @param ... For `plot`, passed to [boxplot()]; for `print`, to [print.data.frame()].
#' @return `summary` gives the study's data frame of that name. The others return `x` invisibly.
#' @seealso [ipsecr.study()], for an example.
#' @export
print.ipsecr.study <- function(x, digits = 3, ...) {
  warn_of_dots("print", ..., known = table_settings)
  cat(max(x$replicates$replicate), "simulated surveys in each scenario\n\n")
  shown <- x$summary[names(x$summary) != "coverage.MC"]
  percentages <- c("RB", "RB.MC", "RSE", "coverage")
  shown[percentages] <- round(100 * shown[percentages], 1)
  names(shown)[match(percentages, names(shown))] <- c("RB%", "(MC)", "RSE%", "coverage%")
  if (!all(is.na(shown[["power"]]))) shown$`power%` <- round(100 * shown$power, 1)
  shown$power <- NULL
  shown[c("truth", "bias")] <- lapply(shown[c("truth", "bias")], formatC, digits, format = "fg")
  print(shown, row.names = FALSE, ...)
  invisible(x)
}

#' @rdname print.ipsecr.study
#' @export
summary.ipsecr.study <- function(object, ...) {
  warn_of_dots("summary", ...)
  object$summary
}

#' @rdname print.ipsecr.study
#' @export
plot.ipsecr.study <- function(x, parameter = NULL, ...) {
  # boxplot() drops any other without a word.
  warn_of_dots("plot", ..., known = c(
    names(graphics::par()), names(formals(graphics::boxplot.default)),
    names(formals(graphics::bxp)), "main", "sub", "xlab", "ylab", "xlim", "ylim", "axes", "boxwex",
    "staplewex", "outwex",
    outer(c("box", "med", "whisk", "staple", "out"), c(
      "lty", "lwd", "col", "fill", "pch", "cex", "bg"
    ), paste0)
  ))
  parameter <- as.character(parameter %||% x$summary$parameter[1])
  check_known(parameter, unique(x$summary$parameter), "a parameter of this study")
  table <- x$summary[x$summary$parameter == parameter[1], ]
  rows <- x$replicates[x$replicates$parameter == parameter[1] & !is.na(x$replicates$estimate), ]
  if (nrow(rows) == 0) {
    refuse("no survey gave an estimate, so there is nothing to plot; see study$replicates$note")
  }
  labels <- as.character(table$scenario)
  at <- rev(seq_along(labels))
  before <- graphics::par(no.readonly = TRUE)
  on.exit(graphics::par(before))
  graphics::par(mfrow = c(1, 3))
  graphics::par(cex = 0.8, mar = c(4, 0.5, 1, 0.7), mgp = c(2.3, 0.7, 0))
  graphics::par(omi = c(0, max(graphics::strwidth(labels, "inches")) + 0.2, 0, 0))
  boxes <- function(values, label, ...) {
    do.call(graphics::boxplot, with_defaults(list(...), list(
      x = split(values, factor(rows$scenario, labels)), at = at, horizontal = TRUE, yaxt = "n",
      xlab = label, col = "grey85", boxwex = 0.6, outcex = 0.6
    )))
  }
  boxes(rows$estimate, paste("estimate of", parameter[1]), ...)
  graphics::segments(table$truth, at - 0.5, table$truth, at + 0.5, col = "firebrick", lwd = 2)
  graphics::axis(2, at, labels, las = 1, tick = FALSE)
  relative <- 100 * rows$SE / abs(rows$estimate)
  if (any(is.finite(relative))) boxes(relative, "relative SE (%)", ...) else graphics::plot.new()
  plot_coverage(table, at)
  invisible(x)
}

plot_coverage <- function(table, at) {
  covered <- round(table$coverage * table$fitted)
  low <- 100 * stats::qbeta(0.025, covered, table$fitted - covered + 1)
  high <- 100 * stats::qbeta(0.975, covered + 1, table$fitted - covered)
  plot(
    100 * table$coverage, at, pch = 16, yaxt = "n", ylab = "", xlab = "coverage (%)",
    xlim = c(min(80, low, na.rm = TRUE), 100), ylim = range(at) + c(-0.5, 0.5)
  )
  graphics::abline(v = 95, col = "firebrick")
  graphics::segments(low, at, high, at)
  failed <- 100 * table$failures / (table$failures + table$fitted)
  graphics::text(
    graphics::par("usr")[1], at + 0.25, pos = 4, cex = 0.9,
    ifelse(failed > 0, paste0(signif(failed, 2), "% failed"), "")
  )
}
