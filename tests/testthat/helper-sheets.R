# Small trapping sheets, and what is compared of the capthists that are read from them.

stations <- data.frame(
  trap = paste0(rep(c("A", "B", "C"), each = 3), 1:3), x = rep(0:2, each = 3) * 12.5, y = 0:2 * 10
)

# A table from lines of text, with every column as text.
sheet_of <- function(...) utils::read.csv(text = c(...), colClasses = "character", na.strings = "")

clean_lines <- c(
  "site,date,trap,tag,species,sex,weight,fate",
  "Nord,2024-05-13,A1,007,mouse,M,21.5,",
  "Nord,2024-05-13,B2,1E5,mouse,F,1030.25,",
  "Nord,2024-05-14,A2,007,mouse,M,22,",
  "Nord,2024-05-14,C3,,shrew,,,",
  "S\u00fcd,2024-06-02,B2,100000,mouse,F,30,",
  "S\u00fcd,2024-06-03,B3,100000,mouse,F,31,dead"
)

read_quietly <- function(captures, traps = stations, ...) {
  read.trapping(captures, traps, ..., verbose = FALSE)
}

without_report <- function(capthist) `attr<-`(capthist, "report", NULL)

saved_as <- function(lines, end = "\n", encoding = "UTF-8", name = "sheet.csv") {
  folder <- withr::local_tempdir(.local_envir = testthat::teardown_env())
  text <- enc2utf8(paste0(lines, end, collapse = ""))
  path <- file.path(folder, name)
  writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], path)
  path
}

# The detections of one session as "tag night trap", with a minus sign for a death.
detections_of <- function(session) {
  at <- which(session != 0, arr.ind = TRUE)
  sort(paste0(
    ifelse(session[at] < 0, "-", ""), rownames(session)[at[, 1]], " ", at[, 2], " ",
    rownames(traps(session))[at[, 3]]
  ), method = "radix")
}

# The places of a matrix of traps by nights that are TRUE, as "night trap".
marked <- function(matrix, session) {
  at <- which(matrix, arr.ind = TRUE)
  paste(at[, 2], rownames(traps(session))[at[, 1]])
}

nontarget_of <- function(session) marked(attr(session, "nontarget") > 0, session)

# The rules of the report, named by row.
rules_of <- function(capthist, table = "captures") {
  report <- trapping.report(capthist)
  report <- report[report$table == table, ]
  stats::setNames(report$rule, report$row)
}

# A row for each detection of a capthist from secr, as a field worker would write it down.
as_sheet_rows <- function(capthist, first_dates) {
  do.call(rbind, Map(capthist, names(capthist), first_dates, f = function(session, name, date) {
    at <- which(session != 0, arr.ind = TRUE)
    data.frame(
      date = as.Date(date) + at[, 2] - 1, trap = rownames(traps(session))[at[, 3]],
      tag = sprintf("%s-%s", name, rownames(session)[at[, 1]]), dead = session[at] < 0
    )
  }))
}

# The message that a reading prints, on one line.
summary_of <- function(captures, traps = stations, ...) {
  gsub("\\s+", " ", testthat::capture_messages(read.trapping(captures, traps, ...)))
}

# Expects that a sheet is read with no warning, and gives the same detections, traps and usage as
# the capthist `expected`.
expect_read_as <- function(expected, captures, traps, ...) {
  parts <- function(capthist) {
    lapply(unname(sessions_of(capthist)), function(session) {
      list(detections_of(session), traps(session)$x, unname(usage(traps(session))))
    })
  }
  testthat::expect_silent(read <- read_quietly(captures, traps, ...))
  testthat::expect_identical(parts(read), parts(expected))
  invisible(read)
}

# Visits to a grid of 7 by 7 single-catch traps, a month apart, as the simplest of sheets.
field_grid <- local({
  places <- expand.grid(line = 1:7, stake = 1:7)
  data.frame(
    station = paste0(LETTERS[places$line], places$stake), x = 15 * places$line,
    y = 15 * places$stake
  )
})
field_sheet <- function(visits = 1, nights = 4, layout = field_grid, density = 25) {
  do.call(rbind, lapply(seq_len(visits), function(visit) {
    own <- random_visit(layout, density, nights)
    data.frame(
      date = as.Date("2024-04-10") + 30 * visit + own$night, station = layout$station[own$trap],
      tag = paste0("M", 1000 * visit + own$animal)
    )
  }))
}
nights_in <- function(sheet) as.integer(sheet$date - as.Date("2024-04-10")) %% 30
