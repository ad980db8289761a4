# Which fates are deaths. The words come first, and then the evidence: the dead are not seen again.

living_words <- c(
  "alive", "live", "living", "released", "release", "released alive", "ok", "fine", "good",
  "healthy", "none", "processed", "not processed", "escaped", "tagged", "marked", "new",
  "recapture", "recap", "survived", "nontarget", "r", "n"
)
tick_marks <- c("*", "+", "\u2020", "\u2713", "\u2714")

# A word is no death if at least this many of its animals, and over a tenth, are seen again in the
# same session.
min_seen_again <- 3

# Under a heading such as "dead", the cells answer a question.
asks_of_death <- function(cells, name) {
  name_key(name) %in% c("dead", "died", "death", "mortality") ||
    all(folded(levels(cells)) %in% c("true", "false"))
}

# For each level of a column of fates: TRUE for a death, FALSE for a release, or NA if not known.
known_fates <- function(cells, name, codes) {
  words <- folded(levels(cells))
  # As in "dead (cold)".
  is_dead <- words %in% codes$dead |
    grepl("^(dead|died)\\b", words) & sub("\\W.*", "", words) %in% codes$dead
  if (asks_of_death(cells, name)) is_dead <- is_dead | words %in% c(yes_words, tick_marks)
  is_alive <- words %in% c(living_words, no_words) | !identical(codes$dead, usual_codes$dead)
  ifelse(is_dead, TRUE, ifelse(is_alive, FALSE, NA))
}

with_fates <- function(reading, codes) {
  rows <- reading$rows
  column <- reading$roles$captures$fate
  if (is.null(column)) {
    return(reading)
  }
  fate <- one_spelling(rows$fate)
  words <- levels(fate)
  is_dead <- known_fates(fate, column, codes)
  own <- undecided(reading, !is.na(rows$animal))
  tally <- function(chosen) tabulate(fate[own[chosen]], length(words))
  again <- tally(are_caught_again(reading, own))
  is_refuted <- again >= min_seen_again & again > tolerated[1] * tally(TRUE)
  is_revised <- is_dead %in% TRUE & is_refuted & identical(codes$dead, usual_codes$dead)
  is_dead[is_revised] <- FALSE
  reading$rows$is_dead[which(is_revised[fate])] <- FALSE
  unknown <- is.na(is_dead) & !is_refuted & tabulate(fate[rows$is_animal], length(words)) > 0
  if (asks_of_death(fate, column)) {
    # Most animals live, and those that die are never seen again.
    is_dead[unknown] <- (again == 0 & tally(TRUE) <= length(own) / 2)[unknown]
    reading$rows$is_dead[which((unknown & is_dead)[fate])] <- TRUE
  } else {
    unknown <- unknown & again == 0
  }
  is_dead <- is_dead %in% TRUE
  warn_unknown_fates(
    words[unknown & is_dead], words[unknown & !is_dead], words[is_dead & !unknown], column
  )
  told(
    reading, "Fates taken as deaths: ", if (any(is_dead)) quoted(words[is_dead]) else "none",
    if (!all(is_dead)) paste0("; as releases: ", quoted(words[!is_dead])),
    if (any(is_revised)) paste0("; animals are caught again after ", quoted(words[is_revised])), "."
  )
}

# Whether the animal of each record is caught on a later night of its session.
are_caught_again <- function(reading, own) {
  night <- reading$rows$night[own]
  session <- reading$nights$session[night]
  history <- group_id(session, reading$rows$animal[own])
  sorted <- order(-night, method = "radix")
  night < first_known(night[sorted], history[sorted], max(0, history))[history]
}

# `known` are the words that are known to be deaths.
warn_unknown_fates <- function(deaths, releases, known, column) {
  as_codes <- function(words) codes_argument("dead", c(known, words))
  if (length(deaths) > 0) {
    warn(
      "the column ", quoted(column), " holds ", quoted(deaths), ", which has no known meaning and ",
      "was taken as a death, since those animals are not seen again; give ", as_codes(deaths),
      " if it is one, or ", as_codes(NULL), " if not"
    )
  }
  if (length(releases) > 0) {
    warn(
      "the column ", quoted(column), " holds ", quoted(releases), ", which has no known meaning ",
      "and was taken as a release, though those animals are not seen again; give ",
      as_codes(c(deaths, releases)), " if it is a death, or ", as_codes(deaths), " if not"
    )
  }
}
