#' Covariates of each animal
#'
#' The data frame on which a direct call of [proxy.ms()] fits its GLMs for g0, lambda0 and sigma.
#'
#' @param capthist A secr `capthist`, or a list of them.
#' @param byoccasion Whether to repeat each session's animals for each occasion.
#' @param ... Arguments of [secr::addCovariates()]. With `spatialdata` a mask, or a list of them, an
#'   animal takes the covariates of the cell nearest its centroid, even if that lies off the mask.
#' @return A data frame with a row for each animal of each session: `x` and `y`, the centroid of its
#'   detections in metres; its own covariates; those from `spatialdata`; `session`; and with
#'   `byoccasion`, `occasion`.
#' @examples
#' head(detectionDesignData(ovenCH))
#' @export
detectionDesignData <- function(capthist, byoccasion = FALSE, ...) {
  sessions <- check_capthist(capthist)
  centroids <- Map(function(session, described) {
    structure(
      data.frame(x = described[, 1], y = described[, 2]),
      class = c("traps", "data.frame"), covariates = attr(session, "covariates", exact = TRUE)
    )
  }, sessions, describe_animals(capthist))
  animals <- place_table(capthist, centroids, ...)
  if (!check_flag(byoccasion, "byoccasion")) {
    return(animals)
  }
  rows <- split(seq_len(nrow(animals)), animals$session)
  occasions <- vapply(sessions, ncol, 1L)
  repeated <- animals[unlist(Map(rep, rows, occasions)), , drop = FALSE]
  repeated$occasion <- unlist(
    Map(function(rows, count) rep(seq_len(count), each = length(rows)), rows, occasions),
    use.names = FALSE
  )
  `rownames<-`(repeated, NULL)
}

# Stacks each session's places, with their own covariates and those of any spatial data.
place_table <- function(capthist, places, spatialdata = NULL, ...) {
  sessions <- session_names(capthist)
  tables <- lapply(seq_along(places), function(s) {
    one <- places[[s]]
    table <- beside(list2DF(list(x = one$x, y = one$y)), attr(one, "covariates", exact = TRUE))
    if (!is.null(spatialdata) && nrow(one) > 0) {
      table <- beside(table, spatial_covariates(one, spatialdata, s, length(places), ...))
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

nearest_cells <- function(places, mask) {
  with_job(masks = list(mask), function(job) {
    java_call(job, "nearestCells", 0L, doubles(places$x), doubles(places$y), returns = "integers")
  })
}
