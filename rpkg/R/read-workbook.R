# The sheets of an Excel workbook as rows of cells.

is_workbook <- function(path) !is.na(readxl::format_from_signature(path))

# Returns a list like that of read_text_file() for each sheet that holds the table.
read_workbook <- function(path, table, settings) {
  name <- basename(path)
  sheets <- from_workbook(readxl::excel_sheets(path), name)
  chosen <- settings$sheet[[table]] %||% fitting_sheet(path, sheets, table, settings)
  if (is.numeric(chosen) && all(chosen %in% seq_along(sheets))) chosen <- sheets[chosen]
  check_known(as.character(chosen), sheets, paste("a sheet of", quoted(name)))
  lapply(as.character(chosen), function(sheet) {
    found <- read_worksheet(path, sheet, settings)
    if (is.null(found)) refuse("the sheet ", quoted(sheet), " of ", quoted(name), " is empty")
    c(found, list(source = paste0(name, ", ", sheet), marks = decimal_marks(settings$dec)))
  })
}

from_workbook <- function(expr, name) {
  tryCatch(expr, error = function(e) {
    refuse(quoted(name), " is not a text file or an Excel workbook that can be read; save it again")
  })
}

# A table ends at this many blank rows, or at this many columns that have nothing in the top rows.
# Otherwise one far cell would make a table of all the empty cells before it.
table_ends <- c(rows = 1000, columns = 20)

# Returns the `columns` and the number of the `header` row; NULL if the top of the sheet is empty.
read_worksheet <- function(path, sheet, settings, only_top = FALSE) {
  cells_to <- function(row, column, type) {
    unname(as.list(from_workbook(name = basename(path), readxl::read_excel(
      path, sheet, readxl::cell_limits(c(1, 1), c(row, column)), col_names = FALSE,
      col_types = type, progress = FALSE, .name_repair = "minimal"
    ))))
  }
  top <- cells_to(header_search, NA, "text")
  width <- last_of_table(which(!vapply(top, function(own) all(is.na(own)), NA)), "columns")
  if (width == 0) {
    return(NULL)
  }
  top <- do.call(cbind, top[seq_len(width)])
  header <- which.max(header_scores(asplit(top, 1), settings$columns))
  found <- list(columns = setNames(vector("list", width), top[header, ]), header = header)
  if (only_top) {
    return(found)
  }
  width <- width + table_ends[["columns"]]
  filled <- Reduce(function(count, own) count + !is.na(own), cells_to(NA, width, "text"), 0L)
  last <- last_of_table(which(filled > 0), "rows")
  warn_far_rows(setdiff(which(filled > 1), seq_len(last)), sheet)
  cells <- cells_to(last, width, "list")
  names <- top[header, ][seq_along(cells)]
  is_date <- names %in% find_columns(names, settings$columns, "date")$date
  columns <- Map(worksheet_text, cells, is_date * days_from_1900(path))
  replace(found, "columns", list(setNames(lapply(columns, `[`, -seq_len(header)), names)))
}

last_of_table <- function(filled, kind) {
  c(filled[which(diff(filled) > table_ends[[kind]])], max(0, filled))[1]
}

warn_far_rows <- function(rows, sheet) {
  if (length(rows) > 0) {
    warn(
      "the sheet ", quoted(sheet), " has cells after over ", table_ends[["rows"]], " blank rows, ",
      "in ", counted_and_named(rows, "row"), ", which were not read; if they are records, delete ",
      "the blank rows"
    )
  }
}

# A workbook's settings come before its lists of sheets and names, and so within this much.
workbook_heading_bytes <- 1e5

# Some workbooks count their days from 1904, and so have numbers that are smaller by this much.
days_from_1900 <- function(path) {
  if (readxl::format_from_signature(path) != "xlsx") {
    return(0)
  }
  connection <- unz(path, "xl/workbook.xml")
  on.exit(close(connection))
  settings <- tryCatch(condition = function(e) "", {
    open(connection, "rb")
    rawToChar(readBin(connection, "raw", workbook_heading_bytes))
  })
  if (any(grepl("date1904=[\"'](1|true)", settings, useBytes = TRUE))) 1462 else 0
}

# Each cell of a worksheet has a type of its own. `shift` is added to the number of a day that was
# not formatted as a date.
worksheet_text <- function(cells, shift) {
  types <- vapply(cells, function(cell) class(cell)[1], "")
  text <- character(length(cells))
  for (type in unique(types)) {
    values <- unlist(cells[types == type])
    if (type == "numeric") values <- values + shift * (values > 31 & values < excel_days[2])
    text[types == type] <- as_text(if (type == "POSIXct") .POSIXct(values, "UTC") else values)
  }
  text
}

# The one sheet that has the columns of a table, or of several the one that is named for it.
fitting_sheet <- function(path, sheets, table, settings) {
  if (length(sheets) == 1) {
    return(sheets)
  }
  fits <- vapply(sheets, function(sheet) {
    names <- names(read_worksheet(path, sheet, settings, only_top = TRUE)$columns)
    has <- function(roles) length(unlist(find_columns(names, settings$columns)[roles])) > 0
    switch(table,
      captures = has("tag") && has(c("date", "night", "day")),
      traps = has("x") && has("y") && !has(c("date", "night", "day")),
      effort = has(c("date", "night", "day")) && !has("tag"),
      sites = has("site") && !has(c("tag", "trap", "night"))
    )
  }, NA)
  named <- fits & name_key(sheets) == table
  if (sum(fits) != 1 && sum(named) != 1) {
    refuse(
      if (any(fits)) "more than one sheet" else "no sheet", " of ", quoted(basename(path)),
      " has the usual columns of ", table, "; name one or more of ",
      quoted(if (any(fits)) sheets[fits] else sheets), ", as in sheet = list(", table, " = \"",
      c(sheets[fits], sheets)[1], "\")"
    )
  }
  sheets[if (sum(fits) == 1) fits else named]
}
