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
#' @param NT Must be `NULL`.
#' @param details A list, of which `binomN`, `ignoreusage` and `newdetector` apply here; see
#'   [ipsecr.details].
#' @param ... Not used; anything given here is an error.
#' @return A secr `capthist` of the animals that were detected. Its row names are those of `popn`.
#' @seealso [simpop()], [secr::sim.capthist()]
#' @examples
#' grid <- make.grid(8, 8, spacing = 30, detector = "single")
#' animals <- simpop(make.mask(grid, buffer = 100), D = 5)
#' summary(simCH(grid, animals, "HHN", list(lambda0 = 0.4, sigma = 25), noccasions = 5))
#' @export
simCH <- function(traps, popn, detectfn, detparmat, noccasions, NT = NULL, details = list(), ...) {
  check_no_dots("simCH", ...)
  if (!is.null(NT)) refuse("interference (NT) is not available")
  details <- check_details(details)
  detectfn <- check_detectfn(detectfn)
  if (missing(noccasions)) {
    noccasions <- ncol(attr(traps, "usage", exact = TRUE))
  }
  session <- read_detectors(traps, check_count(noccasions, "noccasions", 1, 1e6), details)
  centres <- check_centres(popn)
  real <- check_detparmat(detparmat, detectfn, nrow(centres))
  records <- with_job(survey = list(session), function(job) {
    java_call(
      "Draws", "captures", job, as.integer(detectfn), doubles(centres$x), doubles(centres$y),
      doubles(real[, 1]), doubles(real[, 2]), draw_seed(),
      returns = "integers"
    )
  })
  if (!is.null(details[["newdetector"]])) {
    detector(traps) <- details$newdetector
  }
  as_capthist(matrix(records, ncol = 4), traps, noccasions, centres)
}

check_centres <- function(popn) {
  if (is.matrix(popn)) {
    popn <- as.data.frame(popn)
  }
  sound <- function(values) is.numeric(values) && all(is.finite(values))
  if (!is.data.frame(popn) || !sound(popn[["x"]]) || !sound(popn[["y"]])) {
    refuse("popn must be one session's activity centres, with finite columns x and y")
  }
  popn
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

# `records` has columns animal, occasion, detector and count; its animals are rows of `popn`.
as_capthist <- function(records, traps, occasions, popn = NULL, session = "1") {
  caught <- sort.int(unique(records[, 1]))
  capthist <- array(0, c(length(caught), occasions, nrow(traps)))
  capthist[cbind(match(records[, 1], caught), records[, 2], records[, 3])] <- records[, 4]
  dimnames(capthist) <- list(
    if (is.null(popn)) caught else rownames(popn)[caught], seq_len(occasions), NULL
  )
  covariates <- attr(popn, "covariates", exact = TRUE)
  if (length(covariates) > 0) {
    attr(capthist, "covariates") <- covariates[caught, , drop = FALSE]
  }
  attr(capthist, "traps") <- traps
  attr(capthist, "session") <- session
  class(capthist) <- "capthist"
  capthist
}
