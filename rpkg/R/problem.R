# A problem is a checked call: plain R data from which any process can set up the engine.

pose_problem <- function(capthist, proxyfn, model, mask, buffer, detectfn, link, fixed, timecov,
                         sessioncov, details, verify, dots) {
  survey <- read_survey(capthist, details)
  interference <- survey_interference(survey, details)
  names <- session_names(capthist)
  if (check_flag(verify, "verify")) {
    verify_survey(survey, names, interference)
  }
  if (all(vapply(survey, function(session) nrow(session$records) == 0, NA))) {
    refuse("capthist holds no detections, so there is nothing to fit")
  }
  traps <- lapply(sessions_of(capthist), effective_traps, details)
  masks <- if (is.null(mask)) default_masks(traps, buffer) else check_masks(mask, length(survey))
  variables <- survey_variables(capthist, masks, sessioncov)
  spec <- specify_model(model, detectfn, link, fixed, variables, details, interference)
  if ("NT" %in% spec$realnames) {
    check_nt_estimable(survey, interference)
  }
  check_secr_simulators(spec, details)
  proxyfn <- check_proxyfn(proxyfn, dots)
  if (uses_r(proxyfn, details) && is.null(details[["precision"]])) {
    details <- with_published_tuning(details)
  }
  details$nontargettype <- interference
  list(
    capthist = capthist, survey = survey, session_names = names, traps = traps, masks = masks,
    mask = if (is.list(capthist)) structure(masks, names = names, class = c("mask", "list")) else masks[[1]],
    trapdesigndata = detector_data(spec, variables), spec = spec, details = details,
    proxyfn = proxyfn, dots = dots
  )
}

# The traps as the model sees them.
effective_traps <- function(session, details) {
  traps <- attr(session, "traps", exact = TRUE)
  attr(traps, "detector") <- details[["newdetector"]] %||% detector(traps)[1]
  if (details$ignoreusage) {
    attr(traps, "usage") <- NULL
  }
  traps
}

check_proxyfn <- function(proxyfn, dots) {
  if (is.character(proxyfn) && length(proxyfn) == 1) {
    proxyfn <- get0(proxyfn, globalenv(), "function", ifnotfound = get0(proxyfn, mode = "function"))
  }
  if (!is.function(proxyfn)) {
    refuse("proxyfn must be a function, such as proxy.ms")
  }
  builtin <- attr(proxyfn, "builtin")
  if (!is.null(builtin)) {
    given <- names(dots) %||% character(length(dots))
    takes <- if (builtin == "proxy.ms") "spatialdata" else "N.estimator"
    check_known(given, c(takes, names(formals(ipsecr.fit))), paste("an argument of ipsecr.fit() or", builtin))
  }
  proxyfn
}

# Calls `use` with the engine's job and run for a problem, and the proxies of its data.
with_run <- function(problem, seed, ncores, use) {
  details <- problem$details
  with_job(survey = problem$survey, masks = problem$masks, function(job) {
    send_model(job, problem$spec)
    target <- switch(attr(problem$proxyfn, "builtin") %||% "user",
      user = with_seed(seed, user_target(problem)),
      proxy.ms = send_target(job, model_parts(problem$spec, problem$survey, problem$trapdesigndata), names(problem$spec$fixed)),
      send_proxies(job, list(closed_population_part(
        problem$dots[["N.estimator"]] %||% "n", attr(problem$proxyfn, "builtin") == "proxyfn1", problem$survey
      )))
    )
    using(java_new("Run", job, toupper(details$distribution), seed, as.integer(ncores)), function(run) {
      send_tuning(run, details, length(problem$spec$betanames), seed)
      for (name in intersect(names(details[["extraparam"]]), problem$spec$realnames)) {
        java_call(run, "assume", name, as.double(details$extraparam[[name]]))
      }
      use(job, run, target)
    })
  })
}

solve_problem <- function(problem, start, seed, ncores, verbose) {
  betanames <- problem$spec$betanames
  keep <- problem$details$keep.sim
  with_run(problem, seed, ncores, function(job, run, target) {
    check_target(target, problem$survey)
    if (length(target) < length(betanames)) {
      refuse(
        "proxyfn gives ", length(target), " proxies, too few for the ", length(betanames),
        " coefficients ", quoted(betanames), "; add proxies, or fix some parameters"
      )
    }
    start <- resolve_start(start, problem$spec, run)
    java_call(run, "begin", doubles(start), doubles(target))
    reporter <- new_reporter(verbose, function(box) read_stage(run, box, betanames))
    on.exit(reporter$close())
    if (uses_r(problem$proxyfn, problem$details)) {
      using(java_new("Steps", job, run), function(steps) {
        with_seed(seed, search_with_r(run, new_stepper(problem, steps, length(target)), reporter))
      })
    } else {
      search_in_engine(run, reporter)
    }
    search <- read_search(run, betanames, names(target), keep)
    list(start = start, restarted = search$restarted, fields = search_fields(search, target, keep))
  })
}
