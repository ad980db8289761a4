#' Report the set-up
#'
#' Shows the versions of R, Java and the packages that fits depend on, and tests the engine. If
#' something is wrong it says what to do. Include its output in any bug report.
#'
#' @return Invisibly, a list of what was shown. Its `ok` says whether the engine works, and if not,
#'   `problem` says why.
#' @examples
#' ipsecr.sitrep()
#' @export
ipsecr.sitrep <- function() {
  version_of <- function(package) {
    tryCatch(as.character(utils::packageVersion(package)), error = function(e) "not installed")
  }
  optional <- c("future", "progressr", "generics", "FrF2", "plot3D")
  report <- list(
    ipsecrj = version_of("ipsecrj"), R = paste(getRversion(), "on", R.version$platform),
    secr = version_of("secr"), rJava = version_of("rJava"),
    optional = toString(paste(optional, vapply(optional, version_of, ""))),
    threads = setNumThreads(),
    plan = if (has_plan()) class(future::plan("next"))[1] else "none"
  )
  problem <- tryCatch(error = conditionMessage, {
    report <- c(report, describe_jvm())
    with_seed(1, simCH(make.grid(2, 2), data.frame(x = 0, y = 0), "HN", c(0.5, 20), 1))
    NULL
  })
  cat(paste(format(names(report)), unlist(report)), sep = "\n")
  cat(strwrap(paste0(
    "The engine ", if (is.null(problem)) "works" else paste("does not work:", problem), "."
  )), sep = "\n")
  invisible(c(report, list(ok = is.null(problem), problem = problem)))
}
