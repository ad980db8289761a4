# How a test is printed and plotted.

# 1 if a statistic is significant by itself, and 2 if it is so after adjustment.
departure_grade <- function(table) (table$p.value <= 0.05) + (table$p.adjusted <= 0.05)

print_directed <- function(table) {
  shown <- cbind(
    p = sprintf("%.3f", table$p.value), " " = c("  ", ". ", "**")[departure_grade(table) + 1],
    "what to try" = table$remedy
  )
  rownames(shown) <- rownames(table)
  cat("Directed tests\n")
  print(shown, quote = FALSE)
  cat("\nAll statistics\n")
}

#' @rdname ipsecr.test
#' @param x A test.
#' @param ... For `plot`, passed to [plot()]. For `print`, anything brings a warning.
#' @export
print.ipsecr.test <- function(x, ...) {
  warn_of_dots("print", ...)
  table <- x$statistics
  rounded <- function(values) formatC(signif(round(values, 3), 3), format = "fg")
  cat("Goodness of fit of ", x$model, "\n", x$nsim, " simulated data sets\n\n", sep = "")
  if (NROW(x[["directed"]]) > 0) print_directed(x$directed)
  shown <- cbind(
    observed = rounded(table$observed), expected = rounded(table$expected),
    z = sprintf("%.1f", table$z), p = sprintf("%.3f", table$p.value),
    " " = c("  ", ". ", "**")[departure_grade(table) + 1]
  )
  rownames(shown) <- table$meaning
  print(shown, quote = FALSE, right = TRUE)
  cat("\n. p <= 0.05; ** p <= 0.05 after adjusting for the number of statistics\n")
  cat("Overall p = ", format(signif(x$p.value, 2), scientific = FALSE), "\n", sep = "")
  off <- table[table$p.adjusted <= 0.05, ]
  off <- off[order(off$p.adjusted, -abs(off$z)), ]
  if (nrow(off) == 0 && any(x[["directed"]]$p.adjusted <= 0.05)) {
    cat("Only the directed tests give clear evidence of lack of fit.\n")
    return(invisible(x))
  }
  cat(sep = "\n", if (nrow(off) == 0) "There is no clear evidence of lack of fit." else c(
    "The data differ from those simulated from the model (see ?ipsecr.test for what to try):",
    paste0("  ", off$meaning, " is too ", ifelse(off$z > 0, "high", "low"))
  ))
  invisible(x)
}

#' @rdname ipsecr.test
#' @export
plot.ipsecr.test <- function(x, ...) {
  table <- x$statistics
  at <- rev(seq_len(nrow(table)))
  # Each statistic is drawn in units of its own 95% range, which may be lopsided.
  gap <- table$observed - table$expected
  reach <- ifelse(gap > 0, table$ucl - table$expected, table$expected - table$lcl)
  place <- pmax(-4, pmin(4, gap / pmax(reach, 1e-12)))
  margins <- graphics::par("mai")
  margins[2] <- max(graphics::strwidth(table$meaning, "inches", cex = 0.8)) + 0.3
  before <- graphics::par(mai = margins)
  on.exit(graphics::par(before))
  do.call(plot, with_defaults(list(...), list(
    x = place, y = at, type = "n", xlim = range(-1.5, 1.5, place), axes = FALSE, ylab = "",
    xlab = "observed value, relative to the model's 95% range",
    main = paste("Overall p =", format(signif(x$p.value, 2), scientific = FALSE))
  )))
  graphics::rect(-1, 0, 1, max(at) + 1, col = "grey90", border = NA)
  graphics::segments(0, at, place, at, col = "grey50")
  colours <- c("black", "darkorange", "firebrick")[departure_grade(table) + 1]
  graphics::points(place, at, pch = c(1, 16, 15)[departure_grade(table) + 1], col = colours)
  graphics::axis(1, -1:1, c("low", "expected", "high"), cex.axis = 0.8, gap.axis = 0.1)
  graphics::mtext(table$meaning, 2, 0.5, at = at, las = 1, cex = 0.8, col = colours)
  graphics::box()
  invisible(x)
}
