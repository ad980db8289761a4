# The running of a study's replicates, here or on workers.

# The most replicates that a lost worker can cost. Those with R functions in them are slow.
most_a_task <- c(engine = 50, r = 5)
tasks_a_worker <- 4

# A task is the number of a scenario, and then those of some of its replicates.
run_study <- function(designs, wanted, workers, ncores, done) {
  in_r <- any(vapply(designs, function(design) {
    uses_r(design$problem$proxyfn, design$problem$details)
  }, NA))
  size <- if (in_r || workers$planned) workers$size() else 0
  even <- ceiling(sum(lengths(wanted)) / size / tasks_a_worker)
  each <- if (size == 0) 1 else min(even, most_a_task[[if (in_r) "r" else "engine"]])
  tasks <- do.call(c, Map(function(scenario, numbers) {
    groups <- split(numbers, ceiling(seq_along(numbers) / each))
    lapply(unname(groups), function(group) c(scenario, group))
  }, seq_along(designs), wanted))
  shared <- list(designs = designs, threads = if (in_r) 1 else workers$threads)
  if (size > 0) {
    singly <- function(task) lapply(task[-1], function(number) c(task[1], number))
    remote <- list(designs = designs, threads = if (in_r) 1 else ncores %||% 1, remote = TRUE)
    left <- workers$run(tasks, run_replicates, remote, done, singly)
    for (task in left$lost) {
      done(task, list(list(note = "its worker died twice", retry = TRUE)))
    }
    tasks <- do.call(c, lapply(left$failed, singly))
  }
  troubled <- FALSE
  for (task in tasks) {
    outcomes <- run_replicates(task, shared)
    troubled <- troubled || isTRUE(outcomes[[1]]$retry)
    done(task, outcomes)
  }
  if (size > 0 && length(tasks) > 0 && !troubled) caution_workers(left$error)
}

# An outcome has the `counts` of the survey, a `note`, and if the fit was solved its `beta` and
# `se`. `retry` marks a failure that is no property of the survey. On a worker that is an error, so
# that the caller tries the task too.
run_replicates <- function(task, shared) {
  design <- shared$designs[[task[1]]]
  if (isTRUE(shared$remote)) {
    check_alike(probe_design(design), design$probe)
  }
  seeds <- with_seed(design$seed, draw_seed(max(task[-1])))
  lapply(task[-1], function(number) {
    outcome <- list()
    failure <- function(e, retry) c(outcome, list(note = conditionMessage(e), retry = retry))
    tryCatch(
      {
        capthist <- simulate_data(design$problem, design$beta, number, design$seed)[[1]]
        sessions <- sessions_of(capthist)
        outcome$counts <- c(sum(vapply(sessions, nrow, 1L)), sum(abs(unlist(sessions))))
        c(outcome, fit_replicate(capthist, design, seeds[number], shared$threads))
      },
      ipsecrj_fault = function(e) stop(e),
      ipsecrj_error = function(e) failure(e, FALSE),
      ipsecrj_user_error = function(e) if (isTRUE(shared$remote)) stop(e) else failure(e, TRUE)
    )
  })
}

fit_replicate <- function(capthist, design, seed, threads) {
  problem <- pose_quietly(c(list(capthist = capthist), design$inputs))
  if (!identical(problem$spec$betanames, names(design$beta))) {
    refuse("no animal with some level of an individual covariate was detected")
  }
  fit <- fit_problem(problem, design$start, seed, no_workers(threads), FALSE)
  c(
    list(note = c(fit$doubts, NA)[1]),
    if (fit$code == 1) list(beta = fit$beta, se = sqrt(unname(diag(fit$beta.vcv))))
  )
}
