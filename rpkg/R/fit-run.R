# The course of a fit, from its problem to its warnings.

# A fit, less the record of its call. Each prepare_ function refuses data that its proxies cannot
# serve, or else returns a function of the starting values. That gives a fit whose `doubts` are the
# warnings about its search.
fit_problem <- function(problem, start, seed, workers, verbose) {
  if (is.null(workers$nested)) check_recurring(problem)
  shown <- is.null(workers$nested) && (verbose || uses_r(problem))
  run <- function(engine) {
    fit_from_start <- preparation_for(problem)(engine, workers, verbose)
    of_masks <- mask_warnings(engine)
    start <- resolve_start(start %||% if (is_open_model(problem)) open_start(problem), engine)
    fit <- fit_from_start(start)
    if (!is.null(fit[["random.effects"]])) engine_hold_effects(engine, fitted_effects(fit))
    if (is_open_model(problem)) checked_open_fit(fit, engine, of_masks) else
      checked_fit(fit, engine, of_masks, workers)
  }
  with_stages(with_engine(problem, seed, workers$threads, run), shown, verbose)
}

checked_fit <- function(fit, engine, of_masks, workers) {
  solved <- fit$code == 1
  may_widen <- solved && engine$problem$may_widen
  fit$wider <- if (may_widen) wider_buffer(engine, fit$beta)
  if (!is.null(fit[["wider"]])) {
    return(fit)
  }
  # A study's surveys come from the model itself, so its assumptions hold.
  tested <- solved && is.null(workers$nested)
  if (tested) fit <- with_recurrence(fit, engine)
  of_search <- fit$doubts
  fit$doubts <- NULL
  fit["assumptions"] <- list(if (tested) test_assumptions(engine, fit, workers))
  of_buffer <- if (solved && !may_widen) buffer_warning(engine, fit)
  # A mask that leaves out the animals at the edge makes the simulated ones too alike.
  explained <- length(of_buffer) > 0 & fit$assumptions$assumption == "animals alike"
  fit$doubts <- shortened(c(
    of_masks, of_buffer, assumption_warnings(fit$assumptions[!explained, ], engine, fit$beta),
    of_search
  ))
  fit
}

# The fit from with_warnings_kept(), with the record of the call that `began` it.
with_record <- function(fitted, call, asked, began, seed) {
  fit <- fitted$value
  fit[c("call", "asked", "starttime", "proctime", "seed")] <- list(
    if (fit$details$savecall) call, asked, format(began, "%H:%M:%S %d %b %Y"),
    as.numeric(Sys.time() - began, units = "secs"), seed$record
  )
  fit
}

# Gives a fit's warnings, and adds to them those that were `given` on the way.
with_doubts_given <- function(fit, given) {
  for (text in fit$doubts) warn(text)
  fit$doubts <- c(fit$doubts, given)
  fit
}
