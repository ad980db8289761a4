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

read_worksheet <- function(path, sheet, settings, last = NA) {
  cells <- from_workbook(name = basename(path), readxl::read_excel(
    path, sheet, readxl::cell_limits(c(1, 1), c(last, NA)), col_names = FALSE, col_types = "list",
    progress = FALSE, .name_repair = "minimal"
  ))
  columns <- lapply(unname(as.list(cells)), worksheet_text)
  if (all(is.na(unlist(lapply(columns, utils::head, header_search))))) {
    return(NULL)
  }
  top <- lapply(seq_len(min(nrow(cells), header_search)), function(i) vapply(columns, `[`, "", i))
  header <- which.max(header_scores(top, settings$columns))
  list(columns = setNames(lapply(columns, `[`, -seq_len(header)), top[[header]]), header = header)
}

# Each cell of a worksheet has a type of its own.
worksheet_text <- function(cells) {
  types <- vapply(cells, function(cell) class(cell)[1], "")
  text <- character(length(cells))
  for (type in unique(types)) {
    values <- unlist(cells[types == type])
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
    names <- names(read_worksheet(path, sheet, settings, header_search)$columns)
    has <- function(roles) length(unlist(find_columns(names, settings$columns)[roles])) > 0
    switch(table,
      captures = has("tag") && has(c("date", "night", "day")),
      traps = has("x") && has("y") && !has(c("date", "night", "day")),
      effort = has(c("date", "night", "day")) && !has("tag")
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
