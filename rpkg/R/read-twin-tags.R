# Tags that differ only in punctuation or in leading zeros, such as "M12", "M-12", "M012" and
# "M12*". They may be spellings of one tag, or the codes of different animals.

plain_tags <- function(tags) {
  if (length(unique(nchar(tags, "bytes"))) == 1 &&
        !any(grepl("[^0-9A-Za-z]", tags, perl = TRUE, useBytes = TRUE))) {
    return(tags)
  }
  without <- function(marks) {
    stringi::stri_replace_all_regex(tags, paste0(marks, "|(?<![0-9])0+(?=[0-9])"), "")
  }
  plain <- without("[^\\p{L}\\p{N}]")
  # Marks between digits mean something if there are codes such as both 1-12 and 11-2.
  last <- stringi::stri_match_first_regex(tags, "[0-9][^\\p{L}\\p{N}]+0*([0-9]+)$")[, 2]
  divided <- which(!is.na(last))
  if (!is_constant_within(last[divided], group_id(plain[divided]))) {
    plain <- without("(?<![0-9])[^\\p{L}\\p{N}]|[^\\p{L}\\p{N}](?![0-9])")
  }
  ifelse(nzchar(plain), stringi::stri_trans_casefold(plain), tags)
}

# For each mark, the mark that stands for it. Twins are one animal if there are many, and they are
# caught near each other and not on the same night. Otherwise they stay apart, with a warning unless
# they are often caught on the same night. `mark` and `row` describe the records, and `names` and
# `scope` the marks.
twin_marks <- function(reading, mark, row, names, scope) {
  family <- group_id(scope, plain_tags(names))
  if (max(0, family) == length(names)) {
    return(seq_along(names))
  }
  is_marked <- grepl("^[^[:alnum:]]|[^[:alnum:]]$", names)
  ranked <- order(is_marked, -tabulate(mark), -nchar(names), names, method = "radix")
  usual <- ranked[match(family, family[ranked])]
  others <- which(usual != seq_along(usual))
  rows <- reading$rows
  at <- row[match(seq_along(names), mark)]
  places <- record_places(reading)
  signs <- nearness(at[others], at[usual[others]], row, as.integer(rows$site), places$x, places$y)
  # Two spellings in one row, or in copies of a row, say nothing.
  once <- !is_repeat(mark, rows$night[row]) &
    !is_repeat(family[mark], rows$night[row], rows$detector[row])
  clashes <- sum(is_repeat(family[mark][once], rows$night[row][once]))
  is_shown <- are_clearly_near(signs) ||
    are_first_marked(is_marked[others], others, usual, mark, rows$when[row])
  if (is_shown && length(others) >= min_common_cases && clashes <= tolerated[1] * length(others)) {
    return(usual)
  }
  if (!is_common(clashes, length(others))) {
    warn(
      "the tags ", quoted(names[usual[others[1]]]), " and ", quoted(names[others[1]]), " in ",
      quoted(names(reading$tag_columns)), " differ only in punctuation or zeros, and were taken ",
      "as different animals",
      if (length(others) > 1) paste0(", as were ", counted(length(others) - 1, "more pair")),
      "; if they are one animal, give it one spelling"
    )
  }
  seq_along(names)
}

# Whether a sign such as a star marks the first capture of each animal, and no other.
are_first_marked <- function(is_marked, others, usual, mark, when) {
  earliest <- first_known(sort(when), mark[order(when)], length(usual))
  all(is_marked) && all(tabulate(mark)[others] == 1) &&
    all(earliest[others] < earliest[usual[others]]) && 0.5^length(others) < max_chance
}
