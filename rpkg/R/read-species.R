# The species and sex of each animal.

# Tags may have been used again if over this proportion of recaptured animals change.
max_changing <- 0.25

sex_words <- list(c("f", "female"), c("m", "male"))
unknown_words <- c("u", "unk", "unknown", "undetermined")

# An animal has the species, and the sex, that most of its records give. A tie goes to the latest
# species, and leaves the sex unknown. An identification to genus counts only if there is no better.
with_species_and_sex <- function(reading, codes) {
  for (trait in intersect(c("species", "sex"), names(reading$roles$captures))) {
    cells <- reading$rows[[trait]]
    if (trait == "sex") cells <- without_words(cells, unknown_words)
    keys <- folded(levels(cells))
    for (words in if (trait == "sex") sex_words) keys[keys %in% words] <- words[1]
    cells <- one_spelling(cells, keys)
    reading <- noted(reading, "spelling", attr(cells, "respelled"))
    animal <- reading$rows$animal
    votes <- undecided(reading, !is.na(animal) & !is.na(cells))
    if (trait == "species") {
      is_vague <- are_unidentified(cells, codes)[.subset(cells, votes)]
      is_known <- tabulate(animal[votes[!is_vague]], length(reading$tags))[animal[votes]] > 0
      reading <- noted(reading, "genus only", votes[is_vague & is_known])
      votes <- votes[!(is_vague & is_known)]
    }
    usual <- commonest(
      as.integer(cells)[votes], animal[votes], reading$rows$when[votes], length(reading$tags),
      break_ties = trait == "species"
    )
    changed <- votes[!(usual[animal[votes]] == as.integer(cells)[votes]) %in% TRUE]
    reading <- noted(reading, paste(trait, "changed"), changed)
    if (trait == "species") {
      reading <- with_confusion_told(reading, cells, changed, usual[animal[changed]])
    }
    warn_many_changes(length(unique(animal[changed])), sum(tabulate(animal[votes]) > 1), trait)
    settled <- replace(as.integer(cells), !is.na(animal), usual[animal[!is.na(animal)]])
    reading$rows[[trait]] <- coded(settled, levels(cells), cells)
  }
  reading
}

# Names the pair of species that are most often written for each other, if that is common among the
# records of the scarcer. A few such records are more likely to have the wrong tag.
with_confusion_told <- function(reading, cells, changed, usual) {
  written <- as.integer(cells)[changed]
  pair <- group_id(pmin(written, usual), pmax(written, usual))
  rows <- which(pair == which.max(tabulate(pair)))
  both <- sort(c(written[rows[1]], usual[rows[1]]))
  if (length(rows) == 0 || !is_common(length(rows), min(tabulate(cells, nlevels(cells))[both]))) {
    return(reading)
  }
  told(
    reading, "The species most often written for each other are ",
    paste(in_quotes(levels(cells)[both]), collapse = " and "), ", in ", length(rows), " rows. If ",
    "they cannot be told apart, give both as species, which pools them."
  )
}

warn_many_changes <- function(changing, recaptured, trait) {
  if (changing >= min_common_cases && changing > max_changing * recaptured) {
    warn(
      changing, " of the ", recaptured, " recaptured animals change ", trait,
      "; if tags were used ",
      "again on other animals, give tags.within = \"session\""
    )
  }
}

# The levels of the species that are wanted: those named, or else all that have a tagged animal.
wanted_species <- function(reading, species) {
  cells <- reading$rows$species
  if (is.null(species)) {
    return(unique(as.integer(cells)[!is.na(reading$rows$animal)]))
  }
  if (is.null(reading$roles$captures$species)) {
    refuse_absent_column("species", reading$sheets$captures, "captures")
  }
  found <- match(folded(species), folded(levels(cells)))
  known <- levels(cells)[order(-tabulate(cells, nlevels(cells)))]
  check_known(species[is.na(found)], known, "a species in captures")
  unique(found)
}

# For each level, whether it falls short of a species, as "Peromyscus sp." does.
are_unidentified <- function(cells, codes) {
  words <- folded(levels(cells))
  words %in% codes$unidentified | grepl(" spp?$", words)
}

# Says what was made of the species that are not wanted, where that could mislead.
with_other_species_told <- function(reading, codes) {
  rows <- reading$rows
  words <- levels(rows$species)
  own <- which(rows$is_animal & !is.na(rows$night))
  tagged <- own[!is.na(rows$animal[own])]
  animals <- tabulate(rows$species[tagged[!duplicated(rows$animal[tagged])]], length(words))
  is_wanted <- seq_along(words) %in% reading$wanted
  genus <- substr(folded(words), 1, 2)
  doubtful <- are_unidentified(rows$species, codes) & !is_wanted & animals > 0 &
    (genus %in% genus[is_wanted] | folded(words) %in% usual_codes$unidentified)
  if (is_common(sum(animals[doubtful]), sum(animals[is_wanted]))) {
    warn(
      sum(animals[doubtful]), " tagged animals are identified only as ", quoted(words[doubtful]),
      ", and are not counted with the ", sum(animals[is_wanted]), " of ", quoted(words[is_wanted]),
      ", whose density may be too low; to count them, add that to species"
    )
  }
  warn_renamed_species(reading, tagged)
  counts <- tabulate(rows$species[own], length(words))
  untagged <- which(animals == 0 & counts > 0 & !is_wanted)
  untagged <- words[untagged[order(-counts[untagged])]]
  if (length(untagged) == 0) {
    return(reading)
  }
  warn_states_as_species(
    untagged, reading$roles$captures$species,
    words_in_use(reading, codes$disturbed, c("species", "tag", "fate", "status"))
  )
  told(reading, "Never tagged, and taken as other species: ", quoted(untagged), ".")
}

# A species may have another name in some sessions, which would then seem to have caught none. The
# sign is that it is common in all the rest at their sites, where that name is never used.
warn_renamed_species <- function(reading, tagged) {
  rows <- reading$rows
  site <- first_nights(reading)$site
  session <- reading$nights$session[rows$night[tagged]]
  in_sessions <- function(species) {
    tabulate(session[as.integer(rows$species)[tagged] == species], length(site))
  }
  for (wanted in stats::na.omit(reading$wanted)) {
    counts <- in_sessions(wanted)
    is_missed <- counts == 0 & site %in% site[counts > 0] &
      !site %in% site[counts > 0 & counts < min_common_cases]
    for (other in if (any(is_missed)) setdiff(seq_len(nlevels(rows$species)), reading$wanted)) {
      instead <- in_sessions(other)
      named <- is_missed & instead >= min_common_cases
      if (any(named) && !any(instead > 0 & counts > 0)) {
        warn(
          "there is no ", quoted(levels(rows$species)[wanted]), " in ",
          counted_and_named(names_of_sessions(reading)[named], "session"), ", but many ",
          quoted(levels(rows$species)[other]), ", which is never caught with it; if those are one ",
          "species, give it one name"
        )
      }
    }
  }
}

# Words that speak of a trap, or abbreviate one of its states as "SPRU" and "STCK" do.
warn_states_as_species <- function(words, column, disturbed) {
  states <- unlist(usual_codes[c("unset", "disturbed", "empty")])
  states <- states[!grepl(" ", states, fixed = TRUE)]
  keys <- name_key(words)
  is_state <- grepl("\\b(trap|door|bait|set|sprung|shut|closed)\\b", folded(words)) |
    nchar(keys) >= 3 & vapply(keys, function(key) {
      any(grepl(paste0("^", gsub("(?<=..)(?=.)", "[aeiou]*", key, perl = TRUE)), states))
    }, NA)
  if (any(is_state)) {
    warn(
      "the column ", quoted(column), " holds ", quoted(words[is_state]), ", which may be the ",
      "state of a trap but was taken as another species; say what it means, as in ",
      codes_argument("disturbed", c(disturbed, utils::head(words[is_state], 5))),
      " or list(unset = ...)"
    )
  }
}
