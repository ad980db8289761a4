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

# As send_proxies, for a fit: a fixed parameter's proxy is dropped if the data do not have it.
send_target <- function(job, parts, fixed, least) {
  target <- send_proxies(job, parts, least)
  spare <- vapply(parts, function(part) {
    isTRUE(part$parameter %in% fixed) && !all(is.finite(target[part$names]))
  }, NA)
  if (any(spare)) send_proxies(job, parts[!spare], least) else target
}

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
    "rests on ", c(barren_units(problem), paste(
      "a session or level with no captures, recaptures or disturbance, or when the data cannot",
      "tell coefficients apart"
    ))[1], "; simplify the model, or merge levels"
  )
}

# Describes the sessions and occasions by which the model varies, and which lack data.
barren_units <- function(problem) {
  axes <- function(names) unlist(lapply(problem$spec$designs[names], function(x) x$basis$axis))
  records <- lapply(problem$survey, `[[`, "records")
  moved <- vapply(records, function(own) {
    anyDuplicated(unique(own[, c("animal", "detector"), drop = FALSE])[, 1]) > 0
  }, NA)
  occasions <- seq_len(max(vapply(problem$survey, `[[`, 1L, "occasions")))
  sessions <- sprintf("session '%s'", problem$session_names)
  barren <- list(
    captures = c(
      if ("session" %in% axes(TRUE)) sessions[lengths(records) == 0],
      if ("occasion" %in% axes(TRUE)) {
        sprintf("occasion %d", setdiff(occasions, do.call(rbind, records)[, "occasion"]))
      }
    ),
    movements = if ("session" %in% axes("sigma")) sessions[!moved]
  )
  lacking <- names(barren)[lengths(barren) > 0]
  vapply(lacking, function(kind) paste0(toString(barren[[kind]]), ", with no ", kind), "")
}
