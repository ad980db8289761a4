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
  settings$by_grid <- 1 %in% lengths(of_sites) ||
    length(layouts) > 1 && length(traps$roles$site) < 2
  parts <- Map(sheet_records, sheets, names(sheets), list(traps), list(settings))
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
    tag_columns = parts$captures$tag_columns, layouts = layouts,
    clocks = lapply(parts, `[[`, "clocks"),
    has_named_times = any(c("session", "night") %in% names(settings$columns)),
    implied = implied_states(integer(), integer(), "empty"),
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
    cells <- one_spelling(reading$rows[[role]], label_keys(levels(reading$rows[[role]])))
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

sheet_records <- function(sheet, table, traps, settings) {
  count <- length(sheet$row)
  roles <- timing_roles(sheet, sheet_roles(sheet, table, settings$columns), table, settings$columns)
  times <- record_times(sheet, roles, settings$date.order)
  rows <- c(times$rows, list(
    table = relabelled(rep(1L, count), table), source = sheet$source, row = sheet$row,
    site = site_cells(sheet, roles, settings$by_grid), session = role_cells(sheet, roles, "session")
  ))
  choice <- chosen_columns(sheet, table, roles, rows, times$clocks, traps, settings)
  if (!identical(choice$roles$site, roles$site)) {
    rows["site"] <- list(site_cells(sheet, choice$roles, settings$by_grid))
  }
  roles <- choice$roles
  what <- if (table == "captures") capture_records(sheet, roles, traps$projection, settings) else
    effort_records(sheet, roles, settings$codes)
  rows <- c(rows, list(
    trap = what[["trap"]] %||% role_cells(sheet, roles, "trap", ""), state = what$state,
    usage = what[["usage"]] %||% rep(1, count), is_animal = what[["is_animal"]] %||% logical(count),
    is_dead = (what[["is_dead"]] %||% logical(count)) | times$is_negative, tag = what[["tag"]],
    fate = what[["fate"]], species = what[["species"]], sex = role_cells(sheet, roles, "sex")
  ))
  list(
    rows = lapply(rows, function(values) values %||% no_cells(count)),
    roles = what$roles[setdiff(names(what$roles), c("number", "check", "time"))],
    clocks = times$clocks, has_dates = times$has_dates, has_numbers = !is.null(roles$night),
    tag_columns = what[["tag_columns"]], notes = c(sheet$notes, times$notes, choice$notes)
  )
}

effort_records <- function(sheet, roles, codes) {
  if (length(sheet$row) == 0) refuse("effort has no rows; list the nights, or leave it out")
  found <- trap_conditions(sheet, roles, codes)
  found$state[is.na(found$state)] <- trap_states[["empty"]]
  c(found, list(roles = roles))
}
