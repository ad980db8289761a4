# Checks that the model could have produced the data. They work on the sparse records, so their
# cost follows the detections and not the size of the array.

# Records that contradict each other, which only the user can correct.
record_errors <- c(
  unused = "an animal was detected where usage is 0",
  excess = "an animal has a higher count than the detector type and binomN allow",
  twice = "an animal is in two traps at once",
  removed = "an animal was detected after its removal",
  unseen = "an animal has no detections",
  disturbed_unused = "a detector is marked as disturbed where its usage is 0"
)

# A trap that takes one animal sometimes holds two, or one and an animal of another species. That is
# an error only in so many cases, and in over this proportion of the detector-occasions with a
# detection.
min_common_cases <- 5
max_shared_proportion <- 0.1

verify_survey <- function(survey, capthist, interference) {
  found <- lapply(survey, unexpected_records, interference)
  cases <- function(kind) {
    do.call(rbind, lapply(seq_along(found), function(s) {
      cbind(session = rep(s, NROW(found[[s]][[kind]])), found[[s]][[kind]])
    }))
  }
  errors <- Filter(nrow, lapply(setNames(nm = names(record_errors)), cases))
  if (length(errors) > 0) {
    shown <- max(1, cases_named + 1 - length(errors))
    described <- Map(describe_cases, record_errors[names(errors)], errors, list(capthist), shown)
    refuse(
      paste(described, collapse = "; also "),
      "; correct the data (see secr's verify()), or set verify = FALSE to fit them as they are"
    )
  }
  occupied <- function(types) {
    sum(vapply(survey, function(one) {
      length(unique(places_of(one$records, one)[types_of_records(one) %in% types]))
    }, 1L))
  }
  averaged <- "the fit counts one each time, and is the average over which came first"
  types <- detector_types_of(survey)
  check_sharing(
    "a detector that takes one animal held two or more", cases("shared"),
    occupied(types[takes_one_animal(types)]), capthist,
    if_rare = averaged,
    if_common = paste(
      "declare the detectors as", if (any(types == "single")) "\"multi\"" else "\"proximity\"",
      "or, if a station has several traps, give each a detector there (see per.station in",
      "?read.trapping)"
    )
  )
  check_sharing(
    "a detector has both a detection and a disturbance", cases("disturbed_too"), occupied(types),
    capthist,
    if_rare = if (identical(interference, "exclusive")) averaged else "the fit counts both",
    if_common = paste("it needs nontargettype 'truncated' and not", quoted(interference))
  )
}

check_sharing <- function(cause, cases, occupied, capthist, if_rare, if_common) {
  if (nrow(cases) == 0) {
    return(invisible())
  }
  described <- describe_cases(cause, cases, capthist)
  if (nrow(cases) >= min_common_cases && nrow(cases) > max_shared_proportion * occupied) {
    refuse(
      described, "; that is ", round(100 * nrow(cases) / occupied), "% of the times that a ",
      "detector was occupied, too often for this model, so ", if_common,
      ", or set verify = FALSE to fit the data as they are"
    )
  }
  warn(described, "; the model does not produce this, so ", if_rare)
}

# For each kind of case, a matrix of animal, occasion and detector, with 0 where one does not apply.
unexpected_records <- function(session, interference) {
  records <- session$records
  animal <- records[, "animal"]
  occasion <- records[, "occasion"]
  place <- places_of(records, session)
  usage <- session$usage[place]
  type <- types_of_records(session)
  of_counts <- switch(min(session$binom_n, 2) + 1, Inf, usage, session$binom_n)
  trials <- ifelse(type == "count", of_counts, 1)
  removal <- rep(Inf, session$animals)
  latest_first <- order(-occasion)
  lost <- latest_first[records[latest_first, "count"] < 0]
  removal[animal[lost]] <- occasion[lost]
  disturbed <- if (!is.null(interference)) places_of(session$nontarget, session)
  # The second record of each set that has several.
  second <- function(key) duplicated(key) & !duplicated(replace(key, !duplicated(key), NA))
  flags <- list(
    unused = usage == 0, excess = usage > 0 & abs(records[, "count"]) > trials,
    twice = holds_animal(type) & second(animal * session$occasions + occasion),
    removed = occasion > removal[animal],
    shared = takes_one_animal(type) & second(place),
    disturbed_too = any(interference %in% c("exclusive", "erased")) & place %in% disturbed &
      !duplicated(place)
  )
  unseen <- setdiff(seq_len(session$animals), c(animal, session[["unidentified"]]))
  c(lapply(flags, function(flag) records[flag, 1:3, drop = FALSE]), list(
    unseen = cbind(animal = unseen, occasion = 0 * unseen, detector = 0 * unseen),
    disturbed_unused = session$nontarget[session$usage[disturbed] == 0, 1:3, drop = FALSE]
  ))
}
