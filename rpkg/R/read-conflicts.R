# The rules for captures that contradict each other, or the type of trap; see ?read.trapping.

# Copies are set aside before the records of an animal are counted.
without_repeats <- function(reading) {
  rows <- reading$rows
  tagged <- undecided(reading, !is.na(rows$animal))
  repeated <- is_repeat(rows$trap_night[tagged], rows$animal[tagged])
  untagged <- undecided(reading, rows$is_animal & is.na(rows$animal))
  cells <- lapply(unname(reading$sheets$captures$cells), .subset, untagged)
  copies <- untagged[do.call(is_repeat, c(list(rows$trap_night[untagged]), cells))]
  decided(reading, "repeated row", c(tagged[repeated], copies), "left out")
}

# Gives every capture its outcome. `detector` is the type of all the traps.
with_detections <- function(reading, species, detector) {
  reading$wanted <- wanted_species(reading, species)
  reading <- with_untagged_dead(reading)
  rows <- reading$rows
  own <- undecided(reading, rows$is_animal)
  is_wanted <- as.integer(rows$species)[own] %in% reading$wanted
  is_tagged <- !is.na(rows$animal[own])
  warn_untagged(rows$species[own][is_wanted], is_tagged[is_wanted])
  # Numbered nights are the same night only within a session.
  scope <- reading$nights$session[rows$night[own]] * !reading$has_dates
  twice <- holds_animal(detector) & is_tagged &
    is_repeat(rows$animal[own], rows$when[own], scope)
  counts <- is_wanted & is_tagged & !twice
  if (takes_one_animal(detector)) {
    ranked <- own[order(!counts, method = "radix")]
    later <- ranked[duplicated(rows$trap_night[ranked])]
    warn_shared_traps(reading, own, later)
    reading <- decided(reading, "shared trap", later, "left out")
  }
  others <- if (takes_one_animal(detector)) "nontarget" else "left out"
  reading <- decided(reading, "other species", own[!is_wanted & !is.na(rows$species[own])], others)
  reading <- decided(reading, "no tag", own[!is_tagged], others)
  reading <- decided(reading, "no species", own[!is_wanted], others)
  reading <- decided(reading, "twice in a night", own[twice], others)
  warn_twice(sum(twice), sum(is_tagged))
  with_deaths(decided(reading, NULL, own, "detection"))
}

# An animal that dies at its first capture is seldom tagged, but it was caught and removed.
with_untagged_dead <- function(reading) {
  rows <- reading$rows
  dead <- undecided(reading, rows$is_dead)
  species <- .subset(rows$species, dead)
  is_known <- !is.na(species) | is.null(reading$roles$captures$species)
  dead <- dead[is.na(rows$animal[dead]) & species %in% reading$wanted & is_known]
  if (length(dead) == 0) {
    return(reading)
  }
  reading$rows$animal[dead] <- length(reading$tags) + seq_along(dead)
  reading$tags <- c(reading$tags, rep(NA, length(dead)))
  noted(reading, "dead, no tag", dead)
}

# Marks as `is_loss` the detection on which an animal died, if that is its last of the session.
with_deaths <- function(reading) {
  rows <- reading$rows
  reading$rows$is_loss <- logical(length(rows$row))
  deaths <- which(rows$is_dead & !is.na(rows$animal))
  own <- which(tabulate(rows$animal[deaths], length(reading$tags))[rows$animal] > 0)
  animal <- rows$animal[own]
  session <- reading$nights$session[rows$night[own]]
  # Sessions of numbered nights are taken to be in order.
  time <- if (reading$has_dates) rows$when[own] else rows$night[own]
  died <- stats::ave(ifelse(rows$is_dead[own], time, Inf), animal, FUN = min)
  is_kept <- rows$outcome[own] == match("detection", outcomes)
  reading <- noted(reading, "after death", own[time > died & is_kept])
  warn_risen(length(unique(animal[time > died & is_kept])), length(unique(animal)))
  visit <- group_id(animal, session)
  last <- stats::ave(ifelse(is_kept, time, -Inf), visit, FUN = max)
  dying <- which(is_kept & time == last & visit %in% visit[rows$is_dead[own] & time >= last])
  reading$rows$is_loss[own[dying[!duplicated(visit[dying])]]] <- TRUE
  reading
}

warn_untagged <- function(species, is_tagged) {
  labels <- c(sprintf("for %s", in_quotes(levels(species)))[seq_len(nlevels(species))], "in all")
  kind <- replace(as.integer(species), is.na(species), length(labels))
  untagged <- tabulate(kind[!is_tagged], length(labels))
  all <- tabulate(kind, length(labels))
  common <- is_common(untagged, all) | untagged == all & all > 0
  if (any(common)) {
    warn(
      "many captures have no tag: ",
      listed(paste(untagged, "of", all, labels)[common]),
      "; they count as no animal, so density is too low if some animals were never tagged"
    )
  }
}

warn_twice <- function(twice, tagged) {
  if (is_common(twice, tagged)) {
    warn(
      twice, " of the ", tagged, " tagged captures are of an animal that was already caught that ",
      "night, and are not detections; if traps were checked more than once a day, number the ",
      "checks and name that column, as in columns = list(check = \"round\"), and otherwise check ",
      "the columns for the site and the tag"
    )
  }
}

warn_risen <- function(risen, dead) {
  if (risen >= min_common_cases && risen > max_changing * dead) {
    warn(
      risen, " of the ", dead, " animals that died are caught again; if tags were used again, ",
      "give tags.within = \"session\", and otherwise check what marks a death"
    )
  }
}
