# Small operations on lists and tables.

with_defaults <- function(given, defaults) {
  c(given, defaults[setdiff(names(defaults), names(given))])
}

# The columns of both data frames; where names clash, those of the first.
add_columns <- function(first, second) {
  list2DF(c(first, as.list(second)[setdiff(names(second), names(first))]), nrow(first))
}

distinct <- function(x) if (is.null(x) || is.atomic(x)) unique(as.character(x))

# Dates and times are numbers in a formula: days, seconds, or a difference's own unit.
time_classes <- c("Date", "POSIXct", "difftime")
is_quantity <- function(x) is.numeric(x) || inherits(x, time_classes)

# Whether each item is identical to the one before, as the masks of sessions often are.
repeats_previous <- function(items) {
  vapply(seq_along(items), function(i) i > 1 && identical(items[[i]], items[[i - 1]]), NA)
}

# As lapply(), but a run of identical items shares one result.
lapply_runs <- function(items, f) {
  is_new <- !repeats_previous(items)
  lapply(items[is_new], f)[cumsum(is_new)]
}

# At most `count` evenly spaced whole numbers from 1 to `last`.
evenly_spaced <- function(last, count) unique(round(seq(1, last, length.out = count)))

# In a Turkish locale toupper() would give another I.
upper_case <- function(x) chartr(paste(letters, collapse = ""), paste(LETTERS, collapse = ""), x)

# For each of `count` groups, its first value that is not missing.
first_known <- function(values, group, count) {
  known <- which(!is.na(values) & !is.na(group))
  values[known[match(seq_len(count), group[known])]]
}

# Whether each group, given by a whole number, has only one value.
is_constant_within <- function(values, group) {
  first <- first_known(values, group, max(0, group, na.rm = TRUE))
  all(unclass(values) == unclass(first)[group], na.rm = TRUE)
}
