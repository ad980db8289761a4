# Which trap of its layout each record names.

# A name without its case, spaces or leading zeros: "A01" and "a 1" are both "a1".
loose_names <- function(names) {
  plain <- gsub("(?<![0-9])[-_ ./]+|[-_ ./]+(?![0-9])", "", folded(names), perl = TRUE)
  gsub("(?<![0-9.])0+(?=[0-9])", "", gsub("[-_ /]+", "-", plain), perl = TRUE)
}

# The same for a site or a session, where a minus sign at either end matters: -4 is not 4.
label_keys <- function(names) {
  minus <- function(is_there) ifelse(is_there, "-", "")
  paste0(minus(grepl("^-[0-9]", names)), loose_names(names), minus(endsWith(names, "-")))
}

# Ever looser forms of a trap's name. In the last, "1a" is "A1" and "1-2" is "12".
trap_keys <- list(identity, folded, loose_names, function(names) {
  gsub("[-.]", "", sub("^([0-9]+)([a-z]+)$", "\\2\\1", loose_names(names)))
})

# The number of the trap with each name. A form that two traps share is not used.
match_traps <- function(names, traps) {
  own <- clean_text(traps)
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

# The number of each site's layout.
layouts_of <- function(sites, layouts) {
  if (is.null(names(layouts))) rep(1L, length(sites)) else
    match(label_keys(sites), label_keys(clean_text(names(layouts))))
}

# The number of each record's trap in its `layout`. The attribute `respelled` has the records that
# spell its name in another way.
trap_numbers <- function(cells, layout, layouts, by_place = FALSE) {
  pair <- group_id(layout, cells)
  first <- first_of_groups(pair)
  names <- as.character(cells[first])
  found <- rep(NA_integer_, length(first))
  exact <- rep(TRUE, length(first))
  for (own in split(which(!is.na(names)), layout[first][!is.na(names)])) {
    traps <- layouts[[layout[first[own[1]]]]]
    found[own] <- match_traps(names[own], rownames(traps))
    exact[own] <- is.na(found[own]) | names[own] == rownames(traps)[found[own]]
    if (by_place) {
      found[own] <- ifelse(
        is.na(found[own]), match(names[own], place_names(traps$x, traps$y)), found[own]
      )
    }
  }
  structure(found[pair], respelled = which(!exact[pair]))
}

# The place of each record's trap in a vector that has the traps of each layout in turn.
among_all_traps <- function(detector, layout, layouts) {
  counts <- vapply(layouts, nrow, 1L, USE.NAMES = FALSE)
  (cumsum(counts) - counts)[layout] + c(detector)
}

trap_coordinates <- function(detector, layout, layouts) {
  at <- among_all_traps(detector, layout, layouts)
  lapply(c(x = "x", y = "y"), function(axis) unlist(lapply(layouts, `[[`, axis), FALSE, FALSE)[at])
}

# The `x` and `y` of each record.
record_places <- function(reading) {
  trap_coordinates(reading$rows$detector, reading$layout[reading$rows$site], reading$layouts)
}

# Gives each site its `layout`, and each record the number of its trap there.
with_traps <- function(reading) {
  rows <- reading$rows
  layouts <- reading$layouts
  is_shared <- length(layouts) == 1 && !reading$has_sites
  reading$layout <- layouts_of(levels(rows$site), if (is_shared) unname(layouts) else layouts)
  layout <- reading$layout[rows$site]
  found <- trap_numbers(rows$trap, layout, layouts, reading$by_place)
  reading$rows$detector <- c(found)
  reading <- noted(reading, "spelling", attr(found, "respelled"))
  idle <- names(layouts)[setdiff(seq_along(layouts), reading$layout)]
  if (length(idle) > 0) {
    reading <- told(
      reading, "No record mentions ", counted_and_named(idle, "site"),
      " of traps, so it has no session."
    )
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
  site <- relabelled(rows$trap, owners[match(folded(levels(rows$trap)), names)])
  # A row with no known trap is at the site of its session.
  usual <- commonest_within(site, rows$session)
  unplaced <- setdiff(as.character(rows$session[is.na(usual)]), NA)
  if (length(unplaced) > 0) {
    warn(
      "no trap is named in ", counted_and_named(unplaced, "session"), ", whose site is therefore ",
      "not known; without the sessions that caught nothing, density is too high, so give a ",
      "column for the site, or a list of traps that is named by session"
    )
  }
  coded(ifelse(is.na(site), usual, site), levels(site))
}

# Sites that share a layout catch animals at traps of the same names. By chance they would fail to
# once in 1,000 studies, where this many coincidences are expected.
telling_coincidences <- 7

warn_separate_traps <- function(reading) {
  rows <- reading$rows
  layouts <- reading$layouts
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
