# Errors and warnings. Each gives its cause first, then any cases, and after a semicolon what to do.

# R shows only the first 1,000 bytes of a message, and those include its own prefix.
most_message_bytes <- 950
cases_named <- 3

refuse <- function(...) {
  stop(errorCondition(shortened(paste0(...)), class = "ipsecrj_error"))
}

# For what is wrong with the set-up or the engine, and not with the input.
fault <- function(...) {
  stop(errorCondition(shortened(paste0(...)), class = c("ipsecrj_fault", "ipsecrj_error")))
}

caution <- function(...) {
  warning(warningCondition(shortened(paste0(...)), class = "ipsecrj_warning"))
}

# Text that is too long loses its middle, so that both the cause and the remedy remain.
shortened <- function(text, most = most_message_bytes) {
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
  paste0(
    paste(items[seq_len(shown)], collapse = separator),
    if (count > shown) paste(" and", count - shown, "more")
  )
}

# As many names as fit in about `room` bytes, and the number of the rest.
quoted <- function(x, room = 200) {
  items <- in_quotes(x)
  listed(items, max(1, sum(cumsum(nchar(items, "bytes") + 2) <= room)))
}

counted <- function(count, unit) paste0(count, " ", unit, if (count != 1) "s")

# "session 'a'", or "12 sessions ('a', 'b', 'c' and 9 more)".
counted_and_named <- function(labels, unit) {
  if (is.character(labels)) labels <- in_quotes(labels)
  if (length(labels) == 1) {
    return(paste(unit, labels))
  }
  paste0(counted(length(labels), unit), " (", listed(labels), ")")
}

# Says which sessions a cause applies to, if there are several.
in_sessions <- function(names, which) {
  if (length(names) > 1) paste0(", in ", counted_and_named(names[which], "session"))
}

describe_cases <- function(cause, cases, capthist, shown = cases_named) {
  named <- name_cases(capthist, cases, shown)
  paste0(cause, ", in ", counted(nrow(cases), "case"), " (", named, ")")
}

# Names the first few of some records, which have a `session` and any of `animal`, `occasion`,
# `detector` and `cell`, all as numbers.
name_cases <- function(capthist, records, shown = cases_named) {
  sessions <- sessions_of(capthist)
  labels <- vapply(seq_len(min(shown, nrow(records))), function(i) {
    record <- as.list(records[i, ])
    session <- sessions[[record$session]]
    label <- function(unit, names) {
      if (isTRUE(record[[unit]] > 0)) {
        paste(unit, in_quotes(shortened(names[record[[unit]]] %||% record[[unit]], 30)))
      }
    }
    numbered <- function(unit) if (isTRUE(record[[unit]] > 0)) paste(unit, record[[unit]])
    toString(c(
      if (length(sessions) > 1) label("session", session_names(capthist)),
      label("animal", rownames(session)), numbered("occasion"), numbered("cell"),
      label("detector", rownames(attr(session, "traps", exact = TRUE)))
    ))
  }, "")
  listed(labels, shown, nrow(records), " / ")
}

# Calls `work` with the number of each session. If it refuses one, the error also says which
# sessions are refused for that reason.
for_each_session <- function(names, work) {
  if (length(names) == 1) {
    return(list(work(1)))
  }
  withCallingHandlers(lapply(seq_along(names), work), ipsecrj_error = function(e) {
    if (!inherits(e, "ipsecrj_fault")) {
      reason <- function(e) kind_of_message(conditionMessage(e))
      alike <- vapply(seq_along(names), function(s) {
        identical(tryCatch(work(s), ipsecrj_error = reason), reason(e))
      }, NA)
      parts <- strsplit(conditionMessage(e), "; ", fixed = TRUE)[[1]]
      refuse(parts[1], in_sessions(names, alike), paste(sprintf("; %s", parts[-1]), collapse = ""))
    }
  })
}

# Messages that differ only in their numbers, or in the cases that they name, are of one kind.
kind_of_message <- function(text) gsub("\\([^;]*\\)|[0-9.]+|s\\b", "", text, useBytes = TRUE)

most_kinds_kept <- 50

# The `value` of an expression, and the text of the `warnings` that it gave on the way. Those of a
# user's function may come with every simulation, so only the first of each kind is kept.
with_warnings_kept <- function(expr) {
  kept <- character()
  value <- withCallingHandlers(expr, warning = function(w) {
    text <- conditionMessage(w)
    is_new <- if (inherits(w, "ipsecrj_warning")) {
      !text %in% kept
    } else {
      length(kept) < most_kinds_kept && !kind_of_message(text) %in% kind_of_message(kept)
    }
    if (is_new) kept <<- c(kept, text)
  })
  list(value = value, warnings = kept)
}
