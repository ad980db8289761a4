# secr's objects hold one session, or a list of them.

sessions_of <- function(object) {
  if (is.data.frame(object) || !is.list(object)) list(object) else unclass(object)
}

# The reverse: one object, or a list of them as secr holds several, whichever `capthist` is.
like_capthist <- function(capthist, sessions, class) {
  if (!is.list(capthist)) {
    return(sessions[[1]])
  }
  structure(sessions, names = session_names(capthist), class = c(class, "list"))
}

session_names <- function(capthist) {
  names <- if (is.list(capthist)) names(capthist) else attr(capthist, "session", exact = TRUE)
  count <- length(sessions_of(capthist))
  as.character(if (is.atomic(names) && length(names) == count) names else seq_len(count))
}

# Things go with sessions by position, as in secr, so labels that say otherwise are a mistake.
check_order <- function(labels, capthist, what) {
  names <- session_names(capthist)
  if (length(labels) == length(names) && setequal(labels, names) && any(labels != names)) {
    refuse(what, " are not in the order of the sessions; put them in the order ", quoted(names))
  }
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
