clean <- without_report(read_quietly(sheet_of(clean_lines)))
expect_as_clean <- function(path, ...) {
  testthat::expect_identical(without_report(read_quietly(path, ...)), clean)
}
with_dates <- function(format) {
  dates <- sheet_of(clean_lines)$date
  c(clean_lines[1], mapply(sub, dates, format(as.Date(dates)), clean_lines[-1]))
}

test_that("encodings, line ends, separators and decimal marks do not matter", {
  for (end in c("\n", "\r\n", "\r")) expect_as_clean(saved_as(clean_lines, end))
  for (encoding in c("latin1", "UTF-16LE", "UTF-16BE", "UTF-16")) {
    expect_as_clean(saved_as(clean_lines, "\r\n", encoding))
  }
  expect_as_clean(saved_as(c(paste0("\ufeff", clean_lines[1]), clean_lines[-1])))
  expect_as_clean(saved_as(clean_lines, encoding = "CP850"), encoding = "CP850")
  expect_as_clean(saved_as(sub("\u00fc", "u\u0308", clean_lines)))
  expect_as_clean(saved_as(chartr(",", "\t", clean_lines)))
  expect_as_clean(saved_as(c("sep=;", sub("1030", "1.030", chartr(",.", ";,", clean_lines)))))
  expect_as_clean(saved_as(sub("1030.25", "\"1,030.25 g\"", clean_lines)))
  withr::with_locale(c(LC_CTYPE = "C", LC_COLLATE = "C"), expect_as_clean(saved_as(clean_lines)))
})

test_that("titles, blank rows, spaces and case do not matter, and rows keep their numbers", {
  messy <- c(
    "Trapping, \"spring", "", toupper(clean_lines[1]), "", gsub(",", " , ", clean_lines[2]), "  ",
    "",
    paste0("\"", gsub(",", "\", \"", clean_lines[3]), "\""),
    sub("A2,007,mouse", "a2,'007,Mouse", clean_lines[4]),
    ",,,,,,,", paste0(clean_lines[5], ",,"), clean_lines[1], clean_lines[6:7],
    "Total,,,6,,,1134.75,"
  )
  path <- saved_as(messy)
  expect_as_clean(path)
  report <- trapping.report(read_quietly(path), all = TRUE)
  expect_identical(report$row, seq_along(messy)[-3])
  expect_identical(report$row[report$outcome == "detection"], c(5L, 8L, 9L, 13L, 14L))
  expect_as_clean(
    c(saved_as(clean_lines[1:3]), saved_as(c(toupper(clean_lines[1]), clean_lines[4:7])))
  )
})

test_that("a quotation mark never swallows rows", {
  with_remarks <- function(...) saved_as(paste0(clean_lines, ",", c("remarks", ...)))
  read <- read_quietly(with_remarks("tail 5\"", "\"two\n\nlines\"", "", "", "", ""))
  expect_identical(lapply(read, detections_of), lapply(clean, detections_of))
  expect_refusal(read_quietly(with_remarks("", "\"big", "", "", "", "")), "quotation mark .* row 3")
  expect_refusal(read_quietly(with_remarks("", "\"big", "", "small\"", "", "")), "row 3")
  expect_warning(read_quietly(with_remarks("", "big, old", "", "", "", "")), "more cells .* row 3")
})

test_that("dates may be spelled in any usual way", {
  withr::local_locale(c(LC_TIME = "C"))
  for (spelling in c(
    "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%Y/%m/%d", "%Y%m%d", "%d-%b-%y", "%d%b%Y", "%e %B %Y",
    "\"%A, %B %dth, %Y\"", "%Y-%m-%dT23:30:00Z", "%m/%d/%Y 11:30 PM"
  )) {
    expect_as_clean(saved_as(with_dates(function(dates) format(dates, spelling))))
  }
  expect_as_clean(saved_as(with_dates(function(dates) as.numeric(dates) + 25569.75)))
  expect_as_clean(
    saved_as(sub("2024-06-(..)", "\\1.VI.2024", sub("2024-05-(..)", "\\1. Mai 2024", clean_lines)))
  )
  sheet <- sheet_of(clean_lines)
  expect_as_clean(transform(sheet, date = as.POSIXct(paste(date, "23:30"), "Pacific/Honolulu")))
})

test_that("dates that could be read in two ways are never guessed", {
  dated <- function(dates, ...) read_quietly(data.frame(date = dates, trap = "A1", tag = 1), ...)
  doubtful <- c("03/04/2024", "04/04/2024")
  expect_refusal(dated(doubtful), "day first \\(2024-04-03\\) or month first .*date.order")
  expect_identical(sessioncov(dated(doubtful, date.order = "dmy"))$date, as.Date("2024-04-03"))
  expect_identical(sessioncov(dated(doubtful[1], date.order = "mdy"))$date, as.Date("2024-03-04"))
  expect_refusal(dated(c("13/04/2024", "04/14/2024")), "day first, such as '13/04/2024'")
  expect_refusal(dated(c("24/05/13", "24/05/14")), "year first \\(2024-05-13\\)")
  expect_warning(dated(c("2024-12-05", "13/05/2024", "14/05/2024")), "exchanged")
  expect_identical(rules_of(dated(c("28/02/2023", "29/02/2023", "27/02/2023"))), c(`2` = "no date"))
})

test_that("a mark that could be decimal or thousands is never guessed", {
  weights <- function(values, ...) {
    sheet <- data.frame(night = 1, trap = stations$trap[seq_along(values)], tag = seq_along(values))
    covariates(read_quietly(cbind(sheet, mass = values), ...))$mass
  }
  expect_refusal(weights(c("1,250", "980")), "'1,250' could be a decimal mark")
  expect_identical(weights(c("1,250", "980"), dec = "."), c(1250, 980))
  expect_identical(weights(c("1,250", "0,98")), c(1.25, 0.98))
  expect_identical(weights(c(1.251, 2), dec = ","), c(1.251, 2))
  expect_identical(weights(c("12", "13", "ca. 14", "#DIV/0!")), c(12, 13, NA, NA))
  expect_identical(weights(c("01", "02")), factor(c("01", "02")))
})

test_that("a workbook gives the same, with its tables on any sheets", {
  sheet <- transform(sheet_of(clean_lines), date = as.Date(date), weight = as.numeric(weight))
  path <- withr::local_tempfile(fileext = ".xlsx")
  openxlsx::write.xlsx(
    list(notes = data.frame(by = "x"), grid = stations, data = sheet), path, startRow = 3
  )
  expect_as_clean(path, path)
  expect_identical(rules_of(read_quietly(path))[["7"]], "other species")
  openxlsx::write.xlsx(list(May = sheet[1:4, ], June = sheet[5:6, ]), path)
  expect_refusal(read_quietly(path), "more than one sheet .*'May', 'June'")
  expect_as_clean(path, sheet = c("May", "June"))
  expect_refusal(read_quietly(path, sheet = "July"), "not a sheet")
})

test_that("files that hold no table are refused with the cause", {
  expect_refusal(read_quietly("absent.csv"), "no file 'absent.csv'")
  expect_refusal(read_quietly(saved_as(" ")), "is empty")
  expect_refusal(read_quietly(saved_as(chartr(",", " ", clean_lines))), "separated by commas")
  expect_refusal(read_quietly(saved_as(clean_lines[1])), "no records")
  expect_refusal(read_quietly(saved_as("PK\003\004 cut short")), "workbook that can be read")
  expect_refusal(read_quietly(saved_as(clean_lines), encoding = "Klingon"), "encoding 'Klingon'")
  expect_refusal(check_file_size(6e8, "big.csv"), "limit is 500 MB")
})

test_that("a summer is not a total, and files that are read together must be alike", {
  seasons <- paste0(c("season", rep(c("Spr", "Sum"), c(4, 2))), ",", clean_lines)
  expect_length(read_quietly(saved_as(seasons)), 2)
  first <- saved_as(c("date,trap,tag", "14/06/2024,A1,1"))
  with_second <- function(...) read_quietly(c(first, saved_as(c(...))))
  expect_refusal(with_second("date,trap,tag no", "15/06/2024,A1,1"), "different names for the tag")
  expect_refusal(with_second("date,trap,tag", "07/01/2024,A1,1"), "date.order")
  expect_warning(with_second("date,trap,tag", "14/06/2024,A2,2"), "taken as one site")
})

test_that("a compressed file, or a heading on two lines, gives the same", {
  path <- withr::local_tempfile(fileext = ".csv.gz")
  connection <- gzfile(path, "wb")
  writeLines(clean_lines, connection, useBytes = TRUE)
  close(connection)
  expect_as_clean(path)
  expect_as_clean(saved_as(sub("weight", "\"weight\n\"", clean_lines)))
})

test_that("a workbook may count its days from 1904, and may have a stray cell far away", {
  book <- openxlsx::createWorkbook()
  openxlsx::addWorksheet(book, "captures")
  sheet <- sheet_of(clean_lines)
  sheet$date <- as.numeric(as.Date(sheet$date) - as.Date("1904-01-01"))
  openxlsx::writeData(book, 1, sheet)
  openxlsx::addStyle(book, 1, openxlsx::createStyle(numFmt = "DATE"), rows = 2:3, cols = 2)
  book$workbook$workbookPr <- "<workbookPr date1904=\"1\"/>"
  # A table that reached this corner would have 17 billion cells.
  openxlsx::writeData(book, 1, "x", startCol = 16384, startRow = 1048576)
  path <- withr::local_tempfile(fileext = ".xlsx")
  openxlsx::saveWorkbook(book, path)
  expect_as_clean(path)
  openxlsx::writeData(book, 1, sheet, startRow = 5000, colNames = FALSE)
  openxlsx::saveWorkbook(book, path, overwrite = TRUE)
  expect_warning(read_quietly(path), "6 rows \\(5000, .*not read")
})
