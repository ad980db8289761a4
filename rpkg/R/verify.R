# Checks that the model could have produced the data. They work on the sparse records, so their
# cost follows the detections and not the size of the array.

verify_survey <- function(survey, session_names, interference) {
  for (s in seq_along(survey)) {
    flaw <- first_fault(survey[[s]]) %||%
      if (!is.null(interference)) nontarget_fault(survey[[s]], interference)
    if (!is.null(flaw)) {
      refuse(
        if (length(survey) > 1) paste0("in session ", session_names[s], ", "), flaw,
        "; mend the data (see secr's verify()), or set verify = FALSE to fit them as they are"
      )
    }
  }
}

first_fault <- function(session) {
  records <- as.data.frame(session$records)
  usage <- session$usage[cbind(records$detector, records$occasion)]
  trials <- if (session$type != "count") 1 else switch(min(session$binom_n, 2) + 1,
    Inf,
    usage,
    session$binom_n
  )
  repeats <- function(unit) duplicated(unit * session$occasions + records$occasion)
  removal <- rep(Inf, session$animals)
  removed <- records[records$count < 0, ]
  removal[rev(removed$animal[order(removed$occasion)])] <- rev(sort(removed$occasion))
  faults <- list(
    "was detected where usage is 0" = usage == 0,
    "has a higher count than the detector type and binomN allow" = abs(records$count) > trials,
    "is in two traps at once" = holds_animal(session$type) & repeats(records$animal),
    "shares a detector that takes only one" =
      session$type %in% c("single", "capped") & repeats(records$detector),
    "was detected after its removal" = records$occasion > removal[records$animal]
  )
  for (fault in names(faults)) {
    if (any(faults[[fault]])) {
      at <- records[which(faults[[fault]])[1], ]
      return(paste0(
        "the animal in row ", at$animal, " ", fault, " (occasion ", at$occasion, ", detector ",
        at$detector, ")"
      ))
    }
  }
  unseen <- setdiff(seq_len(session$animals), records$animal)
  if (length(unseen) > 0) paste0("the animal in row ", unseen[1], " has no detections")
}
