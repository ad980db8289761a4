# Which column of a sheet plays which role.

# The usual names of each role, best first, as name_key() gives them. Each may also end in one of
# `name_endings`.
usual_names <- list(
  tag = c(
    "individualid", "animalid", "tag", "eartag", "pittag", "pit", "microchip", "chip", "band",
    "ring", "individual", "indiv", "ind", "animal", "mark"
  ),
  date = c(
    "date", "capturedate", "collectdate", "trapdate", "checkdate", "eventdate", "datecaught",
    "dateofcapture", "surveydate", "sampledate", "datetime", "datum", "fecha"
  ),
  year = c("year", "yr", "yyyy"), month = c("month", "mo", "mon"), day = c("day", "dy"),
  night = c("night", "occasion", "occ", "trapnight"),
  trap = c(
    "trap", "trapcoordinate", "station", "trapstation", "stake", "detector", "traplocation",
    "trapsite", "stn"
  ),
  site = c("grid", "plot", "web", "trapgrid", "site", "studysite"),
  session = c("session", "bout", "period", "event", "trip", "visit", "survey"),
  species = c("species", "taxon", "spp", "sp", "scientificname", "commonname"),
  sex = c("sex", "gender"),
  fate = c("fate", "dead", "died", "death", "mortality", "disposition", "outcome"),
  status = c("trapstatus", "trapstate", "trapcondition", "status", "state", "result"),
  usage = c("usage", "effort", "set", "trapset", "used", "sampled", "active"),
  disturbed = c("disturbed", "sprung", "tripped"),
  x = c("x", "easting", "east", "utme", "utmx", "xcoord", "xm", "longitude", "long", "lon"),
  y = c("y", "northing", "north", "utmn", "utmy", "ycoord", "ym", "latitude", "lat")
)
name_endings <- c("", "id", "no", "number", "num", "nr", "code", "name")

# Further tags of the same animal. An ear with no mention of a tag may be a measurement.
second_tag_names <- c(
  "lefttag", "righttag", "ltag", "rtag", "tagl", "tagr", "tagleft", "tagright", "lefteartag",
  "righteartag", "tag1", "tag2", "oldtag", "newtag"
)
ear_names <- c("leftear", "rightear", "lear", "rear", "earl", "earr", "earleft", "earright")

# The roles that each table has, and those that may take several columns.
table_roles <- local({
  when <- c("site", "session", "date", "year", "month", "day", "night", "trap")
  list(
    captures = c("tag", when, "species", "sex", "fate", "status", "x", "y"),
    effort = c(when, "status", "usage", "disturbed"), traps = c("site", "trap", "x", "y")
  )
})
plural_roles <- c("tag", "site", "session", "trap")

# A name without its case, punctuation or unit.
name_key <- function(names) {
  stringi::stri_replace_all_regex(
    folded(clean_text(as.character(names))), "\\(.*\\)|\\[.*\\]|[^\\p{L}\\p{N}]", ""
  )
}

check_columns <- function(columns) {
  columns <- check_named_list(columns, "columns")
  check_known(names(columns), names(usual_names), "a role that a column can have")
  for (role in names(columns)) {
    if (identical(is.na(columns[[role]]), TRUE) || isFALSE(columns[[role]])) {
      columns[[role]] <- character()
    } else {
      check_names(columns[[role]], paste0("columns$", role))
    }
  }
  columns
}

# For each role, those of the `names` that the user gave for it in `columns`, or else its usual
# ones.
find_columns <- function(names, columns, roles = names(usual_names)) {
  keys <- name_key(names)
  named <- lapply(columns[intersect(names(columns), roles)], function(given) {
    found <- ifelse(given %in% names, match(given, names), match(name_key(given), keys))
    names[found[!is.na(found)]]
  })
  keys[names %in% unlist(named)] <- NA
  among <- function(usual) {
    ranks <- match(keys, paste0(rep(usual, each = length(name_endings)), name_endings))
    as.character(names[order(ranks, na.last = NA)])
  }
  lapply(setNames(nm = roles), function(role) {
    if (role %in% names(named) && (length(named[[role]]) > 0 || length(columns[[role]]) == 0)) {
      return(named[[role]])
    }
    found <- among(usual_names[[role]])
    if (role == "tag") {
      found <- c(utils::head(found, 1), among(second_tag_names))
      if (length(found) == 0) found <- among(ear_names)
      if (length(found) == 0) found <- names[which(keys == "id")]
    }
    if (role %in% c("tag", "site")) found else utils::head(found, 1)
  })
}

# The columns of each role that a sheet has. A column with no values has a role only if it must.
sheet_roles <- function(sheet, table, columns) {
  filled <- vapply(sheet$cells, nlevels, 1L) > 0 | length(sheet$row) == 0
  roles <- find_columns(names(sheet$cells)[filled], columns, table_roles[[table]])
  for (role in setdiff(names(roles)[lengths(roles) > 1], plural_roles)) {
    refuse(table, " has ", quoted(roles[[role]]), " for the ", role, "; name only one in columns")
  }
  roles[lengths(roles) > 0]
}

check_columns_exist <- function(columns, sheets) {
  names <- unique(unlist(lapply(sheets, function(sheet) names(sheet$cells))))
  for (role in names(columns)) {
    given <- columns[[role]]
    check_known(given[!name_key(given) %in% name_key(names)], names, "a column of these tables")
  }
}

refuse_absent_column <- function(role, sheet, table) {
  refuse(
    table, " has no filled column with a usual name for the ", role, ", among ",
    quoted(names(sheet$cells), 400), "; name it, as in columns = list(", sub(" .*", "", role),
    " = \"", names(sheet$cells)[1], "\")"
  )
}

# The cells of a role, with NA for the words that stand for a missing value; NULL if it has none.
role_cells <- function(sheet, roles, role, separator = "_") {
  if (!is.null(roles[[role]])) {
    parts <- lapply(sheet$cells[roles[[role]]], without_words)
    pasted_cells(if (length(parts) > 1) lapply(parts, one_spelling) else parts, separator)
  }
}

role_numbers <- function(sheet, roles, role) {
  as_numbers(role_cells(sheet, roles, role), sheet$marks, roles[[role]])
}

# Where grids lie within sites, the grid's column is enough if no name is used in two sites.
site_cells <- function(sheet, roles) {
  parts <- lapply(sheet$cells[roles$site], function(cells) one_spelling(without_words(cells)))
  finest <- Find(function(name) {
    all(vapply(parts, is_constant_within, NA, as.integer(parts[[name]])))
  }, if (length(parts) > 1) names(parts))
  role_cells(sheet, list(site = finest %||% rev(roles$site)), "site")
}

describe_roles <- function(roles) {
  columns <- vapply(roles, function(names) paste(in_quotes(names), collapse = " + "), "")
  paste(names(roles), columns, sep = " = ", collapse = ", ")
}
