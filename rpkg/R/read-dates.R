# Dates in any usual spelling, as days since 1970. A time of day is ignored.

date_orders <- c(dmy = "day first", mdy = "month first", ymd = "year first")
month_languages <- c("en", "de", "es", "fr", "it", "nl", "pt")

# Excel counts days from here. Smaller numbers than that of 1960 are more likely to be R's own.
excel_origin <- as.Date("1899-12-30")
excel_days <- c(21916, 73050)

time_of_day <- paste(
  "[ T,:]+\\d{1,2}:\\d{2}.*$", "(?<=\\d) \\d{1,2}[.h]\\d{2}$", "(?<=\\d)T\\d{2}Z?$",
  "(?<=^\\d{5})[.,]\\d+$", sep = "|"
)

# Returns the `days` of the cells, and the `order` in which dates like 3/4/2024 were read, if any.
as_dates <- function(cells, order, name) {
  cells <- relabelled(cells, stringi::stri_replace_first_regex(levels(cells), time_of_day, ""))
  text <- levels(cells)
  parts <- date_parts(text)
  readings <- lapply(setNames(nm = names(date_orders)), days_in_order, parts)
  open <- which(!is.na(parts$third) & nchar(parts$first) <= 2)
  if (is.null(order) && length(open) > 0) {
    order <- evident_order(lapply(readings, `[`, open), text[open], name)
  }
  days <- readings[[order %||% "dmy"]]
  serial <- grep("^[0-9]{5}$", text)
  number <- as.numeric(text[serial])
  days[serial] <- ifelse(
    number >= excel_days[1] & number <= excel_days[2], number + as.numeric(excel_origin), NA
  )
  numeric <- open[!parts$is_named[open]]
  warn_half_converted(days[setdiff(seq_along(days), open)], days[numeric], name)
  list(days = as.integer(days)[cells], order = if (length(numeric) > 0) order)
}

# The three parts of each date, as text. A month that `is_named` is always the second.
date_parts <- function(text) {
  text <- sub("^([12][0-9]{3})([01][0-9])([0-3][0-9])$", "\\1-\\2-\\3", text)
  numbers <- stringi::stri_extract_all_regex(text, "[0-9]+")
  month <- named_months(text)
  is_named <- !is.na(month)
  whole <- lengths(numbers) == 3 - is_named
  part <- function(i) ifelse(whole, vapply(numbers, `[`, "", i), NA_character_)
  list(
    first = part(1), second = ifelse(is_named, month, part(2)),
    third = ifelse(is_named, part(2), part(3)), is_named = is_named
  )
}

# The number of the last month that each text names, in full, in short or as a Roman numeral.
named_months <- function(text) {
  plain <- function(words) folded(stringi::stri_trans_general(words, "Latin-ASCII"))
  words <- stringi::stri_extract_all_regex(text, "\\p{L}+", omit_no_match = TRUE)
  distinct <- unique(as.character(unlist(words)))
  if (length(distinct) == 0) {
    return(rep(NA_integer_, length(text)))
  }
  names <- plain(unlist(lapply(month_languages, function(language) {
    stringi::stri_datetime_symbols(language)$Month
  })))
  numbers <- vapply(plain(distinct), function(word) {
    found <- unique((which(startsWith(names, word)) - 1L) %% 12L + 1L)
    if (nchar(word) >= 3 && length(found) == 1) found else
      match(word, folded(as.character(utils::as.roman(1:12))))
  }, 1L)
  months <- numbers[match(unlist(words), distinct)]
  unname(first_known(rev(months), rev(rep(seq_along(words), lengths(words))), length(text)))
}

# A year of two digits is the latest that is not in the future.
days_in_order <- function(order, parts) {
  year_first <- nchar(parts$first) == 4 | order == "ymd" & nchar(parts$third) <= 2
  month_first <- order == "mdy" & !year_first & !parts$is_named
  year <- ifelse(year_first, parts$first, parts$third)
  month <- ifelse(month_first, parts$first, parts$second)
  day <- ifelse(year_first, parts$third, ifelse(month_first, parts$second, parts$first))
  now <- as.POSIXlt(Sys.Date())$year + 1900
  year <- ifelse(nchar(year) == 2, now - (now - as.numeric(year)) %% 100, year)
  iso <- paste(year, month, day, sep = "-")
  iso[!grepl("^(19|20)[0-9]{2}-[0-9]{1,2}-[0-9]{1,2}$", iso)] <- NA
  as.numeric(as.Date(iso, "%Y-%m-%d"))
}

# The one order that the dates allow. The year is last, unless nights then lie years apart.
evident_order <- function(readings, text, name) {
  only <- function(one, other) text[!is.na(readings[[one]]) & is.na(readings[[other]])]
  day_first <- only("dmy", "mdy")
  month_first <- only("mdy", "dmy")
  if (length(day_first) > 0 && length(month_first) > 0) {
    refuse(
      "the column ", quoted(name), " has dates with the day first, such as ", quoted(day_first[1]),
      ", and with the month first, such as ", quoted(month_first[1]), "; correct them, or give ",
      "date.order = \"dmy\" or \"mdy\" to leave out the rows that contradict it"
    )
  }
  order <- if (length(month_first) > 0) "mdy" else "dmy"
  runs <- vapply(readings, function(days) sum(diff(sort(days)) == 1), 1)
  spans <- vapply(readings, function(days) diff(range(days)), 1)
  is_closer <- runs[["ymd"]] > runs[[order]] || isTRUE(spans[["ymd"]] < spans[[order]] / 2)
  rival <- if (is_closer) {
    "ymd"
  } else if (length(day_first) + length(month_first) == 0) {
    "mdy"
  }
  differing <- if (!is.null(rival)) which(readings[[order]] != readings[[rival]])
  if (length(differing) > 0) {
    as_read <- function(one) {
      paste0(date_orders[[one]], " (", as_date(readings[[one]][differing[1]]), ")")
    }
    refuse(
      "the dates in the column ", quoted(name), ", such as ", quoted(text[differing[1]]),
      ", could be ", as_read(order), " or ", as_read(rival), "; choose with date.order = \"", order,
      "\" or date.order = \"", rival, "\""
    )
  }
  order
}

as_date <- function(days) structure(as.numeric(days), class = "Date")

# A spreadsheet that expects the other order converts the dates up to the 12th, wrongly, and leaves
# the rest as text.
warn_half_converted <- function(converted, typed, name) {
  day <- function(days) as.POSIXlt(as_date(days[!is.na(days)]))$mday
  if (min(length(day(converted)), length(day(typed))) > 0 && all(day(converted) <= 12) &&
        all(day(typed) > 12)) {
    warn(
      "in the column ", quoted(name), " the dates up to the 12th of a month are in one form and ",
      "the later ones in another, so a spreadsheet may have exchanged their days and months; ",
      "check dates such as ", as_date(stats::na.omit(converted)[1])
    )
  }
}
