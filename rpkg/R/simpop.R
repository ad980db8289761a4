#' Simulate activity centres
#'
#' Each animal picks a cell of the mask with probability proportional to `D`, and then a uniform
#' place in that cell. Use [set.seed()] to fix the result.
#'
#' @param mask A secr `mask`, or a list of them with one for each session.
#' @param D Density, in animals per hectare: one number, one for each cell, or a matrix of cells by
#'   sessions.
#' @param N The number of animals; one number, or one for each session. A fraction is rounded at
#'   random. If it is missing, the number follows from `D` and the distribution.
#' @param details A list. Its `distribution` is `"poisson"`, `"binomial"` or `"even"` (see
#'   [ipsecr.details]). On the `"even"` lattice there are only about `N` animals.
#' @param ... Not used; anything given here is an error.
#' @return A secr `popn`, or a list of them for several sessions.
#' @seealso [simCH()], [secr::sim.popn()]
#' @examples
#' mask <- make.mask(traps(captdata), buffer = 100)
#' animals <- simpop(mask, D = 5, N = 110)
#' plot(animals)
#' @export
simpop <- function(mask, D, N, details = list(), ...) {
  check_no_dots("simpop", ...)
  details <- check_details(details)
  if (identical(details$popmethod, "cluster")) {
    refuse("simpop() does not make clusters; use sim.popn(model2D = \"cluster\")")
  }
  if (!are_numbers(D, NULL) || any(D < 0)) {
    refuse("D must be finite and not negative")
  }
  sizes <- if (!missing(N)) N
  if (!is.null(sizes) && (!are_numbers(sizes, NULL) || any(sizes < 0 | sizes > 1e9))) {
    refuse("N must be finite and not negative")
  }
  sessions <- max(length(sessions_of(mask)), NCOL(D), length(sizes))
  if (!NCOL(D) %in% c(1, sessions) || !length(sizes) %in% c(0, 1, sessions)) {
    refuse("D and N must each be given once, or once for each of the ", sessions, " sessions")
  }
  masks <- check_masks(mask, sessions)
  density <- matrix(D, NROW(D), sessions)
  # Where masks differ in size, the shorter columns of D are padded.
  padded <- nrow(density) == max(vapply(masks, nrow, 1L))
  if (!is.null(sizes)) sizes <- floor(sizes + stats::runif(sessions))
  populations <- lapply(seq_len(sessions), function(s) {
    cells <- if (padded) seq_len(nrow(masks[[s]])) else TRUE
    centres <- engine_population(masks[[s]], density[cells, s], sizes[s], details$distribution)
    as_popn(centres, masks[[s]])
  })
  if (sessions == 1) {
    return(populations[[1]])
  }
  names <- if (length(sessions_of(mask)) > 1) names(mask)
  structure(populations, names = names %||% seq_len(sessions), class = c("popn", "list"))
}
