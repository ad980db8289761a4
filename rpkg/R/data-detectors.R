# From secr's traps to a plain description of a session's detectors.

detector_types <- c("single", "multi", "capped", "proximity", "count")

holds_animal <- function(type) type %in% c("single", "multi")

takes_one_animal <- function(type) type %in% c("single", "capped")

# A session's detectors: type, x, y, occasions, usage (detectors by occasions) and binomN. There is
# one type, unless it changes between occasions.
read_detectors <- function(traps, occasions, details) {
  if (!inherits(traps, "traps") || !is.data.frame(traps)) {
    refuse("the detectors must be a secr traps object for one session")
  }
  type <- types_by_occasion(traps, details)
  if (length(type) == 0 || !all(type %in% detector_types)) {
    refuse(
      "the detectors are of type ", quoted(unique(type)), ", but must be of the types ",
      quoted(detector_types), "; use secr.fit(), or convert them with reduce() or discretize()"
    )
  }
  if (!length(type) %in% c(1, occasions)) {
    refuse(
      "the detectors have a type for each of ", length(type), " occasions, but there are ",
      occasions, "; give one type, or one for each occasion"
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

types_by_occasion <- function(traps, details) {
  type <- details[["newdetector"]] %||% detector(traps)
  if (length(distinct(type)) > 1) as.character(type) else distinct(type)
}

# The type of detector for each of a session's records.
types_of_records <- function(session, records = session$records) {
  rep_len(session$type, session$occasions)[records[, "occasion"]]
}

read_usage <- function(traps, occasions, details) {
  usage <- attr(traps, "usage", exact = TRUE)
  if (is.null(usage) || isTRUE(details$ignoreusage)) {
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
  if (!"count" %in% type) {
    if (details$binomN > 1) {
      refuse("binomN is for count detectors, but these are of type ", quoted(type[1]), "; drop it")
    }
    return(0)
  }
  if (details$binomN == 1 && (is.null(attr(traps, "usage")) || isTRUE(details$ignoreusage))) {
    refuse("binomN = 1 takes the binomial size from usage, and there is none; give the size itself")
  }
  details$binomN
}

# The traps as the model sees them.
effective_traps <- function(session, details) {
  traps <- attr(session, "traps", exact = TRUE)
  attr(traps, "detector") <- types_by_occasion(traps, details)
  if (details$ignoreusage) {
    attr(traps, "usage") <- NULL
  }
  traps
}

detector_types_of <- function(survey) unique(unlist(lapply(survey, `[[`, "type")))

detector_counts <- function(survey) vapply(survey, function(session) length(session$x), 1L)
