#' Plan a survey by simulation
#'
#' Simulates many surveys from known values and fits each, to show how precise and how biased the
#' estimates would be, and how often a fit would fail. Give several layouts of traps, or several
#' numbers of occasions, to see how many traps and nights you need.
#'
#' A study saves its replicates as it goes. Call it again with the same `file` to resume, or with a
#' higher `nrepl` to add more; the result is that of one unbroken run. It spreads over the workers
#' of any `future::plan()`; see [ipsecr.parallel].
#'
#' @param traps A secr `traps` object, of one session or several; or a named list of them, each a
#'   scenario.
#' @param mask A secr `mask`, on which animals are both simulated and fitted. By default it is made
#'   for each scenario's traps, with any `buffer` given.
#' @param truth The true values, as a named list. A parameter's name gives its real value at base
#'   levels, and the name of any other coefficient its value on the link scale:
#'   `list(D = 5, D.x = 0.5, lambda0 = 0.2, sigma = 25)`. With `NT`, the traps are disturbed. Or a
#'   pilot fit from `ipsecr.fit` or `secr.fit`, which also gives the defaults of `model`,
#'   `detectfn`, `link`, `fixed` and `covariates`.
#' @param noccasions The number of occasions; or several, each a scenario with each of `traps`. By
#'   default, that of the traps' usage, or else 5.
#' @param model As for [ipsecr.fit()]; by default every parameter is constant.
#' @param detectfn As for [ipsecr.fit()]; by default `"HN"`, or `"HHN"` if `truth` has `lambda0`.
#' @param nrepl The number of surveys in each scenario.
#' @param scenarios A named list of scenarios, each a list of arguments that replace those of the
#'   call: any before `nrepl`, `nsessions`, `covariates` and those of `...`. Entries of `truth` and
#'   `details` are replaced one by one.
#' @param nsessions The number of sessions on the same traps.
#' @param covariates For a model with individual covariates, a data frame with a sample of their
#'   values. It gives their levels or range, and how often they are missing.
#' @param file Where to save the study as it goes. By default it is a temporary file, whose name is
#'   shown if the study is stopped.
#' @param seed,ncores As for [ipsecr.fit()]. A resumed study keeps its seed.
#' @param verbose Whether to show a progress bar.
#' @param ... Further arguments of [ipsecr.fit()], such as `buffer`, `fixed` and `details`. Unless
#'   you set it, `details$precision` is 0.05.
#' @return A list of class `"ipsecr.study"`, with the `seed` and two data frames. In both, a
#'   parameter is on its real scale, and any other coefficient on the link scale.
#'
#' `replicates` has a row for each `scenario`, `replicate` and `parameter`: the `animals` and
#' `detections` of the survey; the `truth`; the `estimate`, `SE`, and 95% limits `lcl` and `ucl`;
#' and a `note`, which is the reason for a failure or the warning of a fit.
#'
#' `summary` has a row for each `scenario` and `parameter`: the `truth`; the number `fitted`, and of
#' `failures`; the `bias`; `RB`, the relative bias; `RSE`, the mean of the standard error over the
#' estimate; and the `coverage` of the intervals. `RB.MC` and `coverage.MC` are Monte Carlo standard
#' errors. All but the counts describe only the surveys that were fitted.
#' @examples
#' study <- ipsecr.study(
#'   make.grid(6, 6, spacing = 30, detector = "single"),
#'   truth = list(D = 10, lambda0 = 0.3, sigma = 25), noccasions = c(3, 6), nrepl = 10, seed = 1
#' )
#' study
#' plot(study)
#' @export
ipsecr.study <- function(traps, mask = NULL, truth, noccasions = NULL, model = NULL,
                         detectfn = NULL, nrepl = 100, scenarios = NULL, nsessions = 1,
                         covariates = NULL, file = NULL, seed = NULL, ncores = NULL,
                         verbose = TRUE, ...) {
  check_count(nrepl, "nrepl", 1, 1e6)
  check_flag(verbose, "verbose")
  settings <- expand_scenarios(scenarios, c(check_named_list(list(...), "..."), list(
    traps = if (!missing(traps)) traps, mask = mask, truth = if (!missing(truth)) truth,
    noccasions = noccasions, model = model, detectfn = detectfn, nsessions = nsessions,
    covariates = covariates
  )))
  designs <- Map(design_scenario, settings, names(settings), length(settings) > 1)
  workers <- new_workers(ncores, patience = 0)
  on.exit(workers$close())
  ledger <- open_ledger(file, designs, seed)
  on.exit(ledger$close(), add = TRUE)

  seeds <- with_seed(ledger$seed, draw_seed(length(designs)))
  wanted <- lapply(seq_along(designs), function(i) setdiff(seq_len(nrepl), ledger$finished(i)))
  progress <- new_progress(sum(lengths(wanted)), verbose)
  on.exit(progress$close(), add = TRUE, after = FALSE)
  run_study(Map(c, designs, seed = seeds), wanted, workers, ncores, function(task, outcomes) {
    ledger$add(task[1], task[-1], outcomes)
    progress$add(length(outcomes), names(designs)[task[1]])
  })
  outcomes <- ledger$finish(nrepl)
  replicates <- replicate_table(designs, outcomes)
  caution_study(unlist(outcomes, recursive = FALSE))
  structure(
    list(summary = summary_table(replicates), replicates = replicates, seed = ledger$record),
    class = "ipsecr.study"
  )
}

most_a_task <- 50
tasks_a_worker <- 4

# A task is the number of a scenario, and then those of some of its replicates.
run_study <- function(designs, wanted, workers, ncores, done) {
  in_r <- any(vapply(designs, function(design) {
    uses_r(design$problem$proxyfn, design$problem$details)
  }, NA))
  size <- if (in_r || workers$planned) workers$size() else 0
  each <- if (size == 0) 1 else sum(lengths(wanted)) / size / tasks_a_worker
  tasks <- do.call(c, Map(function(scenario, numbers) {
    groups <- split(numbers, ceiling(seq_along(numbers) / min(most_a_task, ceiling(each))))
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
