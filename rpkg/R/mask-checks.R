# Checks that a mask suits its survey.

# Catches a mask that is plainly elsewhere, or in other units.
check_masks_near <- function(masks, survey) {
  for (s in seq_along(survey)) {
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
  }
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
  c(doubt_cover(job, problem), doubt_tiling(job, problem$masks))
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
  text <- paste0(
    sum(gaps > reach), " of the ", length(gaps), " detections are over ", round(max(0, reach)),
    " m from the mask, which is farther than these animals are likely to move; check its ",
    "coordinates, or extend it"
  )
  if (mean(gaps > 5 * sigma) > 0.25) refuse(text)
  if (!is.null(reach)) text
}

cells_tried <- 60

# Density is per area of the cells, so it is wrong if they overlap, or leave gaps by mistake.
doubt_tiling <- function(job, masks) {
  for (s in which(!duplicated(masks))) {
    mask <- masks[[s]]
    if (nrow(mask) == 1) next
    side <- cell_side(mask)
    cells <- round(seq(1, nrow(mask), length.out = cells_tried))
    gaps <- java_call(job, "cellGaps", s - 1L, integers(cells), 2 * side, returns = "numbers")
    flaws <- c(overlap = mean(gaps < 0.9 * side) > 0.05, "are apart" = all(gaps > 1.1 * side))
    if (any(flaws)) {
      return(paste0(
        "the cells of the mask, of side ", signif(side, 3), " m, ", names(which(flaws)), ", so ",
        "its area and the density may be wrong; make it in one piece with make.mask(), or give ",
        "read.mask() the true spacing"
      ))
    }
  }
}
