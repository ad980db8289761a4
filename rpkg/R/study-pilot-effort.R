# The unit of effort that a pilot's g0 or lambda0 is for, and whether a study's traps can have it.

study_traps <- function(setting) {
  traps <- sessions_of(setting[["traps"]])[[1]]
  if (!inherits(traps, "traps")) refuse_traps()
  traps
}

study_detector <- function(setting) {
  c(setting$details[["newdetector"]], attr(study_traps(setting), "detector", exact = TRUE), "")[1]
}

pilot_detector <- function(fit) {
  c(unlist(fit$details[["newdetector"]]), detector(traps(sessions_of(fit$capthist)[[1]])))[1]
}

# Returns the details binomN and ignoreusage, where the study is to take them from the pilot.
pilot_effort <- function(fit, setting) {
  traps <- study_traps(setting)
  own <- if (inherits(fit, "secr")) secr_count_settings(fit, traps) else list(
    binomN = if (pilot_detector(fit) == "count") fit$details$binomN,
    ignoreusage = isTRUE(fit$details$ignoreusage)
  )
  given <- setting[["binomN"]] %||% setting$details[["binomN"]]
  size <- given %||% own$binomN
  counts <- study_detector(setting) == "count"
  if (is.null(given)) {
    check_pilot_trials(size, counts, named = "binomN" %in% names(fit[["call"]]))
  }
  has_usage <- !is.null(attr(traps, "usage", exact = TRUE))
  ignoring <- has_usage && is.null(setting$details[["ignoreusage"]]) && !isFALSE(own$ignoreusage)
  if (ignoring) {
    warn_ignored_usage(own$ignoreusage, traps)
  } else if (!has_usage && isFALSE(own$ignoreusage)) {
    warn_unit_effort(fit, if (are_numbers(size)) size, setting[["noccasions"]] %||% 5)
  }
  c(
    if (counts && is.null(given) && !is.null(size)) list(binomN = size),
    if (ignoring && isTRUE(own$ignoreusage)) list(ignoreusage = TRUE)
  )
}

# Unless the study has counts or the call `named` binomN, the pilot most likely had no such size.
check_pilot_trials <- function(size, counts, named) {
  if (anyNA(size)) {
    (if (counts || named) refuse else warn)(
      "the fit given as truth does not record its binomN, which secr's fastproximity overwrites, ",
      "and that decides what its g0 or lambda0 means; give binomN (0 if its detectors were of ",
      "type proximity)"
    )
  } else if (any(size > 1) && !counts) {
    refuse(
      "the fit given as truth has binomN = ", max(size), ", so its g0 or lambda0 is for one of ",
      "that many trials, and only count detectors can reproduce it; give such traps, or a list of ",
      "values"
    )
  }
}

warn_ignored_usage <- function(ignored, traps) {
  if (all(attr(traps, "usage", exact = TRUE) == 1)) {
    return(invisible())
  }
  if (is.na(ignored)) {
    warn(
      "the fit given as truth does not record whether it had details$ignoreusage, and the study ",
      "takes it that it did not; set details$ignoreusage to say"
    )
  } else {
    warn(
      "the fit given as truth has details$ignoreusage, so the study ignores the usage of traps ",
      "too; set details$ignoreusage = FALSE to apply it"
    )
  }
}

warn_unit_effort <- function(fit, size, occasions) {
  effort <- unlist(lapply(sessions_of(fit$capthist), function(session) usage(traps(session))))
  usual <- mean(as.numeric(effort[effort > 0]))
  differs <- function(a, b) isTRUE(abs(log(a / b)) > 0.1)
  if (!isTRUE(fit$details[["fastproximity"]])) {
    if (differs(usual, 1)) {
      warn(
        "the fit given as truth has g0 or lambda0 for a usage of 1, and its detectors had ",
        signif(usual, 2), " on average, but traps has no usage; set usage(traps) to the effort ",
        "that you plan"
      )
    }
  } else if (are_numbers(occasions) && differs(usual / max(1, size), occasions)) {
    # secr has pooled the occasions, so this may be a change of unit or a planned change of effort.
    message(
      "The pilot's detectors had a total usage of ", signif(usual / max(1, size), 3), ", and ",
      "those of the study have ", occasions, ", one for each occasion. If an occasion is more ",
      "effort than that, set usage(traps)."
    )
  }
}
