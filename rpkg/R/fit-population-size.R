# The expected number of animals in a region, session by session.

# The columns of a prediction, with a row for each session `wanted`. Wald limits are symmetric on
# the scale of `link`, and small-sample limits need that to be the log.
size_table <- function(fit, wanted, regions, masks, alpha, link, interval = NULL) {
  areas <- vapply(regions[wanted], function(region) nrow(region) * (cell_side(region) / 100)^2, 1)
  small_sample <- check_interval(interval, fit) == "small-sample" && link == "log"
  wald <- function(value, se) {
    linked <- on_link_scale(list(value = value, se = se), link)
    pmax(interval_table(linked$value, linked$se, alpha, link), 0)
  }
  if (!"D" %in% fit$realnames) {
    return(wald(fit$fixed$D * areas, 0))
  }
  sessions <- session_variables(fit$capthist, fit$sessioncov)
  basis <- bases_of(fit)$D
  is_uniform <- !"cell" %in% basis$axis
  if (is_constant(basis$formula) || is_uniform && small_sample) {
    # As in secr, the standard error is then that of predict().
    real <- areas * real_table(fit, "D", sessions[wanted, , drop = FALSE], alpha, interval)
    return(if (small_sample) real else wald(real[, 1], real[, 2]))
  }
  sizes <- lapply(wanted, function(s) {
    expected_size(fit, sessions[s, , drop = FALSE], regions[[s]], masks[[s]])
  })
  value <- vapply(sizes, `[[`, 1, "value")
  gradient <- do.call(rbind, lapply(sizes, `[[`, "gradient"))
  table <- wald(value, delta_errors(gradient, fit))
  if (fit$link$D == "log" && (small_sample || !is.null(fit[["boundary"]]))) {
    linked <- list(value = log(value), gradient = gradient / value)
    limits <- limits_table(linked_limits(linked, fit, alpha, interval), "log")
    replaced <- small_sample | limits[, "estimate"] == 0
    limits[, 2] <- ifelse(is.na(limits[, 2]), NA, table[, 2])
    table[replaced, ] <- limits[replaced, ]
  }
  table
}

# The `value` and `gradient` of that number, given a session's variables. x and y are scaled by
# `mask`.
expected_size <- function(fit, session, region, mask) {
  basis <- bases_of(fit)$D
  used <- names(basis$typical)
  cells <- add_columns(
    session[rep(1, nrow(region)), used[basis$axis == "session"], drop = FALSE],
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
  linked <- linear_predictor(fit, "D", cells)
  link <- link_functions[[fit$link$D]]
  # As in simulation, a link that allows a negative density gives no animals there.
  density <- pmax(0, link$invert(linked$value))
  cell_area <- (cell_side(region) / 100)^2
  list(
    value = cell_area * sum(density),
    gradient = cell_area * colSums((density > 0) * link$slope(linked$value) * linked$gradient)
  )
}

masks_of <- function(fit) {
  if (is.null(fit[["mask"]])) {
    refuse("this fit was trimmed of its mask; set fit$mask to it, or use the untrimmed fit")
  }
  check_masks(fit$mask, length(sessions_of(fit$capthist)))
}
