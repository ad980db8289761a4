# Checks of the traps that do not go one to a date: those that cross midnight, and those that come
# several times a day. Each check is an occasion.

# Times of day are in one round of checks unless this many hours in a row have almost none.
quiet_hours <- 3
max_quiet_share <- 0.005

with_checks <- function(reading, columns) {
  reading <- with_nights_whole(without_nightly_sessions(reading, columns))
  is_divided <- any(reading$rows$when %% 1 > 0, na.rm = TRUE)
  for (kind in if (!is_divided) c("check", "night", "time")) {
    values <- clock_values(reading, kind)
    if (kind == "time" && !is.null(values)) values <- rounds_of(values)$round[values + 1]
    column <- reading$clocks$captures[[kind]]$column
    is_named <- kind == "check" && is_given(kind, list(check = column), columns)
    if (!is.null(values) && (is_named || divides_nights(reading, values, kind))) {
      return(in_checks(reading, values, kind))
    }
  }
  reading
}

# A "session" that changes from each date to the next counts the nights.
without_nightly_sessions <- function(reading, columns) {
  rows <- reading$rows
  if (!reading$has_dates || nlevels(rows$session) < 2 || "session" %in% names(columns)) {
    return(reading)
  }
  own <- undecided(reading, !is.na(rows$session))
  own <- own[!is_repeat(rows$site[own], rows$date[own])]
  own <- own[order(rows$site[own], rows$date[own])]
  follows <- which(diff(as.integer(rows$site[own])) == 0 & diff(rows$date[own]) == 1)
  changes <- diff(as.integer(rows$session[own]))[follows] != 0
  if (length(changes) < 2 || mean(changes) < 1 - tolerated[1]) {
    return(reading)
  }
  column <- unique(unlist(lapply(reading$roles, `[[`, "session")))
  reading$rows$session <- no_cells(length(rows$row))
  reading$roles <- lapply(reading$roles, function(roles) roles[names(roles) != "session"])
  told(
    reading, "The column ", quoted(column), " changes from each date to the next, so it was not ",
    "taken as the session."
  )
}

# The `round` of each hour from 0 to 23, in order from midnight; and the hours that are `late`, in
# a round that began before midnight.
rounds_of <- function(hours) {
  counts <- tabulate(hours + 1, 24)
  busy <- which(counts > max_quiet_share * sum(counts)) - 1
  round <- cumsum(c(1, diff(busy) > quiet_hours))
  crosses <- max(round) > 1 && min(busy) + 24 - max(busy) <= quiet_hours
  late <- crosses & round == 1
  round[late] <- max(round)
  nearest <- vapply(0:23, function(hour) which.min(abs((busy - hour + 12) %% 24 - 12)), 1L)
  list(round = match(round, sort(unique(round)))[nearest], late = late[nearest] & 0:23 < 12)
}

# A check that crosses midnight takes the date on which it began. That is so only if it leaves fewer
# occasions, since the sheet may have given the whole night one date already.
with_nights_whole <- function(reading) {
  hours <- if (reading$has_dates) clock_values(reading, "time")
  if (is.null(hours)) {
    return(reading)
  }
  rows <- reading$rows
  rounds <- rounds_of(hours)
  late <- rounds$late[hours + 1] %in% TRUE
  timed <- undecided(reading, !is.na(hours))
  occasions <- function(date) {
    sum(!is_repeat(rows$site[timed], date[timed], rounds$round[hours[timed] + 1]))
  }
  if (!any(late) || occasions(rows$date - late) >= occasions(rows$date)) {
    return(reading)
  }
  reading$rows[c("date", "when")] <- list(rows$date - late, rows$when - late)
  told(
    reading, "The times in ", quoted(reading$clocks$captures$time$column), " cross midnight, so ",
    "each night has the date of its evening."
  )
}

# Whether `values` tell apart the checks of a night. They must often differ within a night, and
# must explain most of the cases in which a tag or a trap comes twice in one.
divides_nights <- function(reading, values, kind) {
  rows <- reading$rows
  own <- undecided(reading, rows$is_animal & !is.na(values) & !is.na(rows$detector))
  night <- group_id(rows$site[own], rows$session[own], rows$when[own])
  usual <- commonest(values[own], night, own, max(0, night), TRUE)
  differing <- sum(values[own] != usual[night])
  if (differing <= tolerated[1] * length(own)) {
    return(FALSE)
  }
  tag <- .subset(reading$tag_columns[[1]], own)
  clashes <- function(occasion) {
    c(sum(is_repeat(occasion, tag) & !is.na(tag)), sum(is_repeat(occasion, rows$detector[own])))
  }
  left <- clashes(group_id(night, values[own]))
  explained <- clashes(night) - left
  is_clear <- any(explained >= pmax(2, left))
  column <- reading$clocks$captures[[kind]]$column
  lacking <- length(reading$clocks) > 1 && is.null(reading$clocks$effort[[kind]])
  if (is_clear && lacking) {
    warn(
      quoted(column), " shows that traps were checked more than once a day, but effort has only ",
      "the days, so each day was taken as one occasion; give effort a row for each check"
    )
  } else if (!is_clear && kind != "time" && differing >= min_common_cases) {
    warn(
      quoted(column), " has several values in one night, but the captures do not show that they ",
      "are separate checks, so each night was taken as one occasion; give ",
      as_argument("check", column), " if they are, or ", as_argument(kind, NULL), " if not"
    )
  }
  is_clear && !lacking
}

# A record with no check of its own has the commonest of its night.
in_checks <- function(reading, values, kind) {
  rows <- reading$rows
  column <- reading$clocks$captures[[kind]]$column
  if (length(reading$clocks) > 1 && is.null(reading$clocks$effort[[kind]])) {
    refuse("captures has the checks in ", quoted(column), ", but effort does not; add them")
  }
  night <- group_id(rows$site, rows$session, rows$when)
  known <- which(!is.na(values))
  usual <- commonest(values[known], night[known], known, max(night), TRUE)[night]
  values <- ifelse(is.na(values), ifelse(is.na(usual), min(values[known]), usual), values)
  if (reading$has_dates) {
    reading$rows$date <- first_dates_of_checks(rows, values)
    reading$rows$when <- reading$rows$date
  }
  reading$rows$when <- reading$rows$when + values / 1000
  reading$clocks$captures$night <- NULL
  for (table in names(reading$roles)) {
    reading$roles[[table]]$check <- reading$clocks[[table]][[kind]]$column %||% column
  }
  told(
    reading, "The occasions follow ", quoted(column), ", which shows that one ",
    if (reading$has_dates) "date" else "night", " may have several checks."
  )
}

# Where checks are counted through a visit, one that runs into a second date keeps its first.
first_dates_of_checks <- function(rows, values) {
  id <- group_id(rows$site, rows$session, rows$date, values)
  first <- first_of_groups(id)
  sorted <- order(rows$site[first], rows$session[first], rows$date[first], values[first])
  first <- first[sorted]
  is_next_day <- diff(rows$date[first]) %in% 1 & diff(group_id(rows$site[first])) == 0
  step <- diff(values[first])
  if (max(values) <= 2 || any(is_next_day & step < 0)) {
    return(rows$date)
  }
  check <- cumsum(c(TRUE, !(is_next_day & step == 0)))
  rows$date[first][match(check, check)][order(sorted)][id]
}
