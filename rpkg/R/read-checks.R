# Checks of the traps that do not go one to a date: those that cross midnight, and those that come
# several times a day. Each check is an occasion.

# Times of day are in one round of checks unless this many hours in a row have almost none.
quiet_hours <- 3
max_quiet_share <- 0.005

with_checks <- function(reading, columns) {
  reading <- with_nights_whole(without_nightly_sessions(reading, columns), columns)
  clocks <- reading$clocks$captures
  is_divided <- any(reading$rows$when %% 1 > 0, na.rm = TRUE)
  for (kind in if (!is_divided) intersect(c("check", "night", "time"), names(clocks))) {
    values <- as_checks(clock_values(reading, kind), kind)
    is_named <- kind == "check" && is_given(kind, list(check = clocks$check$column), columns)
    if (is_named || divides_nights(reading, values, kind)) {
      return(in_checks(reading, values, kind))
    }
  }
  reading
}

as_checks <- function(values, kind) {
  if (kind == "time") rounds_of(values)$round[values + 1] else values
}

# A "session" that changes from each date to the next counts the nights, unless animals keep to it.
without_nightly_sessions <- function(reading, columns) {
  rows <- reading$rows
  if (!reading$has_dates || nlevels(rows$session) < 2 || "session" %in% names(columns)) {
    return(reading)
  }
  labelled <- undecided(reading, !is.na(rows$session))
  labelled <- labelled[order(rows$site[labelled], rows$date[labelled])]
  own <- labelled[!is_repeat(rows$site[labelled], rows$date[labelled])]
  follows <- which(diff(as.integer(rows$site[own])) == 0 & diff(rows$date[own]) == 1)
  changes <- diff(as.integer(rows$session[own]))[follows] != 0
  if (length(changes) < 2 || mean(changes) < 1 - tolerated[1]) {
    return(reading)
  }
  tag <- .subset(reading$tag_columns[[1]], seq_along(rows$row))
  again <- successive(labelled[!is.na(tag[labelled])], group_id(rows$site, tag))
  if (isTRUE(mean(rows$session[again$from] == rows$session[again$to]) > 0.5)) {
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

# A check that crosses midnight takes the date on which it began. The sheet may have given the whole
# night one date already, so that is done only if it leaves fewer occasions, and not by chance.
with_nights_whole <- function(reading, columns) {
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
  column <- reading$clocks$captures$time$column
  is_stated <- column %in% reading$roles$captures$date ||
    is_given("time", list(time = column), columns)
  if (!is_stated && !are_calendar_dates(rows$site[timed], rows$date[timed], late[timed])) {
    warn(
      "the times in ", quoted(column), " cross midnight, and the data do not show whether the ",
      "date changes then, so each date was taken as one whole night; give ",
      as_argument("time", column), " if it changes, or ", as_argument("time", NULL), " if not"
    )
    return(reading)
  }
  reading$rows[c("date", "when")] <- list(rows$date - late, rows$when - late)
  told(
    reading, "The times in ", quoted(column), " cross midnight, so each night has the date of its ",
    "evening."
  )
}

# If the date changes at midnight, the first of a visit has no `late` records and the last has no
# others. This asks whether that is too unlikely otherwise.
are_calendar_dates <- function(site, date, late) {
  has_day <- function(step) {
    vctrs::vec_in(data.frame(site, date = date + step), data.frame(site, date))
  }
  (1 - mean(late))^sum(!has_day(-1) & !late) * mean(late)^sum(!has_day(1) & late) < max_chance
}

# Whether `values` tell apart the checks of a night. They do if effort lists several. Otherwise they
# must often differ within a night, and must explain most of the cases in which a tag or a trap
# comes twice in one.
divides_nights <- function(reading, values, kind) {
  rows <- reading$rows
  column <- reading$clocks$captures[[kind]]$column
  night_of <- function(own) group_id(rows$site[own], rows$session[own], rows$when[own])
  # Without dates, a "round" may as well be a visit.
  may_be_visit <- !reading$has_dates && length(among_names(column, "round")) > 0
  listed <- undecided(reading, as.integer(rows$table) == 2L & !is.na(values) & kind == "check")
  if (!may_be_visit && !is_constant_within(values[listed], night_of(listed))) {
    return(TRUE)
  }
  own <- undecided(reading, rows$is_animal & !is.na(values) & !is.na(rows$detector))
  night <- night_of(own)
  differs <- values[own] != commonest(values[own], night, own, max(0, night), TRUE)[night]
  if (mean(c(differs, FALSE)) <= tolerated[1]) {
    return(FALSE)
  }
  tag <- .subset(reading$tag_columns[[1]], own)
  clashes <- function(occasion) {
    c(sum(is_repeat(occasion, tag) & !is.na(tag)), sum(is_repeat(occasion, rows$detector[own])))
  }
  left <- clashes(group_id(night, values[own]))
  explained <- clashes(night) - left
  if (any(explained >= pmax(2, left)) && !may_be_visit) {
    return(has_checks_in_effort(reading, kind, warn))
  }
  # Separate checks would by chance have caught animals in this many of the same traps.
  filled <- tabulate(night[!differs])[night] / traps_at(reading, rows$site[own])
  expected <- sum(filled[differs])
  is_one_check <- all(explained == 0) && expected >= telling_coincidences
  if (kind != "time" && sum(differs) >= min_common_cases && !is_one_check) {
    warn(
      quoted(column), " has several values in one night, but the captures do not show that they ",
      "are separate checks, so each night was taken as one occasion; give ",
      as_argument("check", column), " if they are, ", as_argument("session", column), " if they ",
      "are visits, or else ", as_argument(kind, NULL)
    )
  }
  FALSE
}

# TRUE too if there is no table of effort. Otherwise `report` says that it lacks them.
has_checks_in_effort <- function(reading, kind, report) {
  is_lacking <- length(reading$clocks) > 1 && is.null(reading$clocks$effort[[kind]])
  if (is_lacking) {
    report(
      quoted(reading$clocks$captures[[kind]]$column), " shows that traps were checked more than ",
      "once a day, but effort has only the days, so the checks cannot be occasions; give effort a ",
      "row for each check"
    )
  }
  !is_lacking
}

# A record with no check of its own has the commonest of its night.
in_checks <- function(reading, values, kind) {
  rows <- reading$rows
  column <- reading$clocks$captures[[kind]]$column
  has_checks_in_effort(reading, kind, refuse)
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
