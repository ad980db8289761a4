# The layouts of the traps, and which trap each record names.

readable_detectors <- c("single", "multi", "capped", "proximity")

# Returns the `layouts`, which are secr's traps and are named by site if there are several; the
# `covariates` of those sites; and the `sheets` and `roles` of any tables.
read_layouts <- function(traps, settings) {
  is_one <- function(x) is.data.frame(x) || is.character(x) && is.null(names(x))
  if (is_one(traps) && length(traps) > 0) {
    found <- read_layout(traps, settings)
  } else if ((is.list(traps) || is.character(traps)) && rlang::is_named(traps)) {
    each <- lapply(as.list(unclass(traps)), read_layout, settings)
    if (any(lengths(lapply(each, `[[`, "layouts")) != 1)) {
      refuse("each entry of traps must hold the traps of one site; or give one table of all sites")
    }
    found <- list(
      layouts = lapply(each, function(one) one$layouts[[1]]), roles = each[[1]]$roles,
      sheets = do.call(c, lapply(unname(each), `[[`, "sheets"))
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
  found
}

with_detector <- function(layout, type) {
  if (!is.null(type)) detector(layout) <- type
  layout
}

read_layout <- function(x, settings) {
  if (inherits(x, "traps") && is.data.frame(x)) {
    return(list(layouts = list(x)))
  }
  sheet <- read_sheet(x, "traps", settings)
  roles <- sheet_roles(sheet, "traps", settings$columns)
  for (role in setdiff(c("x", "y"), names(roles))) {
    refuse_absent_column(paste(role, "coordinate"), sheet, "traps")
  }
  if (is.null(roles$trap) && is.data.frame(x) && is.character(attr(x, "row.names"))) {
    sheet$cells$`row names` <- as_cells(rownames(x))[sheet$row]
    roles$trap <- "row names"
  }
  others <- setdiff(names(sheet$cells), unlist(roles))
  roles$trap <- roles$trap %||% others[name_key(others) %in% c("id", "name")][1]
  if (anyNA(roles$trap)) refuse_absent_column("trap", sheet, "traps")
  places <- trap_places(sheet, roles)
  covariates <- typed_covariates(sheet, setdiff(others, roles$trap), places$row)$values
  site <- as.integer(places$site)
  of_sites <- max(site) > 1 & vapply(covariates, is_constant_within, NA, site)
  layouts <- lapply(split(seq_along(site), places$site), function(own) {
    layout <- read.traps(
      data = data.frame(x = places$x[own], y = places$y[own], row.names = places$name[own]),
      detector = "single"
    )
    if (!all(of_sites)) covariates(layout) <- list2DF(lapply(covariates[!of_sites], `[`, own))
    layout
  })
  list(
    layouts = if (is.null(roles$site)) unname(layouts) else layouts, sheets = list(sheet),
    roles = roles, covariates = lapply(covariates[of_sites], first_known, site, max(site))
  )
}

# The `site`, `name`, `x` and `y` of each trap, and its `row` of the sheet. A trap may be listed
# again, in the same place.
trap_places <- function(sheet, roles) {
  for (name in grep("\\b(ft|feet|yd|km)\\b", c(roles$x, roles$y), TRUE, value = TRUE)) {
    refuse("the column ", quoted(name), " of traps is not in metres; convert it")
  }
  places <- data.frame(
    site = with_sorted_levels(one_spelling(site_cells(sheet, roles) %||% factor(0 * sheet$row))),
    name = as.character(one_spelling(role_cells(sheet, roles, "trap", ""))),
    x = role_numbers(sheet, roles, "x"), y = role_numbers(sheet, roles, "y"),
    row = seq_along(sheet$row)
  )
  # A row of units has neither coordinate, and no trap.
  places <- places[!(is.na(places$name) & is.na(places$x) & is.na(places$y)), ]
  if (nrow(places) == 0) refuse("traps has no rows; list every trap, with its coordinates")
  lacking <- !stats::complete.cases(places) | is.infinite(places$x + places$y)
  if (any(lacking)) {
    refuse(
      "traps lacks a site, a name or a numeric coordinate in ",
      counted_and_named(sheet$row[places$row[lacking]], "row"), "; complete or remove them"
    )
  }
  places <- places[!duplicated(places[c("site", "name", "x", "y")]), ]
  moved <- duplicated(places[c("site", "name")])
  if (any(moved)) {
    refuse(
      "traps gives more than one place for ", counted_and_named(unique(places$name[moved]), "trap"),
      "; give each trap one place, and if there are several sites name their column in columns"
    )
  }
  if (apparent_units(places[as.integer(places$site) == 1, ]) == "degrees") {
    refuse(
      "the traps' coordinates look like degrees of longitude and latitude; ", projection_advice
    )
  }
  places
}

# A name without its case, spaces or leading zeros: "A01" and "a 1" are both "a1".
loose_names <- function(names) {
  plain <- gsub("(?<![0-9])[-_ ./]+|[-_ ./]+(?![0-9])", "", folded(names), perl = TRUE)
  gsub("(?<![0-9.])0+(?=[0-9])", "", gsub("[-_ /]+", "-", plain), perl = TRUE)
}

# Ever looser forms of a trap's name. In the last, "1a" is "A1" and "1-2" is "12".
trap_keys <- list(identity, folded, loose_names, function(names) {
  gsub("[-.]", "", sub("^([0-9]+)([a-z]+)$", "\\2\\1", loose_names(names)))
})

# The number of the trap with each name. A form that two traps share is not used.
match_traps <- function(names, layout) {
  own <- clean_text(rownames(layout))
  found <- rep(NA_integer_, length(names))
  for (key in trap_keys) {
    open <- which(is.na(found))
    if (length(open) == 0) break
    keys <- key(own)
    found[open] <- match(key(names[open]), keys, incomparables = keys[duplicated(keys)])
  }
  found
}

# Coordinates stand for a name, to the nearest 10 cm.
place_names <- function(x, y) {
  ifelse(is.na(x + y), NA, sprintf("%.1f %.1f", round(x, 1) + 0, round(y, 1) + 0))
}

# Gives each site its layout, and each record the number of its trap there.
with_traps <- function(reading, layouts) {
  rows <- reading$rows
  sites <- levels(rows$site)
  reading$layout <- if (is.null(names(layouts)) || length(layouts) == 1 && !reading$has_sites) {
    rep(1L, length(sites))
  } else {
    match(loose_names(sites), loose_names(clean_text(names(layouts))))
  }
  layout <- reading$layout[rows$site]
  pair <- group_id(layout, rows$trap)
  first <- first_of_groups(pair)
  names <- as.character(rows$trap[first])
  found <- rep(NA_integer_, length(first))
  exact <- rep(TRUE, length(first))
  for (own in split(which(!is.na(names)), layout[first][!is.na(names)])) {
    traps <- layouts[[layout[first[own[1]]]]]
    found[own] <- match_traps(names[own], traps)
    exact[own] <- is.na(found[own]) | names[own] == rownames(traps)[found[own]]
    if (reading$by_place) {
      found[own] <- ifelse(
        is.na(found[own]), match(names[own], place_names(traps$x, traps$y)), found[own]
      )
    }
  }
  reading$rows$detector <- found[pair]
  reading <- noted(reading, "spelling", which(!exact[pair]))
  idle <- names(layouts)[setdiff(seq_along(layouts), reading$layout)]
  if (length(idle) > 0) {
    reading$notes <- c(reading$notes, paste0(
      "No record mentions ", counted_and_named(idle, "site"), " of traps, so it has no session."
    ))
  }
  decided(reading, "unknown site", which(is.na(layout)), "left out")
}

# The site of each record, where only the traps name the sites: its session, or that of its trap.
implied_sites <- function(rows, layouts) {
  sites <- clean_text(names(layouts))
  if (nlevels(rows$session) > 0 && all(folded(levels(rows$session)) %in% folded(sites))) {
    return(rows$session)
  }
  names <- folded(unlist(lapply(layouts, rownames)))
  if (anyDuplicated(names)) {
    refuse(
      "traps has ", counted_and_named(sites, "site"), " with the same names for traps, but ",
      "another table has no column for the site; name it, as in columns = list(site = \"area\")"
    )
  }
  owners <- rep(sites, vapply(layouts, nrow, 1L))
  relabelled(rows$trap, owners[match(folded(levels(rows$trap)), names)])
}

# Sites that share a layout catch animals at traps of the same names. By chance they would fail to
# once in 1,000 studies, where this many coincidences are expected.
telling_coincidences <- 7

warn_separate_traps <- function(reading, layouts) {
  rows <- reading$rows
  if (length(layouts) > 1 || reading$lists_traps) {
    return(invisible())
  }
  used <- which(rows$is_animal & !is.na(rows$detector) & !is.na(rows$site))
  used <- used[!is_repeat(rows$site[used], rows$detector[used])]
  counts <- as.numeric(tabulate(rows$site[used]))
  expected <- (sum(counts)^2 - sum(counts^2)) / 2 / nrow(layouts[[1]])
  if (expected >= telling_coincidences && !anyDuplicated(rows$detector[used])) {
    warn(
      "every site was given all the traps, but no trap has captures at two sites; if each site ",
      "has only some of them, the densities will be too low, so give traps a column for the site"
    )
  }
}
