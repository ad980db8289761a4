# What each row of the captures records: an animal, a trap that held none, or a night with none.

# A row that names only a trap has no `state` yet; see with_kind_of_effort().
capture_records <- function(sheet, roles, projection, settings) {
  codes <- settings$codes
  count <- length(sheet$row)
  if (is.null(roles$tag)) refuse_absent_column("tag", sheet, "captures")
  trap <- if (is.null(roles$trap)) places_as_traps(sheet, roles, projection)
  if (is.null(trap)) roles[c("x", "y")] <- NULL
  # Some lists of species have the code NA.
  species <- without_words(
    if (is.null(roles$species)) no_cells(count) else sheet$cells[[roles$species]],
    setdiff(c(missing_words, "0"), folded(settings$species))
  )
  written <- without_words(sheet$cells[[roles$tag[1]]])
  tags <- tag_columns(sheet$cells[roles$tag], codes)
  tagged <- Reduce(`|`, lapply(tags, Negate(is.na)))
  # What stands in place of a tag or a species may say what the trap held.
  instead <- cells_in_rows(written, replace(seq_len(count), tagged, NA))
  named <- without_words(species, unlist(codes[names(trap_states)]))
  has_animal <- tagged | !is.na(named)
  roles <- trap_roles(sheet, roles, has_animal, settings)
  fate <- role_cells(sheet, roles, "fate") %||% no_cells(count)
  is_dead <- logical(count)
  if (!is.null(roles$fate)) is_dead <- known_fates(fate, roles$fate, codes)[fate] %in% TRUE
  status <- role_cells(sheet, roles, "status") %||% no_cells(count)
  is_caught <- is_dead | is_word(status, codes$untagged)
  conditions <- trap_conditions(sheet, roles, codes, !has_animal & !is_caught)
  state <- conditions$state
  open <- which(is.na(state) & !has_animal)
  described <- logical(count)
  sex <- role_cells(sheet, roles, "sex") %||% no_cells(count)
  for (cells in list(species, instead, fate, status, sex)) {
    state[open] <- ifelse(is.na(state[open]), states_of(cells, codes)[open], state[open])
    described[open] <- described[open] | !is.na(.subset(cells, open))
  }
  list(
    roles = roles, trap = trap, state = state, usage = conditions$usage, tag = written,
    is_animal = has_animal | state %in% trap_states[["capture"]] | is.na(state) & described,
    is_dead = is_dead | is_word(instead, intersect(codes$dead, codes$untagged)), species = named,
    tag_columns = tags, fate = fate
  )
}

# The cells of each column of tags, with NA where there is none. Beside a numbered tag, a word is a
# remark and not a second tag.
tag_columns <- function(columns, codes) {
  words <- c(missing_words, codes$untagged, unlist(codes[names(trap_states)]))
  columns <- lapply(columns, without_words, words)
  if (length(columns) == 1) {
    return(columns)
  }
  numbered <- lapply(columns, function(cells) grepl("[0-9]", levels(cells))[cells] %in% TRUE)
  Map(columns, numbered, f = function(cells, own) {
    cells_in_rows(cells, replace(seq_along(own), !own & Reduce(`|`, numbered), NA))
  })
}

# Keeps the roles that describe traps. A column called "status" may instead be the animal's fate, or
# something else again, and one called "set" may be a date.
trap_roles <- function(sheet, roles, has_animal, settings) {
  for (role in setdiff(intersect(c("usage", "disturbed"), names(roles)), names(settings$columns))) {
    words <- folded(levels(role_cells(sheet, roles, role)))
    if (!all(words %in% c(yes_words, no_words))) roles[[role]] <- NULL
  }
  if (is.null(roles$status) || "status" %in% names(settings$columns)) {
    return(roles)
  }
  cells <- role_cells(sheet, roles, "status")
  deaths <- settings$codes$dead
  if (identical(deaths, usual_codes$dead)) deaths <- setdiff(deaths, "d")
  is_fate <- is.null(roles$fate) && !"fate" %in% names(settings$columns) &&
    any(is_word(cells, deaths))
  if (is_fate) roles$fate <- roles$status
  # An unknown word that mostly stands beside a tag or a species, as "new" does, is of the animal.
  beside <- function(rows) tabulate(cells[rows], nlevels(cells))
  is_of_animal <- (beside(has_animal) > beside(!has_animal))[cells] &
    is.na(states_of(cells, settings$codes))
  if (!startsWith(name_key(roles$status), "trap") && all(is_of_animal[!has_animal], na.rm = TRUE)) {
    roles$status <- NULL
  }
  roles
}

places_as_traps <- function(sheet, roles, projection) {
  if (is.null(roles$x) || is.null(roles$y)) refuse_absent_column("trap", sheet, "captures")
  places <- cbind(role_numbers(sheet, roles, "x"), role_numbers(sheet, roles, "y"))
  if (!is.null(projection)) places <- projected(places[, 1], places[, 2], projection)
  as_cells(place_names(places[, 1], places[, 2]))
}
