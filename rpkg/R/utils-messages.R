# Errors and warnings. Each gives its cause first, then any cases, and after a semicolon what to do.

# R shows only the first 1,000 bytes of a message, and those include its own prefix.
max_message_bytes <- 950
cases_named <- 3

# The backtrace that rlang::abort() takes would cost more than most fits of a study.
refuse <- function(..., class = NULL) {
  stop(rlang::error_cnd(c(class, "ipsecrj_error"), message = shortened(paste0(...))))
}

# For what is wrong with the set-up or the engine, and not with the input.
fault <- function(...) refuse(..., class = "ipsecrj_fault")

# Every warning says where it is explained.
warning_pointer <- "\nSee ?ipsecr.troubleshooting."

warn <- function(...) {
  text <- shortened(paste0(...), max_message_bytes - nchar(warning_pointer))
  rlang::warn(paste0(text, warning_pointer), "ipsecrj_warning")
}

# Text that is too long loses its middle, so that both the cause and the remedy remain.
shortened <- function(text, most = max_message_bytes) {
  text <- as.character(text)
  long <- which(nchar(text, "bytes") > most)
  text[long] <- vapply(text[long], function(one) {
    characters <- strsplit(one, "", useBytes = !validEnc(one))[[1]]
    ends <- cumsum(nchar(characters, "bytes"))
    first <- characters[ends <= 0.6 * most]
    last <- characters[ends > max(ends) - 0.4 * most + 8]
    paste(c(first, "...", last), collapse = "")
  }, "")
  text
}

in_quotes <- function(x) paste0("'", shortened(x, 60), "'")

# The first few items, and the number of the rest.
listed <- function(items, shown = cases_named, count = length(items), separator = ", ") {
  shown <- min(shown, length(items))
  rest <- if (count > shown) paste(count - shown, "more")
  paste(c(paste(items[seq_len(shown)], collapse = separator), rest), collapse = " and ")
}

# As many names as fit in about `room` bytes, and the number of the rest.
quoted <- function(x, room = 200) {
  items <- in_quotes(x)
  listed(items, max(1, sum(cumsum(nchar(items, "bytes") + 2) <= room)))
}

counted <- function(count, unit) as.character(cli::pluralize("{count} {unit}{cli::qty(count)}{?s}"))

# "session 'a'", or "12 sessions ('a', 'b', 'c' and 9 more)".
counted_and_named <- function(labels, unit) {
  if (is.character(labels)) labels <- in_quotes(labels)
  if (length(labels) == 1) {
    return(paste(unit, labels))
  }
  paste0(counted(length(labels), unit), " (", listed(labels), ")")
}

# Messages that differ only in their numbers, or in the cases that they name, are of one kind.
kind_of_message <- function(text) gsub("\\([^;]*\\)|[0-9.]+|s\\b", "", text, useBytes = TRUE)

max_kinds_kept <- 50

# The `value` of an expression, and the text of the `warnings` that it gave on the way. Those of a
# user's function may come with every simulation, so only the first of each kind is kept.
with_warnings_kept <- function(expr) {
  kept <- character()
  value <- withCallingHandlers(expr, warning = function(w) {
    text <- sub(warning_pointer, "", conditionMessage(w), fixed = TRUE)
    is_new <- if (inherits(w, "ipsecrj_warning")) {
      !text %in% kept
    } else {
      length(kept) < max_kinds_kept && !kind_of_message(text) %in% kind_of_message(kept)
    }
    if (is_new) kept <<- c(kept, text)
  })
  list(value = value, warnings = kept)
}

in_digits <- function(number) format(number, big.mark = " ", scientific = FALSE)

# Runs a user's function so that an error in it keeps its message, and says where it arose.
as_user <- function(name, expr) {
  withCallingHandlers(expr, error = function(e) {
    stop(errorCondition(
      paste0(name, " failed: ", conditionMessage(e)),
      class = "ipsecrj_user_error", parent = e
    ))
  })
}
