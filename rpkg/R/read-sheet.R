# A sheet is one of the user's tables, wherever it came from. It has the `cells` of each column; the
# `source` and `row` of each record; the same two for the rows that are `not_records`; the `marks`
# of as_numbers(); and any `notes` for the user.

max_file_bytes <- 5e8

# The header is among this many rows at the top.
header_search <- 50

summary_words <- c("total", "totals", "subtotal", "grand total", "sum", "mean", "average")

# `x` is a data frame, or the paths of files whose rows follow each other.
read_sheet <- function(x, table, settings) {
  if (inherits(x, "ipsecrj_sheet")) {
    return(x)
  }
  if (is.data.frame(x)) {
    return(
      as_sheet(list(columns = x, header = 0, source = table, marks = decimal_marks(settings$dec)))
    )
  }
  if (!is.character(x) || length(x) == 0 || anyNA(x)) {
    refuse(table, " must be a data frame, or the path of a CSV, TSV or Excel file")
  }
  found <- do.call(c, lapply(unname(x), read_file, table, settings))
  # Files in different folders may have one name.
  sources <- make.unique(vapply(found, `[[`, "", "source"), " ")
  sheets <- lapply(Map(replace, found, "source", sources), as_sheet)
  if (length(sheets) > 1 && table %in% names(table_roles)) check_same_roles(sheets, table, settings)
  stacked_sheets(sheets)
}

check_same_roles <- function(sheets, table, settings) {
  roles <- lapply(sheets, function(sheet) {
    find_columns(names(sheet$cells), settings$columns, table_roles[[table]])
  })
  for (role in table_roles[[table]]) {
    names <- Filter(length, lapply(roles, `[[`, role))
    if (length(unique(lapply(names, function(own) folded(own[1])))) > 1) {
      refuse(
        "the files or sheets of ", table, " have different names for the ", role, ": ",
        quoted(unique(unlist(names))), "; give that column one name"
      )
    }
  }
}

read_file <- function(path, table, settings) {
  if (!utils::file_test("-f", path)) {
    refuse("there is no file ", quoted(path), " that can be read for ", table, "; check the path")
  }
  # Only opening shows this: on Windows, file.access() misses a lock, and misjudges network drives.
  tryCatch(close(suppressWarnings(file(path, "rb"))), error = function(e) {
    refuse(
      "the file ", quoted(path), " cannot be opened; if another program such as Excel has it ",
      "open, close it there, and otherwise check its permissions"
    )
  })
  check_file_size(file.size(path), basename(path))
  if (is_workbook(path)) {
    return(read_workbook(path, table, settings))
  }
  list(c(read_text_file(path, table, settings), list(source = basename(path))))
}

check_file_size <- function(bytes, name) {
  if (bytes > max_file_bytes) {
    refuse(
      quoted(name), " has at least ", round(bytes / 1e6), " MB, and the limit is ",
      max_file_bytes / 1e6, " MB; split it by site or by year"
    )
  }
}

# How well each row would serve as the header: by its usual names, and then by its width.
header_scores <- function(rows, columns) {
  row <- rep(seq_along(rows), lengths(rows))
  keys <- name_key(unlist(rows))
  usual <- c(outer(c(unlist(usual_names), second_tag_names, ear_names), name_endings, paste0))
  is_known <- keys %in% c(usual, "id", name_key(unlist(columns))) & !duplicated(paste(row, keys))
  width <- tabulate(row[!is.na(keys)], length(rows))
  tabulate(row[is_known], length(rows)) + width / (width + 1)
}

as_sheet <- function(found) {
  columns <- as.list(found$columns)
  names <- clean_text(names(columns))
  plain <- vapply(
    columns, function(x) is.atomic(x) && is.null(dim(x)) || inherits(x, "POSIXlt"), NA
  )
  cells <- lapply(unname(columns[plain]), as_cells)
  unnamed <- is.na(names[plain])
  names(cells) <- make.unique(ifelse(unnamed, paste("column", which(plain)), names[plain]))
  cells <- cells[!unnamed | vapply(cells, nlevels, 1L) > 0]
  if (length(cells) == 0) refuse(quoted(found$source), " has no columns")
  is_record <- are_records(cells)
  others <- c(seq_len(max(0, found$header - 1)), which(!is_record) + found$header)
  sheet <- structure(class = "ipsecrj_sheet", list(
    cells = cells, source = relabelled(rep(1L, length(is_record)), found$source),
    row = seq_along(is_record) + as.integer(found$header), marks = found$marks,
    not_records = data.frame(source = rep(found$source, length(others)), row = as.integer(others)),
    notes = c(found[["note"]], if (!all(plain)) {
      paste0("Not used, as they do not hold one value a row: ", quoted(names[!plain]), ".")
    })
  ))
  if (all(is_record)) sheet else sheet_rows(sheet, is_record)
}

# FALSE for blank rows, comments, totals and repeats of the header.
are_records <- function(cells) {
  filled <- Reduce(`+`, lapply(cells, function(column) !is.na(column)))
  is_record <- filled > 0
  as_header <- 0
  totals <- integer()
  rows <- seq_along(filled)
  for (name in names(cells)) {
    # Only the first cell of a row that is filled can mark it.
    first <- cells[[name]][rows]
    text <- levels(first)
    short <- replace(text, nchar(text, "bytes") > 12, NA)
    is_summary <- grepl(
      paste0("^(", paste(summary_words, collapse = "|"), "):?$"), short, TRUE, perl = TRUE
    )
    is_comment <- startsWith(text, "#") | startsWith(text, "```")
    is_record[rows[which(is_comment[first] & filled[rows] <= 2)]] <- FALSE
    totals <- c(totals, rows[which(is_summary[first])])
    rows <- rows[is.na(first)]
    alike <- which(nchar(text, "bytes") == nchar(name, "bytes"))
    alike <- alike[stringi::stri_detect_fixed(text[alike], name, case_insensitive = TRUE)]
    if (length(alike) > 0) as_header <- as_header + (as.integer(cells[[name]]) %in% alike)
  }
  # "Sum" may be summer. A total lacks something that most records have.
  for (column in if (length(totals) > 0) cells) {
    if (mean(!is.na(column[is_record])) > 0.5 && all(is.na(column[totals]))) {
      is_record[totals] <- FALSE
    }
  }
  is_record & as_header < min(2, length(cells))
}

sheet_rows <- function(sheet, rows) {
  sheet$cells <- lapply(sheet$cells, cells_in_rows, rows)
  sheet[c("source", "row")] <- list(sheet$source[rows], sheet$row[rows])
  sheet
}

# Columns are matched by name, in any case.
stacked_sheets <- function(sheets) {
  if (length(sheets) == 1) {
    return(sheets[[1]])
  }
  of_all <- function(part) lapply(unname(sheets), `[[`, part)
  names <- unlist(lapply(of_all("cells"), names))
  stacked <- sheets[[1]]
  stacked$cells <- lapply(setNames(nm = names[!duplicated(folded(names))]), function(name) {
    joined_cells(lapply(sheets, function(sheet) {
      own <- match(folded(name), folded(names(sheet$cells)))
      if (is.na(own)) no_cells(length(sheet$row)) else sheet$cells[[own]]
    }))
  })
  marks <- do.call(rbind, of_all("marks"))
  stacked[c("source", "row", "not_records", "marks", "notes")] <- list(
    joined_cells(of_all("source")), unlist(of_all("row")), do.call(rbind, of_all("not_records")),
    apply(marks, 2, function(own) if (length(unique(own)) == 1) own[1] else NA),
    unlist(of_all("notes"))
  )
  stacked
}
