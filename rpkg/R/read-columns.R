# Which columns of a sheet could play each role, by their names. See read-evidence.R for the choice.

longitudes <- c("longitude", "long", "lon", "lng", "decimallongitude")
latitudes <- c("latitude", "lat", "decimallatitude")

# The usual names of each role, best first, as name_key() gives them. Each may also end in one of
# `name_endings`.
usual_names <- list(
  tag = c(
    "individualid", "animalid", "tag", "eartag", "pittag", "microchip", "individual", "indiv",
    "ind", "band", "ring", "pit", "chip", "animal", "mark"
  ),
  date = c(
    "date", "capturedate", "collectdate", "trapdate", "checkdate", "eventdate", "datecaught",
    "dateofcapture", "surveydate", "sampledate", "datetime", "datum", "fecha"
  ),
  year = c("year", "yr", "yyyy"), month = c("month", "mo", "mon"), day = c("day", "dy"),
  night = c("night", "occasion", "occ", "trapnight"),
  check = c("check", "trapcheck", "round", "ampm"),
  time = c("time", "checktime", "capturetime", "timeofday"),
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
  x = c("x", "easting", "east", "utme", "utmx", "xcoord", "xm", "posx", "xpos", longitudes),
  y = c("y", "northing", "north", "utmn", "utmy", "ycoord", "ym", "posy", "ypos", latitudes)
)
name_endings <- c("", "id", "no", "number", "num", "nr", "code", "name")

# Further tags of the same animal. An ear with no mention of a tag may be a measurement.
second_tag_names <- c(
  "tag", "eartag", "pittag", "microchip", "eartagl", "eartagr", "eartagleft", "eartagright",
  "lefttag", "righttag", "ltag", "rtag", "tagl", "tagr", "tagleft", "tagright", "lefteartag",
  "righteartag", "tag1", "tag2", "oldtag", "newtag"
)
ear_names <- c("leftear", "rightear", "lear", "rear", "earl", "earr", "earleft", "earright")

# The roles that each table has, and those that may take several columns.
table_roles <- local({
  when <- c("site", "session", "date", "year", "month", "day", "night", "check", "time", "trap")
  list(
    captures = c("tag", when, "species", "sex", "fate", "status", "usage", "disturbed", "x", "y"),
    effort = c(when, "status", "usage", "disturbed"), traps = c("site", "trap", "x", "y"),
    sites = c("site", "session", "year")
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

# Those of the `names` that are among the `usual` ones, best first.
among_names <- function(names, usual) {
  ranks <- match(name_key(names), paste0(rep(usual, each = length(name_endings)), name_endings))
  as.character(names[order(ranks, na.last = NA)])
}

# For each role, those of the `names` that the user gave for it in `columns`, or else its usual
# ones.
find_columns <- function(names, columns, roles = names(usual_names)) {
  keys <- name_key(names)
  named <- lapply(columns[intersect(names(columns), roles)], function(given) {
    found <- ifelse(given %in% names, match(given, names), match(name_key(given), keys))
    names[found[!is.na(found)]]
  })
  lapply(setNames(nm = roles), function(role) {
    if (role %in% names(named) && (length(named[[role]]) > 0 || length(columns[[role]]) == 0)) {
      return(named[[role]])
    }
    # The year or month of a date may name the session too.
    taken <- if (role %in% c("year", "month")) named[names(named) != "session"] else named
    free <- setdiff(names, unlist(taken))
    among <- function(usual) among_names(free, usual)
    found <- among(usual_names[[role]])
    if (role == "tag") {
      best <- utils::head(found, 1)
      # These names have other meanings too.
      doubtful <- intersect(best, among(c("pit", "animal", "mark")))
      choices <- list(
        unique(c(setdiff(best, doubtful), among(second_tag_names))), among(ear_names),
        free[which(name_key(free) == "id")], doubtful
      )
      found <- Find(length, choices, nomatch = character())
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

check_columns_exist <- function(settings, sheets) {
  names <- unique(unlist(lapply(sheets, function(sheet) names(sheet$cells))))
  given <- c(unlist(settings$columns), if (is.character(settings$fill)) settings$fill)
  check_known(given[!name_key(given) %in% name_key(names)], names, "a column of these tables")
}

# Whether the user named the columns that have a role in this sheet, or said that none has.
is_given <- function(role, roles, columns) {
  role %in% names(columns) &&
    (length(columns[[role]]) == 0 || any(name_key(roles[[role]]) %in% name_key(columns[[role]])))
}

# How to name the columns of a role, as in `columns = list(trap = c("line", "stake"))`.
as_argument <- function(role, names) {
  paste0("columns = list(", role, " = ", if (length(names) == 0) "NA" else deparse1(names), ")")
}

refuse_absent_column <- function(role, sheet, table) {
  refuse(
    table, " has no filled column with a usual name for the ", role, ", among ",
    quoted(names(sheet$cells), 400), "; give its name, as in columns = list(", sub(" .*", "", role),
    " = \"...\")"
  )
}

# The cells of a role, with NA for the words that stand for a missing value; NULL if it has none.
role_cells <- function(sheet, roles, role, separator = "_") {
  if (!is.null(roles[[role]])) {
    parts <- lapply(sheet$cells[roles[[role]]], without_words)
    if (length(parts) > 1) {
      parts <- lapply(parts, one_spelling)
      # Row 1 and column 11 are not row 11 and column 1.
      if (separator == "" && all(grepl("^[0-9]+$", unlist(lapply(parts, levels))))) separator <- "-"
    }
    pasted_cells(parts, separator)
  }
}

role_numbers <- function(sheet, roles, role) {
  as_numbers(role_cells(sheet, roles, role), sheet$marks, roles[[role]])
}

# Grids may lie within sites. If another table names only the grid, that must be enough.
site_cells <- function(sheet, roles, by_grid = FALSE) {
  both <- role_cells(sheet, list(site = rev(roles$site)), "site")
  if (by_grid && length(roles$site) > 1) {
    grid <- role_cells(sheet, list(site = roles$site[1]), "site")
    strays <- sum(as.integer(both) != commonest_within(both, grid), na.rm = TRUE)
    if (strays <= tolerated[1] * length(grid)) both <- grid
  }
  both
}

commonest_within <- function(cells, groups) {
  known <- which(!is.na(cells) & !is.na(groups))
  usual <- commonest(.subset(cells, known), .subset(groups, known), known, nlevels(groups), TRUE)
  usual[groups]
}

describe_columns <- function(names) paste(in_quotes(names), collapse = " + ")

describe_roles <- function(roles) {
  paste(names(roles), vapply(roles, describe_columns, ""), sep = " = ", collapse = ", ")
}
