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
#' @param loginterval Whether the interval is symmetric on the log scale.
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
  if (is.null(object[["mask"]])) {
    refuse("this fit was trimmed of its mask; set fit$mask to it, or use the untrimmed fit")
  }
  names <- session_names(object$capthist)
  masks <- check_masks(object$mask, length(names))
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
  sizes <- lapply(setNames(wanted, names[wanted]), function(s) {
    total <- expected_size(object, s, regions[[s]], masks[[s]])
    if (!check_flag(se.N, "se.N")) {
      return(total$value)
    }
    linked <- on_link_scale(total, link)
    structure(
      data.frame(
        pmax(interval_table(linked$value, linked$se, alpha, link), 0),
        n = nrow(sessions_of(object$capthist)[[s]]), row.names = "E.N"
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

# The `value` and `se` of a session's expected number of animals. x and y are scaled by `mask`.
expected_size <- function(fit, session, region, mask) {
  cell_area <- (cell_side(region) / 100)^2
  area <- cell_area * nrow(region)
  if (!"D" %in% fit$realnames) {
    return(list(value = fit$fixed$D * area, se = 0))
  }
  sessions <- session_variables(fit$capthist, fit$sessioncov)
  basis <- bases_of(fit)$D
  used <- names(basis$typical)
  cells <- add_columns(
    sessions[rep(session, nrow(region)), used[basis$axis == "session"], drop = FALSE],
    place_variables(region, mask)
  )
  for (name in used) {
    if (is.null(cells[[name]]) || anyNA(cells[[name]])) {
      refuse(
        "density depends on ", quoted(name), ", so every cell of region needs it; give a mask ",
        "with that covariate (see secr's addCovariates())"
      )
    }
  }
  if (is_constant(basis$formula)) {
    # As in secr, the standard error is then that of predict().
    real <- real_table(linked_estimates(fit, "D", cells[1, ]), 0.05, fit, "D")
    return(list(value = real[[1]] * area, se = real[[2]] * area))
  }
  linked <- linear_predictor(fit, "D", cells)
  link <- link_functions[[fit$link$D]]
  # As in simulation, a link that allows a negative density gives no animals there.
  density <- pmax(0, link$invert(linked$value))
  gradient <- cell_area * colSums((density > 0) * link$slope(linked$value) * linked$gradient)
  list(value = cell_area * sum(density), se = delta_errors(rbind(gradient), fit)[[1]])
}
