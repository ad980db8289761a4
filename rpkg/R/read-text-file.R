# A text file as rows of cells. The parser is vroom's. Its input is first put in one form, and its
# output checked, since it loses rows without a word after a blank line or an unclosed quote.

separators <- c(",", ";", "\t", "|")

# Returns the `columns`, and the number of the `header` row.
read_text_file <- function(path, table, settings) {
  name <- basename(path)
  decoded <- decode_file(path, settings$encoding)
  text <- with_unwrapped_headings(with_one_line_end(decoded$text))
  top <- top_lines(text)
  if (all(is.na(clean_text(top)))) refuse(quoted(name), " is empty")
  # Titles need not be well formed, so each line at the top is split on its own.
  splits <- lapply(separators, function(separator) lapply(top, split_line, separator))
  scores <- lapply(splits, header_scores, settings$columns)
  best <- which.max(vapply(scores, max, 1))
  header <- which.max(scores[[best]])
  names <- splits[[best]][[header]]
  if (is_secr_text(top, table, names, scores[[best]][header])) {
    return(secr_columns(text, table))
  }
  if (length(names) < 2 && max(scores[[best]]) < 1) {
    refuse(
      quoted(name), " has no columns that are separated by commas, semicolons or tabs; save it ",
      "as a CSV or Excel file"
    )
  }
  body <- stringi::stri_split_fixed(text, "\n", header + 1)[[1]][header + 1]
  rows <- parse_rows(body, separators[best], length(names), name, header)
  overflow <- if (length(rows$long) > 0) {
    paste0(
      quoted(name), " has more cells than column names in ",
      counted_and_named(rows$long + header, "row")
    )
  }
  # A stray separator in remarks that follow all the columns in use can do no harm.
  if (!is.null(overflow) && is.null(settings[["remarks_last"]])) {
    warn(
      overflow, ", so values there may be in the wrong columns; put quotes round any text that ",
      "holds ", quoted(separators[best])
    )
  }
  list(
    columns = setNames(rows$columns, names), header = header,
    marks = decimal_marks(settings$dec, separators[best]),
    note = c(decoded$note, sprintf(
      "%s; the extra cells were not read%s.", overflow,
      if (is.null(settings[["remarks_last"]])) "" else ", and follow all the columns in use"
    ))
  )
}

top_lines <- function(text) {
  stringi::stri_split_fixed(text, "\n", header_search, tokens_only = TRUE)[[1]]
}

# A short cell in quotes, such as a heading that a spreadsheet wrapped, is put on one line.
with_unwrapped_headings <- function(text) {
  top <- top_lines(text)
  if (all(stringi::stri_count_fixed(top, "\"") %% 2 == 0)) {
    return(text)
  }
  cells <- stringi::stri_locate_all_regex(
    paste0(top, "\n", collapse = ""), omit_no_match = TRUE,
    "(?<![^,;\t|\n\ufeff])\"[^\",;\t|]{0,60},?[^\",;\t|]{0,60}\"(?=[,;\t|\n])"
  )
  unwrapped <- chartr("\n", " ", stringi::stri_sub_all(text, cells)[[1]])
  stringi::stri_sub_replace_all(text, cells, replacement = list(unwrapped))
}

split_line <- function(line, separator) {
  suppressWarnings(scan(
    text = line, what = "", sep = separator, quote = "\"", na.strings = character(), quiet = TRUE,
    strip.white = TRUE, blank.lines.skip = FALSE, encoding = "UTF-8"
  ))
}

# The `columns` of the text below the header, with a row for each row of a spreadsheet; and the rows
# that are too `long`.
parse_rows <- function(body, separator, count, name, header) {
  if (is.na(body) || !nzchar(body)) {
    return(list(columns = rep(list(character()), count)))
  }
  rewritten <- function(text, pattern, by) gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
  unfinished <- !endsWith(body, "\n")
  lines <- stringi::stri_count_fixed(body, "\n") + unfinished
  if (stringi::stri_detect_fixed(body, " \"")) {
    body <- rewritten(body, sprintf("(?m)(^|[%s]) +\"", separator), "\\1\"")
  }
  body <- rewritten(body, "(?:^|\n\\K) *(?=\n)", separator)
  file <- tempfile()
  on.exit(unlink(file))
  connection <- file(file, "wb")
  writeLines(
    c(paste0("V", seq_len(count), collapse = separator), "\n", body, if (unfinished) "\n"),
    connection, sep = "", useBytes = TRUE
  )
  close(connection)
  table <- suppressWarnings(vroom::vroom(
    file, separator, col_types = strrep("c", count), na = "", altrep = FALSE, progress = FALSE,
    skip_empty_rows = FALSE,
    # Threads begin at line breaks, which may lie within quotes.
    num_threads = if (stringi::stri_detect_fixed(body, "\"")) 1 else 2
  ))
  if (nrow(table) != lines) check_quotes(table, lines, separator, name, header)
  columns <- as.list(table)[seq_len(count)]
  long <- vroom::problems(table)
  long <- long$row[as.integer(sub(" .*", "", long$actual)) > count] - 1
  columns[[count]][long] <- sub(sprintf("[%s ]+$", separator), "", columns[[count]][long])
  list(columns = columns, long = long[grepl(separator, columns[[count]][long], fixed = TRUE)])
}

# A cell in quotes may hold line breaks, but not whole rows.
check_quotes <- function(table, lines, separator, name, header) {
  breaks <- 0
  swallowing <- integer()
  for (column in table) {
    broken <- which(stringi::stri_detect_fixed(column, "\n"))
    breaks <- breaks + sum(stringi::stri_count_fixed(column[broken], "\n"))
    inside <- stringi::stri_count_fixed(column[broken], separator)
    swallowing <- c(swallowing, broken[inside >= max(2, length(table) - 1)])
  }
  if (length(swallowing) > 0 || nrow(table) + breaks != lines) {
    refuse(
      "in ", quoted(name), " a quotation mark opens a cell and does not close it, in or after row ",
      header + min(swallowing, nrow(table) + 1), "; remove it, or close the quotation"
    )
  }
}
