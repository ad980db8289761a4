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
# are those of the best header; see header_scores().
is_secr_text <- function(top, table, names, score) {
  rows <- Filter(length, secr_cells(top))
  if (!table %in% names(secr_headings) || length(rows) == 0) {
    return(FALSE)
  }
  first <- rows[[1]]
  fits <- if (table == "captures") {
    length(first) >= 4 && grepl("^-?[0-9]{1,3}$", first[3])
  } else {
    !anyNA(suppressWarnings(as.numeric(first[2:3])))
  }
  fits && (score < 2 || length(names) != length(first) || any(grepl("^#\\s*$", names)))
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
  if (table == "captures" && has_secr_coordinates(columns, words)) known <- c(known[-4], "x", "y")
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

# In the format "XY", the fourth and fifth cells are the trap's coordinates.
has_secr_coordinates <- function(columns, words) {
  if (length(columns) < 5) {
    return(FALSE)
  }
  if (length(words) >= 5) {
    return(name_key(words[4]) %in% usual_names$x)
  }
  places <- suppressWarnings(lapply(columns[4:5], function(text) as.numeric(text[!is.na(text)])))
  # A covariate would be the same for an animal wherever it was caught.
  !anyNA(unlist(places)) && !is_constant_within(columns[[5]], group_id(columns[[1]], columns[[2]]))
}
