# The words with which sheets record a death, a missing tag and the state of a trap.

usual_codes <- list(
  dead = c(
    "dead", "died", "death", "d", "found dead", "dead in trap", "died in trap", "trap death",
    "mortality", "killed", "euthanised", "euthanized", "removed", "collected"
  ),
  untagged = c(
    "0", "none", "no tag", "notag", "not tagged", "untagged", "unmarked", "unknown", "unk",
    "escaped", "escape", "new", "dead"
  ),
  unset = c("unset", "not set", "not used", "inactive", "missing", "broken"),
  empty = c("empty", "set", "open", "ok", "active", "nothing", "no capture", "no captures"),
  disturbed = c(
    "disturbed", "sprung", "tripped", "triggered", "closed", "closed empty", "closed but empty",
    "sprung empty", "knocked over", "bait taken", "bait gone"
  ),
  capture = c("capture", "captured", "caught", "occupied", "recapture")
)

# Where records of one trap disagree, the later of these holds.
trap_states <- c(unset = 1L, empty = 2L, disturbed = 3L, capture = 4L)

# A word that the user gives has only that meaning.
check_codes <- function(codes) {
  codes <- check_named_list(codes, "codes")
  check_known(names(codes), names(usual_codes), "a kind of code")
  if (!all(vapply(codes, is.atomic, NA))) refuse("each entry of codes must be a vector of words")
  codes <- lapply(codes, function(words) folded(clean_text(as_text(words))))
  states <- unlist(codes[names(trap_states)])
  usual <- usual_codes
  usual[names(trap_states)] <- lapply(usual[names(trap_states)], setdiff, states)
  with_defaults(codes, usual)
}

# The number in `trap_states` of each cell; NA for any other word.
states_of <- function(cells, codes) {
  words <- codes[names(trap_states)]
  own <- word_levels(cells, unlist(words))
  states <- rep(
    unname(trap_states), lengths(words)
  )[match(folded(levels(cells)[own]), unlist(words))]
  replace(rep(NA_integer_, nlevels(cells)), own, states)[cells]
}

# Returns the `state` of the trap in each row of an effort table, and its `usage` if it was set.
effort_states <- function(sheet, roles, codes) {
  state <- rep(trap_states[["empty"]], length(sheet$row))
  usage <- rep(1, length(state))
  status <- role_cells(sheet, roles, "status")
  if (!is.null(status)) {
    found <- states_of(status, codes)
    check_understood(
      status, found, roles$status, "say what each means, as in codes = list(disturbed = \"S\")"
    )
    state[!is.na(found)] <- found[!is.na(found)]
  }
  sprung <- amounts_of(sheet, roles, "disturbed")
  state[which(sprung > 0)] <- trap_states[["disturbed"]]
  amount <- amounts_of(sheet, roles, "usage")
  state[which(amount == 0)] <- trap_states[["unset"]]
  usage[which(amount > 0)] <- amount[which(amount > 0)]
  list(state = state, usage = usage)
}

# A column of yes and no, or of numbers that are not negative.
amounts_of <- function(sheet, roles, role) {
  cells <- role_cells(sheet, roles, role)
  if (is.null(cells)) {
    return(NULL)
  }
  amounts <- role_numbers(sheet, roles, role)
  amounts[is_word(cells, yes_words)] <- 1
  amounts[is_word(cells, no_words)] <- 0
  amounts[which(amounts < 0)] <- NA
  check_understood(cells, amounts, roles[[role]], "give yes or no, or a number from 0 up")
  amounts
}

check_understood <- function(cells, meanings, name, remedy) {
  strange <- unique(as.character(cells[is.na(meanings) & !is.na(cells)]))
  if (length(strange) > 0) {
    refuse(
      "the column ", quoted(name), " of effort holds ", quoted(strange), ", which has no known ",
      "meaning; ", remedy
    )
  }
}

# Under a heading such as "dead", a yes is a death.
are_dead <- function(cells, name, codes) {
  asks <- name_key(name) %in% c(codes$dead, "dead", "died", "death", "mortality")
  is_word(cells, c(codes$dead, if (asks || all(is_word(cells, c("true", "false")) | is.na(cells))) {
    yes_words
  }))
}
