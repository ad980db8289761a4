# The synthetic likelihoods of several fits, on common statistics.

min_screening_simulations <- 300

# Returns the statistics of the data as `target`, and what engine_comparison_result() gives.
score_models <- function(fits, nsim, seed, workers) {
  # Which statistics are kept depends on their order, so that must not depend on the call.
  ordered <- fits[order(
    lengths(lapply(fits, `[[`, "beta")), vapply(fits, function(fit) fit$beta[1], 1)
  )]
  problems <- rival_problems(ordered)
  starts <- Map(rival_start, problems, ordered, list(ordered))
  patterns <- pattern_terms(problems[[1]])
  with_engines(problems, seed, workers$threads, function(engines) {
    engines <- set_common_statistics(engines, patterns)
    target <- engines[[1]]$target
    for (name in names(engines)) {
      size <- max(min_screening_simulations, 10 * length(target))
      engine_begin_screening(engines[[name]], starts[[name]]$beta, size)
      run_task(engines[[name]], workers)
    }
    kept <- engine_select_statistics(engines, candidate_statistics(target, problems, patterns))
    target <- setNames(target[kept], make.unique(names(target)[kept]))
    for (name in names(engines)) {
      engine_begin_synthetic_fit(engines[[name]], starts[[name]]$beta, starts[[name]]$vcv, nsim)
      run_task(engines[[name]], workers)
    }
    check_usable(engine_pool_covariances(engines), names(engines))
    for (engine in engines) run_task(engine, workers)
    scored <- engine_comparison_result(engines, names(target))
    list(target = target, covariance = scored$covariance, models = scored$models[names(fits)])
  })
}

check_usable <- function(usable, names) {
  if (!all(usable)) {
    refuse(
      "too few data sets simulated from ", quoted(names[!usable]), " had all the statistics; ",
      "the data are too sparse for these models, so compare fewer or simpler ones"
    )
  }
}

# A fit's estimates, and their covariance as the engine has it. Those of a trait that it lacked
# come from another fit.
rival_start <- function(problem, fit, fits) {
  names <- problem$spec$betanames
  beta <- setNames(numeric(length(names)), names)
  vcv <- diag(0.01, length(names))
  for (source in c(rev(fits), list(fit))) {
    at <- match(source$betanames, names)
    known <- !is.na(at)
    beta[at[known]] <- source$beta[known]
    vcv[at[known], ] <- 0
    vcv[, at[known]] <- 0
    vcv[at[known], at[known]] <- source$beta.vcv[known, known]
  }
  own <- match(fit$betanames, names)
  vcv[own, own] <- engine_covariance(fit, problem$spec)
  list(beta = beta, vcv = vcv)
}

akaike_weights <- function(delta) exp(-delta / 2) / sum(exp(-delta / 2))
