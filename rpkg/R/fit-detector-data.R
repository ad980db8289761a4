# The tables of covariates that proxy functions are given.

# A row for each detector and session, with the variables of the formulas for D and NT and those of
# the sessions.
detector_data <- function(spec, variables) {
  axis_of <- axes_used(spec)
  wanted <- c(
    spec$designs[["D"]]$basis$axis, spec$designs[["NT"]]$basis$axis, axis_of[axis_of == "session"]
  )
  wanted <- wanted[wanted %in% c("session", "detector", "cell") & !duplicated(names(wanted))]
  # A detector has its own coordinates, and the other covariates of its nearest cell.
  wanted[wanted == "cell" & names(wanted) %in% coordinate_terms] <- "detector"
  if (any(wanted == "detector")) {
    variables <- with_detector_coordinates(variables)
  }
  sessions <- lapply(variables, function(session) {
    count <- nrow(session$traps)
    rows <- list(
      session = rep(1, count), detector = seq_len(count),
      cell = if (any(wanted == "cell")) nearest_cells(session$traps, session$mask)
    )
    Map(function(name, axis) session[[axis]][[name]][rows[[axis]]], names(wanted), wanted)
  })
  rows <- sum(vapply(variables, function(session) nrow(session$traps), 1L))
  columns <- lapply(setNames(nm = names(wanted)), function(name) {
    stack_values(name, lapply(sessions, `[[`, name))
  })
  list2DF(if (length(columns) > 0) columns else list(intercept = rep(1, rows)), rows)
}

# Stacks each session's places, with their own covariates and those of any spatial data.
place_table <- function(capthist, places, spatialdata = NULL, ...) {
  sessions <- session_names(capthist)
  tables <- lapply(seq_along(places), function(s) {
    one <- places[[s]]
    table <- add_columns(list2DF(list(x = one$x, y = one$y)), attr(one, "covariates", exact = TRUE))
    if (!is.null(spatialdata) && nrow(one) > 0) {
      table <- add_columns(table, spatial_covariates(one, spatialdata, s, length(places), ...))
    }
    table$session <- factor(rep(sessions[s], nrow(table)), sessions)
    table
  })
  tables <- tables[vapply(tables, nrow, 1L) > 0 | seq_along(tables) == which.max(
    vapply(tables, nrow, 1L)
  )]
  shared <- Reduce(intersect, lapply(tables, names))
  `rownames<-`(do.call(rbind, lapply(tables, `[`, shared)), NULL)
}

spatial_covariates <- function(places, spatialdata, session, sessions, columns = NULL, ...) {
  if (!inherits(sessions_of(spatialdata)[[1]], "mask")) {
    attr(places, "covariates") <- NULL
    return(covariates(addCovariates(places, spatialdata, columns, ...)))
  }
  mask <- check_masks(spatialdata, sessions)[[session]]
  habitat <- as.data.frame(attr(mask, "covariates", exact = TRUE))
  check_known(columns, names(habitat), "a covariate of the mask")
  habitat[nearest_cells(places, mask), columns %||% names(habitat), drop = FALSE]
}
