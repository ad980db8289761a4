# What to tell a user whose single-catch traps often hold several animals.

# More animals than this at one station suggest a trap that takes several.
max_usual_traps <- 3

# `later` are the records among `own` whose trap already held an animal.
warn_shared_traps <- function(reading, own, later) {
  if (length(later) < min_common_cases) {
    return(invisible())
  }
  occupied <- length(own) - length(later)
  first <- setdiff(own, later)
  trap_night <- reading$rows$trap_night
  column <- telling_column(reading, own, later, first[match(trap_night[later], trap_night[first])])
  if (is.null(column) && !is_common(length(later), occupied)) {
    return(invisible())
  }
  needed <- traps_needed(trap_night[own])
  remedy <- if (isTRUE(reading$has_stations)) {
    "check per.station"
  } else if (needed > max_usual_traps && is.null(column)) {
    "if each trap takes several animals, give detector = \"multi\""
  } else {
    paste0("if a station has several traps, give per.station = ", per_station_advice(reading, own))
  }
  warn(
    length(later), " captures were left out, as their traps already held an animal (", occupied,
    " traps were occupied)",
    if (!is.null(column)) paste(", though they differ from it in", quoted(column)), "; ", remedy,
    if (is.null(column)) ", and otherwise check the detector and the columns for site and night",
    if (!is.null(column)) {
      paste0(
        ", or if that column is the site or the check, say so as in ", as_argument("site", column)
      )
    }
  )
}

# A column with few values, in which nearly all the animals that share a trap differ.
telling_column <- function(reading, own, later, first) {
  sheet <- reading$sheets$captures
  Find(function(name) {
    cells <- sheet$cells[[name]]
    if (!nlevels(cells) %in% 2:max_levels) {
      return(FALSE)
    }
    differs <- stats::na.omit(.subset(cells, later) != .subset(cells, first))
    by_chance <- 1 - sum(proportions(tabulate(.subset(cells, own)))^2)
    length(differs) > length(later) / 2 && mean(differs) >= 1 - tolerated[1] && isTRUE(
      stats::pbinom(sum(differs) - 1, length(differs), by_chance, lower.tail = FALSE) < max_chance
    )
  }, setdiff(names(sheet$cells), unlist(reading$roles$captures)))
}

# The number of traps that would hold the animals of these trap-nights, leaving out the rarest
# crowds as slips.
traps_needed <- function(trap_night) {
  at_least <- rev(cumsum(rev(tabulate(tabulate(group_id(trap_night))))))
  is_real <- at_least[-1] >= pmax(2, tolerated[1] / 2 * utils::head(at_least, -1))
  sum(cumprod(is_real)) + 1
}

# One number, or one for each kind of trap if some kind with many captures is seldom shared.
per_station_advice <- function(reading, own) {
  rows <- reading$rows
  trap <- among_all_traps(rows$detector[own], reading$layout[rows$site[own]], reading$layouts)
  for (kind in kinds_of_traps(reading$layouts)) {
    nights <- split(rows$trap_night[own], kind[trap])
    needed <- vapply(nights, traps_needed, 1)
    if (any(needed == 1 & lengths(nights) >= 10 * min_common_cases) && max(needed) > 1) {
      return(deparse1(needed))
    }
  }
  max(2, traps_needed(rows$trap_night[own]))
}
