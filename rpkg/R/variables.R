# The variables that formulas may use. For each session there is a data frame for each axis along
# which a parameter can vary, with a row for each unit of that axis.

trait_axes <- function(variables) grep("^trait ", names(variables[[1]]), value = TRUE)

# All the axes within a session, in the engine's order.
engine_axes <- function(variables) {
  c("cell", "detector", "occasion", history_axes, trait_axes(variables))
}

individual_covariates <- function(session) {
  own <- attr(session, "covariates", exact = TRUE)
  if (is.matrix(own)) as.data.frame(own) else own
}

survey_variables <- function(capthist, masks, sessioncov, timecov = NULL) {
  sessions <- session_variables(capthist, sessioncov)
  check_order(if (!is.data.frame(timecov)) names(timecov), capthist, "the entries of timecov")
  occasions <- occasion_variables(vapply(sessions_of(capthist), ncol, 1L), timecov)
  history <- lapply(stats::setNames(nm = history_axes), function(name) {
    list2DF(stats::setNames(list(c(FALSE, TRUE)), name))
  })
  variables <- Map(function(s, captures, mask) {
    traps <- attr(captures, "traps", exact = TRUE)
    detector <- detector_variables(traps)
    individual <- individual_covariates(captures)
    given <- list(
      session = attr(sessions, "given"), occasion = attr(occasions[[s]], "given"),
      detector = attr(detector, "given"), individual = names(individual),
      cell = names(attr(mask, "covariates", exact = TRUE))
    )
    c(history, list(
      session = sessions[s, , drop = FALSE], occasion = occasions[[s]], detector = detector,
      cell = place_variables(mask, mask), individual = individual, animals = nrow(captures),
      mask = mask, traps = traps, given = given
    ))
  }, seq_len(nrow(sessions)), sessions_of(capthist), masks)
  # Messages name sessions and detectors from this.
  structure(variables, capthist = capthist)
}

# Built-in variables beside the user's covariates. The attribute `given` names those covariates,
# less any that only repeats the built-in variable of its name.
with_covariates <- function(built_in, covariates) {
  repeats <- Filter(function(name) {
    identical(as.character(built_in[[name]]), as.character(covariates[[name]]))
  }, intersect(names(built_in), names(covariates)))
  structure(beside(built_in, covariates), given = setdiff(names(covariates), repeats))
}

# kcov is secr's name for the first covariate of the detectors.
detector_variables <- function(traps) {
  covariates <- covariates_of(traps)
  first <- if (length(covariates) > 0) list(kcov = covariates[[1]])
  with_covariates(list2DF(as.list(first), nrow(traps)), covariates)
}

# NT may depend on the detectors' own coordinates, which for detection are the activity centre's.
with_detector_coordinates <- function(variables) {
  variables[] <- lapply(variables, function(session) {
    places <- scaled_coordinates(session$traps$x, session$traps$y, session$mask)
    replace(session, "detector", list(beside(places, session$detector)))
  })
  variables
}

# `timecov` serves all sessions, with a row for each occasion of the longest; or it is a list with
# an entry for each session, named for it or not at all. Its first column is also called tcov, as in
# secr.
occasion_variables <- function(counts, timecov) {
  each <- is.list(timecov) && !is.data.frame(timecov) && length(counts) > 1 &&
    length(timecov) == length(counts) &&
    (is.null(names(timecov)) || identical(names(timecov), names(counts)))
  lapply(seq_along(counts), function(s) {
    count <- counts[[s]]
    given <- if (each) timecov[[s]] else timecov
    given <- check_covariates(
      given, "timecov", "tcov", if (each) count else max(counts), "occasion"
    )
    table <- list2DF(list(t = factor(seq_len(count)), T = seq_len(count) - 1))
    if (length(given) == 0) {
      return(table)
    }
    given <- given[seq_len(count), , drop = FALSE]
    with_covariates(beside(table, list(tcov = given[[1]])), given)
  })
}

session_names <- function(capthist) {
  names <- if (is.list(capthist)) names(capthist) else attr(capthist, "session", exact = TRUE)
  count <- length(sessions_of(capthist))
  as.character(if (is.atomic(names) && length(names) == count) names else seq_len(count))
}

session_variables <- function(capthist, sessioncov) {
  names <- session_names(capthist)
  if (anyDuplicated(names)) {
    refuse(
      "two sessions or more are called ", quoted(unique(names[duplicated(names)])),
      "; give each a name of its own"
    )
  }
  sessions <- list2DF(list(session = factor(names, names), Session = seq_along(names) - 1))
  with_covariates(sessions, check_sessioncov(sessioncov, length(names)))
}

check_sessioncov <- function(sessioncov, sessions) {
  check_covariates(sessioncov, "sessioncov", "scov", sessions, "session")
}

# Things go with sessions by position, as in secr, so labels that say otherwise are a mistake.
check_order <- function(labels, capthist, what) {
  names <- session_names(capthist)
  if (length(labels) == length(names) && setequal(labels, names) && any(labels != names)) {
    refuse(what, " are not in the order of the sessions; put them in the order ", quoted(names))
  }
}

# A lone vector becomes a column called `default`, as in secr.
check_covariates <- function(covariates, name, default, rows, unit) {
  if (is.null(covariates)) {
    return(NULL)
  }
  if (is.atomic(covariates) && is.null(dim(covariates))) {
    covariates <- stats::setNames(list(covariates), default)
  }
  covariates <- tryCatch(as.data.frame(covariates, optional = TRUE), error = function(e) NULL)
  if (!isTRUE(nrow(covariates) == rows)) {
    refuse(name, " must be a data frame with one row for each ", unit, " (", rows, ")")
  }
  covariates
}

# The columns of both data frames; where names clash, those of the first.
beside <- function(first, second) {
  list2DF(c(first, as.list(second)[setdiff(names(second), names(first))]), nrow(first))
}

# Coordinates are scaled by the mask's mean and SD, as in secr. With no mask they stay in metres.
scaled_coordinates <- function(x, y, mask) {
  if (!is.null(mask)) {
    scaling <- attr(mask, "meanSD", exact = TRUE)
    x <- (x - scaling[1, 1]) / scaling[2, 1]
    y <- (y - scaling[1, 2]) / scaling[2, 2]
  }
  list2DF(list(x = x, y = y, x2 = x^2, y2 = y^2, xy = x * y))
}

place_variables <- function(places, mask) {
  beside(scaled_coordinates(places$x, places$y, mask), covariates_of(places))
}

covariates_of <- function(places) {
  covariates <- attr(places, "covariates", exact = TRUE)
  if (length(covariates) > 0 && !identical(nrow(covariates), nrow(places))) {
    refuse(
      "the covariates of the ", class(places)[1], " must be a data frame with a row for each of ",
      "its ", nrow(places), " points; set them again with covariates()"
    )
  }
  covariates
}
