# Which traps were set on which nights, and which were disturbed. A trap-night is one place in a
# vector that has the traps of each night in turn.

max_trap_nights <- 5e7

# A sheet of captures lists every trap if on a typical night it has this proportion of them.
listed_proportion <- 0.95

# Decides whether the records list every night that was trapped (`lists_nights`), and every trap
# that was set (`lists_traps`), or only those at which something happened.
with_kind_of_effort <- function(reading, codes) {
  rows <- reading$rows
  is_effort <- as.integer(rows$table) == 2L
  is_set <- rows$state %in% trap_states[["empty"]]
  is_bare <- !is_effort & !rows$is_animal & is.na(rows$state)
  reading$lists_nights <- any(is_effort & is_set)
  reading$lists_traps <- any(is_effort & is_set & !is.na(rows$trap))
  without_animal <- which(!is_effort & (is_bare | is_set & !rows$is_animal) & !is.na(rows$detector))
  lists_all <- length(without_animal) > 0 && covers_traps(reading)
  if (!any(is_effort)) reading$lists_traps <- lists_all
  if (!lists_all) warn_partly_listed(reading, without_animal[is_set[without_animal]], codes)
  # A row with a trap and nothing else is an animal without a tag, unless every trap has a row.
  is_animal <- is_bare & !is.na(rows$trap) & !lists_all
  reading$rows$is_animal[is_animal] <- TRUE
  reading$rows$state[is_bare & !is_animal] <- trap_states[["empty"]]
  reading
}

covers_traps <- function(reading) {
  rows <- reading$rows
  own <- which(as.integer(rows$table) == 1L & !is.na(rows$detector) & is.na(rows$outcome))
  night <- group_id(rows$site[own], rows$session[own], rows$when[own])
  listed <- tabulate(night[!is_repeat(night, rows$detector[own])])
  traps <- traps_at(reading, rows$site[own[first_of_groups(night)]])
  is_listed <- isTRUE(stats::median(listed / traps) >= listed_proportion)
  # If every trap has an animal on most nights, the blanks of the rest may be animals with no tag.
  is_listed && (any(rows$state[own] %in% trap_states[["empty"]]) ||
                  mean(tabulate(night[!rows$is_animal[own]], max(night)) > 0) >= 0.5)
}

traps_at <- function(reading, site) vapply(reading$layouts, nrow, 1L)[reading$layout[site]]

# One such row may only mark a night that caught nothing.
warn_partly_listed <- function(reading, empty, codes) {
  rows <- reading$rows
  are_many <- function(own) length(own) > 2 * max(0, group_id(rows$site[own], rows$when[own]))
  # "None" may be the tag of an animal, if no other column says what the trap held.
  unsure <- if (!any(c("species", "status") %in% names(reading$roles$captures))) {
    empty[is_word(cells_in_rows(rows$tag, empty), codes$untagged)]
  }
  if (are_many(unsure)) {
    word <- as.character(rows$tag[unsure[1]])
    warn(
      length(unsure), " rows have the tag ", quoted(word), ", and were taken as empty traps, ",
      "though the other empty traps have no row; if they are animals with no tag, give ",
      codes_argument("empty", NULL)
    )
  } else if (are_many(empty) && is.null(reading$sheets$effort)) {
    warn(
      "captures lists some empty traps but not all, and the traps that it does not list were ",
      "taken to be set; if they were not, give the same table as effort too, and if 'empty' means ",
      "sprung give codes = list(disturbed = \"empty\")"
    )
  }
}

# Leaves out the nights on which no trap was set, and the records that have no known trap.
with_trapped_nights <- function(reading) {
  rows <- reading$rows
  count <- nrow(reading$nights)
  on_night <- function(records) tabulate(rows$night[records], count)
  is_effort <- as.integer(rows$table) == 2L | !rows$is_animal & !reading$lists_nights
  is_unset <- rows$state %in% trap_states[["unset"]]
  whole <- is_effort & is.na(rows$trap)
  single <- is_effort & !is.na(rows$detector)
  listed <- !reading$lists_nights | on_night(is_effort) > 0
  # Whether a trap that has no row of its own was set.
  reading$nights$others_set <- if (reading$lists_traps) {
    on_night(whole & !is_unset) > 0
  } else {
    on_night(whole & is_unset) == 0 | on_night(whole & !is_unset) > 0
  }
  unset <- which(single & is_unset & !is.na(rows$night))
  unset <- unset[!is_repeat(rows$night[unset], rows$detector[unset])]
  reading$nights$traps <- traps_at(reading, reading$nights$site)
  if (reading$lists_traps) reading <- with_omitted_empties(reading, single & !is_unset)
  in_sheet <- reading$lists_traps & !reading$lists_nights & rows$is_animal
  trapped <- on_night((single | in_sheet) & !is_unset) > 0 |
    reading$nights$others_set & on_night(unset) < reading$nights$traps
  reading <- decided(reading, "night not listed", which(!listed[rows$night]), "left out")
  reading <- decided(reading, "night not trapped", which(!trapped[rows$night]), "left out")
  unplaced <- is.na(rows$detector) &
    (rows$is_animal | !is.na(rows$trap) | rows$state %in% trap_states[c("disturbed", "capture")])
  reading <- decided(reading, "unknown trap", which(unplaced), "left out")
  check_left_out(reading)
  if (!any(listed & trapped)) refuse("no trap was set on any night; check effort")
  with_only_nights(reading, listed & trapped)
}

# Gives each record its `trap_night`, and adds the `state` and `usage` of all the trap-nights.
with_trap_nights <- function(reading) {
  nights <- reading$nights
  if (sum(as.numeric(nights$traps)) > max_trap_nights) {
    refuse(
      "these data have over ", in_digits(max_trap_nights), " trap-nights; read fewer sites or years"
    )
  }
  reading$nights$offset <- cumsum(nights$traps) - nights$traps
  reading$rows$trap_night <- reading$nights$offset[reading$rows$night] + reading$rows$detector
  rows <- reading$rows
  own <- undecided(reading, !rows$is_animal)
  repeated <- is_repeat(rows$night[own], rows$detector[own], rows$state[own], rows$usage[own])
  reading <- decided(reading, "repeated row", own[repeated], "left out")
  own <- own[!repeated & !is.na(rows$trap_night[own])]
  own <- own[order(-rows$state[own], -rows$usage[own], method = "radix")]
  overruled <- duplicated(rows$trap_night[own])
  reading <- decided(reading, "two states", own[overruled], "left out")
  own <- own[!overruled]
  state <- rep(unname(trap_states[ifelse(nights$others_set, "empty", "unset")]), nights$traps)
  implied <- reading$implied[!is.na(reading$implied$night), ]
  at <- reading$nights$offset[implied$night] + implied$detector
  state[at] <- implied$state
  state[rows$trap_night[own]] <- rows$state[own]
  whole <- which(is.na(rows$trap) & rows$usage != 1 & !is.na(rows$night))
  usage <- rep(replace(rep(1, nrow(nights)), rows$night[whole], rows$usage[whole]), nights$traps)
  usage[at] <- implied$usage
  usage[rows$trap_night[own]] <- rows$usage[own]
  animals <- undecided(reading, rows$is_animal)
  stated <- replace(rep(NA_integer_, length(state)), rows$trap_night[own], rows$state[own])
  reading <- noted(
    reading, "trap's state", animals[contradict_traps(reading, animals, stated, state)]
  )
  state[rows$trap_night[animals]] <- trap_states[["capture"]]
  reading$usage <- usage * (state != trap_states[["unset"]])
  reading
}

# Whether each capture is at a trap that was not set or was disturbed; or that was empty, if the
# table tells captures from empty traps.
contradict_traps <- function(reading, animals, stated, state) {
  rows <- reading$rows
  at <- rows$trap_night[animals]
  unset <- state[at] == trap_states[["unset"]] & reading$lists_nights |
    stated[at] %in% trap_states[["unset"]]
  report_if_common(sum(unset), length(animals), paste0(
    " captures are at traps that were not set, by effort; list every trap that was set, or if ",
    "it lists only those that were disturbed or not set, say which in a column 'status'"
  ))
  denials <- trap_states[c("disturbed", if (trap_states[["capture"]] %in% stated) "empty")]
  unset | stated[at] %in% denials | rows$state[animals] < trap_states[["capture"]] &
    !is.na(rows$state[animals])
}

# Settles the records of traps, once those of animals are settled. Other animals are in the way only
# where a trap takes one animal.
with_disturbances <- function(reading, takes_one) {
  rows <- reading$rows
  own <- undecided(reading)
  filled <- rows$outcome %in% match(c("detection", "nontarget"), outcomes)
  free <- own[!is.na(rows$trap_night[own]) & !rows$trap_night[own] %in% rows$trap_night[filled]]
  in_state <- function(state) free[rows$state[free] == trap_states[[state]]]
  reading <- decided(reading, "disturbed", in_state("disturbed"), "nontarget")
  if (takes_one) reading <- decided(reading, "no record", in_state("capture"), "nontarget")
  decided(reading, NULL, own, "effort")
}

describe_effort <- function(reading) {
  if (reading$lists_traps) {
    return("A trap with no row was taken as not set, unless its night has a row with no trap.")
  }
  has_rows <- any(!reading$rows$is_animal & !is.na(reading$rows$trap))
  traps <- paste0(
    "every trap was set and undisturbed", if (has_rows) " unless a row says otherwise"
  )
  if (reading$lists_nights) {
    return(paste0("Assumed: on the nights in effort, ", traps, "."))
  }
  paste0(
    "Assumed: ", traps, "; and the nights are ",
    if (reading$has_dates) "the dates that have a record" else "those up to the last with a record",
    ". Nights and sessions that caught nothing are missing, so mean density may be too high; ",
    "list them in effort."
  )
}
