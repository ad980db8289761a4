# Puts the records in sessions, and lists the nights of each.

# Dates further apart than this begin a new session, unless the user gives `gap`. A break for a
# weekend does not.
usual_gap <- 4

# A population is unlikely to be closed over a longer pause, in days or in numbered nights.
long_pause <- c(dates = 30, numbers = 10)

# Adds `nights`, with the `session`, `site`, `label`, `date` and `when` of each in order, and gives
# each record the number of its `night`.
with_nights <- function(reading, gap) {
  rows <- reading$rows
  open <- undecided(reading)
  if (length(open) == 0) {
    check_left_out(reading)
    refuse("captures has no records; there is nothing to read")
  }
  id <- group_id(rows$site[open], rows$session[open], rows$when[open])
  first <- open[first_of_groups(id)]
  nights <- data.frame(
    site = as.integer(rows$site[first]), label = as.integer(rows$session[first]),
    date = rows$date[first], when = rows$when[first]
  )
  nights <- in_sessions_by_gap(nights, gap)
  is_split <- reading$has_dates && (!is.null(gap) || anyNA(nights$label))
  key <- c("session", "when")
  listed <- nights[!is_repeat(nights$session, nights$when), ]
  if (!reading$has_dates && !reading$lists_nights) listed <- with_numbers_between(listed)
  by_time <- order(listed$when)
  began <- listed$when[by_time][match(listed$session, listed$session[by_time])]
  listed <- listed[order(
    listed$site, if (reading$has_dates) began else listed$label, listed$session, listed$when
  ), ]
  reading$rows$night <- rep(NA_integer_, length(rows$row))
  reading$rows$night[open] <- vctrs::vec_match(nights[key], listed[key])[id]
  reading$nights <- listed
  reading$gap <- if (is_split) gap %||% usual_gap
  reading
}

# A night with no label takes that of the nearest in its run of dates. The runs then divide the
# nights that still have none, or all of them if `gap` is given.
in_sessions_by_gap <- function(nights, gap) {
  sorted <- order(nights$site, nights$when)
  breaks <- diff(nights$site[sorted]) != 0 | diff(nights$date[sorted]) > (gap %||% usual_gap)
  run <- integer(nrow(nights))
  run[sorted] <- cumsum(c(TRUE, breaks %in% TRUE))
  for (own in split(seq_along(run), run)[unique(run[is.na(nights$label)])]) {
    known <- own[!is.na(nights$label[own])]
    for (night in if (length(known) > 0) setdiff(own, known)) {
      distances <- abs(nights$when[known] - nights$when[night])
      nights$label[night] <- nights$label[known[which.min(distances)]]
    }
  }
  nights$session <- group_id(nights$site, nights$label, run * (is.na(nights$label) | !is.null(gap)))
  nights
}

# Numbered nights with no record were trapped too. They begin at 1 in each session, unless their
# numbers run on from one session to the next.
with_numbers_between <- function(nights) {
  lowest <- tapply(nights$when, nights$session, min)
  highest <- tapply(nights$when, nights$session, max)
  site <- nights$site[match(seq_along(lowest), nights$session)]
  runs_on <- anyDuplicated(site) && !any(overlaps_earlier(site, lowest, highest))
  if (!runs_on && min(lowest) <= long_pause[["numbers"]]) lowest <- pmin(lowest, 1)
  counts <- highest - lowest + 1
  filled <- nights[rep(match(seq_along(counts), nights$session), counts), ]
  filled$when <- sequence(counts, lowest) + 0
  filled
}

# Whether each session begins before the one before it at its site has ended.
overlaps_earlier <- function(site, first, last) {
  sorted <- order(site, first)
  earlier <- c(NA, sorted)[order(sorted)]
  (site[earlier] == site & last[earlier] >= first) %in% TRUE
}

# Keeps some nights, and numbers the sessions that remain.
with_only_nights <- function(reading, kept) {
  reading$rows$night <- match(reading$rows$night, which(kept))
  reading$nights <- reading$nights[kept, ]
  reading$nights$session <- group_id(reading$nights$session)
  reading
}

# The first night of each session.
first_nights <- function(reading) reading$nights[!duplicated(reading$nights$session), ]

names_of_sessions <- function(reading) {
  first <- first_nights(reading)
  site <- levels(reading$rows$site)[first$site]
  label <- levels(reading$rows$session)[first$label]
  date <- format(as_date(first$date))
  key <- group_id(site, label)
  dated <- reading$has_dates & (is.na(label) | key %in% key[duplicated(key)])
  parts <- cbind(
    if (nlevels(reading$rows$site) > 1 || all(is.na(label) & !dated)) site,
    if (!identical(label, site)) label, ifelse(dated, date, NA)
  )
  names <- apply(parts, 1, function(own) paste(own[!is.na(own) & nzchar(own)], collapse = "_"))
  make.unique(ifelse(nzchar(names), names, ifelse(is.na(label), "1", label)))
}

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
  if (reading$has_dates) warn_odd_dates(reading, names)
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
