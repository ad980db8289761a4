# Whether places beyond the edge of a mask may be habitat.

cells_tried_in_polygon <- 20

# A mask that was clipped to a polygon holds that polygon, unless keep.poly was FALSE. Any other
# edge is judged by its shape.
is_habitat <- function(places, mask) {
  type <- attr(mask, "type", exact = TRUE)
  if (nrow(places) == 0 || identical(type, "polygon")) {
    return(logical(nrow(places)))
  }
  # shift() leaves a mask's polygon behind.
  tried <- evenly_spaced(nrow(mask), cells_tried_in_polygon)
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
