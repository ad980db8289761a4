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
    date = rows$date[first], when = rows$when[first], count = tabulate(id), number = NA
  )
  numbers <- clock_values(reading, "night")[open]
  if (!is.null(numbers)) {
    known <- which(!is.na(numbers))
    nights$number <- commonest(numbers[known], id[known], known, nrow(nights), TRUE)
  }
  run <- runs_of_dates(nights, gap)
  is_split <- reading$has_dates && (!is.null(gap) || anyNA(nights$label))
  if (is_split && attr(run, "joined") > 0) {
    reading <- told(
      reading, "The numbers in ", quoted(reading$clocks$captures$night$column), " run on over a ",
      "longer gap in ", counted(attr(run, "joined"), "visit"),
      if (is.null(gap)) ", which that gap does not divide." else
        ", which the gap that you gave divides; give a longer one to keep it whole."
    )
    reading$consulted <- reading$clocks$captures$night$column
  }
  nights <- in_sessions_by_gap(nights[c("site", "label", "date", "when")], c(run), gap)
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
  # A session's `visit` is a number that it keeps when others are left out.
  reading$nights <- cbind(listed, visit = listed$session)
  reading$rows$visit <- listed$session[reading$rows$night]
  reading$gap <- if (is_split) gap %||% usual_gap
  reading
}

# A night with no label takes that of the nearest in its run of dates. The runs then divide the
# nights that still have none, or all of them if `gap` is given.
in_sessions_by_gap <- function(nights, run, gap) {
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
  # Where nights have several checks, the occasions are those that any session has.
  occasions <- if (all(nights$when %% 1 == 0)) min(1, nights$when):max(nights$when) else
    sort(unique(nights$when))
  place <- match(nights$when, occasions)
  lowest <- tapply(place, nights$session, min)
  highest <- tapply(place, nights$session, max)
  site <- nights$site[match(seq_along(lowest), nights$session)]
  runs_on <- anyDuplicated(site) && !any(overlaps_earlier(site, lowest, highest))
  if (!runs_on && min(nights$when) <= long_pause[["numbers"]]) {
    lowest <- pmin(lowest, sum(occasions < 1) + 1)
  }
  counts <- highest - lowest + 1
  filled <- nights[rep(match(seq_along(counts), nights$session), counts), ]
  filled$when <- occasions[sequence(counts, lowest)] + 0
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
  reading$implied$night <- match(reading$implied$night, which(kept))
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

# The years between the first nights of successive sessions; NULL unless they are of one site.
session_intervals <- function(reading) {
  first <- first_nights(reading)
  if (reading$has_dates && nrow(first) > 1 && all(first$site == first$site[1])) {
    years <- diff(first$date) / days_in_year
    if (all(years > 0)) years
  }
}
