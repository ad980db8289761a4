# Warnings of sessions that do not look like visits to a closed population.

# A session or a night with no more than `stray` records may be the work of a typing error, if
# nearly all the others have at least `usual`.
record_counts <- c(stray = 2, usual = 8)

# Weather seldom leaves a night with under this `share` of a catch as large as `usual`.
thin_night <- c(share = 0.1, usual = 30)

warn_odd_sessions <- function(reading, names) {
  nights <- reading$nights
  seen <- which(tabulate(reading$rows$night) > 0)
  pauses <- diff(nights$when[seen]) * (diff(nights$session[seen]) == 0)
  limit <- long_pause[[if (reading$has_dates) "dates" else "numbers"]]
  long <- unique(nights$session[seen][which(pauses > limit)])
  if (length(long) > 0 && is.null(reading$gap)) {
    warn(
      "there is a pause of over ", limit, " nights within ",
      counted_and_named(names[long], "session"),
      ", whose population is taken to be closed; check for a mistyped date or night, or divide ",
      "the sessions by giving gap, or more columns as in columns = list(session = c(\"year\", ",
      "\"season\"))"
    )
  }
  if (reading$has_dates) warn_odd_dates(reading, names) else warn_exchanged_roles(reading)
  if (!reading$lists_nights) warn_strays(reading, names)
}

warn_odd_dates <- function(reading, names) {
  first <- first_nights(reading)
  last <- reading$nights$date[!duplicated(reading$nights$session, fromLast = TRUE)]
  by_gap <- identical(reading$gap, usual_gap)
  remedy <- "; give another gap, or name the columns of the site and the session in columns"
  overlapping <- overlaps_earlier(first$site, first$date, last)
  long <- last - first$date > long_pause[["dates"]]
  if (any(overlapping)) {
    warn(
      "at one site, an earlier session had not ended by the start of ",
      counted_and_named(names[overlapping], "session"), remedy
    )
  } else if (by_gap && any(long)) {
    warn(
      "trapping goes on for over ", long_pause[["dates"]], " days, with no gap of over ", usual_gap,
      ", in ", counted_and_named(names[long], "session"), remedy
    )
  } else if (nrow(reading$nights) == nrow(first) && anyDuplicated(first$site) &&
               (by_gap || any(overlaps_earlier(first$site, first$date, last + 1)))) {
    warn("every session has only one night", remedy)
  }
}

warn_strays <- function(reading, names) {
  rows <- reading$rows
  nights <- reading$nights
  on_night <- tabulate(rows$night, nrow(nights))
  in_session <- c(rowsum(on_night, nights$session))
  # A row with no animal was written to show that a night was trapped.
  is_meant <- tabulate(rows$night[!rows$is_animal], nrow(nights)) > 0
  stand_out <- function(counts) {
    few <- counts <= record_counts[["stray"]]
    few & mean(few) <= 0.5 &
      isTRUE(stats::quantile(counts[!few], tolerated[1], type = 1) >= record_counts[["usual"]])
  }
  is_stray <- stand_out(in_session) & c(rowsum(+is_meant, nights$session)) == 0
  seen <- which(on_night > 0)
  is_far <- diff(nights$when[seen]) >= 2 | diff(nights$session[seen]) != 0
  alone <- seen[stand_out(on_night[seen]) & c(TRUE, is_far) & c(is_far, TRUE) & !is_meant[seen]]
  alone <- alone[in_session[nights$session[alone]] > record_counts[["stray"]]]
  of_rows <- function(records) {
    paste0("; check the site, date and session in ", counted_and_named(rows$row[records], "row"))
  }
  if (any(is_stray)) {
    warn(
      "a typing error may have made ", counted_and_named(names[is_stray], "session"), ", as there ",
      "are far fewer records there than in the others",
      of_rows(which(is_stray[nights$session[rows$night]]))
    )
  }
  if (length(alone) > 0) {
    warn(
      "a typing error may have added nights to ",
      counted_and_named(names[unique(nights$session[alone])], "session"), ", where a night with ",
      "very few records lies apart from the rest", of_rows(which(rows$night %in% alone))
    )
  }
  warn_thin_nights(reading, names, on_night, alone)
}

# Where nothing lists the traps that were set, a night on which most were not counts as a full one.
warn_thin_nights <- function(reading, names, on_night, strays) {
  session <- reading$nights$session
  usual <- stats::ave(on_night, session, FUN = stats::median)
  is_thin <- on_night < thin_night[["share"]] * usual & usual >= thin_night[["usual"]]
  thin <- setdiff(which(is_thin), strays)
  # Of several checks a day, those by daylight may well catch next to nothing.
  if (length(thin) > 0 && !reading$lists_traps && all(reading$nights$when %% 1 == 0)) {
    nights <- reading$nights[thin, ]
    when <- if (reading$has_dates) format(as_date(nights$date)) else paste("night", nights$when)
    warn(
      "a night has far fewer records than the other nights of its session (",
      listed(separator = "; ", paste0(
        when, " in ", in_quotes(names[session[thin]]), " has ", on_night[thin], " against ",
        round(usual[thin])
      )),
      "), and counts as a full night; if only some traps were set or checked, give effort that ",
      "lists those, or that leaves that night out"
    )
  }
}

# Animals carry over from one night to the next more than from one session to the next. If it is
# clearly the other way round, "session" may count the nights and "occasion" the visits. Only near
# recaptures count, since tags may be used again.
warn_exchanged_roles <- function(reading) {
  rows <- reading$rows
  roles <- reading$roles$captures
  nights <- reading$nights
  if (length(roles$session) != 1 || reading$has_named_times) {
    return(invisible())
  }
  own <- which(!is.na(rows$history))
  places <- record_places(reading)
  key <- data.frame(site = nights$site, label = nights$label, when = nights$when)
  carried <- function(step) {
    later <- key
    later[[step]] <- later[[step]] + 1L
    following <- vctrs::vec_match(later, key)
    to <- own[vctrs::vec_match(
      data.frame(animal = rows$animal[own], night = following[rows$night[own]]),
      data.frame(animal = rows$animal[own], night = rows$night[own])
    )]
    again <- which(!is.na(to))
    signs <- nearness(own[again], to[again], own, as.integer(rows$site), places$x, places$y)
    tried <- sum(!is.na(following[rows$night[own]]))
    c(rate = sum(signs) / tried, variance = sum(signs^2) / tried^2)
  }
  within <- carried("when")
  between <- carried("label")
  margin <- clear_deviations * sqrt(within[["variance"]] + between[["variance"]])
  if (isTRUE(between[["rate"]] - within[["rate"]] > margin)) {
    warn(
      "animals are recaptured more often in the next ", quoted(roles$session), " than in the next ",
      quoted(roles$night), ", so the first may count the nights and the second the visits; name ",
      "them as they are meant, as in columns = list(session = \"", roles$night, "\", night = \"",
      roles$session, "\")"
    )
  }
}
