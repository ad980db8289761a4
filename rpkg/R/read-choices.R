# Chooses the columns of the trap and of the tag by the evidence of read-evidence.R. The columns
# with the best names keep a role unless others are clearly better.

# A column that may be part of a trap's name has at most this many values.
max_name_parts <- 100
rows_screened <- 200

# Returns the `roles`, and `notes` that give the reason for any change.
chosen_columns <- function(sheet, table, roles, rows, clocks, traps, settings) {
  trial <- new_trial(sheet, rows, clocks, traps)
  animal <- tried_animals(trial, roles$tag, settings$codes)
  notes <- NULL
  is_by_place <- is.null(roles$trap) && !is.null(roles$x) && !is.null(roles$y)
  if (!is_given("trap", roles, settings$columns) && !is_by_place) {
    choice <- choose_trap(trial, table, roles, animal)
    roles <- with_role(roles, "trap", choice$columns)
    notes <- choice$note
  }
  if (table == "captures" && !is_given("tag", roles, settings$columns) && !is.null(roles$trap)) {
    choice <- choose_tag(trial, roles, animal, settings$codes)
    roles <- with_role(roles, "tag", choice$columns)
    notes <- c(notes, choice$note)
  }
  list(roles = roles, notes = notes)
}

# A column has one role.
with_role <- function(roles, role, columns) {
  if (!identical(roles[[role]], columns)) {
    others <- if (length(columns) == 1) names(roles) else setdiff(names(roles), "site")
    roles[others] <- lapply(roles[others], setdiff, columns)
    roles[[role]] <- columns
  }
  roles[lengths(roles) > 0]
}

choose_trap <- function(trial, table, roles, animal) {
  judge <- function(columns) {
    traps <- tried_traps(trial, columns)
    c(evidence_of(trial, traps, animal), list(columns = columns, values = traps$detector))
  }
  usual <- judge(roles$trap)
  named <- as.list(setdiff(among_names(names(trial$cells), usual_names$trap), roles$trap))
  written <- if (is.null(roles$trap)) length(animal) else sum(!is.na(trial$cells[[roles$trap]]))
  is_poor <- usual$placed <= written / 2 || usual$spread < min_spread
  others <- if (is_poor || length(named) > 0) {
    # A trap's name may begin with that of its grid.
    is_fixed <- !names(roles) %in% c("trap", if (is.null(roles$trap) && table == "captures") "site")
    free <- setdiff(names(trial$cells), unlist(roles[is_fixed]))
    columns_naming_traps(trial$cells[if (is_poor) free else c(roles$trap, unlist(named))], {
      rownames(pooled_layout(trial$layouts[unique(stats::na.omit(trial$layout))]))
    })
  }
  rivals <- lapply(setdiff(unique(c(named, others)), list(roles$trap)), judge)
  # Of readings that are as good, that which spells the traps as the layout does comes first.
  rivals <- rivals[order(vapply(rivals, function(one) length(attr(one$values, "respelled")), 1L))]
  # Numbers match a layout by accident, so they need a usual name or recaptures that are near.
  rivals <- lapply(rivals, function(rival) {
    numbers <- !any(grepl("[^0-9.]", unlist(lapply(trial$cells[rival$columns], levels))))
    is_usual <- length(among_names(rival$columns, usual_names$trap)) > 0
    c(rival, is_doubtful = numbers && !is_usual, is_contender = is_usual)
  })
  rivals <- Filter(function(rival) !rival$is_doubtful || moves_like_animal(rival), rivals)
  favoured(usual, rivals, "trap", table, function(rival) {
    rival$placed >= (1 - tolerated[1]) * usual$placed &&
      is_common(sum(rival$values != usual$values, na.rm = TRUE), usual$placed)
  })
}

moves_like_animal <- function(evidence) {
  are_clearly_near(evidence$signs) && evidence$moves > tolerated[1] * length(evidence$signs)
}

# The single columns, and the pairs, whose values are mostly among the `names` of traps.
columns_naming_traps <- function(cells, names) {
  cells <- Filter(function(own) nlevels(own) > 0, cells)
  if (length(cells) == 0) {
    return(list())
  }
  screened <- evenly_spaced(lengths(cells)[1], rows_screened)
  some <- list(cells = lapply(cells, cells_in_rows, screened))
  parts <- names(cells)[vapply(cells, nlevels, 1L) <= max_name_parts]
  pairs <- expand.grid(first = parts, second = parts, stringsAsFactors = FALSE)
  pairs <- pairs[pairs$first != pairs$second, ]
  candidates <- c(as.list(names(cells)), unname(Map(c, pairs$first, pairs$second)))
  values <- lapply(candidates, function(own) role_cells(some, list(trap = own), "trap", ""))
  written <- unique(unlist(lapply(values, levels)))
  known <- written[!is.na(match_traps(as.character(written), names))]
  candidates[vapply(values, function(own) {
    isTRUE(mean((levels(own) %in% known)[own], na.rm = TRUE) > 0.5)
  }, NA)]
}

choose_tag <- function(trial, roles, animal, codes) {
  traps <- tried_traps(trial, roles$trap)
  judge <- function(columns, animal = tried_animals(trial, columns, codes)) {
    evidence <- evidence_of(trial, traps, animal)
    # Rows with no tag cannot be judged by their traps, which are the same for every reading.
    evidence$score <- sum(evidence$signs) - evidence$doubts[["twice"]]
    evidence$doubts[names(evidence$doubts) != "twice"] <- 0
    c(evidence, list(columns = columns, values = match(animal, animal, incomparables = NA)))
  }
  usual <- judge(roles$tag, animal)
  free <- setdiff(names(trial$cells), unlist(roles[names(roles) != "tag"]))
  named <- among_names(free, c(usual_names$tag, second_tag_names, "id"))
  is_poor <- !are_clearly_near(usual$signs) || is_common(usual$doubts[["twice"]], usual$placed)
  # A column that describes the trap would make every recapture a near one.
  others <- Filter(function(name) {
    cells <- trial$cells[[name]]
    nlevels(cells) >= min_common_cases &&
      !is_constant_within(cells, group_id(trial$site, traps$detector))
  }, if (is_poor) setdiff(free, named))
  rivals <- lapply(setdiff(as.list(c(named, others)), list(roles$tag)), function(name) {
    c(judge(name), is_doubtful = !name %in% named, is_contender = name %in% named)
  })
  # A number for each row would never have an animal in two places.
  rivals <- Filter(function(rival) {
    if (rival$is_doubtful || is.null(roles$tag)) moves_like_animal(rival) else
      length(rival$signs) > 0
  }, rivals)
  favoured(usual, rivals, "tag", "captures", function(rival) {
    differing <- sum(rival$values != usual$values, na.rm = TRUE)
    !rival$columns %in% roles$tag && is_common(differing, length(usual$signs))
  })
}

# Returns the `columns` of the best reading, and a `note` of why they are not the `usual` ones.
# There is a warning if a rival `is_doubtful` and is taken all the same; or if it `is_contender`,
# `differs` in what it gives, and is neither clearly better nor clearly worse.
favoured <- function(usual, rivals, role, table, differs) {
  rivals <- rivals[order(-vapply(rivals, `[[`, 1, "score"))]
  if (length(rivals) > 0 && is_clearly_better(rivals[[1]], usual)) {
    best <- rivals[[1]]
    reason <- paste0(
      role, " of ", table, " was taken from ", describe_columns(best$columns),
      if (!is.null(usual$columns)) paste(" and not from", describe_columns(usual$columns)),
      ", as ", describe_evidence(best, usual)
    )
    if (best$is_doubtful) {
      warn("the ", reason, "; to confirm that, give ", as_argument(role, best$columns))
    }
    return(list(columns = best$columns, note = paste0("The ", reason, ".")))
  }
  rival <- Find(function(one) {
    one$is_contender && !is_clearly_better(usual, one) && differs(one)
  }, if (!is.null(usual$columns)) rivals)
  if (!is.null(rival)) {
    warn(
      "the ", role, " of ", table, " could be ", describe_columns(usual$columns), " or ",
      describe_columns(rival$columns), ", and the data do not show which, so the first was taken; ",
      "give ", as_argument(role, usual$columns), " or ", as_argument(role, rival$columns)
    )
  }
  list(columns = usual$columns)
}
