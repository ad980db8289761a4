#' @rdname ipsecr.compare
#' @param x A comparison.
#' @export
print.ipsecr.comparison <- function(x, ...) {
  warn_of_dots("print", ..., known = table_settings)
  shown <- structure(x, class = "data.frame")
  digits <- c(criterion = 2, delta = 2, weight = 3, MC.error = 2)
  for (name in intersect(names(digits), names(shown))) {
    shown[[name]] <- round(shown[[name]], digits[[name]])
  }
  print(shown, ...)
  invisible(x)
}

# Keeps the fits, which a data frame's method drops whenever columns are named, as by subset().
#' @export
`[.ipsecr.comparison` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part)) attributes(part) <- with_defaults(attributes(part), attributes(x))
  part
}
