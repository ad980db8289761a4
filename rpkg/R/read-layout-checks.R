# Signs that a layout is not that of the traps.

min_traps_checked <- 8

# A trap is misplaced if it is this many times further from its neighbours than nearly all others
# are from theirs. Less is enough where those distances are all alike.
misplaced_ratios <- c(regular = 1.9, irregular = 3)

# Distances within this factor are alike. It allows for the error of a GPS.
max_regular_range <- 1.5

warn_misplaced_traps <- function(layouts) {
  is_new <- !repeats_previous(lapply(layouts, function(one) c(one$x, one$y)))
  found <- unlist(Map(layouts[is_new], (names(layouts) %||% "")[is_new], f = function(one, site) {
    far <- misplaced_traps(one)
    paste0(
      in_quotes(rownames(one)[far]), if (length(layouts) > 1) paste(" of", in_quotes(site)), " at ",
      round(one$x[far], 1), ", ", round(one$y[far], 1)
    )[seq_along(far)]
  }))
  if (length(found) > 0) {
    warn(
      "in traps, ", counted(length(found), "trap"), if (length(found) == 1) " is" else " are",
      " far from where the neighbouring traps lie (", listed(found, separator = "; "),
      "), which can make sigma too large; check the coordinates"
    )
  }
}

# A trap's neighbours are the two before and after it in order of name, if they are of its line, as
# B2 is of B1's. B3 may be twice as far. As names need have no order, a trap that they do not place
# is compared with all the others too.
misplaced_traps <- function(layout) {
  count <- nrow(layout)
  if (count < min_traps_checked) {
    return(integer())
  }
  sorted <- stringi::stri_order(rownames(layout), locale = "en", numeric = TRUE)
  places <- complex(real = layout$x, imaginary = layout$y)[sorted]
  parts <- stringi::stri_match_first_regex(rownames(layout)[sorted], "^(.*?)(?:([0-9]+)|[^0-9]*)$")
  line <- parts[, 2]
  number <- ifelse(is.na(parts[, 3]), seq_len(count), as.numeric(parts[, 3]))
  # Traps may be numbered in threes or tens.
  number <- number / max(1, stats::median(abs(diff(number))))
  # Traps of one station say nothing of where it is.
  apart_by <- function(distances) replace(distances, is.na(distances) | distances == 0, Inf)
  by_name <- do.call(pmin, lapply(c(-2, -1, 1, 2), function(lag) {
    other <- match(seq_len(count) + lag, seq_len(count))
    steps <- pmin(2, pmax(1, abs(number - number[other])))
    apart_by(Mod(places - places[other]) / steps * (line == line[other]))
  }))
  by_place <- function(traps) vapply(traps, function(i) min(apart_by(Mod(places - places[i]))), 1)
  limit_of <- function(distances) {
    usual <- stats::quantile(distances[is.finite(distances)], c(0.1, 0.9), names = FALSE, type = 1)
    is_regular <- isTRUE(usual[2] < max_regular_range * usual[1])
    usual[2] * misplaced_ratios[[if (is_regular) "regular" else "irregular"]]
  }
  far <- which(is.finite(by_name) & by_name > limit_of(by_name))
  limit <- limit_of(by_place(evenly_spaced(count, points_tried)))
  apart <- which(by_name > limit)
  far <- union(far, apart[by_place(apart) > limit])
  if (length(far) == 0) far <- out_of_line(places, line, number)
  if (length(far) <= max(1, count / 20)) sort(sorted[far]) else integer()
}

# Where numbers run on from one straight row to the next, a trap may stray to the wrong end of its
# row and still be beside a neighbour. It then follows from neither the two before it nor the two
# after, by most of a spacing and by far more than nearly all others do.
out_of_line <- function(places, line, number) {
  at <- function(lag) places[match(paste(line, number + lag), paste(line, number))]
  errors <- pmin(Mod(places - 2 * at(-1) + at(-2)), Mod(places - 2 * at(1) + at(2)))
  spacing <- stats::median(Mod(places - at(1)), na.rm = TRUE)
  usual <- stats::quantile(errors, 0.9, na.rm = TRUE, names = FALSE)
  steps <- list(Mod(places - at(-1)) / spacing, Mod(places - at(1)) / spacing)
  # A row that turns a corner at its end still has a step of the usual length there.
  is_at_end <- do.call(pmax, steps) > 2 & abs(do.call(pmin, steps) - 1) > 0.05
  limit <- max(0.9 * spacing, misplaced_ratios[["irregular"]] * usual)
  which(errors > limit & is_at_end & usual < spacing / 2)
}

# A table of traps that has a tag at every one of them is a sheet of captures.
warn_captures_as_traps <- function(sheet, roles, settings) {
  others <- setdiff(names(sheet$cells), unlist(roles))
  found <- find_columns(others, settings$columns, c("tag", "date", "night", "day"))
  if (length(found$tag) == 0 || length(unlist(found[-1])) == 0) {
    return(invisible())
  }
  trap <- do.call(group_id, unname(sheet$cells[c(roles$site, roles$trap)]))
  if (mean(tabulate(trap[!is.na(sheet$cells[[found$tag[1]]])], max(trap)) > 0) > 0.9) {
    warn(
      "traps looks like a sheet of captures, as it has a ", quoted(found$tag[1]), " for its ",
      "traps; without the traps that caught nothing, density is too high, so give a table of all ",
      "the traps"
    )
  }
}

# A trap may be listed again for each year. If listed for each of a few kinds, it is a station.
warn_repeated_stations <- function(sheet, roles, settings) {
  trap <- do.call(group_id, unname(sheet$cells[c(roles$site, roles$trap)]))
  others <- setdiff(names(sheet$cells), unlist(roles))
  found <- find_columns(others, settings$columns, c("tag", filled_roles))
  if (!is_common(sum(duplicated(trap)), max(0, trap)) || length(unlist(found)) > 0) {
    return(invisible())
  }
  kind <- Find(function(name) {
    nlevels(sheet$cells[[name]]) <= max_kinds && !any(is_repeat(trap, sheet$cells[[name]]))
  }, others)
  if (!is.null(kind)) {
    warn(
      "traps lists stations more than once, with a different ", quoted(kind), ", and each was ",
      "taken as one trap; if captures has that column too, give ",
      as_argument("trap", c(roles$trap, kind)), ", or otherwise per.station = ", max(tabulate(trap))
    )
  }
}
