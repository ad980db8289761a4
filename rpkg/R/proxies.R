# The engine's proxies, as a list of parts. A part names the engine's method and its arguments, the
# proxies that it gives, and the parameter that they stand for.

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
  list(parameter = parameter, names = name, method = "addSummary", code = codes[[name]])
}

# `design` has a matrix and its units in each session: detectors for D and NT, and otherwise the
# cells of a fit, or animals.
regression_part <- function(parameter, design, survey) {
  responses <- c(
    logn = "DETECTIONS", logRPSV = "SPREAD", logNT = "NONTARGET_COUNT", cloglogNT = "DISTURBED",
    cloglogp = "CAUGHT", logL = "RATE"
  )
  prefix <- if (parameter %in% c("g0", "lambda0")) "p" else parameter
  list(
    parameter = parameter, names = coefficient_names(prefix, colnames(design$matrix)),
    method = if (parameter %in% c("D", "NT")) "addDetectorRegression" else "addAnimalRegression",
    code = responses[[summary_part(parameter, survey)$names]], design = design
  )
}

closed_population_part <- function(estimator, transformed, survey) {
  if (length(survey) > 1) {
    refuse("this proxy function takes one session; use proxy.ms for several")
  }
  list(
    names = if (transformed) c("logN", "cloglogp", "logrpsv") else c("N", "p", "RPSV"),
    method = "addClosedPopulation", transformed = transformed,
    code = toupper(check_choice(estimator[1], "N.estimator", c("n", "null", "zippin", "jackknife")))
  )
}

# The parts of proxy.ms for a model, given a function from a parameter to its design.
standard_parts <- function(formulas, peak, survey, design_of) {
  parameters <- c("D", peak, "sigma", if (!is.null(survey[[1]]$nontarget)) "NT")
  lapply(parameters, function(parameter) {
    if (is_constant(formulas[[parameter]] %||% ~1)) {
      summary_part(parameter, survey)
    } else {
      regression_part(parameter, design_of(parameter), survey)
    }
  })
}

# The parts of proxy.ms in a fit. The designs are the model's own, but for density, which is moved
# from the cells to the detectors.
model_parts <- function(spec, survey, detector_variables) {
  standard_parts(spec$formulas, detection_parameters(spec$detectfn)[1], survey, function(name) {
    design <- spec$designs[[name]]
    if (name == "D" && any(design$basis$axis == "cell")) {
      rows <- conform_newdata(detector_variables, design$basis$typical)
      design$matrix <- basis_matrix(design$basis, rows)
      design$units <- vapply(survey, function(session) length(session$x), 1L)
      check_detectors_inform(design$matrix)
    }
    design[c("matrix", "units")]
  })
}

check_detectors_inform <- function(matrix) {
  aliased <- aliased_columns(matrix)
  if (length(aliased) > 0) {
    refuse(
      "the detectors do not sample the habitat widely enough to estimate ",
      quoted(coefficient_names("D", aliased)), "; simplify the formula for D, or merge the levels ",
      "that have no detector"
    )
  }
}

# Tells the engine which proxies to compute, and returns those of the job's captures.
send_proxies <- function(job, parts) {
  java_call(job, "clearProxies")
  for (part in parts) {
    if (!is.null(part$design)) {
      java_call(
        job, part$method, part$code, doubles(part$design$matrix), integers(part$design$units)
      )
    } else if (!is.null(part$transformed)) {
      java_call(job, part$method, part$code, part$transformed)
    } else {
      java_call(job, part$method, part$code)
    }
  }
  values <- java_call(job, "proxies", returns = "numbers")
  stats::setNames(replace(values, is.nan(values), NA), unlist(lapply(parts, `[[`, "names")))
}

# As send_proxies, for a fit: a fixed parameter's proxy is dropped if the data do not have it.
send_target <- function(job, parts, fixed) {
  target <- send_proxies(job, parts)
  spare <- vapply(parts, function(part) {
    isTRUE(part$parameter %in% fixed) && !all(is.finite(target[part$names]))
  }, NA)
  if (any(spare)) send_proxies(job, parts[!spare]) else target
}

check_target <- function(target, survey) {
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
  refuse(
    "the data give no finite value for the proxies ", quoted(absent), ", as when a coefficient ",
    "rests on a session or level with no captures, recaptures or disturbance; simplify the model"
  )
}
