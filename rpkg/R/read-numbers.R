# Numbers as people write them: with either decimal mark, marks between thousands, or a unit.

number_pattern <- "^([-+]?[0-9.,' ]*[0-9][.,]?(?:[eE][-+]?[0-9]+)?) ?([\\p{L}%]{0,3})$"

# The value of each cell; NA where it is no number. `marks` says what a lone point or comma before
# three digits is, where the other cells do not show it; see decimal_marks().
as_numbers <- function(cells, marks, name) {
  text <- stringi::stri_replace_first_fixed(levels(cells), "\u2212", "-")
  parts <- stringi::stri_match_first_regex(text, number_pattern)
  units <- folded(parts[, 3])
  # Numbers in several units cannot be compared.
  digits <- if (length(setdiff(units, c("", NA))) > 1) ifelse(units == "", parts[, 2], NA) else
    parts[, 2]
  digits <- gsub("(?<=[0-9])[' ](?=[0-9]{3}(?![0-9]))", "", digits, perl = TRUE)
  by_point <- with_decimal_mark(digits, ".", ",")
  by_comma <- with_decimal_mark(digits, ",", ".")
  values <- ifelse(is.na(by_point), by_comma, by_point)
  doubtful <- which(by_point != by_comma)
  if (length(doubtful) > 0) {
    shown <- c(any(!is.na(by_point) & is.na(by_comma)), any(is.na(by_point) & !is.na(by_comma)))
    is_point <- grepl(".", digits[doubtful], fixed = TRUE)
    is_decimal <- if (sum(shown) == 1) is_point == shown[1] else marks[2 - is_point]
    if (anyNA(is_decimal)) {
      refuse(
        "in the column ", quoted(name), ", the mark in ",
        quoted(text[doubtful][is.na(is_decimal)][1]),
        " could be a decimal mark or could separate thousands; give the decimal mark as ",
        "dec = \".\" or dec = \",\""
      )
    }
    values[doubtful] <- ifelse(is_decimal == is_point, by_point[doubtful], by_comma[doubtful])
  }
  as.numeric(values)[cells]
}

with_decimal_mark <- function(digits, decimal, thousands) {
  whole <- sprintf("([0-9]*|[1-9][0-9]{0,2}([%s][0-9]{3})+)", thousands)
  fits <- grepl(
    sprintf("^[-+]?%s([%s][0-9]*)?([eE][-+]?[0-9]+)?$", whole, decimal), digits, perl = TRUE
  )
  plain <- chartr(decimal, ".", gsub(thousands, "", digits[fits], fixed = TRUE))
  replace(rep(NA_real_, length(digits)), fits, as.numeric(plain))
}

# Whether a doubtful point, and a doubtful comma, is a decimal mark; NA if that cannot be told.
# Semicolons separate the cells where the decimal mark is a comma. `separator` is NULL for a data
# frame or a workbook, whose own numbers are written here with a point.
decimal_marks <- function(dec, separator = NULL) {
  if (!is.null(dec)) {
    c(is.null(separator) || dec == ".", dec == ",")
  } else if (identical(separator, ";")) {
    c(NA, TRUE)
  } else {
    c(TRUE, NA)
  }
}
