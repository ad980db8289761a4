#' @rdname proxyfn1
#' @export
pfn <- function(capthist,
                N.estimator = c("n", "null", "zippin", "jackknife")) { # nolint: object_name.
  closed_population_proxies(capthist, N.estimator, FALSE)
}
attr(pfn, "builtin") <- "pfn"
