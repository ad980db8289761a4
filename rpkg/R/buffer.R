# Whether a mask leaves out animals that the fitted model would detect.

most_fringe_share <- 0.02
cells_tried_in_polygon <- 20

# Returns the warning, if there is one. `beta` is the engine's.
doubt_buffer <- function(run, problem, beta) {
  missed <- lapply(seq_along(problem$survey), function(s) {
    found <- java_call(run, "fringe", s - 1L, doubles(beta), most_fringe_share, returns = "numbers")
    places <- as.data.frame(by_rows(found[-1], c("x", "y", "weight", "past_buffer")))
    places <- places[is_habitat(places, problem$masks[[s]]), ]
    list(buffer = found[1], places = places, share = sum(places$weight) / (1 + sum(places$weight)))
  })
  shares <- vapply(missed, `[[`, 1, "share")
  narrow <- which(shares > most_fringe_share)
  if (length(narrow) == 0) {
    return(NULL)
  }
  worst <- which.max(shares)
  buffer <- signif(1.1 * max(vapply(missed[narrow], `[[`, 1, "buffer")), 2)
  paste0(
    "the buffer is too narrow for the fitted sigma",
    narrow_sides(missed[[worst]]$places, problem$survey[[worst]]),
    in_sessions(problem$session_names, narrow), if (length(narrow) > 1) ": up to " else ": about ",
    round(100 * shares[worst]), "% of the animals detected would live beyond it, so density is ",
    "too high; fit again with a buffer of at least ", buffer, " m, and if the habitat really ends ",
    "there give its boundary to make.mask() as poly"
  )
}

# Whether places off a mask may be habitat. A mask that was clipped to a polygon holds it, unless
# keep.poly was FALSE. Any other edge is judged by its shape.
is_habitat <- function(places, mask) {
  type <- attr(mask, "type", exact = TRUE)
  if (nrow(places) == 0 || identical(type, "polygon")) {
    return(logical(nrow(places)))
  }
  # shift() leaves a mask's polygon behind.
  tried <- unique(round(seq(1, nrow(mask), length.out = cells_tried_in_polygon)))
  if (mean(in_mask_polygon(mask$x[tried], mask$y[tried], mask)) < 0.5) {
    return(places$past_buffer == 1)
  }
  # A cell that straddles the boundary may have been left out, so all its corners must be inside.
  key <- complex(real = places$x, imaginary = places$y)
  corners <- outer(unique(key), c(1 + 1i, 1 - 1i, -1 + 1i, -1 - 1i) * cell_side(mask) / 2, `+`)
  inside <- rowSums(matrix(in_mask_polygon(Re(corners), Im(corners), mask), ncol = 4)) == 4
  inside[match(key, unique(key))] & (!identical(type, "subset") | places$past_buffer == 1)
}

# Whether points are habitat by a mask's polygon; FALSE if it has none, or only buffers it.
in_mask_polygon <- function(x, y, mask) {
  polygon <- attr(mask, "polygon", exact = TRUE)
  if (is.null(polygon) || identical(attr(mask, "type", exact = TRUE), "polybuffer")) {
    return(logical(length(x)))
  }
  inside <- pointsInPolygon(data.frame(x = as.vector(x), y = as.vector(y)), polygon)
  inside != isFALSE(attr(mask, "poly.habitat", exact = TRUE))
}

# Names the sides of the detectors on which the places mostly lie, unless that is all four.
narrow_sides <- function(places, session) {
  beyond <- cbind(
    west = min(session$x) - places$x, east = places$x - max(session$x),
    south = min(session$y) - places$y, north = places$y - max(session$y)
  )
  weights <- tapply(places$weight, factor(max.col(beyond, "first"), 1:4), sum, default = 0)
  sides <- colnames(beyond)[weights > 0.2 * max(weights)]
  if (length(sides) < 4) paste0(", on the ", paste(sides, collapse = " and "))
}
