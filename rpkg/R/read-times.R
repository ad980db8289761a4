# When each record was made: its date, or the number of its night, and its time of day.

half_days <- list(c("a", "am", "a.m", "morning", "dawn"), c("p", "pm", "p.m", "evening", "dusk"))

# Keeps the roles that will tell the time. Dates come before the numbers of nights, unless the user
# named both. A column of nights that is passed over becomes the `number`, which may yet show how
# the dates divide into checks and visits; see read-checks.R and read-visits.R.
timing_roles <- function(sheet, roles, table, columns) {
  roles <- with_day_of_month(sheet, roles)
  has <- function(...) all(c(...) %in% names(roles))
  if (!has("date") && !has("year", "month", "day")) {
    if (has("month", "day") && !has("night")) {
      refuse(table, " has a month and a day, but no year; add a column for the year")
    }
    from <- Find(has, c("night", "day")) %||% refuse_absent_column("date or night", sheet, table)
    cells <- role_cells(sheet, roles, from)
    are_dates <- isTRUE(mean(is.na(night_numbers(cells))[!is.na(cells)]) > 0.5)
    roles[[if (are_dates) "date" else "night"]] <- roles[[from]]
    if (has("date")) roles$night <- NULL
    roles$day <- NULL
  }
  if (has("date") || has("day")) {
    if (length(columns[["night"]]) == 0) {
      roles$number <- roles$night %||% if (has("date") && !has("month")) roles$day
      roles$night <- NULL
    }
  } else if (!"session" %in% names(columns)) {
    # Numbered nights begin again in each year or month.
    roles$number <- if (!has("session")) roles$month
    roles$session <- c(roles$year, roles$session %||% roles$month)
  }
  if (!has("year", "month", "day") || has("date")) roles[c("year", "month", "day")] <- NULL
  roles
}

# Beside a month, a "date" from 1 to 31 is the day of that month, and a "day" then counts nights.
with_day_of_month <- function(sheet, roles) {
  cells <- if (!is.null(roles$month)) role_cells(sheet, roles, "date")
  is_day <- if (!is.null(cells)) (strtoi(levels(cells), 10) %in% 1:31)[cells]
  if (sum(is_day, na.rm = TRUE) > sum(!is.na(is_day)) / 2) {
    roles$night <- roles$night %||% roles$day
    roles$day <- roles$date
    roles$date <- NULL
  }
  roles
}

# A night's number, with any minus sign. The half of the day, as in "2A" or "2 pm", is its
# thousandths.
night_numbers <- function(cells) {
  parts <- stringi::stri_match_first_regex(
    folded(levels(cells)), "^(-?)\\p{L}* ?([0-9]{1,3}) ?([ap]m?)?$"
  )
  half <- match(substr(parts[, 4], 1, 1), c("a", "p"), nomatch = 0)
  (ifelse(parts[, 2] == "-", -1, 1) * (as.integer(parts[, 3]) + half / 1000))[cells]
}

# Counts the checks of a study, or of a day.
check_numbers <- function(cells) {
  numbers <- abs(night_numbers(cells))
  for (half in 1:2) numbers[is_word(cells, half_days[[half]])] <- half
  half <- round(1000 * numbers %% 1)
  if (any(half > 0, na.rm = TRUE)) 2 * floor(numbers) - (half < 2) else numbers
}

month_numbers <- function(cells) {
  text <- levels(cells)
  ifelse(text %in% c(1:12, sprintf("%02d", 1:9)), strtoi(text, 10), named_months(text))[cells]
}

# The hour of "6:30", "10:15 pm" or, in a column that `is_time`, of "0630" or a part of a day.
hours_of <- function(cells, is_time) {
  text <- levels(cells)
  timed <- grep(":", text, fixed = TRUE)
  parts <- stringi::stri_match_first_regex(
    text[timed], "(?i)([0-9]{1,2}):[0-9]{2}(?::[0-9.]+)? ?(?:([ap])[.]?m)?"
  )
  hour <- as.integer(parts[, 2])
  hours <- rep(NA_real_, length(text))
  hours[timed] <- ifelse(is.na(parts[, 3]), hour, hour %% 12 + 12 * (folded(parts[, 3]) == "p"))
  if (is_time) {
    plain <- grep("^([0-9]{1,4}|0[.][0-9]+)$", text)
    number <- as.numeric(text[plain])
    hours[plain] <- floor(if (all(number < 1)) 24 * number else number / 100)
  }
  if (any(hours < 24, na.rm = TRUE)) replace(hours, hours >= 24, NA)[cells]
}

# In the `rows`, `when` puts the occasions in order. It is the date or the number of the night, with
# the number of any check as its thousandths. The `clocks` are other columns that count time, each
# with its `column` and `values`.
record_times <- function(sheet, roles, order) {
  count <- length(sheet$row)
  cells_of <- function(role) role_cells(sheet, roles, role)
  dates <- if (!is.null(roles$date)) {
    dates_by_source(cells_of("date"), sheet$source, order, roles$date)
  } else if (!is.null(roles$day)) {
    parts <- list(date = unlist(roles[c("year", "month", "day")]))
    as_dates(role_cells(sheet, parts, "date", "-"), "ymd", roles$day)["days"]
  }
  has_dates <- !is.null(dates)
  numbers <- if (!is.null(roles$night)) {
    (if (has_dates) check_numbers else night_numbers)(cells_of("night"))
  }
  clock <- function(role, read, ...) {
    values <- if (!is.null(roles[[role]])) read(cells_of(role), ...)
    if (!all(is.na(values))) list(column = roles[[role]], values = values)
  }
  clocks <- list(
    check = clock("check", check_numbers),
    night = if (has_dates) clock("number", check_numbers),
    month = if (!has_dates) clock("number", month_numbers),
    time = clock("time", hours_of, TRUE) %||% clock("date", hours_of, FALSE) %||%
      clock("check", hours_of, FALSE)
  )
  if (is.null(clocks$check) && is.null(clocks$time)) clocks$check <- clock("time", check_numbers)
  is_negative <- if (is.null(numbers)) FALSE else numbers < 0 & !is.na(numbers)
  list(
    rows = list(
      date = dates$days %||% rep(NA_integer_, count),
      when = if (has_dates) dates$days + (numbers %||% 0) / 1000 else abs(numbers)
    ),
    has_dates = has_dates, is_negative = is_negative, clocks = clocks[lengths(clocks) > 0],
    notes = c(if (!is.null(dates$order)) {
      paste0("Dates in ", quoted(roles$date), " were read ", date_orders[unique(dates$order)], ".")
    }, if (any(is_negative)) paste0("A minus sign in ", quoted(roles$night), " marks a death."))
  )
}

# Each file may have been saved with its own order of day and month.
dates_by_source <- function(cells, source, order, name) {
  if (nlevels(source) <= 1) {
    return(as_dates(cells, order, name))
  }
  rows <- split(seq_along(source), source)
  parts <- lapply(unname(rows), function(own) as_dates(cells_in_rows(cells, own), order, name))
  list(
    days = unsplit(lapply(parts, `[[`, "days"), source),
    order = unlist(lapply(parts, `[[`, "order"))
  )
}

# The values of one kind of clock for all the records; NULL if the captures lack it.
clock_values <- function(reading, kind) {
  if (!is.null(reading$clocks$captures[[kind]])) {
    unlist(Map(reading$clocks, reading$sheets, f = function(clocks, sheet) {
      clocks[[kind]]$values %||% rep(NA, length(sheet$row))
    }), use.names = FALSE)
  }
}
