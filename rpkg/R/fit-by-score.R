# A fit with proxy.score: the maximum of the auxiliary likelihood, and then a search from there.

# Refuses data that cannot give the model's estimates. See fit_problem() for the result.
prepare_score_fit <- function(engine, workers, verbose) {
  engine$problem$proxyfn <- proxy.score
  check_score_serves(engine$problem)
  function(start) {
    anchor <- find_anchor(engine, start)
    fit <- if (length(anchor$undetermined) > 0) {
      unsolved_fit(engine$problem, start, anchor)
    } else if (simulates_in_engine(engine$problem$details)) {
      series_fit(engine, start, workers, verbose)
    } else {
      score_box_fit(engine, anchor, workers, verbose)
    }
    fit$auxiliary <- anchor$beta
    if (fit$code == 1 && !anchor$confirmed) fit$doubts <- c(lattice_warning, fit$doubts)
    fit
  }
}

# Whether the auxiliary likelihood describes all that a model simulates, but for competition.
is_likelihood_covered <- function(problem) {
  spec <- problem$spec
  simulates_in_engine(problem$details) && !spec$clustered &&
    !identical(spec$interference, "dependent") && detectfn_name(spec$detectfn) != "uniform" &&
    problem$details$min.detections <= 2
}

check_score_serves <- function(problem) {
  spec <- problem$spec
  extras <- intersect(spec$realnames, names(problem$details[["extraparam"]]))
  unknown <- setdiff(extras, if (spec$clustered) c("mu", "hsigma"))
  if (length(unknown) > 0) {
    refuse(
      "proxy.score has no proxy for the extra parameter ", quoted(unknown), "; fix it, or give a ",
      "proxyfn of your own"
    )
  }
  if (problem$details$min.detections > 1 && any(site_responses %in% axes_used(spec))) {
    refuse("the terms 'k' and 'K' cannot be used with details$min.detections; leave out one")
  }
  check_distributions_seen(problem)
  estimated <- coefficient_owners(spec)
  check_recaptures(
    problem, twice = "D" %in% estimated && any(c("g0", "lambda0", "sigma") %in% estimated),
    moved = "sigma" %in% estimated
  )
}

# Coefficients that cannot be determined are refused, unless they involve the shape.
find_anchor <- function(engine, start) {
  anchor <- best_anchor(engine, start)
  guess <- engine_guess(engine)
  if ((!anchor$converged || length(anchor$undetermined) > 0) && !identical(start, guess)) {
    anchor <- best_anchor(engine, guess)
  }
  if (length(anchor$undetermined) > 0 && !any(is_shape(anchor$undetermined))) {
    refuse_undetermined(anchor$undetermined, engine$problem)
  }
  anchor
}

# The likelihood of a mixture may have several maxima, so the highest from several starts is taken.
best_anchor <- function(engine, start) {
  starts <- mixture_starts(start, engine$problem$spec)
  if (length(starts) > 1) {
    anchors <- lapply(starts, engine_anchor, engine = engine)
    values <- vapply(anchors, `[[`, 1, "value")
    starts <- list(anchors[[which(values > max(values) - 0.01)[1]]]$beta)
  }
  engine_anchor(engine, starts[[1]])
}

# The search that goes session by session.
series_fit <- function(engine, start, workers, verbose) {
  problem <- engine$problem
  target <- engine_begin_series(engine, problem$details[["precision"]] %||% 0.02)
  with_search_progress(verbose && is.null(workers$nested), verbose, function(advance) {
    run_in_engine(engine_advance_series, engine, series_reporter(advance))
  })
  search <- engine_series_result(engine)
  check_profiles(search$profiles, problem)
  fit <- new_fit(problem, start, series_fields(search, target))
  if (search$solved) fit <- with_random_fields(fit, search[["random"]], problem$spec)
  if (verbose) show_stages(fit)
  fit$doubts <- series_warnings(fit, problem)
  fit
}

# If the likelihood is nearly level all the way down to no detection, density could be anything.
check_profiles <- function(profiles, problem) {
  for (profile in Filter(function(one) !is_shape(one$parameter), profiles)) {
    moved <- abs(profile$shifts[, 1]) > max(abs(profile$shifts[, 1])) / 4
    if (profile$roots[1] > -1 && any(moved & coefficient_owners(problem$spec) == "D")) {
      refuse_undetermined(problem$spec$betanames[moved], problem)
    }
  }
}

unsolved_fit <- function(problem, start, anchor) {
  search <- list(solved = FALSE, stages = list(nsim = 0, solutions = rbind(NA * anchor$beta)))
  colnames(search$stages$solutions) <- problem$spec$betanames
  fit <- new_fit(problem, start, series_fields(search, NULL))
  fit$ridge <- anchor$undetermined
  fit$doubts <- failure_advice(fit)
  fit
}

# R's simulators make all sessions together, so the search is in boxes.
score_box_fit <- function(engine, anchor, workers, verbose) {
  if (anchor$boundaries > 0) {
    refuse(
      "some value of the model has the estimate 0, as density has in a session with no captures, ",
      "and that needs the built-in popmethod and CHmethod; use those, or simplify the model"
    )
  }
  engine$problem$anchor <- anchor$beta
  box_fit(set_proxies(engine), anchor$beta, workers, verbose)
}
