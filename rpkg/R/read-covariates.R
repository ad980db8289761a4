# The other columns of a sheet, as covariates of the animals or the traps.

# A column is numeric if over this proportion of its values are numbers.
min_numeric <- 0.5

# Text with more values than this, such as remarks, is not made a factor.
max_levels <- 50

# Names that formulas can use. "Sex" and "SEX" are "sex", but "lifeStage" stays as it is.
covariate_names <- function(names) {
  words <- stringi::stri_split_regex(names, "[^\\p{L}\\p{N}_]+", omit_empty = TRUE)
  names <- vapply(words, function(own) {
    is_mixed <- stringi::stri_detect_regex(own, "\\p{Ll}\\p{Lu}")
    paste(ifelse(is_mixed, own, stringi::stri_trans_tolower(own, "en")), collapse = ".")
  }, "")
  make.unique(stringi::stri_replace_first_regex(names, "^(?!\\p{L})", "X"))
}

# Returns the `values` of some columns in some rows, in order of name; and those of the rows in
# which a cell is `unreadable` or `respelled`.
typed_covariates <- function(sheet, names, rows) {
  typed <- lapply(names, function(name) {
    typed_values(without_words(cells_in_rows(sheet$cells[[name]], rows)), sheet$marks, name)
  })
  names(typed) <- covariate_names(names)
  of_rows <- function(part) rows[unlist(lapply(typed, `[[`, part), use.names = FALSE)]
  values <- Filter(function(x) !all(is.na(x)), lapply(typed, `[[`, "values"))
  list(
    values = values[order(as.character(names(values)), method = "radix")],
    unreadable = of_rows("unreadable"), respelled = of_rows("respelled")
  )
}

typed_values <- function(cells, marks, name) {
  known <- !is.na(cells)
  text <- levels(cells)
  if (length(text) <= max_levels && all(folded(text) %in% c("true", "false"))) {
    return(list(values = (folded(text) == "true")[cells]))
  }
  # Codes such as 007 are not numbers.
  is_plain <- grepl("^[^0-9A-Za-z]{0,3}(?!0[0-9])[0-9]", text, perl = TRUE)
  if (mean(is_plain[cells[known]]) > min_numeric && !any(grepl("^0[0-9]+$", text, perl = TRUE))) {
    numbers <- as_numbers(cells, marks, name)
    if (mean(!is.na(numbers[known])) > min_numeric) {
      return(list(values = numbers, unreadable = which(known & is.na(numbers))))
    }
  }
  if (length(text) > max_levels) {
    return(list(values = as.character(cells)))
  }
  cells <- one_spelling(cells)
  list(values = with_sorted_levels(cells), respelled = attr(cells, "respelled"))
}

# Columns that have no role, and do not merely repeat the time or the place.
other_columns <- function(sheet, roles) {
  others <- setdiff(names(sheet$cells), unlist(roles))
  setdiff(
    others, unlist(find_columns(others, list(), c("year", "month", "day", "night", "x", "y")))
  )
}

# Adds `animals`: the `session`, `tag` and `covariates` of each animal in each session, in order of
# first capture. Each detection gets its `history`, a number among those. A covariate has the first
# value that was recorded in the session.
with_histories <- function(reading, is_chosen) {
  rows <- reading$rows
  sheet <- reading$sheets$captures
  roles <- reading$roles$captures
  session <- reading$nights$session[rows$night]
  kept <- which(rows$outcome == match("detection", outcomes))
  kept <- kept[order(rows$trap_night[kept], reading$tags[rows$animal[kept]], method = "radix")]
  # An animal's other rows may hold what its detections lack.
  own <- c(kept, which(!is.na(rows$animal) & rows$outcome != match("detection", outcomes)))
  history <- group_id(session[own], rows$animal[own])
  count <- max(0, history[seq_along(kept)])
  own <- own[history <= count]
  history <- history[history <= count]
  first <- own[first_of_groups(history)]
  others <- other_columns(sheet, roles)
  taken <- c(setdiff(names(reading$sessioncov), reading$shared_covariates), "species", "sex")
  others <- others[!covariate_names(others) %in% taken]
  typed <- typed_covariates(sheet, others, own)
  traits <- lapply(rows[intersect(c("species", "sex"), names(roles))], function(cells) {
    with_sorted_levels(cells_in_rows(cells, first))
  })
  if (is_chosen) traits$species <- factor(traits$species, levels(rows$species)[reading$wanted])
  tags <- reading$tags[rows$animal[first]]
  unnamed <- which(is.na(tags))
  tags[unnamed] <- paste0("untagged.", sequence(rle(session[first[unnamed]])$lengths))
  reading$animals <- list(
    session = session[first], tag = tags,
    covariates = list2DF(c(traits, lapply(typed$values, first_known, history, count)), count)
  )
  reading$rows$history <- replace(rep(NA_integer_, length(session)), kept, history[seq_along(kept)])
  reading$unused <- c(reading$unused, setdiff(names(sheet$cells), c(unlist(roles), others)))
  noted(noted(reading, "not a number", typed$unreadable), "spelling", typed$respelled)
}
