# Sets the engine to work on a problem.

# Gives the engine its proxies, if they are built in, and returns those of the data.
problem_target <- function(problem, job, seed) {
  builtin <- attr(problem$proxyfn, "builtin")
  if (is.null(builtin)) {
    return(with_seed(seed, user_target(problem)))
  }
  parts <- if (builtin == "proxy.ms") {
    model_parts(problem$spec, problem$survey, problem$trapdesigndata)
  } else {
    estimator <- problem$dots[["N.estimator"]] %||% "n"
    list(closed_population_part(estimator, builtin == "proxyfn1", problem$survey))
  }
  send_target(job, parts, names(problem$spec$fixed), problem$details$min.detections)
}

# Calls `use` with the engine's job and run for a problem, and the proxies of its data.
with_run <- function(problem, seed, ncores, use) {
  details <- problem$details
  with_job(survey = problem$survey, masks = problem$masks, function(job) {
    send_model(job, problem$spec)
    target <- problem_target(problem, job, seed)
    run <- java_new("Run", job, toupper(details$distribution), seed, as.integer(ncores))
    using(run, function(run) {
      send_tuning(run, details, length(problem$spec$betanames), seed)
      for (name in intersect(names(details[["extraparam"]]), problem$spec$realnames)) {
        java_call(run, "assume", name, as.double(details$extraparam[[name]]))
      }
      for (trait in problem$spec$traits) {
        for (j in seq_along(trait$start)) {
          java_call(run, "assume", trait$parameters[j], trait$start[j])
        }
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
    check_told_apart(search, problem$spec)
    list(start = start, restarted = search$restarted, fields = search_fields(search, target, keep))
  })
}

# A ridge that runs through the first guess is a fault of the model. One that the search wandered
# to, or that involves the shape, is a matter of these data, and the fit reports it.
check_told_apart <- function(search, spec) {
  if (search$ridge_at_guess && !any(is_shape(search$ridge))) {
    refuse(
      if (length(search$ridge) > 1) "the proxies cannot tell apart " else "no proxy responds to ",
      quoted(search$ridge), " in these data; simplify the model, or fix one of its parameters"
    )
  }
}

is_shape <- function(coefficients) grepl("^[zw]([.]|$)", coefficients)
