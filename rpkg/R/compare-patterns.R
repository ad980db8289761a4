# Statistics of the patterns that no proxy follows, for tests and comparisons.

max_periods <- 6
max_session_sets <- 12

# In the engine's order. `compared` says how models must vary for a statistic to help in comparing
# them; see candidate_statistics().
pattern_table <- utils::read.csv(strip.white = TRUE, text = "
  part,         statistic,          compared, meaning
  frequencies,  caught.once,        always,   proportion of animals detected once
  frequencies,  caught.twice,       never,    proportion of animals detected twice
  frequencies,  caught.CV,          always,   CV of detections among animals
  timing,       new.occasion,       time,     mean occasion of first detection
  timing,       catch.occasion,     time,     mean occasion of all detections
  timing,       catch.CV,           never,    CV of detections among occasions
  timing,       return.next,        never,    proportion of returns on the next occasion
  moves,        move.familiar,      always,   proportion of recaptures at a previous detector
  moves,        move.RMS,           always,   root mean square move (m)
  moves,        move.mean,          always,   mean move (m)
  moves,        move.q25,           never,    lower quartile of moves (m)
  moves,        move.q50,           always,   median move (m)
  moves,        move.q75,           always,   upper quartile of moves (m)
  moves,        move.q90,           never,    90th percentile of moves (m)
  placement,    place.x,            space,    animals' mean offset east (m)
  placement,    place.y,            space,    animals' mean offset north (m)
  placement,    place.spread,       never,    animals' distance from the centre (m)
  saturation,   detector.CV,        never,    CV of detections among detectors
  saturation,   detector.idle,      never,    proportion of detectors with no detection
  saturation,   detector.busy,      never,    proportion of detectors mostly occupied
  saturation,   detector.occupied,  never,    proportion of detector-occasions occupied
  saturation,   detector.shared,    type,     proportion of animals sharing a detector
  disturbances, disturbed.occasion, never,    mean occasion of disturbance
  disturbances, disturbed.CV,       never,    CV of disturbance among detectors
  disturbances, disturbed.occupied, kind,     proportion of disturbances with a detection")

# The engine gives move.RMS as a log, and the other lengths as logs of their ratios to it. `table`
# has a row for each of some statistics.
in_metres <- function(table, log_rms) {
  relative <- grepl("^move[.](mean|q)", rownames(table))
  table[relative, ] <- table[relative, ] + log_rms
  lengths <- relative | rownames(table) == "move.RMS"
  table[lengths, ] <- exp(table[lengths, ])
  table
}

# Cuts things in a row into at most `most` runs, and names each run.
runs_of <- function(names, most) {
  run <- floor((seq_along(names) - 1) * min(most, length(names)) / length(names))
  ends <- lapply(split(names, run), function(own) unique(own[c(1, length(own))]))
  list(run = run, names = vapply(ends, paste, "", collapse = "-", USE.NAMES = FALSE))
}

# The terms for the patterns of a problem's data. Each also has their `meanings`.
pattern_terms <- function(problem) {
  occasions <- max(vapply(problem$survey, `[[`, 1L, "occasions"))
  by_run <- list(
    timing = c(
      runs_of(seq_len(occasions), max_periods),
      prefix = "new.", meaning = "proportion of animals new on occasion"
    ),
    placement = c(
      runs_of(problem$session_names, max_session_sets),
      prefix = "session.", meaning = "proportion of animals in session"
    )
  )
  wanted <- setdiff(pattern_table$part, if (is.null(problem$spec$interference)) "disturbances")
  lapply(wanted, function(part) {
    rows <- pattern_table[pattern_table$part == part, ]
    runs <- by_run[[part]]
    list(
      names = c(rows$statistic, sprintf("%s%s", runs$prefix, runs$names)),
      meanings = c(rows$meaning, sprintf("%s %s", runs$meaning, runs$names)),
      kind = part, periods = runs$run
    )
  })
}
