# Why the data may lack a proxy, in words that say what to do.

check_target <- function(target, problem) {
  survey <- problem$survey
  absent <- names(target)[!is.finite(target)]
  if (length(absent) == 0) {
    return(check_enough_proxies(length(target), problem$spec$betanames))
  }
  totals <- rowSums(vapply(survey, function(session) {
    records <- session$records
    c(
      animals = length(unique(records[, "animal"])), detections = sum(abs(records[, "count"])),
      places = nrow(unique(records[, c("animal", "detector"), drop = FALSE]))
    )
  }, numeric(3)))
  if (totals[["detections"]] == totals[["animals"]]) {
    refuse("no animal was detected twice, so detection cannot be estimated; more data are needed")
  }
  if (totals[["places"]] == totals[["animals"]] && any(grepl("rpsv|RPSV|sigma", absent))) {
    refuse("no animal was detected at two detectors, so sigma cannot be estimated; put it in fixed")
  }
  if (identical(absent, "cloglogp")) {
    refuse(
      "every animal was caught every time, so g0 or lambda0 cannot be estimated; put it in fixed"
    )
  }
  if (problem$details$min.detections > 1 && "logn" %in% absent) {
    refuse("no animal has as many detections as details$min.detections requires; lower it")
  }
  cause <- c(
    sprintf("a coefficient cannot be estimated from %s", units_without_data(problem, absent)),
    paste(
      "the data give no finite value for some proxies, as when a coefficient depends on a level",
      "with no captures or recaptures, or when the data cannot separate the coefficients"
    )
  )
  refuse(
    cause[1], "; simplify the model, pool sessions or levels by a covariate, or hold the ",
    "coefficient with details$fixedbeta (the proxies without a value are ", quoted(absent), ")"
  )
}

check_enough_proxies <- function(count, betanames) {
  if (count < length(betanames)) {
    refuse(
      "proxyfn gives ", count, " proxies, too few for the ", length(betanames), " coefficients ",
      quoted(betanames), "; add proxies, or fix some parameters"
    )
  }
}

# Describes the sessions and occasions by which the model varies, and which lack data.
units_without_data <- function(problem, absent) {
  axes <- function(names) unlist(lapply(problem$spec$designs[names], function(x) x$basis$axis))
  records <- lapply(problem$survey, `[[`, "records")
  moved <- vapply(records, function(own) {
    anyDuplicated(unique(own[, c("animal", "detector"), drop = FALSE])[, 1]) > 0
  }, NA)
  occasions <- seq_len(max(vapply(problem$survey, `[[`, 1L, "occasions")))
  sessions <- problem$session_names
  undisturbed <- vapply(problem$survey, function(session) NROW(session$nontarget) == 0, NA)
  of_animals <- setdiff(problem$spec$realnames, "NT")
  describe <- function(labels, unit, lack) {
    if (length(labels) == 1) {
      paste0(counted_and_named(labels, unit), ", with no ", lack)
    } else if (length(labels) > 1) {
      sub(" (", paste0(" with no ", lack, " ("), counted_and_named(labels, unit), fixed = TRUE)
    }
  }
  c(
    if (any(startsWith(absent, "NT"))) describe(sessions[undisturbed], "session", "disturbance"),
    if ("session" %in% axes(of_animals)) {
      describe(sessions[lengths(records) == 0], "session", "captures")
    },
    if ("occasion" %in% axes(TRUE)) {
      empty <- setdiff(occasions, all_records(problem$survey)[, "occasion"])
      describe(empty, "occasion", "captures")
    },
    if ("session" %in% axes("sigma")) describe(sessions[!moved], "session", "movements")
  )
}
