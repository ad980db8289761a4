# The variables that formulas may use. For each session there is a data frame for each axis along
# which a parameter can vary, with a row for each unit of that axis.

coordinate_terms <- c("x", "y", "x2", "y2", "xy")
most_design_rows <- 1e7

history_axes <- c("b", "B", "bk")

# The axes of each parameter. Of two variables with one name, that of the earlier axis is used.
axes_of <- function(parameter, variables = NULL) {
  switch(parameter,
    D = c("session", "cell"),
    NT = c("session", "occasion", "detector"),
    c("session", "occasion", history_axes, "cell", "detector", trait_axes(variables))
  )
}

trait_axes <- function(variables) grep("^trait ", names(variables[[1]]), value = TRUE)

# All the axes within a session, in the engine's order.
engine_axes <- function(variables) {
  c("cell", "detector", "occasion", history_axes, trait_axes(variables))
}

survey_variables <- function(capthist, masks, sessioncov, timecov = NULL) {
  sessions <- session_variables(capthist, sessioncov)
  occasions <- occasion_variables(vapply(sessions_of(capthist), ncol, 1L), timecov)
  history <- lapply(stats::setNames(nm = history_axes), function(name) {
    list2DF(stats::setNames(list(c(FALSE, TRUE)), name))
  })
  Map(function(s, captures, mask) {
    traps <- attr(captures, "traps", exact = TRUE)
    detector <- place_variables(traps, mask)
    # secr's name for the first covariate of the detectors.
    detector$kcov <- detector[["kcov"]] %||% unname(as.list(covariates(traps)))[1][[1]]
    c(history, list(
      session = sessions[s, , drop = FALSE], occasion = occasions[[s]], detector = detector,
      cell = place_variables(mask, mask), individual = attr(captures, "covariates", exact = TRUE),
      animals = nrow(captures), mask = mask, traps = traps
    ))
  }, seq_len(nrow(sessions)), sessions_of(capthist), masks)
}

# `timecov` serves all sessions, with a row for each occasion of the longest; or it is a list with
# an entry for each session. Its first column is also called tcov, as in secr.
occasion_variables <- function(counts, timecov) {
  each <- is.list(timecov) && !is.data.frame(timecov) && length(counts) > 1 &&
    length(timecov) == length(counts)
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
    beside(beside(table, given), list(tcov = given[[1]]))
  })
}

session_names <- function(capthist) {
  names <- if (is.list(capthist)) names(capthist) else attr(capthist, "session", exact = TRUE)
  as.character(names %||% seq_along(sessions_of(capthist)))
}

session_variables <- function(capthist, sessioncov) {
  names <- session_names(capthist)
  if (anyDuplicated(names)) {
    refuse("two sessions are called ", quoted(names[duplicated(names)][1]), "; rename one")
  }
  sessions <- list2DF(list(session = factor(names, names), Session = seq_along(names) - 1))
  beside(sessions, check_covariates(sessioncov, "sessioncov", "scov", length(names), "session"))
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
    scaling <- attr(mask, "meanSD", exact = TRUE) %||% getMeanSD(mask)
    x <- (x - scaling[1, 1]) / scaling[2, 1]
    y <- (y - scaling[1, 2]) / scaling[2, 2]
  }
  list2DF(list(x = x, y = y, x2 = x^2, y2 = y^2, xy = x * y))
}

place_variables <- function(places, mask) {
  covariates <- attr(places, "covariates", exact = TRUE)
  if (length(covariates) > 0 && nrow(covariates) != nrow(places)) {
    refuse(
      "the ", class(places)[1], " object has ", nrow(places), " points but ", nrow(covariates),
      " rows of covariates"
    )
  }
  beside(scaled_coordinates(places$x, places$y, mask), covariates)
}

# The axis that each variable of a formula belongs to. A name that is not a variable of the survey
# may be a constant in the formula's environment, such as the degree of a polynomial.
locate_variables <- function(parameter, formula, variables, axes = axes_of(parameter, variables)) {
  offered <- lapply(stats::setNames(nm = axes), function(axis) {
    Reduce(intersect, lapply(variables, function(session) names(session[[axis]])))
  })
  axis_of <- stats::setNames(rep(axes, lengths(offered)), unlist(offered))
  unknown <- setdiff(all.vars(formula), names(axis_of))
  terms <- tryCatch(stats::terms(formula), error = function(e) {
    refuse("the formula for ", parameter, " cannot be read: ", conditionMessage(e))
  })
  for (term in as.list(attr(terms, "variables"))[-1]) {
    names <- all.vars(term)
    strays <- intersect(names, unknown)
    if (length(strays) < length(names)) {
      strays <- Filter(function(name) !is_setting(name, environment(formula)), strays)
    }
    if (length(strays) > 0) {
      refuse(
        "the formula for ", parameter, " uses ", quoted(strays[1]), ", which is not a variable ",
        "that it can depend on in every session", nearest_hint(strays[1], unique(names(axis_of)))
      )
    }
  }
  twice <- setdiff(intersect(offered[["cell"]], offered[["detector"]]), coordinate_terms)
  for (name in intersect(all.vars(formula), twice)) {
    caution(
      quoted(name), " is a covariate of both the mask and the detectors, and ", parameter, " uses ",
      "the mask's; rename the detectors' covariate to use that"
    )
  }
  axis_of[intersect(all.vars(formula), names(axis_of))]
}

is_setting <- function(name, environment) {
  value <- get0(name, environment)
  !is.null(value) && !is.function(value)
}

# Stacks the sessions' values of some variables. Within a session there is a row for every
# combination of the units of the axes in use, the first changing fastest.
stack_variables <- function(axis_of, variables) {
  axes <- c("session", engine_axes(variables))
  extents <- vapply(variables, function(session) {
    vapply(axes, function(axis) if (axis %in% axis_of) nrow(session[[axis]]) else 1L, 1L)
  }, integer(length(axes)))
  extents <- matrix(extents, length(axes), dimnames = list(axes, NULL))
  units <- apply(extents, 2, prod)
  if (sum(units) > most_design_rows) {
    refuse(
      "a formula in ", quoted(names(axis_of)), " has ", sum(units),
      " combinations, and the limit is ",
      "ten million; use a coarser mask or a simpler formula"
    )
  }
  columns <- Map(function(name, axis) {
    stack_values(name, lapply(seq_along(variables), function(s) {
      faster <- prod(extents[seq_len(match(axis, axes) - 1), s])
      rep(variables[[s]][[axis]][[name]], each = faster, length.out = units[s])
    }))
  }, names(axis_of), axis_of)
  list(data = list2DF(columns, sum(units)), extents = extents[-1, , drop = FALSE], units = units)
}

# Which of the stacked rows can occur: nothing is learned before the first occasion, B and bk imply
# b, and on the second occasion b implies B.
possible_rows <- function(axis_of, variables) {
  timed <- "occasion" %in% axis_of
  stacked <- stack_variables(
    c(axis_of[axis_of != "session" & names(axis_of) != "T"], T = if (timed) "occasion"), variables
  )
  occasions <- vapply(variables, function(session) nrow(session$occasion), 1L)
  earlier <- stacked$data[["T"]] %||% rep(occasions - 1, stacked$units)
  flag <- function(name, otherwise) stacked$data[[name]] %||% otherwise
  implied <- flag("B", FALSE) | flag("bk", FALSE)
  known <- flag("b", implied)
  known >= implied & known <= (earlier > 0) & (earlier > 1 | flag("B", known) == known)
}

# Text becomes a factor, as it would in a model matrix; with `drop`, unused levels go.
stack_values <- function(name, parts, drop = TRUE) {
  kinds <- vapply(parts, is.numeric, NA)
  if (any(kinds) && !all(kinds)) {
    refuse(quoted(name), " is numeric in some sessions and not in others; make it one or the other")
  }
  values <- if (all(vapply(parts, is.factor, NA))) {
    joined <- if (length(parts) == 1) parts[[1]] else do.call(c, unname(parts))
    if (drop && anyNA(match(levels(joined), joined))) droplevels(joined) else joined
  } else {
    plain <- lapply(parts, function(part) if (is.factor(part)) as.character(part) else part)
    unlist(plain, use.names = FALSE)
  }
  if (anyNA(values) || is.numeric(values) && !all(is.finite(values))) {
    refuse(
      "the covariate ", quoted(name), " has missing or infinite values, and the model uses it; ",
      "fill them in (see secr's fillNA()) or leave it out"
    )
  }
  if (is.character(values)) factor(values) else values
}
