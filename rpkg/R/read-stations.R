# Stations that have several traps. The records name the station, and each becomes a record of one
# of its traps. Those are in one place and alike, so it does not matter which.

max_per_station <- 20

# A column of the layout with one of these names is the number of traps at each station.
station_count_names <- c("perstation", "trapsperstation", "traps", "ntraps", "numberoftraps")

are_station_counts <- function(x) is.numeric(x) && length(x) > 0 && all(x %in% 1:max_per_station)

check_per_station <- function(x) {
  is_number <- are_station_counts(x) && (length(x) == 1 || rlang::is_named(x))
  if (!is_number && !rlang::is_string(x)) {
    refuse(
      "per.station must be a whole number from 1 to ", max_per_station, ", the name of a column ",
      "of traps, or a number for each kind of trap, as in c(large = 2, small = 1)"
    )
  }
  x
}

# The number of traps at each station of each layout in turn; NULL if nothing says.
station_counts <- function(traps, given) {
  sizes <- vapply(traps$layouts, nrow, 1L, USE.NAMES = FALSE)
  tables <- lapply(unname(traps$layouts), function(layout) as.list(covariates(layout)))
  columns <- lapply(setNames(nm = Reduce(intersect, lapply(tables, names))), function(name) {
    unlist(lapply(tables, function(table) as.vector(table[[name]])))
  })
  columns <- c(columns, lapply(traps$covariates, function(x) rep(as.vector(x), sizes)))
  if (is.null(given)) {
    named <- columns[name_key(names(columns)) %in% station_count_names]
    return(if (takes_one_animal(traps$detector)) evident_station_counts(named, rep(sizes, sizes)))
  }
  if (!takes_one_animal(traps$detector)) {
    refuse(
      "per.station is for traps that take one animal each, but these are of type ",
      quoted(traps$detector), "; give detector = \"single\""
    )
  }
  if (is.character(given)) {
    check_known(covariate_names(given), names(columns), "a column of traps")
    counts <- columns[[covariate_names(given)]]
  } else if (is.null(names(given))) {
    counts <- rep(given, sum(sizes))
  } else {
    counts <- Find(Negate(anyNA), lapply(columns, function(kind) {
      unname(given)[match(folded(as_text(kind)), folded(names(given)))]
    })) %||% refuse(
      "no column of traps has only the values ", quoted(names(given)), "; give per.station a ",
      "number for every kind of trap"
    )
  }
  if (!are_station_counts(counts)) {
    refuse(
      "the column ", quoted(given), " of traps holds ", quoted(setdiff(counts, 1:max_per_station)),
      "; give every station a whole number of traps from 1 to ", max_per_station
    )
  }
  counts
}

# A column such as "traps" may instead have the `totals` of the sites.
evident_station_counts <- function(columns, totals) {
  columns <- Filter(function(x) are_station_counts(x) && !all(x == totals), columns)
  if (length(columns) > 0 && max(columns[[1]]) > max_usual_traps) {
    warn(
      "the column ", quoted(names(columns)[1]), " of traps holds ", max(columns[[1]]), ", which ",
      "is many for one station, so each was taken to have one trap; give per.station = \"",
      names(columns)[1], "\" if it has that many, or per.station = 1 if not"
    )
  } else if (length(columns) > 0) {
    return(columns[[1]])
  }
  NULL
}

# Where stations have several traps, effort may count those that were disturbed. Each gets a row.
with_row_for_each_trap <- function(sheet, columns) {
  roles <- sheet_roles(sheet, "effort", columns)
  counts <- if (!is.null(roles$trap)) amounts_of(sheet, roles, "disturbed")
  if (!any(counts > 1, na.rm = TRUE)) {
    return(sheet)
  }
  is_counted <- counts %in% 2:max_per_station & !is.na(role_cells(sheet, roles, "trap"))
  sheet_rows(sheet, rep(seq_along(counts), ifelse(is_counted, counts, 1)))
}

# Captures take a station's traps from the first, and rows for disturbed or unset traps take them
# from the last. Where the traps are listed, one that was set shows that the rest were.
with_stations <- function(reading, counts, species) {
  if (is.null(counts)) {
    return(reading)
  }
  rows <- reading$rows
  layouts <- reading$layouts
  owner <- rep(seq_along(layouts), vapply(layouts, nrow, 1L))
  before <- stats::ave(counts, owner, FUN = cumsum) - counts
  station_of <- function(detector, night) {
    among_all_traps(detector, reading$layout[reading$nights$site[night]], layouts)
  }
  own <- undecided(reading, !is.na(rows$detector))
  station <- station_of(rows$detector[own], rows$night[own])
  # A usage may count the traps that were set, which are then a station's first.
  usage <- rows$usage[own]
  is_counted <- any(usage > 1) && all(usage %% 1 == 0 & usage <= counts[station])
  is_unset <- rows$state[own] %in% trap_states[["unset"]]
  size <- ifelse(is_counted & !rows$is_animal[own] & !is_unset, usage, counts[station])
  if (is_counted) reading$rows$usage[own] <- 1
  reading$rows$detector[own] <- before[station] + trap_of_station(rows, own, size, species)
  is_set <- reading$lists_traps & !is_unset & !(rows$is_animal[own] & reading$lists_nights)
  set <- own[is_set]
  earlier <- reading$implied[!is.na(reading$implied$night), ]
  implied <- rbind(
    earlier, implied_states(rows$night[set], rows$detector[set], "empty", reading$rows$usage[set])
  )
  station <- station_of(implied$detector, implied$night)
  size <- c(counts[station[seq_len(nrow(earlier))]], size[is_set])
  reading$implied <- vctrs::vec_rep_each(implied, size)
  reading$implied$detector <- sequence(size, before[station] + 1)
  reading$layouts[] <- Map(with_traps_at_stations, layouts, split(counts, owner))
  reading$nights$traps <- traps_at(reading, reading$nights$site)
  reading$has_stations <- TRUE
  told(
    reading, "Each station has ", paste(unique(range(counts)), collapse = " to "),
    if (max(counts) > 1) " traps, in one place." else " trap."
  )
}

# Which of the `size` traps of its station each of some records is. Each table is counted on its
# own, since both may tell of one trap. Records beyond that number share a trap.
trap_of_station <- function(rows, own, size, species) {
  is_lost <- !rows$is_animal[own] & rows$state[own] %in% trap_states[c("unset", "disturbed")]
  is_other <- !is.null(species) & !is_word(rows$species, species %||% "")[own]
  animal <- rows$animal[own]
  rank <- ifelse(rows$is_animal[own], is.na(animal) + 2 * is_other, 10 - rows$state[own])
  group <- group_id(rows$night[own], rows$detector[own], rows$table[own], is_lost)
  # The rows of one animal are in one trap.
  entry <- group_id(group, ifelse(is.na(animal), -seq_along(own), animal))
  first <- first_of_groups(entry)
  sorted <- order(group[first], ifelse(is_lost, -rank, rank)[first], method = "radix")
  place <- sequence(tabulate(group[first]))[order(sorted)][entry]
  ifelse(is_lost, pmax(1, size + 1 - place), pmin(size, place))
}

# The traps of station A1 are A1.1 and A1.2.
with_traps_at_stations <- function(layout, counts) {
  station <- rep(seq_along(counts), counts)
  names <- paste0(
    rownames(layout)[station], ifelse(counts[station] > 1, paste0(".", sequence(counts)), "")
  )
  traps <- new_layout(make.unique(names, "_"), layout$x[station], layout$y[station])
  detector(traps) <- detector(layout)
  for (part in c("covariates", "usage")) {
    values <- attr(layout, part, exact = TRUE)
    if (length(values) > 0) {
      attr(traps, part) <- `rownames<-`(values[station, , drop = FALSE], rownames(traps))
    }
  }
  for (part in c("spacing", "timevaryingcov")) attr(traps, part) <- attr(layout, part, exact = TRUE)
  traps
}
