#' Settings of a fit
#'
#' The entries of the `details` argument of [ipsecr.fit()]. A name that is not listed here is an
#' error.
#'
#' @section Tuning:
#' A value that you set is used exactly. The engine chooses the rest so as to reach `precision`.
#' The published defaults, in brackets, are those of the package ipsecr.
#'
#' \describe{
#' \item{`precision`}{The most Monte Carlo error in each estimate, and in each standard error, as a
#'   share of that standard error; 0.02 unless set. Halving it takes four times as long.}
#' \item{`boxsize1`, `boxsize2`}{The half-widths of the first box and of later boxes, on the link
#'   scale: one value, or one for each coefficient (0.2, 0.05).}
#' \item{`boxtype`}{`"absolute"`; or `"relative"`, in which case a half-width is a share of the
#'   centre, `dev.max` is a relative standard error, and unset half-widths are the published ones.}
#' \item{`centre`}{The number of design points in the middle of a box (3).}
#' \item{`dev.max`}{A box ends when the mean of every proxy has at most this standard error; this
#'   replaces the rule that follows from `precision`. A second value applies from box 2 on (0.002).}
#' \item{`min.nsim`, `max.nsim`}{Simulations are added in blocks of `min.nsim` at each design point,
#'   up to `max.nsim` (20, 200).}
#' \item{`min.nbox`, `max.nbox`}{The fewest and the most boxes (2, 5).}
#' \item{`max.ntries`}{The attempts at a simulation whose proxies are not finite; 2 unless set.}
#' \item{`var.nsim`}{The simulations at the solution, for the variance; 0 skips it (2000).}
#' \item{`factorial`}{`"full"` uses every vertex of a box, and `"fractional"` half of them. Unset,
#'   models of over four coefficients get a small orthogonal fraction.}
#' \item{`keep.sim`}{Whether the fit keeps the `simulations` and `parameters` of each box.}
#' \item{`Nmax`}{The fit stops with an error if the search comes to a session with more animals
#'   than this on its mask; two million unless set.}
#' }
#'
#' @section The model:
#' \describe{
#' \item{`distribution`}{How the number of animals on the mask varies, which affects the standard
#'   error of density: `"poisson"`, the default; `"binomial"`, a fixed number placed at random; or
#'   `"even"`, a randomly shifted square lattice.}
#' \item{`binomN`}{As the argument of [ipsecr.fit()].}
#' \item{`ignoreusage`}{If `TRUE`, every detector counts as fully used.}
#' \item{`newdetector`}{A detector type to use in place of that of the data.}
#' }
#'
#' @section Other entries:
#' With `savecall = FALSE` the fit does not keep its call. `debug`, `forkonunix`, `trace`,
#' `verbose`, `YonX = TRUE` and `param = 0` have no effect; they are accepted so that scripts
#' written for ipsecr run.
#'
#' @name ipsecr.details
#' @examples
#' fit <- ipsecr.fit(
#'   captdata,
#'   detectfn = "HHN", details = list(precision = 0.05, distribution = "binomial"),
#'   verbose = FALSE
#' )
#' predict(fit)
NULL

count_from <- function(least) function(x, name) check_count(x, name, least)
one_of <- function(...) function(x, name) check_choice(x, name, c(...))
only <- function(allowed) {
  function(x, name) {
    if (length(x) != 1 || !isTRUE(x == allowed)) refuse(name, " can only be ", allowed)
    x
  }
}

detector_types <- c("single", "multi", "capped", "proximity", "count")

detail_checks <- function() {
  list(
    precision = check_share,
    boxsize1 = function(x, name) check_positive(x, name, NULL),
    boxsize2 = function(x, name) check_positive(x, name, NULL),
    boxtype = one_of("absolute", "relative"),
    centre = function(x, name) check_count(x, name, 0, 1e4),
    dev.max = function(x, name) check_positive(x, name, 1:2),
    min.nsim = count_from(1), max.nsim = count_from(1),
    min.nbox = count_from(1), max.nbox = count_from(1),
    max.ntries = count_from(1), var.nsim = count_from(0),
    factorial = one_of("full", "fractional"),
    keep.sim = check_flag,
    Nmax = function(x, name) if (identical(x, Inf)) x else check_positive(x, name),
    distribution = one_of("poisson", "binomial", "even"),
    binomN = count_from(0),
    ignoreusage = check_flag,
    newdetector = function(x, name) check_choice(unique(x), name, detector_types),
    popmethod = one_of("internal"), CHmethod = one_of("internal"),
    savecall = check_flag, debug = function(x, name) x, forkonunix = check_flag,
    trace = check_flag, verbose = check_flag, YonX = only(TRUE), param = only(0)
  )
}

default_details <- list(
  boxtype = "absolute", keep.sim = FALSE, distribution = "poisson", binomN = 0,
  ignoreusage = FALSE, popmethod = "internal", CHmethod = "internal", savecall = TRUE, param = 0
)

published_tuning <- list(
  boxsize1 = 0.2, boxsize2 = 0.05, centre = 3, dev.max = 0.002, min.nsim = 20, max.nsim = 200,
  min.nbox = 2, max.nbox = 5, var.nsim = 2000, factorial = "full"
)

with_defaults <- function(given, defaults) {
  c(given, defaults[setdiff(names(defaults), names(given))])
}

# Returns the checked details with defaults. Tuning that is left to the engine stays absent.
check_details <- function(details, binom_n = NULL) {
  details <- check_named_list(details, "details")
  checks <- detail_checks()
  check_known(names(details), names(checks), "a setting in details")
  for (name in names(details)) {
    details[[name]] <- checks[[name]](details[[name]], paste0("details$", name))
  }
  if (!is.null(binom_n)) {
    check_count(binom_n, "binomN")
    if (!(details[["binomN"]] %||% 0) %in% c(0, binom_n)) {
      refuse("binomN and details$binomN differ; give only one")
    }
    details$binomN <- binom_n
  }
  if (identical(details[["boxtype"]], "relative")) {
    details <- with_defaults(details, published_tuning[c("boxsize1", "boxsize2")])
  }
  with_defaults(details, default_details)
}
