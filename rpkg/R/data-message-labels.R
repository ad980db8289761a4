# How a message names the sessions and records that it is about.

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

# The animals that some entries of a session's array belong to.
name_animals <- function(session, entries) {
  rows <- sort(unique(arrayInd(entries, dim(session))[, 1]))
  counted_and_named(rownames(session)[rows] %||% rows, "animal")
}
