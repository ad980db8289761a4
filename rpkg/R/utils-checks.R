# Checks of single arguments. Each returns its value or stops with one plain sentence.

check_flag <- function(x, name) {
  if (!(is.logical(x) || is.numeric(x)) || length(x) != 1 || !x %in% 0:1) {
    refuse(name, " must be TRUE or FALSE")
  }
  as.logical(x)
}

are_numbers <- function(x, lengths = 1) {
  is.numeric(x) && (length(x) %in% lengths || is.null(lengths)) && length(x) > 0 &&
    all(is.finite(x))
}

check_count <- function(x, name, least = 0, most = 1e8) {
  if (!are_numbers(x) || !rlang::is_integerish(as.vector(x)) || x < least || x > most) {
    refuse(name, " must be one whole number from ", least, " to ", in_digits(most))
  }
  x
}

# `lengths` are those allowed; NULL allows any but 0.
check_positive <- function(x, name, lengths = 1) {
  if (!are_numbers(x, lengths) || any(x <= 0)) {
    amount <- if (identical(lengths, 1)) "one positive, finite number" else "positive and finite"
    refuse(
      name, " must be ", amount,
      if (length(lengths) > 1) paste0(", with ", paste(lengths, collapse = " or "), " values")
    )
  }
  x
}

check_proportion <- function(x, name) {
  if (!are_numbers(x) || x <= 0 || x >= 1) {
    refuse(name, " must be one number between 0 and 1")
  }
  x
}

# The choice of an argument whose default lists the choices.
check_first <- function(x, name, choices) {
  check_choice(if (identical(x, choices)) x[1] else x, name, choices)
}

# Ignores case, and takes a unique abbreviation.
check_choice <- function(x, name, choices) {
  found <- if (rlang::is_string(x)) pmatch(upper_case(x), upper_case(choices))
  if (!isTRUE(found > 0)) {
    refuse(name, " must be one of ", quoted(choices))
  }
  choices[found]
}

# A list whose entries all have different names. NULL entries count as not given.
check_named_list <- function(x, name) {
  if (is.null(x) || is.atomic(x) && !is.null(names(x))) {
    x <- as.list(x)
  }
  if (!is.list(x) || !rlang::is_named2(x)) {
    refuse(name, " must be a list in which every entry has a name")
  }
  if (anyDuplicated(names(x))) {
    refuse(name, " gives ", quoted(unique(names(x)[duplicated(names(x))])), " more than once")
  }
  x[!vapply(x, is.null, NA)]
}

check_names <- function(x, name) {
  if (!is.character(x) || length(x) == 0 || anyNA(x)) {
    refuse(name, " must be one or more names, in quotes")
  }
  x
}

# A table of numbers, or of TRUE and FALSE, as a numeric matrix.
check_table <- function(x, name) {
  if (is.data.frame(x)) {
    x <- as.matrix(x)
  }
  if (!is.numeric(x) && !is.logical(x)) {
    refuse(name, " must be a matrix of numbers, with a row for each detector")
  }
  as.matrix(x) + 0
}

check_known <- function(given, known, what) {
  unknown <- setdiff(given, known)
  if (length(unknown) > 0) {
    refuse(quoted(unknown[1]), " is not ", what, nearest_hint(unknown[1], known))
  }
}

nearest_hint <- function(name, known) {
  if (length(known) == 0 || is.na(name)) {
    return("")
  }
  distances <- utils::adist(name, known, ignore.case = TRUE)
  if (min(distances) <= max(1, nchar(name) / 3)) {
    paste0("; did you mean ", quoted(known[which.min(distances)]), "?")
  } else {
    paste0("; use ", quoted(known, room = 550))
  }
}

check_no_dots <- function(caller, ...) {
  if (...length() > 0) {
    name <- c(...names(), "")[1]
    refuse(caller, "() has no use for ", if (nzchar(name)) quoted(name) else "a further argument")
  }
}

# For the methods that other packages call with arguments of their own, where an error would stop a
# program that works.
warn_of_dots <- function(caller, ..., known = NULL) {
  names <- setdiff(names2(rlang::enexprs(...)), known)
  if (length(names) > 0) {
    warn(
      caller, "() has no use for ",
      if (all(nzchar(names))) quoted(names) else "a further argument", ", and ignored it"
    )
  }
}

# The settings of print.default() and print.data.frame(), which drop any other without a word.
table_settings <- c(
  "digits", "quote", "na.print", "print.gap", "right", "max", "width", "useSource", "row.names"
)

note_one_core <- function(caller, ncores) {
  if (!is.null(ncores) && check_count(ncores, "ncores", 1) > 1) {
    message("Not needed here, and so not used: ncores. ", caller, "() works on one core.")
  }
}

check_package <- function(package, user) {
  if (!suppressMessages(suppressWarnings(rlang::is_installed(package)))) {
    refuse(user, " needs the package ", package, "; run install.packages(\"", package, "\")")
  }
}
