# Checks that a mask suits its survey.

# Catches a mask that is plainly elsewhere, or in other units.
check_masks_near <- function(masks, survey, session_names) {
  for_each_session(session_names, function(s) {
    gap <- function(axis) {
      places <- range(survey[[s]][[axis]])
      cells <- range(masks[[s]][[axis]])
      max(places[1] - cells[2], cells[1] - places[2])
    }
    extent <- max(diff(range(survey[[s]]$x)), diff(range(survey[[s]]$y)), cell_side(masks[[s]]))
    if (max(gap("x"), gap("y")) > extent) {
      refuse(
        "the mask lies ", round(max(gap("x"), gap("y"))), " m from the detectors; ",
        "check that both have the same coordinates, in metres"
      )
    }
  })
}

# How far each of some of a session's detectors is outside its mask. `job` holds the masks.
habitat_gaps <- function(job, problem, s, detectors = TRUE) {
  mask <- problem$masks[[s]]
  x <- problem$survey[[s]]$x[detectors]
  y <- problem$survey[[s]]$y[detectors]
  cells <- java_call(job, "nearestCells", s - 1L, doubles(x), doubles(y), returns = "integers")
  sqrt((x - mask$x[cells])^2 + (y - mask$y[cells])^2) - cell_side(mask) / sqrt(2)
}

# Refuses a mask that leaves no home for many of the animals, and returns any doubts about it.
mask_doubts <- function(job, problem) {
  c(doubt_cover(job, problem), doubt_tiling(job, problem))
}

# An animal is seldom detected two sigmas from its centre, and hardly ever five.
doubt_cover <- function(job, problem) {
  gaps <- unlist(lapply(seq_along(problem$survey), function(s) {
    habitat_gaps(job, problem, s, problem$survey[[s]]$records[, "detector"])
  }))
  if (all(gaps <= 1e-6)) {
    return(NULL)
  }
  sigma <- max(movement_scale(problem$survey), problem$spec$fixed$sigma)
  reach <- if (any(gaps > 5 * sigma)) 5 * sigma else if (mean(gaps > 2 * sigma) > 0.05) 2 * sigma
  if (is.null(reach)) {
    return(NULL)
  }
  far <- all_records(problem$survey)[gaps > reach, , drop = FALSE]
  text <- paste0(
    nrow(far), " of the ", length(gaps), " detections are over ", round(reach),
    " m from the mask, which is farther than these animals are likely to move (",
    name_cases(problem$capthist, far), "); check its coordinates, or extend it"
  )
  if (mean(gaps > 5 * sigma) > 0.25) refuse(text)
  text
}

cells_tried <- 60

# Density is per area of the cells, so it is wrong if they overlap, or leave gaps by mistake.
doubt_tiling <- function(job, problem) {
  masks <- problem$masks
  flaws <- rep(NA, length(masks))
  for (s in seq_along(masks)) {
    same <- s > 1 && identical(masks[[s]], masks[[s - 1]])
    flaws[s] <- if (same) flaws[s - 1] else tiling_flaw(job, s, masks[[s]])
  }
  vapply(unique(flaws[!is.na(flaws)]), USE.NAMES = FALSE, FUN.VALUE = "", function(flaw) {
    paste0(
      "the cells of the mask, of side ", signif(cell_side(masks[[match(flaw, flaws)]]), 3), " m, ",
      flaw, in_sessions(problem$session_names, flaws %in% flaw), ", so its area and the density ",
      "may be wrong; make it in one piece with make.mask(), or give read.mask() the true spacing"
    )
  })
}

tiling_flaw <- function(job, s, mask) {
  if (nrow(mask) == 1) {
    return(NA)
  }
  side <- cell_side(mask)
  cells <- round(seq(1, nrow(mask), length.out = cells_tried))
  gaps <- java_call(job, "cellGaps", s - 1L, integers(cells), 2 * side, returns = "numbers")
  if (mean(gaps < 0.9 * side) > 0.05) "overlap" else if (all(gaps > 1.1 * side)) "are apart" else NA
}
