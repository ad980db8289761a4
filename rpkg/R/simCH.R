#' Simulate detections
#'
#' Samples a population with the engine that [ipsecr.fit()] uses. Each animal and detector has a
#' constant hazard during an occasion. Events happen in time order, unless the animal is already
#' held or the detector already full. Use [set.seed()] to fix the result.
#'
#' @param traps A secr `traps` object for one session. Its usage is applied.
#' @param popn A secr `popn`, or any data frame with columns `x` and `y`.
#' @param detectfn The detection function, as for [ipsecr.fit()].
#' @param detparmat The detection parameters: a matrix with a row for each animal and a column for
#'   each parameter in secr's order, or a named list such as `list(g0 = 0.7, sigma = 20)` whose
#'   entries have one value, or one for each animal.
#' @param noccasions The number of occasions. It may be left out if `traps` has usage.
#' @param NT The strength of non-target interference: one number, or one for each detector. It is a
#'   hazard, or for `nontargettype = "dependent"` a probability.
#' @param details A list, of which `binomN`, `ignoreusage`, `newdetector` and `nontargettype`
#'   apply here; see [ipsecr.details]. The rest concern other steps of a fit, which passes them all.
#' @param ... Not used; anything given here is an error.
#' @return A secr `capthist` of the animals that were detected. Its row names are those of `popn`.
#'   With `NT` it has a `nontarget` attribute, a matrix of detectors by occasions.
#' @seealso [simpop()], [secr::sim.capthist()]
#' @examples
#' grid <- make.grid(8, 8, spacing = 30, detector = "single")
#' animals <- simpop(make.mask(grid, buffer = 100), D = 5)
#' summary(simCH(grid, animals, "HHN", list(lambda0 = 0.4, sigma = 25), noccasions = 5))
#' @export
simCH <- function(traps, popn, detectfn, detparmat, noccasions, NT = NULL, details = list(), ...) {
  check_no_dots("simCH", ...)
  details <- check_details(details)
  detectfn <- check_detectfn(detectfn)
  if (missing(noccasions)) {
    noccasions <- ncol(attr(traps, "usage", exact = TRUE))
  }
  session <- read_detectors(traps, check_count(noccasions, "noccasions", 1, 1e6), details)
  centres <- check_centres(popn)
  real <- check_detparmat(detparmat, detectfn, nrow(centres))
  kind <- if (!is.null(NT)) interference_kind(session$type, details)
  if (!is.null(NT)) {
    if (!are_numbers(NT, c(1, nrow(traps))) || any(NT < 0 | NT > 1 & kind == "dependent")) {
      refuse(
        "NT must be one number, or one for each detector: not negative, and for 'dependent' at ",
        "most 1"
      )
    }
  }
  nontarget <- rep_len(NT %||% 0, nrow(traps))
  records <- engine_captures(session, centres, detectfn, real, kind, nontarget)
  if (!is.null(details[["newdetector"]])) {
    detector(traps) <- details$newdetector
  }
  as_capthist(records, traps, noccasions, centres, !is.null(NT))
}

# Returns a matrix of animals by parameters.
check_detparmat <- function(detparmat, detectfn, animals) {
  wanted <- detection_parameters(detectfn)
  columns <- if (is.matrix(detparmat)) asplit(detparmat, 2) else as.list(detparmat)
  if (is.null(names(columns)) && length(columns) == length(wanted)) {
    names(columns) <- wanted
  }
  if (!setequal(names(columns), wanted) || length(columns) != length(wanted)) {
    refuse("detparmat must give ", quoted(wanted), ", the parameters of this detection function")
  }
  real <- matrix(0, animals, length(wanted), dimnames = list(NULL, wanted))
  for (name in wanted) {
    values <- columns[[name]]
    if (!is.numeric(values) || !length(values) %in% c(1, animals) || !all(is.finite(values))) {
      refuse("detparmat must give ", name, " as one finite number, or one for each animal")
    }
    real[, name] <- values
  }
  real
}
