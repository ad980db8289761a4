# The requests that make up a fit. Coefficients go in and come out as the formulas have them; see
# model-conditioning.R.

# For each session: how far each detector is `outside` the mask, and the `tiling` of its cells.
engine_check_masks <- function(engine) java_request(engine, "check masks")

# For each session: a `buffer` that would do, and if over the `allowed` proportion of the catch
# would come from off the mask, the `places` from which it would.
engine_check_buffer <- function(engine, beta, allowed) {
  beta <- to_engine(beta, engine$problem$spec)
  java_request(engine, "check buffer", beta = beta, allowed = allowed)$sessions
}

# Starting values from the data, given the real values of any parameters.
engine_guess <- function(engine, real = list()) {
  engine <- engine[["guesser"]] %||% engine
  from_engine(java_request(engine, "guess", real = with_java_names(real))$beta, engine$problem$spec)
}

# The search is given up if over the proportion `abandon` of its attempts near the solution fail.
engine_begin_search <- function(engine, start, tuning, abandon) {
  java_request(
    engine, "begin search", start = to_engine(start, engine$problem$spec), target = engine$target,
    tuning = tuning, abandon = abandon, built_in = simulates_in_engine(engine$problem$details)
  )
}

engine_box <- function(engine, number) {
  named_stage(java_request(engine, "box", number = number), engine)
}

engine_search_result <- function(engine) {
  spec <- engine$problem$spec
  search <- java_request(engine, "search result")
  search$ridge <- spec$betanames[which(search$ridge > 0.25)]
  search$boxes <- lapply(search$boxes, named_stage, engine)
  search["variance"] <- list(if (!is.null(search$variance)) named_stage(search$variance, engine))
  named_solution(search, spec)
}

# A search's `beta`, `vcv`, Monte Carlo `errors` and any `root`, from those of the engine.
named_solution <- function(search, spec) {
  names <- spec$betanames
  search$beta <- from_engine(search$beta, spec)
  dimnames(search$vcv) <- list(names, names)
  if (length(spec$scalings) > 0 && !anyNA(search$vcv)) {
    search$root <- from_engine(covariance_root(search$vcv), spec)
    search$vcv[] <- tcrossprod(search$root)
  }
  search$errors <- data.frame(
    estimate = search$estimate_errors, SE = search$se_errors, row.names = make.unique(names)
  )
  # Each of these coefficients is a mixture of the engine's, so it is given the largest error.
  for (scaling in spec$scalings) {
    search$errors[scaling$at, ] <- lapply(search$errors[scaling$at, ], max)
  }
  search
}

# The record of a box, or of the simulations at the solution.
named_stage <- function(stage, engine) {
  spec <- engine$problem$spec
  for (name in c("points", "solution")) {
    stage[[name]] <- `colnames<-`(t(from_engine(t(stage[[name]]), spec)), spec$betanames)
  }
  if (!is.null(stage$proxies)) {
    colnames(stage$proxies) <- names(engine$target)
    stage$parameters <- stage$points[stage$point_of_row, , drop = FALSE]
  }
  stage
}
