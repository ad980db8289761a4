# The words with which sheets record a death, a missing tag and the state of a trap.

of_trap <- function(...) c(..., paste("trap", c(...)), paste("door", c(...)))

usual_codes <- list(
  dead = c(
    "dead", "died", "death", "d", "found dead", "dead in trap", "died in trap", "trap death",
    "deceased", "doa", "mortality", "killed", "euthanised", "euthanized", "removed", "collected"
  ),
  untagged = c(
    "0", "none", "no tag", "notag", "not tagged", "untagged", "unmarked", "unknown", "unk",
    "escaped", "escape", "new", "dead", "no", "lost", "not marked", "??", "\u2013", "\u2014"
  ),
  unidentified = c("unknown", "unk", "unidentified", "unid", "undetermined", "sp"),
  unset = of_trap("unset", "not set", "not used", "inactive", "missing", "broken", "not working"),
  empty = c(
    of_trap("empty", "set", "open", "ok", "active"), "nothing", "none", "nil", "no animal",
    "no capture", "no captures"
  ),
  disturbed = c(
    of_trap(
      "disturbed", "disturbance", "sprung", "tripped", "triggered", "closed", "closed empty",
      "closed but empty", "sprung empty", "knocked over", "malfunction", "stuck", "jammed"
    ),
    "bait taken", "bait gone"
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

codes_argument <- function(kind, words) {
  paste0("codes = list(", kind, " = ", deparse1(if (length(words) > 0) words else kind), ")")
}

# A user's codes replace the usual words of their kind, so advice must have those in use too.
words_in_use <- function(reading, words, roles) {
  unique(unlist(Map(reading$sheets, reading$roles, f = function(sheet, own) {
    columns <- sheet$cells[unlist(own[roles])]
    lapply(columns, function(cells) levels(cells)[word_levels(cells, words)])
  })))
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

# Returns the `state` of the trap in each row, or NA; and its `usage` if it was set. Only the rows
# that are `told` need a status with a known meaning.
trap_conditions <- function(sheet, roles, codes, told = TRUE) {
  status <- role_cells(sheet, roles, "status") %||% no_cells(length(sheet$row))
  state <- states_of(status, codes)
  check_understood(status[told], state[told], roles$status, paste(
    "say what each means, as in codes = list(disturbed = \"S\"), or if this is not the state of",
    "the trap give columns = list(status = NA)"
  ))
  sprung <- amounts_of(sheet, roles, "disturbed")
  amount <- amounts_of(sheet, roles, "usage")
  if (!is.null(c(sprung, amount))) {
    # In a row for a whole night, a number above 1 counts traps.
    whole <- is.na(role_cells(sheet, roles, "trap") %||% no_cells(length(state)))
    counts <- whole & any(amount[whole] > 1, na.rm = TRUE)
    if (any(sprung[whole] > 0, na.rm = TRUE) || length(setdiff(amount[counts], c(0, NA))) > 1) {
      warn(
        "effort says how many traps were set or disturbed on a night, but not which, so all are ",
        "taken as set and undisturbed; give those traps rows of their own"
      )
    }
    state[which(sprung > 0 & !whole)] <- trap_states[["disturbed"]]
    state[which(amount == 0)] <- trap_states[["unset"]]
    amount[which(counts | amount == 0)] <- NA
  }
  usage <- rep(1, length(state))
  list(state = state, usage = replace(usage, which(amount > 0), amount[which(amount > 0)]))
}

# A column of yes and no, or of numbers that are not negative. Among ticks, a blank is a no.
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
  if (all(amounts %in% c(1, NA))) replace(amounts, is.na(amounts), 0) else amounts
}

check_understood <- function(cells, meanings, name, remedy) {
  strange <- unique(as.character(cells[is.na(meanings) & !is.na(cells)]))
  if (length(strange) > 0) {
    refuse(
      "the column ", quoted(name), " holds ", quoted(strange), ", which has no known ",
      "meaning; ", remedy
    )
  }
}
