# The layouts of the traps.

readable_detectors <- c("single", "multi", "capped", "proximity")

# Returns the `layouts`, which are secr's traps and are named by site if there are several; the
# `covariates` of those sites; and the `sheets`, `roles` and any `projection` of their tables. The
# sheet of `captures` helps to tell which column names the traps.
read_layouts <- function(traps, captures, settings) {
  traps <- named_by_session(traps, captures, settings)
  is_one <- function(x) is.data.frame(x) || is.character(x) && is.null(names(x))
  if (is_one(traps) && length(traps) > 0) {
    found <- read_layout(traps, captures, settings)
  } else if ((is.list(traps) || is.character(traps)) && rlang::is_named(traps)) {
    each <- lapply(as.list(unclass(traps)), read_layout, captures, settings)
    if (any(lengths(lapply(each, `[[`, "layouts")) != 1)) {
      refuse("each entry of traps must hold the traps of one site; or give one table of all sites")
    }
    found <- list(
      layouts = lapply(each, function(one) one$layouts[[1]]), roles = each[[1]]$roles,
      sheets = do.call(c, lapply(unname(each), `[[`, "sheets")), projection = each[[1]]$projection
    )
  } else {
    refuse(
      "traps must be a secr traps object, a table or a file, or a list of them named by site"
    )
  }
  if (anyDuplicated(folded(clean_text(as.character(names(found$layouts)))))) {
    refuse("traps names a site more than once; give each site one layout")
  }
  found$layouts <- lapply(found$layouts, with_detector, settings$detector)
  found$detector <- unique(unlist(lapply(found$layouts, detector)))
  if (length(found$detector) != 1 || !found$detector %in% readable_detectors) {
    refuse(
      "the detectors are of type ", quoted(found$detector), ", but a trapping sheet needs one of ",
      quoted(readable_detectors), "; give that as detector, or use secr's read.capthist()"
    )
  }
  warn_misplaced_traps(found$layouts)
  found
}

# As for secr's read.capthist(), there may be a file of traps for each session in turn.
named_by_session <- function(traps, captures, settings) {
  roles <- sheet_roles(captures, "captures", settings$columns)
  if (is.character(traps) && length(traps) > 1 && is.null(names(traps)) && is.null(roles$site)) {
    sessions <- levels(with_sorted_levels(role_cells(captures, roles, "session") %||% no_cells(0)))
    if (length(sessions) == length(traps)) names(traps) <- sessions
  }
  traps
}

with_detector <- function(layout, type) {
  if (!is.null(type)) detector(layout) <- type
  layout
}

read_layout <- function(x, captures, settings) {
  if (inherits(x, "traps") && is.data.frame(x)) {
    return(list(layouts = list(x)))
  }
  if (inherits(x, "sf")) x <- sf_as_table(x)
  sheet <- filled_down(read_sheet(x, "traps", settings), "traps", settings)
  roles <- sheet_roles(sheet, "traps", settings$columns)
  for (role in setdiff(c("x", "y"), names(roles))) {
    refuse_absent_column(paste(role, "coordinate"), sheet, "traps")
  }
  if (is.null(roles$trap) && is.data.frame(x) && is.character(attr(x, "row.names"))) {
    sheet$cells$`row names` <- as_cells(rownames(x))[sheet$row]
    roles$trap <- "row names"
  }
  roles$trap <- naming_columns(sheet, roles, captures, settings)
  places <- projected_places(trap_places(sheet, roles), roles)
  sheet$notes <- c(sheet$notes, attr(places, "note"))
  warn_captures_as_traps(sheet, roles, settings)
  if (is.null(settings$per.station)) warn_repeated_stations(sheet, roles, settings)
  others <- setdiff(names(sheet$cells), c(unlist(roles), secr_usage_heading))
  covariates <- typed_covariates(sheet, others, places$row)$values
  usage <- as.character(sheet$cells[[secr_usage_heading]])[places$row]
  site <- as.integer(places$site)
  of_sites <- max(site) > 1 & vapply(covariates, is_constant_within, NA, site)
  layouts <- lapply(split(seq_along(site), places$site), function(own) {
    layout <- new_layout(places$name[own], places$x[own], places$y[own])
    if (!all(of_sites)) covariates(layout) <- list2DF(lapply(covariates[!of_sites], `[`, own))
    if (!all(is.na(usage))) usage(layout) <- secr_usage(usage[own])
    layout
  })
  list(
    layouts = if (is.null(roles$site)) unname(layouts) else layouts, sheets = list(sheet),
    roles = roles, covariates = lapply(covariates[of_sites], first_known, site, max(site)),
    projection = attr(places, "projection")
  )
}

new_layout <- function(names, x, y) {
  read.traps(data = data.frame(x = x, y = y, row.names = names), detector = "single")
}

# The column, or the pair, that gives each place its own name. Those with the best heading have the
# role, unless the captures name over twice as many traps by some other.
naming_columns <- function(sheet, roles, captures, settings) {
  free <- setdiff(names(sheet$cells), c(unlist(roles[c("site", "x", "y")]), secr_usage_heading))
  usual <- roles$trap %||% utils::head(free[name_key(free) %in% c("id", "name")], 1)
  if (is_given("trap", roles, settings$columns) || identical(free, usual)) {
    return(if (length(usual) > 0) usual else refuse_absent_column("trap", sheet, "traps"))
  }
  site <- site_cells(sheet, roles) %||% no_cells(length(sheet$row))
  place <- do.call(group_id, unname(sheet$cells[c(roles$x, roles$y)]))
  names_of <- function(columns) role_cells(sheet, list(trap = columns), "trap", "")
  are_names <- function(columns) {
    names <- names_of(columns)
    mean(is.na(names)) < 0.5 && is_constant_within(replace(place, is.na(names), NA), {
      group_id(site, names)
    })
  }
  choices <- Filter(are_names, as.list(c(usual, setdiff(free, usual))))
  if (!list(usual) %in% choices) {
    parts <- free[vapply(sheet$cells[free], nlevels, 1L) <= max_name_parts]
    parts <- setdiff(parts, setdiff(unlist(choices), among_names(parts, usual_names$trap)))
    pairs <- if (length(parts) > 1) utils::combn(parts, 2, simplify = FALSE)
    choices <- c(choices, Filter(are_names, pairs))
  }
  counts <- if (!identical(choices, list(usual))) {
    count_traps_named(lapply(choices, function(own) levels(names_of(own))), captures, settings)
  }
  counts <- counts * ifelse(choices %in% list(usual), 2, 1)
  if (any(counts > 0)) choices[[which.max(counts)]] else if (length(usual) > 0) usual else
    refuse_absent_column("trap", sheet, "traps")
}

# For each set of `names`, the most that any column of the captures, or any pair, uses. Numbers
# match by accident, so for them only columns with a usual name count.
count_traps_named <- function(names, captures, settings) {
  rows <- seq_len(min(length(captures$row), max_rows_tried))
  roles <- sheet_roles(captures, "captures", settings$columns)
  free <- setdiff(names(captures$cells), unlist(roles[names(roles) != "trap"]))
  tried <- list(cells = lapply(captures$cells[free], cells_in_rows, rows))
  usual <- union(roles$trap, among_names(free, usual_names$trap))
  vapply(names, function(own) {
    columns <- if (any(grepl("[^0-9.]", own)) || length(usual) == 0) free else usual
    max(0, vapply(columns_naming_traps(tried$cells[columns], own), function(choice) {
      written <- levels(role_cells(tried, list(trap = choice), "trap", ""))
      length(setdiff(match_traps(written, own), NA))
    }, 1))
  }, 1)
}

# The `site`, `name`, `x` and `y` of each trap, and its `row` of the sheet. A trap may be listed
# again, in the same place.
trap_places <- function(sheet, roles) {
  for (name in grep("\\b(ft|feet|yd|km)\\b", c(roles$x, roles$y), TRUE, value = TRUE)) {
    refuse("the column ", quoted(name), " of traps is not in metres; convert it")
  }
  places <- data.frame(
    site = one_spelling(site_cells(sheet, roles) %||% factor(0 * sheet$row)),
    name = as.character(one_spelling(role_cells(sheet, roles, "trap", ""))),
    x = role_numbers(sheet, roles, "x"), y = role_numbers(sheet, roles, "y"),
    row = seq_along(sheet$row)
  )
  # A row of units has neither coordinate, and no trap.
  is_other <- is.na(places$name) & is.na(places$x) & is.na(places$y) |
    sub(":$", "", folded(places$name)) %in% summary_words
  places <- places[!is_other, ]
  places$site <- with_sorted_levels(places$site)
  if (nrow(places) == 0) refuse("traps has no rows; list every trap, with its coordinates")
  lacking <- !stats::complete.cases(places) | is.infinite(places$x + places$y)
  if (any(lacking)) {
    written <- vapply(sheet$cells[unlist(roles)], function(cells) {
      as.character(cells[places$row[lacking][1]])
    }, "")
    refuse(
      "traps lacks a site, a name or a numeric coordinate in ",
      counted_and_named(sheet$row[places$row[lacking]], "row"), ", of which the first has ",
      toString(paste(in_quotes(names(written)), "=", ifelse(is.na(written), "nothing", written))),
      "; complete or remove them"
    )
  }
  places <- places[!duplicated(places[c("site", "name", "x", "y")]), ]
  moved <- duplicated(places[c("site", "name")])
  if (any(moved)) {
    refuse(
      "traps gives more than one place for ", counted_and_named(unique(places$name[moved]), "trap"),
      ", as named by ", describe_columns(roles$trap),
      "; give each trap one name and one place, and if there are several sites name their ",
      "column in columns"
    )
  }
  places
}
