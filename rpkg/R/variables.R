# The variables that formulas may use. For each session there is a data frame for each axis along
# which a parameter can vary, with a row for each unit of that axis.

coordinate_terms <- c("x", "y", "x2", "y2", "xy")

# The axes of each parameter. Of two variables with one name, that of the earlier axis is used.
axes_of <- function(parameter) {
  switch(parameter,
    D = c("session", "cell"),
    NT = c("session", "detector"),
    c("session", "cell")
  )
}

survey_variables <- function(capthist, masks, sessioncov) {
  sessions <- session_variables(capthist, sessioncov)
  Map(function(s, captures, mask) {
    traps <- attr(captures, "traps", exact = TRUE)
    list(
      session = sessions[s, , drop = FALSE], cell = place_variables(mask, mask),
      detector = place_variables(traps, mask), mask = mask, traps = traps
    )
  }, seq_len(nrow(sessions)), sessions_of(capthist), masks)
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
locate_variables <- function(parameter, formula, variables, axes = axes_of(parameter)) {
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
  axis_of[intersect(all.vars(formula), names(axis_of))]
}

is_setting <- function(name, environment) {
  value <- get0(name, environment)
  !is.null(value) && !is.function(value)
}

# Stacks the sessions' values of some variables. Within a session there is a row for every
# combination of the units of the axes in use, the first of `axes` changing fastest.
stack_variables <- function(axis_of, variables, axes) {
  extents <- vapply(variables, function(session) {
    vapply(axes, function(axis) if (axis %in% axis_of) nrow(session[[axis]]) else 1L, 1L)
  }, integer(length(axes)))
  extents <- matrix(extents, length(axes), dimnames = list(axes, NULL))
  units <- apply(extents, 2, prod)
  columns <- Map(function(name, axis) {
    stack_values(name, lapply(seq_along(variables), function(s) {
      faster <- prod(extents[seq_len(match(axis, axes) - 1), s])
      rep(variables[[s]][[axis]][[name]], each = faster, length.out = units[s])
    }))
  }, names(axis_of), axis_of)
  list(data = list2DF(columns, sum(units)), extents = extents, units = units)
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
