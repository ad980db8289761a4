# Sets the engine to work on a problem.

# The engine's parts for a built-in proxy function.
builtin_parts <- function(problem) {
  builtin <- attr(problem$proxyfn, "builtin")
  if (builtin == "proxy.ms") {
    return(model_parts(problem$spec, problem$survey, problem$trapdesigndata))
  }
  estimator <- problem$dots[["N.estimator"]] %||% "n"
  list(closed_population_part(estimator, builtin == "proxyfn1", problem$survey))
}

# Gives the engine its statistics, and returns those of the data, after any from users' functions.
problem_target <- function(problem, job) {
  of_engine <- if (!is.null(problem$pool)) {
    send_pool(job, problem)
  } else if (!is_users(problem$proxyfn)) {
    send_target(job, problem)$target
  }
  c(unlist(lapply(unname(users_of(problem)), `[[`, "target")), of_engine)
}

# Calls `use` with the engine's job and run for a problem, and the proxies of its data.
with_run <- function(problem, seed, threads, use) {
  details <- problem$details
  with_job(survey = problem$survey, masks = problem$masks, function(job) {
    send_model(job, problem$spec)
    target <- problem_target(problem, job)
    run <- java_new("Run", job, constant_name(details$distribution), seed, as.integer(threads))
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

solve_problem <- function(problem, start, seed, workers, verbose) {
  betanames <- problem$spec$betanames
  keep <- problem$details$keep.sim
  problem <- with_user_target(problem, seed)
  with_run(problem, seed, workers$threads, function(job, run, target) {
    check_target(target, problem)
    of_masks <- mask_doubts(job, problem)
    if (length(target) < length(betanames)) {
      refuse(
        "proxyfn gives ", length(target), " proxies, too few for the ", length(betanames),
        " coefficients ", quoted(betanames), "; add proxies, or fix some parameters"
      )
    }
    start <- resolve_start(start, problem$spec, run)
    java_call(run, "begin", doubles(to_engine(start, problem$spec)), doubles(target))
    reporter <- new_reporter(
      verbose, function(box) read_stage(run, box, problem$spec),
      announce = is.null(workers$nested) && (verbose || uses_r(problem$proxyfn, problem$details))
    )
    on.exit(reporter$close())
    pursue(problem, job, run, length(target), seed, workers, reporter)
    search <- read_search(run, problem$spec, names(target), keep)
    check_independent(search, problem)
    check_told_apart(search, problem$spec)
    of_buffer <- if (search$code == 1) {
      doubt_buffer(run, problem, to_engine(search$beta, problem$spec))
    }
    list(
      start = start, restarted = search$restarted, fields = search_fields(search, target, keep),
      of_masks = c(of_masks, of_buffer)
    )
  })
}

# Proxies that are constant, or linear in others, leave too few for the coefficients. If
# built-in proxies are so only after the first boxes, it is the search that has failed (code 2).
check_independent <- function(search, problem) {
  if (!search$singular || !is_users(problem$proxyfn) && length(search$boxes) > 2) {
    return(invisible())
  }
  proxies <- search$boxes[[length(search$boxes)]]$proxies
  colnames(proxies) <- make.unique(colnames(proxies))
  constant <- colnames(proxies)[apply(proxies, 2, function(values) all(values == values[1]))]
  varying <- scale(proxies[, !colnames(proxies) %in% constant, drop = FALSE], scale = FALSE)
  dependent <- if (length(varying) > 0) aliased_columns(qr_triangle(varying), 1e9)
  causes <- c(
    if (length(constant) > 0) paste("no variation in", quoted(constant)),
    if (length(dependent) > 0) paste("a linear dependence among", quoted(dependent))
  )
  refuse(
    "the proxies cannot determine all ", length(search$beta), " coefficients, since the ",
    "simulations show ", paste(causes %||% "too few independent ones", collapse = " and "),
    "; replace those proxies with others that respond to the coefficients, or fix a parameter"
  )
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
