sheet <- withr::with_seed(2, field_sheet(2))
night <- nights_in(sheet)
right <- read_quietly(sheet, field_grid)
expect_right <- function(captures, ...) expect_read_as(right, captures, field_grid, ...)

test_that("several checks in a day are occasions, however they are marked", {
  twice <- transform(sheet, date = date - night %/% 2)
  half <- 2 - night %% 2
  for (column in list(
    list(occasion = night), list(check = half), list(check = c("AM", "PM")[half]),
    list(time = c("06:30", "18:10")[half]),
    list(night = paste0((night + 1) %/% 2, c("A", "P")[half]))
  )) {
    expect_right(cbind(twice, column))
  }
  expect_right(transform(twice, date = paste(date, c("6:30 am", "6:10 pm")[half])))
  nights <- data.frame(date = unique(twice$date))
  said <- capture_warnings(read_quietly(cbind(twice, check = half), field_grid, nights))
  expect_match(said[1], "'check' shows that traps were checked more than once a day")
})

test_that("a check that crosses midnight is one night", {
  minutes <- withr::with_seed(1, sample(240, nrow(sheet), TRUE))
  times <- as.POSIXct(paste(sheet$date, "22:00"), "UTC") + 60 * minutes
  read <- expect_right(transform(sheet, date = times))
  expect_identical(sessioncov(read)$date, sessioncov(right)$date)
  expect_right(transform(sheet, date = as.Date(times), time = format(times, "%H%M")))
  # The sheet has already given the whole night one date.
  expect_right(cbind(sheet, time = format(times, "%H:%M")))
})

test_that("a date may be the day of the month, and a year may name the session too", {
  parts <- data.frame(
    Date = format(sheet$date, "%d"), Month = format(sheet$date, "%b"), Year = 2024, Day = night,
    sheet[-1]
  )
  expect_identical(sessioncov(expect_right(parts))$date, sessioncov(right)$date)
  expect_right(transform(parts, Date = sprintf("%02d", night)))
  parts$Year <- 2020 + match(parts$Month, parts$Month)
  expect_length(expect_right(parts, columns = list(session = "Year")), 2)
})

test_that("a visit is kept whole over the end of a month, and over a pause", {
  first <- sheet$date < as.Date("2024-06-01")
  numbered <- data.frame(
    grid = ifelse(first, "a", "b"), year = 2024, month = 6 + (night > ifelse(first, 1, 3)),
    night = night, sheet[-1]
  )
  expect_identical(sessioncov(expect_right(numbered))$month, factor(c(6, 6)))
  expect_right(transform(sheet, night = night, date = date + 10 * (first & night > 2)))
})

test_that("a session that changes every night is not taken for the visit", {
  expect_right(cbind(sheet, session = night))
  long <- withr::with_seed(1, field_sheet(4))
  exchanged <- data.frame(session = nights_in(long), occasion = format(long$date, "%m"), long[-1])
  expect_warning(read_quietly(exchanged, field_grid), "session = \"occasion\", night = \"session\"")
})

test_that("sessions 4 and -4 are different", {
  signed <- data.frame(session = c(4, -4), night = 1, trap = "A1", tag = 1)
  expect_named(read_quietly(signed), c("-4", "4"))
})

test_that("the sessions of one site have their intervals, in years", {
  days <- c(0, 1, 7, 8, 182, 183)
  read <- read_quietly(data.frame(tag = "a", trap = "A1", date = as.Date("2020-01-01") + days))
  expect_equal(intervals(read), c(7, 175) / 365.25)
  expect_equal(intervals(join(read)), c(0, 7, 0, 175, 0) / 365.25)
  expect_equal(intervals(subset(read, sessions = c(1, 3))), 182 / 365.25)
  expect_null(intervals(read_quietly(sheet_of(clean_lines))))
})

test_that("checks that effort lists are occasions, even if they caught nothing", {
  labels <- c("1P", "2A", "2P", "3A", "3P")
  checks <- data.frame(date = as.Date("2024-05-10") + c(1, 2, 2, 3, 3), check = labels)
  first <- sheet$date < "2024-06-01"
  read <- read_quietly(cbind(checks[night[first] + 1, ], sheet[first, -1]), field_grid, checks)
  expect_identical(c(read[, -1, ]), c(right[[1]]))
  mornings <- data.frame(date = "2024-05-11", check = "AM", trap = "A1", tag = 1)
  effort <- data.frame(date = "2024-05-11", check = c("AM", "PM"))
  expect_identical(ncol(read_quietly(mornings, effort = effort)), 2L)
})

test_that("a round of numbered nights may be a visit, so the user is asked", {
  rounds <- data.frame(round = format(sheet$date, "%m"), night = night, sheet[-1])
  expect_match(capture_warnings(read_quietly(rounds, field_grid))[1], "list\\(session = \"round\"")
  expect_right(rounds, columns = list(session = "round"))
})

test_that("a few times about midnight move no capture, unless the user says so", {
  few <- data.frame(
    date = as.Date("2024-05-10") + c(1, 2), time = c("23:10", "01:10"), trap = c("A1", "B1"),
    tag = 1:2
  )
  expect_warning(read <- read_quietly(few), "do not show whether the date changes")
  expect_identical(ncol(read), 2L)
  expect_identical(ncol(expect_silent(read_quietly(few, columns = list(time = NA)))), 2L)
  expect_identical(ncol(expect_silent(read_quietly(few, columns = list(time = "time")))), 1L)
})

test_that("sessions on alternate nights, and halves of a grid that began apart, stay as they are", {
  second <- sheet$date > "2024-06-01"
  turns <- transform(sheet, session = 1 + second, date = as.Date("2024-05-01") + 2 * night + second)
  expect_warning(read <- read_quietly(turns, field_grid), "had not ended")
  expect_identical(unname(lapply(read, c)), unname(lapply(right, c)))
  expect_right(cbind(sheet, night = night + (sheet$station < "D")))
})
