# How a test is printed.

# 1 if a statistic is significant by itself, and 2 if it is so after adjustment.
departure_grade <- function(table) (table$p.value <= 0.05) + (table$p.adjusted <= 0.05)

#' @rdname ipsecr.test
#' @param x A test.
#' @param ... For `plot`, passed to [plot()]. For `print`, anything brings a warning.
#' @export
print.ipsecr.test <- function(x, ...) {
  warn_of_dots("print", ...)
  cat(strwrap(paste("Goodness of fit of", x$model), exdent = 2), "", sep = "\n")
  cat(strwrap(verdict_of(x)), sep = "\n")
  if (NROW(x[["directed"]]) > 0) show_directed(x$directed)
  show_departures(x$statistics)
  cat(
    "\n. p <= 0.05; ** p <= 0.05 after adjusting for the number of tests\n",
    "All ", nrow(x$statistics), " statistics are in $statistics; see plot() and ?ipsecr.test\n",
    sep = ""
  )
  invisible(x)
}

verdict_of <- function(test) {
  directed <- test[["directed"]]
  found <- any(directed$p.adjusted <= 0.05)
  paste0(
    if (test$p.value <= 0.05) {
      "The model does not fit"
    } else if (found) {
      "Only the directed tests give clear evidence of lack of fit"
    } else {
      "There is no clear evidence of lack of fit"
    },
    ": overall p = ", format(signif(test$p.value, 2), scientific = FALSE), ", from ", test$nsim,
    " simulated data sets.",
    if (found) paste0(" Try first ", by_evidence(directed)$remedy[1], ".")
  )
}

# The rows of a table of tests, with the clearest departure first.
by_evidence <- function(table) table[order(table$p.value, -abs(table$z)), ]

graded_p <- function(table) {
  paste(
    ifelse(table$p.value < 0.001, "<0.001", sprintf("%6.3f", table$p.value)),
    c("  ", ". ", "**")[departure_grade(table) + 1]
  )
}

show_directed <- function(table) {
  table <- by_evidence(table)
  wanted <- table$p.value <= 0.05
  names <- format(c("Directed tests", paste0("  ", rownames(table))))
  tests <- paste(names, c("     p   ", graded_p(table)))
  remedies <- c(if (any(wanted)) "what to try" else "", ifelse(wanted, table$remedy, ""))
  indent <- nchar(tests[1]) + 1
  lines <- Map(tests, remedies, f = function(test, remedy) {
    wrapped <- strwrap(remedy, max(40, getOption("width") - indent))
    paste(c(test, rep(strrep(" ", indent - 1), length(wrapped) - 1)), wrapped)
  })
  cat("", trimws(unlist(lines), "right"), sep = "\n")
}

max_departures_shown <- 4

show_departures <- function(table) {
  off <- by_evidence(table[table$p.adjusted <= 0.05, ])
  if (nrow(off) == 0) {
    return(invisible())
  }
  shown <- utils::head(off, max_departures_shown)
  rounded <- function(values) trimws(formatC(signif(round(values, 3), 3), format = "fg"))
  cat(
    "\nStatistics that clearly depart from the model",
    if (nrow(off) > nrow(shown)) paste0(" (the clearest ", nrow(shown), " of ", nrow(off), ")"),
    "\n",
    paste0(
      "  ", shown$meaning, " is too ", ifelse(shown$z > 0, "high", "low"), ": ",
      rounded(shown$observed), ", not ", rounded(shown$expected), "\n"
    ),
    sep = ""
  )
}
