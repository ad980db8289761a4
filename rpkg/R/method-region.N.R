#' Expected population size
#'
#' The [secr::region.N()] method for these fits. It gives the sum of fitted density over a region,
#' with its standard error by the delta method. Realised N is not given, since in single-catch traps
#' an animal's chance of going undetected depends on the others.
#'
#' @param object A fit from [ipsecr.fit()].
#' @param region A secr `mask` with any covariates of density, or a list with one for each session;
#'   or a polygon, as [secr::make.mask()] takes. By default, the mask of the fit.
#' @param spacing For a polygon, the spacing of its cells in metres; by default there are 256 across
#'   it.
#' @param session The names or numbers of the sessions wanted; by default all.
#' @param se.N Whether to give the standard error and interval.
#' @param alpha Significance level; 0.05 gives a 95% interval.
#' @param loginterval Whether the interval is made on the log scale. It is then a small-sample
#'   interval if the fit used [proxy.score()]; see [ipsecr.intervals].
#' @param keep.region Whether to attach the region's mask as the attribute `region`.
#' @param ... Not used; anything given here is an error.
#' @return A data frame with the row `E.N`, the columns `estimate`, `SE.estimate`, `lcl`, `ucl` and
#'   `n` (the animals detected), and the attribute `regionsize` in hectares; or with `se.N = FALSE`
#'   a number. For several sessions, a list of them.
#' @examples
#' fit <- ipsecr.fit(captdata, detectfn = "HHN", verbose = FALSE)
#' region.N(fit)
#' @export
region.N.ipsecr <- function(object, region = NULL, spacing = NULL, session = NULL,
                            se.N = TRUE, # nolint: object_name_linter.
                            alpha = 0.05, loginterval = TRUE, keep.region = FALSE, ...) {
  check_no_dots("region.N", ...)
  masks <- masks_of(object)
  names <- session_names(object$capthist)
  regions <- region_masks(region, spacing, masks)
  if (apparent_units(regions[[1]]) == "degrees" && apparent_units(masks[[1]]) != "degrees") {
    refuse(
      "the coordinates of region look like degrees of longitude and latitude; ", projection_advice
    )
  }
  if (is.character(session) || is.factor(session)) {
    check_known(as.character(session), names, "a session of this fit")
    session <- match(session, names)
  }
  if (!is.null(session) && !(are_numbers(session, NULL) && all(session %in% seq_along(names)))) {
    refuse("session must be names of sessions, or numbers from 1 to ", length(names))
  }
  link <- if (check_flag(loginterval, "loginterval")) "log" else "identity"
  wanted <- session %||% seq_along(names)
  check_flag(se.N, "se.N")
  table <- size_table(object, wanted, regions, masks, alpha, link)
  sizes <- lapply(setNames(seq_along(wanted), names[wanted]), function(row) {
    if (!se.N) {
      return(table[[row, "estimate"]])
    }
    s <- wanted[row]
    structure(
      data.frame(
        table[row, , drop = FALSE], n = nrow(sessions_of(object$capthist)[[s]]), row.names = "E.N"
      ),
      regionsize = maskarea(regions[[s]]),
      region = if (check_flag(keep.region, "keep.region")) regions[[s]]
    )
  })
  if (length(sizes) == 1) sizes[[1]] else sizes
}

region_masks <- function(region, spacing, masks) {
  if (is.null(region) || any(vapply(sessions_of(region), inherits, NA, "mask"))) {
    if (!is.null(spacing)) refuse("spacing is only for a region that is a polygon; drop it")
    return(check_masks(region %||% masks, length(masks)))
  }
  grain <- list(nx = 256)
  if (!is.null(spacing)) grain <- list(spacing = check_positive(spacing, "spacing"))
  cells <- tryCatch(
    do.call(make.mask, c(list(type = "polygon", poly = region, buffer = 0), grain)),
    error = function(e) {
      refuse("region must be a secr mask or a polygon (make.mask says: ", conditionMessage(e), ")")
    }
  )
  check_masks(cells, length(masks))
}
