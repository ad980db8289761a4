# Checks that coordinates are in metres.

# Neighbouring detectors are seldom under 20 cm apart, or over a fifth of a degree.
min_spacing <- 0.2
points_tried <- 30

# The usual distance from a point to the nearest one elsewhere; Inf if all are in one place.
usual_spacing <- function(x, y) {
  stats::median(vapply(evenly_spaced(length(x), points_tried), function(i) {
    squares <- (x - x[i])^2 + (y - y[i])^2
    sqrt(min(squares[squares > 0], Inf))
  }, 1))
}

# Returns "degrees", "small" or "metres". Local coordinates of a very small array start near 0,
# whereas longitudes and latitudes are far from 0 for the size of the array.
apparent_units <- function(places) {
  x <- places$x
  y <- places$y
  if (usual_spacing(x, y) >= min_spacing) {
    return("metres")
  }
  sizes <- sort(c(max(abs(x)), max(abs(y))))
  from_origin <- max(min(x), -max(x), min(y), -max(y))
  if (sizes[1] <= 90 && sizes[2] <= 360 && from_origin > 1) "degrees" else "small"
}

projection_advice <- "project them to metres, such as UTM, with sf::st_transform()"

check_metres <- function(survey, session_names, strict) {
  places <- lapply(survey, `[`, c("x", "y"))
  is_new <- !repeats_previous(places)
  units <- vapply(places[is_new], apparent_units, "")[cumsum(is_new)]
  where <- function(kind) in_sessions(session_names, units == kind)
  if (any(units == "degrees")) {
    (if (strict) refuse else warn)(
      "the detectors' coordinates look like degrees of longitude and latitude", where("degrees"),
      "; ", projection_advice, ", and give the buffer and mask in metres too",
      if (strict) ", or if they are metres set verify = FALSE"
    )
  } else if (any(units == "small")) {
    warn(
      "neighbouring detectors are under ", min_spacing, " m apart", where("small"), "; if the ",
      "coordinates are in kilometres or degrees, convert them to metres, or density will not be ",
      "per hectare"
    )
  }
}
