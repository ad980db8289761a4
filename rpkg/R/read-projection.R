# Longitude and latitude, as metres in the Universal Transverse Mercator projection.

utm_zone_width <- 6

# The EPSG code of the zone that has these places, on the datum WGS 84.
utm_code <- function(longitude, latitude) {
  zone <- (stats::median(longitude) + 180) %/% utm_zone_width %% (360 / utm_zone_width) + 1
  zone + if (stats::median(latitude) >= 0) 32600 else 32700
}

projected <- function(longitude, latitude, code) {
  sf::sf_project("OGC:CRS84", paste0("EPSG:", code), cbind(longitude, latitude), keep = TRUE,
                 warn = FALSE)
}

# `places` is from trap_places(). Sites share a zone unless they span more than its width. The
# attribute `projection` has the code of a zone that they share.
projected_places <- function(places, roles) {
  is_named <- name_key(roles$x) %in% longitudes && name_key(roles$y) %in% latitudes
  units <- apparent_units(places[as.integer(places$site) == 1, ])
  if (units == "metres" || units == "small" && !is_named) {
    return(places)
  }
  if (any(abs(places$y) > 90 | abs(places$x) > 360)) {
    refuse(
      "the traps' coordinates look like degrees, but ", quoted(roles$y), " is not a latitude or ",
      quoted(roles$x), " is not a longitude; correct them, or if they are the other way round ",
      "give columns = list(x = \"", roles$y, "\", y = \"", roles$x, "\")"
    )
  }
  if (!is_named) {
    warn(
      "the traps' coordinates look like degrees, so ", quoted(roles$x), " was taken as longitude ",
      "and ", quoted(roles$y), " as latitude; if that is right, give the columns those names"
    )
  }
  region <- if (diff(range(places$x)) > utm_zone_width) places$site else 0 * places$x
  codes <- numeric()
  for (own in split(seq_along(region), region)) {
    codes <- c(utm_code(places$x[own], places$y[own]), codes)
    places[own, c("x", "y")] <- projected(places$x[own], places$y[own], codes[1])
  }
  codes <- sort(unique(codes))
  structure(places, projection = if (length(codes) == 1) codes, note = paste0(
    "Longitude and latitude (WGS 84) were projected to UTM, in metres: ",
    toString(paste0("EPSG:", codes)), "."
  ))
}

# The points of an sf object as two columns.
sf_as_table <- function(points) {
  if (!all(sf::st_is(points, "POINT"))) refuse("an sf object of traps must hold only points")
  crs <- sf::st_crs(points)
  is_metric <- is.na(crs) || identical(crs$units, "m")
  places <- sf::st_coordinates(if (is_metric) points else sf::st_transform(points, "OGC:CRS84"))
  table <- as.data.frame(sf::st_drop_geometry(points))
  table[unlist(find_columns(names(table), list(), c("x", "y")))] <- NULL
  table[if (is_metric) c("x", "y") else c("longitude", "latitude")] <- places[, 1:2]
  table
}
