# The text files of secr's read.capthist(), whose columns are known by their order. Cells are
# separated by spaces, tabs or commas, and "#" begins a comment.

secr_headings <- list(
  captures = c("session", "animal ID", "occasion", "detector"), traps = c("detector", "x", "y")
)

secr_cells <- function(lines) {
  lines <- stringi::stri_replace_first_regex(lines, "#.*", "")
  cells <- stringi::stri_extract_all_regex(
    lines, "\"[^\"]*\"|[^\\s,/\ufeff]+|/", omit_no_match = TRUE
  )
  lapply(cells, gsub, pattern = "\"", replacement = "", fixed = TRUE)
}

# Whether the `top` lines are in secr's form, and lack a header that fits them. `names` and `score`
# are those of the best header; see header_scores(). A title may have that form by chance.
is_secr_text <- function(top, table, names, score) {
  rows <- Filter(length, secr_cells(top))
  if (!table %in% names(secr_headings) || length(rows) == 0) {
    return(FALSE)
  }
  fits <- vapply(rows, function(cells) {
    if (table == "captures") length(cells) >= 4 && grepl("^-?[0-9]{1,3}$", cells[3]) else
      !anyNA(suppressWarnings(as.numeric(cells[2:3])))
  }, NA)
  is_header_of_rows <- length(names) == length(rows[[1]]) && !any(grepl("^#\\s*$", names))
  if (score < 2) fits[1] && mean(fits) > 0.5 else all(fits) && !is_header_of_rows
}

# Returns a list like that of read_text_file(). A comment that has a word for each column names
# the covariates.
secr_columns <- function(text, table) {
  lines <- stringi::stri_split_lines1(text)
  rows <- secr_cells(lines)
  header <- which(lengths(rows) > 0)[1] - 1
  rows <- rows[seq_along(rows) > header]
  known <- secr_headings[[table]]
  if (table == "traps") {
    rows <- lapply(rows, with_usage_as_one_cell)
    known <- c(known, secr_usage_heading)
  }
  columns <- lapply(seq_len(max(lengths(rows))), function(i) vapply(rows, `[`, "", i))
  words <- unlist(secr_cells(sub("^[^#]*#+", "", lines[header])))
  has_places <- table == "captures" && length(columns) > 4 &&
    isTRUE(name_key(words[4]) %in% usual_names$x)
  if (has_places) known <- c(known[-4], "x", "y")
  extra <- length(columns) - length(known)
  is_named <- length(words) >= extra + length(secr_headings[[table]])
  names <- c(known, if (is_named) utils::tail(words, extra) else sprintf("V%d", seq_len(extra)))
  list(columns = setNames(columns, names), header = header, marks = decimal_marks("."))
}

secr_usage_heading <- "usage by occasion"

# After its coordinates, a trap may have its usage, and then "/" and its covariates.
with_usage_as_one_cell <- function(cells) {
  slash <- c(which(cells == "/"), length(cells) + 1)[1]
  usage <- cells[seq_along(cells) > 3 & seq_along(cells) < slash]
  c(cells[1:3], paste(usage, collapse = " "), cells[seq_along(cells) > slash])
}

# Usage is a digit for each occasion, as in "1101", or else a number for each.
secr_usage <- function(text) {
  is_binary <- all(grepl("^[01 ]+$", text))
  parts <- stringi::stri_extract_all_regex(text, if (is_binary) "[01]" else "[^ ]+")
  usage <- suppressWarnings(as.numeric(unlist(parts)))
  if (anyNA(usage) || length(unique(lengths(parts))) > 1) {
    refuse(
      "what follows the coordinates in traps, such as ", quoted(stats::na.omit(text)[1]),
      ", is not a usage for each occasion at every trap; put \"/\" before any covariates"
    )
  }
  matrix(usage, length(text), byrow = TRUE)
}

# In the format "XY", the fourth and fifth cells are a trap's coordinates. With no comment to name
# them, only the layouts can tell those from a trap's number and a covariate.
with_secr_coordinates <- function(sheet, layouts) {
  if (!identical(names(sheet$cells)[1:5], c(secr_headings$captures, "V1"))) {
    return(sheet)
  }
  numbers <- lapply(sheet$cells[4:5], function(x) suppressWarnings(as.numeric(levels(x)))[x])
  traps <- unlist(lapply(layouts, function(layout) place_names(layout$x, layout$y)))
  if (mean(place_names(numbers[[1]], numbers[[2]]) %in% traps) > 0.5) {
    names(sheet$cells)[-(1:3)] <- c("x", "y", sprintf("V%d", seq_len(length(sheet$cells) - 5)))
  }
  sheet
}
