# Why the data may lack a proxy, in words that say what to do.

check_target <- function(target, problem) {
  survey <- problem$survey
  absent <- names(target)[!is.finite(target)]
  if (length(absent) == 0) {
    return(invisible())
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
    refuse("every animal was caught every time, so g0 or lambda0 cannot be estimated; fix it")
  }
  if (problem$details$min.detections > 1 && "logn" %in% absent) {
    refuse("no animal has as many detections as details$min.detections asks; lower it")
  }
  refuse(
    "the data give no finite value for the proxies ", quoted(absent), ", as when a coefficient ",
    "rests on ", c(barren_units(problem, absent), paste(
      "a session or level with no captures, recaptures or disturbance, or when the data cannot",
      "tell coefficients apart"
    ))[1], "; simplify the model, pool it with others by a covariate, or hold its coefficient ",
    "with details$fixedbeta"
  )
}

# Describes the sessions and occasions by which the model varies, and which lack data.
barren_units <- function(problem, absent) {
  axes <- function(names) unlist(lapply(problem$spec$designs[names], function(x) x$basis$axis))
  records <- lapply(problem$survey, `[[`, "records")
  moved <- vapply(records, function(own) {
    anyDuplicated(unique(own[, c("animal", "detector"), drop = FALSE])[, 1]) > 0
  }, NA)
  occasions <- seq_len(max(vapply(problem$survey, `[[`, 1L, "occasions")))
  sessions <- sprintf("session '%s'", problem$session_names)
  undisturbed <- vapply(problem$survey, function(session) NROW(session$nontarget) == 0, NA)
  of_animals <- setdiff(problem$spec$realnames, "NT")
  barren <- list(
    disturbance = if (any(startsWith(absent, "NT"))) sessions[undisturbed],
    captures = c(
      if ("session" %in% axes(of_animals)) sessions[lengths(records) == 0],
      if ("occasion" %in% axes(TRUE)) {
        sprintf("occasion %d", setdiff(occasions, do.call(rbind, records)[, "occasion"]))
      }
    ),
    movements = if ("session" %in% axes("sigma")) sessions[!moved]
  )
  lacking <- names(barren)[lengths(barren) > 0]
  vapply(lacking, function(kind) paste0(toString(barren[[kind]]), ", with no ", kind), "")
}
