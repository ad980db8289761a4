# From secr's objects to plain descriptions of each session.

sessions_of <- function(object) {
  if (is.data.frame(object) || !is.list(object)) list(object) else unclass(object)
}

# The reverse: one object, or a list of them as secr holds several, whichever `capthist` is.
in_form_of <- function(capthist, sessions, class) {
  if (!is.list(capthist)) {
    return(sessions[[1]])
  }
  structure(sessions, names = session_names(capthist), class = c(class, "list"))
}

check_capthist <- function(capthist) {
  sessions <- sessions_of(capthist)
  sound <- vapply(sessions, function(session) {
    inherits(session, "capthist") && length(dim(session)) == 3 && is.numeric(session)
  }, NA)
  if (length(sessions) == 0 || !all(sound)) {
    refuse("capthist must be a secr capthist object, as made by read.capthist() or make.capthist()")
  }
  sessions
}

# A session's detectors: type, x, y, occasions, usage (detectors by occasions) and binomN.
read_detectors <- function(traps, occasions, details) {
  if (!inherits(traps, "traps") || !is.data.frame(traps)) {
    refuse("the detectors must be a secr traps object for one session")
  }
  type <- details[["newdetector"]] %||% distinct(detector(traps))
  if (length(type) != 1 || !type %in% detector_types) {
    refuse(
      "the detectors are of type ", quoted(type), ", but must all be of one of the types ",
      quoted(detector_types), "; use secr.fit(), or convert them with reduce() or discretize()"
    )
  }
  if (!are_numbers(traps$x, NULL) || !are_numbers(traps$y, NULL)) {
    lacking <- rownames(traps)[!is.finite(traps$x) | !is.finite(traps$y)]
    refuse(
      "finite coordinates x and y are needed for ",
      if (length(lacking) > 0) counted_and_named(lacking, "detector") else "every detector",
      "; give them, or drop those detectors"
    )
  }
  check_size(nrow(traps), occasions)
  usage <- read_usage(traps, occasions, details)
  list(
    type = type, x = traps$x, y = traps$y, occasions = occasions, usage = usage,
    binom_n = read_binom_n(type, traps, details)
  )
}

read_usage <- function(traps, occasions, details) {
  usage <- attr(traps, "usage", exact = TRUE)
  if (is.null(usage) || details$ignoreusage) {
    return(matrix(1, nrow(traps), occasions))
  }
  usage <- check_table(usage, "usage")
  if (nrow(usage) != nrow(traps) || ncol(usage) != occasions) {
    refuse(
      "usage must have a row for each of the ", nrow(traps), " detectors and a column for each of ",
      "the ", occasions, " occasions, but it is ", nrow(usage), " by ", ncol(usage),
      "; set it again"
    )
  }
  if (!all(is.finite(usage)) || any(usage < 0)) {
    wrong <- rownames(traps)[rowSums(!is.finite(usage) | usage < 0) > 0]
    refuse(
      "usage must be finite and not negative, but is not so for ",
      counted_and_named(wrong, "detector"), "; give 0 where a detector was not used"
    )
  }
  usage
}

read_binom_n <- function(type, traps, details) {
  if (type != "count") {
    if (details$binomN > 1) {
      refuse("binomN is for count detectors, but these are of type ", quoted(type), "; drop it")
    }
    return(0)
  }
  if (details$binomN == 1 && (is.null(attr(traps, "usage")) || details$ignoreusage)) {
    refuse("binomN = 1 takes the binomial size from usage, and there is none; give the size itself")
  }
  details$binomN
}

# A matrix with a row for each entry that is not 0: animal, occasion, detector and count. The
# count is negative where the animal was then removed.
read_records <- function(session) {
  if (identical(session, latest_simulation$capthist)) {
    return(latest_simulation$records)
  }
  if (anyNA(session)) {
    refuse(
      "capthist holds NA for ", name_animals(session, which(is.na(session))),
      "; give 0 where an animal was not detected"
    )
  }
  # A capthist can take most of the memory there is, so it is read a piece at a time.
  ends <- unique(c(seq(0, length(session), 2^20), length(session)))
  at <- as.numeric(unlist(Map(function(from, to) {
    from + which(.subset(session, (from + 1):to) != 0)
  }, ends[-length(ends)], ends[-1])))
  count <- .subset(session, at)
  wrong <- count != round(count) | abs(count) > .Machine$integer.max
  if (any(wrong)) {
    refuse(
      "capthist must hold whole numbers of detections, but does not for ",
      name_animals(session, at[wrong]), "; correct those entries"
    )
  }
  check_limit(sum(abs(count)), "detections", "check that capthist holds counts")
  name_records(cbind(arrayInd(at, dim(session)), count))
}

# The animals that some entries of a session's array belong to.
name_animals <- function(session, entries) {
  rows <- sort(unique(arrayInd(entries, dim(session))[, 1]))
  counted_and_named(rownames(session)[rows] %||% rows, "animal")
}

name_records <- function(records) {
  `dimnames<-`(records, list(NULL, c("animal", "occasion", "detector", "count")))
}

# The capthist that was last made from the engine's records, and those records. A user's proxy
# function often hands it straight back, and to scan it would cost more than to simulate it.
latest_simulation <- new.env(parent = emptyenv())

# Kinds of secr data that look like ordinary detections, and would be fitted wrongly.
check_ordinary <- function(session, traps) {
  sighted <- !all(unlist(attributes(session)[c("Tu", "Tm")]) %in% 0)
  if (!all(distinct(attr(traps, "markocc", exact = TRUE)) %in% 1) || sighted) {
    refuse(
      "mark-resight data are not supported; use secr.fit(), or keep only the marking occasions"
    )
  }
  types <- distinct(attr(traps, "detector", exact = TRUE))
  if ("telemetry" %in% types || length(attr(session, "telemetryxy", exact = TRUE)) > 0) {
    refuse("telemetry data are not supported; use secr.fit(), or fit the captures without them")
  }
  if (!is.null(attr(session, "n.mash", exact = TRUE))) {
    refuse("mashed data are not supported; fit the data as they were before mash()")
  }
}

# A list with the detectors and records of each session.
read_survey <- function(capthist, details = default_details) {
  sessions <- check_capthist(capthist)
  for_each_session(session_names(capthist), function(s) {
    session <- sessions[[s]]
    traps <- attr(session, "traps", exact = TRUE)
    check_ordinary(session, traps)
    detectors <- read_detectors(traps, ncol(session), details)
    if (dim(session)[3] != nrow(traps)) {
      refuse(
        "capthist has ", dim(session)[3], " detectors, but its traps have ", nrow(traps),
        "; make it again"
      )
    }
    records <- read_records(session)
    c(detectors, list(
      animals = nrow(session), records = if (details$ignorelosses) abs(records) else records,
      nontarget = read_nontarget(session, details)
    ))
  })
}

# The "records" or "nontarget" records of all sessions, after a column with the session's number.
all_records <- function(survey, kind = "records") {
  own <- lapply(survey, `[[`, kind)
  cbind(session = rep(seq_along(own), vapply(own, nrow, 1L)), do.call(rbind, own))
}

detector_types_of <- function(survey) unique(vapply(survey, `[[`, "", "type"))

detector_counts <- function(survey) vapply(survey, function(session) length(session$x), 1L)

holds_animal <- function(type) type %in% c("single", "multi")
