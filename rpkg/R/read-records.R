# The rows of the captures and of the effort, as one list of records.
#
# A `reading` is what the steps of read.trapping() hand on. Its `rows` have a vector for each
# property of a record. `flagged` has the records to which each rule applied, and `notes` what the
# user is to be told. See read-report.R.

begin_reading <- function(sheets, traps, settings) {
  layouts <- traps$layouts
  of_sites <- lapply(
    sheets, function(sheet) find_columns(names(sheet$cells), settings$columns, "site")$site
  )
  settings$by_grid <- 1 %in% lengths(of_sites) || length(layouts) > 1 && length(
    traps$roles$site
  ) < 2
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
  if (any(has_sites) && !all(has_sites) && nlevels(one_spelling(rows$site)) > 1) {
    refuse(
      names(sheets)[!has_sites], " has no column for the site, but ", names(sheets)[has_sites],
      " has several sites; add one, with rows for each site, or name it in columns"
    )
  }
  if (!all(has_sites) && length(layouts) > 1) {
    unplaced <- rows$table %in% names(sheets)[!has_sites]
    both <- joined_cells(list(rows$site, implied_sites(rows, layouts)))
    reading$rows$site <- both[seq_along(unplaced) + unplaced * length(unplaced)]
    reading$has_sites <- TRUE
  }
  for (role in c("site", "session")) {
    cells <- one_spelling(reading$rows[[role]], loose_names(levels(reading$rows[[role]])))
    reading <- noted(reading, "spelling", attr(cells, "respelled"))
    reading$rows[[role]] <- with_sorted_levels(cells)
  }
  if (nlevels(reading$rows$site) <= 1) {
    reading$rows$site <- relabelled(rep(1L, length(rows$row)), c(levels(reading$rows$site), "")[1])
  }
  warn_pooled_files(reading)
  timeless <- is.na(rows$when) | !reading$has_dates & nlevels(reading$rows$session) > 0 &
    is.na(reading$rows$session)
  decided(reading, "no date", which(timeless), "left out")
}

warn_pooled_files <- function(reading) {
  rows <- reading$rows
  if (reading$has_sites || nlevels(reading$sheets$captures$source) < 2) {
    return(invisible())
  }
  own <- which(rows$is_animal & !is.na(rows$when))
  own <- own[!is_repeat(rows$source[own], rows$session[own], rows$when[own])]
  if (any(is_repeat(rows$session[own], rows$when[own]))) {
    warn(
      "several files or sheets of captures have the same nights, and were taken as one site; if ",
      "each is a site of its own, give each a column with the site's name"
    )
  }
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
    site = site_cells(sheet, roles, settings$by_grid),
    session = role_cells(sheet, roles, "session"),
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
    if (has("month", "day") && !has("night")) {
      refuse(table, " has a month and a day, but no year; add a column for the year")
    }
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
    dates_by_source(role_cells(sheet, roles, "date"), sheet$source, order, roles$date)
  } else if (!is.null(roles$day)) {
    parts <- list(date = unlist(roles[c("year", "month", "day")]))
    as_dates(role_cells(sheet, parts, "date", "-"), "ymd", roles$day)["days"]
  }
  numbers <- if (!is.null(roles$night)) night_numbers(role_cells(sheet, roles, "night"))
  list(
    date = dates$days %||% rep(NA_integer_, length(sheet$row)), has_dates = !is.null(dates),
    when = if (is.null(dates)) numbers + 0 else dates$days + (numbers %||% 0) / 1000,
    note = if (!is.null(dates$order)) {
      paste0("Dates in ", quoted(roles$date), " were read ", date_orders[unique(dates$order)], ".")
    }
  )
}

# Each file may have been saved with its own order of day and month.
dates_by_source <- function(cells, source, order, name) {
  if (nlevels(source) <= 1) {
    return(as_dates(cells, order, name))
  }
  rows <- split(seq_along(source), source)
  parts <- lapply(unname(rows), function(own) as_dates(cells_in_rows(cells, own), order, name))
  list(
    days = unsplit(lapply(parts, `[[`, "days"), source),
    order = unlist(lapply(parts, `[[`, "order"))
  )
}

effort_records <- function(sheet, roles, codes) {
  if (length(sheet$row) == 0) refuse("effort has no rows; list the nights, or leave it out")
  found <- trap_conditions(sheet, roles, codes)
  found$state[is.na(found$state)] <- trap_states[["empty"]]
  c(found, list(roles = roles))
}
