# Non-target interference: its kind, and the matrices that record it.

interference_detectors <- list(
  exclusive = c("single", "capped"), truncated = NULL, erased = NULL, independent = NULL,
  dependent = "count"
)

# The kind of interference for these types of detector.
interference_kind <- function(types, details) {
  kind <- details[["nontargettype"]] %||%
    if (all(types %in% interference_detectors$exclusive)) "exclusive" else "truncated"
  suited <- interference_detectors[[kind]] %||% detector_types
  if (!all(types %in% suited)) {
    refuse(
      "nontargettype ", quoted(kind), " is for detectors of type ", quoted(suited), ", not ",
      quoted(setdiff(types, suited)), "; choose another"
    )
  }
  kind
}

# Records like those of detections, with animal 0; NULL if the session has no nontarget matrix.
read_nontarget <- function(session, details) {
  counts <- attr(session, "nontarget", exact = TRUE)
  if (is.null(counts) || isTRUE(details$ignorenontarget)) {
    return(NULL)
  }
  counts <- check_table(counts, "the nontarget attribute")
  if (!identical(dim(counts), dim(session)[3:2])) {
    refuse(
      "the nontarget matrix is ", nrow(counts), " by ", ncol(counts), ", but must have a row for ",
      "each of the ", dim(session)[3], " detectors and a column for each of the ", ncol(session),
      " occasions; ", if (identical(dim(counts), dim(session)[2:3])) "transpose it" else
        "make it again, after any subset() or reduce()"
    )
  }
  if (anyNA(counts) || any(counts != round(counts) | counts < 0 | counts > .Machine$integer.max)) {
    refuse(
      "the nontarget matrix must hold 1 where a detector was disturbed and 0 elsewhere, with no NA"
    )
  }
  at <- which(counts != 0, arr.ind = TRUE)
  cbind(animal = rep(0, nrow(at)), occasion = at[, 2], detector = at[, 1], count = counts[at])
}

# The kind of interference that a fit models, or NULL for none.
survey_interference <- function(survey, details, capthist) {
  recorded <- !vapply(survey, function(session) is.null(session$nontarget), NA)
  if (!any(recorded)) {
    if (!is.null(details[["nontargettype"]]) && !details$ignorenontarget) {
      warn("details$nontargettype is not used, since capthist has no nontarget attribute")
    }
    return(NULL)
  }
  if (!all(recorded)) {
    refuse(
      "only some sessions have a nontarget matrix, which is missing from ",
      counted_and_named(session_names(capthist)[!recorded], "session"), "; give each one, with ",
      "zeros where nothing was disturbed, or set details$ignorenontarget = TRUE"
    )
  }
  kind <- interference_kind(detector_types_of(survey), details)
  records <- all_records(survey, "nontarget")
  repeated <- records[records[, "count"] > 1, , drop = FALSE]
  if (kind != "dependent" && nrow(repeated) > 0) {
    refuse(
      describe_cases("the nontarget matrix holds counts above 1", repeated, capthist),
      "; give 1 for each disturbed detector, or at count detectors set nontargettype 'dependent'"
    )
  }
  kind
}
