# Sheets that do not have everything in every row: those with blank cells that mean "as above", and
# those with a column for each night.

# What fill = TRUE fills.
filled_roles <- c("site", "session", "date", "year", "month", "day", "night", "check")
ditto_marks <- c("\"", "''", "\u201d", "\u3003", "^", "ditto", "do", "same")

with_long_shape <- function(sheet, table, settings) {
  with_row_for_each_night(filled_down(sheet, table, settings), table, settings)
}

# A value is not carried from one file or worksheet to the next.
filled_down <- function(sheet, table, settings) {
  if (isFALSE(settings$fill)) {
    return(sheet)
  }
  names <- names(sheet$cells)
  names <- if (isTRUE(settings$fill)) {
    unlist(find_columns(names, settings$columns, intersect(table_roles[[table]], filled_roles)))
  } else {
    names[name_key(names) %in% name_key(settings$fill)]
  }
  # A row that names only a site is a heading for those below it.
  of_sites <- intersect(names, find_columns(names(sheet$cells), settings$columns, "site")$site)
  others <- sheet$cells[setdiff(names(sheet$cells), of_sites)]
  is_heading <- Reduce(`&`, lapply(others, is.na), length(others) > 0)
  begins <- !duplicated(sheet$source)
  sheet$cells[names] <- lapply(sheet$cells[names], function(cells) {
    cells <- without_words(cells, ditto_marks)
    cells_in_rows(cells, cummax(seq_along(cells) * (begins | !is.na(cells))))
  })
  headings <- data.frame(source = as.character(sheet$source), row = sheet$row)[is_heading, ]
  sheet$not_records <- rbind(sheet$not_records, headings)
  sheet_rows(sheet, !is_heading)
}

# The night of each heading: its number in "night 2", "N2" or "2", or its date; else NA.
nights_of_headings <- function(names) {
  plain <- sub("^X(?=[0-9])", "", names, perl = TRUE)
  number <- stringi::stri_match_first_regex(
    name_key(plain), "^(?:night|occasion|occ|day|check|[ndot])?([0-9]{1,3})$"
  )[, 2]
  is_date <- !is.na(date_parts(stringi::stri_replace_first_regex(plain, time_of_day, ""))$third) |
    grepl("^[0-9]{5}$", plain)
  if (sum(is_date) > 1) ifelse(is_date, plain, NA) else number
}

# A row is an animal, and its cells are traps; or a row is a trap, and its cells are tags or, in
# effort, its states.
with_row_for_each_night <- function(sheet, table, settings) {
  roles <- find_columns(names(sheet$cells), settings$columns)
  nights <- nights_of_headings(names(sheet$cells))
  wide <- which(!is.na(nights))
  has <- function(role) length(roles[[role]]) > 0
  has_place <- has("trap") || has("tag") && has("x") && has("y")
  if (length(wide) < 2 || has("night") || has("day") || has("tag") == has_place) {
    return(sheet)
  }
  blank <- wide[vapply(sheet$cells[wide], nlevels, 1L) == 0]
  if (length(blank) > 0 && table == "captures") {
    warn(
      "in captures, nothing is written under ", quoted(names(sheet$cells)[blank]), "; if traps ",
      "were set then, put a dash there in one row for each site, and otherwise delete the column"
    )
  }
  count <- length(sheet$row)
  entries <- joined_cells(unname(sheet$cells[wide]))
  # A dash or a 0 shows that the night was trapped.
  kept <- which(!is.na(entries))
  is_nothing <- is_word(entries, c(missing_words, "0", "."))[kept]
  row <- (kept - 1) %% count + 1
  long <- sheet_rows(replace(sheet, "cells", list(sheet$cells[-wide])), row)
  night <- as_cells(nights[wide][(kept - 1) %/% count + 1])
  long$cells[[if (all(grepl("^[0-9]{1,3}$", nights[wide]))) "night" else "date"]] <- night
  entries <- cells_in_rows(entries, kept)
  long <- with_entries(long, entries, is_nothing, row, table, roles)
  long$notes <- c(long$notes, paste0(
    "In ", table, ", each of the columns ", quoted(names(sheet$cells)[wide], 60), " is a night."
  ))
  sheet_rows(long, order(row))
}

with_entries <- function(long, entries, is_nothing, row, table, roles) {
  if (table == "effort") {
    is_amount <- grepl("^[0-9.,]+$", levels(entries)) |
      folded(levels(entries)) %in% c(yes_words, no_words, missing_words)
    long$cells[[if (all(is_amount)) "usage" else "status"]] <- entries
    return(long)
  }
  only_in <- function(cells, rows) cells_in_rows(cells, replace(seq_along(cells), !rows, NA))
  long$cells[[if (length(roles$tag) > 0) "trap" else "tag"]] <- entries
  described <- setdiff(names(long$cells), c(unlist(roles[filled_roles]), "night", "date"))
  long$cells[described] <- lapply(long$cells[described], only_in, !is_nothing)
  # An animal's fate is that of its last capture.
  is_last <- !duplicated(replace(row, is_nothing, 0), fromLast = TRUE)
  long$cells[roles$fate] <- lapply(long$cells[roles$fate], only_in, is_last)
  long
}
