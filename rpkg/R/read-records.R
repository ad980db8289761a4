# The rows of the captures and of the effort, as one list of records.
#
# A `reading` is what the steps of read.trapping() hand on. Its `rows` have a vector for each
# property of a record. `flagged` has the records to which each rule applied, and `notes` what the
# user is to be told. See read-report.R.

begin_reading <- function(sheets, layouts, settings) {
  parts <- Map(sheet_records, sheets, names(sheets), list(settings))
  roles <- lapply(parts, `[[`, "roles")
  check_alike(parts)
  rows <- lapply(setNames(nm = names(parts$captures$rows)), function(name) {
    own <- lapply(unname(parts), function(part) part$rows[[name]])
    if (is.factor(own[[1]])) joined_cells(own) else Reduce(c, own)
  })
  rows$outcome <- rep(NA_integer_, length(rows$row))
  has_sites <- vapply(roles, function(own) !is.null(own$site), NA)
  reading <- list(
    rows = rows, sheets = sheets, roles = roles, flagged = list(), has_sites = any(has_sites),
    has_dates = parts$captures$has_dates, by_place = is.null(roles$captures$trap),
    tag_columns = parts$captures$tag_columns,
    notes = unlist(lapply(parts, `[[`, "notes"), use.names = FALSE)
  )
  if (!all(has_sites) && length(layouts) > 1) {
    unplaced <- rows$table %in% names(sheets)[!has_sites]
    both <- joined_cells(list(rows$site, implied_sites(rows, layouts)))
    reading$rows$site <- both[seq_along(unplaced) + unplaced * length(unplaced)]
    reading$has_sites <- TRUE
  }
  for (role in c("site", "session")) {
    cells <- one_spelling(reading$rows[[role]])
    reading <- noted(reading, "spelling", attr(cells, "respelled"))
    reading$rows[[role]] <- with_sorted_levels(cells)
  }
  if (nlevels(reading$rows$site) <= 1) {
    reading$rows$site <- relabelled(rep(1L, length(rows$row)), c(levels(reading$rows$site), "")[1])
  } else if (!all(has_sites) && length(layouts) == 1) {
    lacking <- names(sheets)[!has_sites]
    refuse_absent_column("site", sheets[[lacking]], lacking)
  }
  timeless <- is.na(rows$when) | !reading$has_dates & nlevels(reading$rows$session) > 0 &
    is.na(reading$rows$session)
  decided(reading, "no date", which(timeless), "left out")
}

check_alike <- function(parts) {
  if (length(unique(lapply(parts, `[`, c("has_dates", "has_numbers")))) > 1) {
    refuse(
      "captures and effort must both have dates, or both have numbers for the nights; name ",
      "their columns, as in columns = list(night = \"occasion\", date = NA)"
    )
  }
}

sheet_records <- function(sheet, table, settings) {
  count <- length(sheet$row)
  roles <- timing_roles(sheet, sheet_roles(sheet, table, settings$columns), table, settings$columns)
  times <- record_times(sheet, roles, settings$date.order)
  what <- if (table == "captures") capture_records(sheet, roles, settings) else
    effort_records(sheet, roles, settings$codes)
  rows <- list(
    table = relabelled(rep(1L, count), table), source = sheet$source, row = sheet$row,
    site = site_cells(sheet, roles), session = role_cells(sheet, roles, "session"),
    date = times$date, when = times$when,
    trap = what[["trap"]] %||% role_cells(sheet, roles, "trap", ""), state = what$state,
    usage = what[["usage"]] %||% rep(1, count), is_animal = what[["is_animal"]] %||% logical(count),
    is_dead = what[["is_dead"]] %||% logical(count), tag = what[["tag"]],
    species = what[["species"]], sex = role_cells(sheet, roles, "sex")
  )
  list(
    rows = lapply(rows, function(values) values %||% no_cells(count)), roles = what$roles,
    has_dates = times$has_dates, has_numbers = !is.null(roles$night),
    tag_columns = what[["tag_columns"]],
    notes = c(sheet$notes, times$note, what[["note"]])
  )
}

# Keeps the roles that will tell the time. Dates come before the numbers of nights, unless the user
# named both, for traps that were checked more than once a day.
timing_roles <- function(sheet, roles, table, columns) {
  has <- function(...) all(c(...) %in% names(roles))
  are_numbers <- function(role) {
    cells <- role_cells(sheet, roles, role)
    !isTRUE(mean(is.na(night_numbers(cells))[!is.na(cells)]) > 0.5)
  }
  if (!has("date") && !has("year", "month", "day")) {
    from <- Find(has, c("night", "day")) %||% refuse_absent_column("date or night", sheet, table)
    roles[[if (are_numbers(from)) "night" else "date"]] <- roles[[from]]
    if (has("date")) roles$night <- NULL
    roles$day <- NULL
  }
  if (has("date") || has("day")) {
    if (length(columns[["night"]]) == 0) roles$night <- NULL
  } else if (!"session" %in% names(columns)) {
    # Numbered nights begin again in each year or month.
    roles$session <- c(roles$year, roles$session %||% roles$month)
  }
  if (!has("year", "month", "day") || has("date")) roles[c("year", "month", "day")] <- NULL
  roles
}

night_numbers <- function(cells) {
  digits <- stringi::stri_match_first_regex(folded(levels(cells)), "^\\p{L}* ?([0-9]{1,3})$")
  as.integer(digits[, 2])[cells]
}

# `when` puts the occasions in order: it is the date, the number of the night, or the date with that
# number as its thousandths.
record_times <- function(sheet, roles, order) {
  dates <- if (!is.null(roles$date)) {
    as_dates(role_cells(sheet, roles, "date"), order, roles$date)
  } else if (!is.null(roles$day)) {
    parts <- list(date = unlist(roles[c("year", "month", "day")]))
    as_dates(role_cells(sheet, parts, "date", "-"), "ymd", roles$day)["days"]
  }
  numbers <- if (!is.null(roles$night)) night_numbers(role_cells(sheet, roles, "night"))
  list(
    date = dates$days %||% rep(NA_integer_, length(sheet$row)), has_dates = !is.null(dates),
    when = if (is.null(dates)) numbers + 0 else dates$days + (numbers %||% 0) / 1000,
    note = if (!is.null(dates$order)) {
      paste0("The dates in ", quoted(roles$date), " were read ", date_orders[[dates$order]], ".")
    }
  )
}

effort_records <- function(sheet, roles, codes) {
  if (length(sheet$row) == 0) refuse("effort has no rows; list the nights, or leave it out")
  c(effort_states(sheet, roles, codes), list(roles = roles))
}

# A row of the captures may also stand for a trap that held no animal, or for a night with none. A
# row that names only a trap has no `state` yet; see with_bare_rows().
capture_records <- function(sheet, roles, settings) {
  codes <- settings$codes
  count <- length(sheet$row)
  if (is.null(roles$tag)) refuse_absent_column("tag", sheet, "captures")
  trap <- if (is.null(roles$trap)) places_as_traps(sheet, roles)
  if (is.null(trap)) roles[c("x", "y")] <- NULL
  # Some lists of species have the code NA.
  species <- if (!is.null(roles$species)) {
    without_words(sheet$cells[[roles$species]], setdiff(missing_words, folded(settings$species)))
  }
  written <- without_words(sheet$cells[[roles$tag[1]]])
  not_tags <- c(missing_words, codes$untagged, unlist(codes[names(trap_states)]))
  tags <- lapply(sheet$cells[roles$tag], without_words, not_tags)
  tagged <- Reduce(`|`, lapply(tags, Negate(is.na)))
  # What stands in place of a tag may say what the trap held.
  instead <- cells_in_rows(written, replace(seq_len(count), tagged, NA))
  roles <- status_or_fate(sheet, roles, tagged, settings)
  fate <- role_cells(sheet, roles, "fate")
  told <- Filter(length, list(role_cells(sheet, roles, "status"), species, instead, fate))
  states <- lapply(told, states_of, codes)
  state <- Reduce(function(a, b) replace(a, is.na(a), b[is.na(a)]), states)
  if (!is.null(species)) species <- without_words(species, unlist(codes[names(trap_states)]))
  described <- Filter(length, c(told, list(role_cells(sheet, roles, "sex"))))
  has_animal <- tagged | if (is.null(species)) FALSE else !is.na(species)
  is_animal <- has_animal | state %in% trap_states[["capture"]] |
    is.na(state) & Reduce(`|`, lapply(described, Negate(is.na)))
  is_dead <- if (!is.null(fate)) are_dead(fate, roles$fate, codes) else logical(count)
  list(
    roles = roles, trap = trap, state = as.integer(state), is_animal = is_animal, tag = written,
    is_dead = is_dead | is_word(instead, intersect(codes$dead, codes$untagged)), species = species,
    tag_columns = tags, note = if (!is.null(fate)) describe_fates(fate, is_dead)
  )
}

places_as_traps <- function(sheet, roles) {
  if (is.null(roles$x) || is.null(roles$y)) refuse_absent_column("trap", sheet, "captures")
  as_cells(place_names(role_numbers(sheet, roles, "x"), role_numbers(sheet, roles, "y")))
}

# A column called "status" may be that of the trap, the animal's fate, or something else again.
status_or_fate <- function(sheet, roles, tagged, settings) {
  if (is.null(roles$status) || "status" %in% names(settings$columns)) {
    return(roles)
  }
  cells <- role_cells(sheet, roles, "status")
  is_fate <- is.null(roles$fate) && !"fate" %in% names(settings$columns) &&
    any(is_word(cells, setdiff(settings$codes$dead, "d")))
  if (is_fate) roles$fate <- roles$status
  if (!startsWith(name_key(roles$status), "trap") &&
        all(is.na(states_of(cells, settings$codes)[!tagged]))) {
    roles$status <- NULL
  }
  roles
}

describe_fates <- function(fate, is_dead) {
  words <- function(rows) levels(one_spelling(droplevels(fate[rows])))
  paste0(
    "Fates taken as deaths: ", if (any(is_dead)) quoted(words(is_dead)) else "none",
    if (length(words(!is_dead)) > 0) paste0("; as releases: ", quoted(words(!is_dead))), "."
  )
}
