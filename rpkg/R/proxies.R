# The engine's proxies, as a list of parts. A part names the engine's method and its arguments, the
# proxies that it gives, and the parameter that they stand for. An argument in I() is an array.

summary_part <- function(parameter, survey) {
  types <- detector_types_of(survey)
  name <- switch(parameter,
    D = "logn",
    sigma = "logRPSV",
    NT = if (any(types == "count")) "logNT" else "cloglogNT",
    if (all(holds_animal(types))) "cloglogp" else "logL"
  )
  codes <- c(
    logn = "LOG_N", logRPSV = "LOG_RPSV", logNT = "LOG_NT", cloglogNT = "CLOGLOG_NT",
    cloglogp = "CLOGLOG_P", logL = "LOG_L"
  )
  list(parameter = parameter, names = name, method = "addSummary", arguments = list(codes[[name]]))
}

# The published regression of a parameter. `design` has a matrix and its extents. Its rows are
# detectors for D and NT, and otherwise the cells of a fit, or animals.
regression_part <- function(parameter, design, survey) {
  responses <- c(
    logn = "DETECTIONS", logRPSV = "SPREAD", logNT = "NONTARGET_COUNT", cloglogNT = "DISTURBED",
    cloglogp = "CAUGHT", logL = "RATE"
  )
  prefix <- if (parameter %in% c("g0", "lambda0")) "p" else parameter
  list(
    parameter = parameter, names = coefficient_names(prefix, colnames(design$matrix)),
    method = "addRegression", arguments = regression_arguments(
      responses[[summary_part(parameter, survey)$names]], design$matrix, design$extents
    )
  )
}

regression_arguments <- function(response, matrix, extents, radius = 0) {
  list(response, I(as.double(matrix)), I(as.integer(extents)), radius)
}

closed_population_part <- function(estimator, transformed, survey) {
  if (length(survey) > 1) {
    refuse("this proxy function takes one session; use proxy.ms for several")
  }
  estimator <- check_choice(estimator[1], "N.estimator", c("n", "null", "zippin", "jackknife"))
  list(
    names = if (transformed) c("logN", "cloglogp", "logrpsv") else c("N", "p", "RPSV"),
    method = "addClosedPopulation", arguments = list(constant_name(estimator), transformed)
  )
}

# Tells the engine which proxies to compute, and returns those of the job's captures.
send_proxies <- function(job, parts, least = 1) {
  java_call(job, "setLeastDetections", as.integer(least))
  java_call(job, "clearProxies")
  for (part in parts) {
    arguments <- lapply(
      part$arguments, function(x) if (inherits(x, "AsIs")) as_array(unclass(x)) else x
    )
    do.call(java_call, c(list(job, part$method), arguments))
  }
  values <- java_call(job, "proxies", returns = "numbers")
  stats::setNames(replace(values, is.nan(values), NA), unlist(lapply(parts, `[[`, "names")))
}

# Sends a problem's built-in proxies, and returns those `parts` and their `target`. A proxy that the
# data lack is dropped if it stands for something that is not estimated.
send_target <- function(job, problem) {
  spec <- problem$spec
  least <- problem$details$min.detections
  parts <- builtin_parts(problem)
  target <- send_proxies(job, parts, least)
  if (!all(is.finite(target))) {
    held <- sub("^(g0|lambda0)", "p", spec$coefficients[!is.na(spec$held)])
    parts <- Filter(Negate(is.null), lapply(parts, function(part) {
      if (all(is.finite(target[part$names]))) {
        part
      } else if (!isTRUE(part$parameter %in% names(spec$fixed))) {
        without_columns(part, part$names %in% held)
      }
    }))
    target <- send_proxies(job, parts, least)
  }
  target <- engine_mean_over_arrivals(
    problem$later, target, parts, least, problem$survey, problem$masks
  )
  list(parts = parts, target = with_added_counts(target, parts))
}

part_matrix <- function(part) matrix(part$arguments[[2]], ncol = length(part$names))

# The coefficients of a regression are nearly dependent if its columns are; see conditioning.R.
with_conditioned_columns <- function(part, limit = most_condition) {
  if (part$method == "addRegression") {
    part$arguments[[2]] <- I(as.vector(well_conditioned(part_matrix(part), limit)))
  }
  part
}

without_columns <- function(part, dropped) {
  if (part$method == "addRegression" && !all(dropped)) {
    part$arguments[[2]] <- I(as.vector(part_matrix(part)[, !dropped]))
    part$names <- part$names[!dropped]
  }
  part
}
