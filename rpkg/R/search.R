# Drives the engine's search in short calls, so that R can show progress and be interrupted.

spell_millis <- 100L

send_tuning <- function(run, details, coefficients, seed) {
  for (name in c("boxsize1", "boxsize2")) {
    if (!length(details[[name]]) %in% c(0, 1, coefficients)) {
      refuse(
        "details$", name, " must be one value, or one for each of ", coefficients, " coefficients"
      )
    }
  }
  numeric <- c(
    "precision", "boxsize1", "boxsize2", "centre", "dev.max", "min.nsim", "max.nsim", "min.nbox",
    "max.nbox", "var.nsim", "keep.sim", "max.ntries", "Nmax", "doubling"
  )
  settings <- c(
    details[intersect(numeric, names(details))], relative = details$boxtype == "relative"
  )
  if (!is.null(details[["FrF2args"]])) {
    coded <- with_seed(seed, frf2_design(details$FrF2args, coefficients))
    in_middle <- rowSums(coded != 0) == 0
    java_call(run, "setVertices", doubles(t(coded[!in_middle, ])), as.integer(coefficients))
    if (any(in_middle)) settings$centre <- sum(in_middle)
  } else if (!is.null(details[["factorial"]])) {
    settings[[details$factorial]] <- coefficients
  }
  for (name in names(settings)) {
    java_call(run, "set", name, doubles(settings[[name]]))
  }
}

# A matrix of -1 and 1, with rows of 0 for any centre points.
frf2_design <- function(arguments, coefficients) {
  if (!suppressMessages(requireNamespace("FrF2", quietly = TRUE))) {
    refuse(
      "details$FrF2args needs the package FrF2; install it, or drop FrF2args for a half fraction"
    )
  }
  defaults <- list(randomize = FALSE, nfactors = if (is.null(arguments$factor.names)) coefficients)
  design <- as_user(
    "FrF2", suppressMessages(do.call(FrF2::FrF2, with_defaults(arguments, defaults)))
  )
  factors <- names(attr(design, "design.info")$factor.names)
  if (length(factors) != coefficients) {
    refuse(
      "details$FrF2args gives ", length(factors), " factors for ", coefficients, " coefficients"
    )
  }
  vapply(as.list(design)[factors], function(levels) {
    levels <- as.numeric(levels)
    round(2 * (levels - min(levels)) / diff(range(levels)) - 1)
  }, numeric(nrow(design)))
}

search_state <- function(run) {
  state <- java_call(run, "state", returns = "integers")
  stats::setNames(as.list(state), c("ended", "boxes", "stage", "done", "asked"))
}

# Answers the run's inquiry, whose simulations each give `width` statistics.
pursue <- function(problem, job, run, width, seed, workers, reporter = new_reporter(FALSE)) {
  if (length(users_of(problem)) == 0 && simulates_in_engine(problem$details)) {
    return(search_in_engine(run, reporter))
  }
  using(java_new("Steps", job, run), function(steps) {
    stepper <- shared_stepper(new_stepper(problem, steps, width), problem, seed, workers)
    with_seed(seed, search_with_r(run, stepper, reporter))
  })
}

search_in_engine <- function(run, reporter) {
  repeat {
    java_call(run, "advance", spell_millis)
    state <- search_state(run)
    reporter$update(state)
    if (state$ended) break
    # R looks for an interrupt here; otherwise it might not for many spells.
    Sys.sleep(0)
  }
}

search_with_r <- function(run, stepper, reporter) {
  state <- search_state(run)
  while (!state$ended) {
    batch <- java_call(run, "ask", returns = "numbers")
    answer <- stepper(batch, seq_len(state$asked - state$done) - 1, tick = function(count) {
      state$done <<- state$done + count
      reporter$update(state)
    })
    java_call(run, "tell", doubles(answer$proxies), as.integer(answer$retries))
    state <- search_state(run)
    reporter$update(state)
  }
}

by_rows <- function(values, names) {
  values[is.nan(values)] <- NA
  matrix(values, ncol = length(names), byrow = TRUE, dimnames = list(NULL, names))
}

# The record of a box, or with `number` 0 of the simulations at the solution. The simulations
# themselves are read only if `proxynames` is given.
read_stage <- function(run, number, spec, proxynames = NULL) {
  part <- function(name) java_call(run, "stage", as.integer(number), name, returns = "numbers")
  stage <- as.list(stats::setNames(part("counts"), c("asked", "usable", "retried")))
  for (name in c("points", "solution")) {
    stage[[name]] <- t(from_engine(t(by_rows(part(name), spec$betanames)), spec))
  }
  if (!is.null(proxynames)) {
    stage$curvature <- part("curvature")
    stage$proxies <- by_rows(part("proxies"), proxynames)
    stage$parameters <- stage$points[part("pointOfRow"), , drop = FALSE]
  }
  stage
}

read_search <- function(run, spec, proxynames, keep) {
  ending <- java_call(run, "ending", returns = "integers")
  boxes <- search_state(run)$boxes
  ridge <- java_call(run, "ridge", returns = "numbers")
  c(read_estimates(run, spec), list(
    ridge = spec$betanames[which(ridge[-1] > 0.25)], ridge_at_guess = isTRUE(ridge[1] == 1),
    code = ending[1], restarted = ending[2] == 1, singular = ending[4] == 1,
    boxes = lapply(seq_len(boxes), function(box) {
      read_stage(run, box, spec, if (keep || box == boxes) proxynames)
    }),
    variance = if (ending[3] == 1) read_stage(run, 0, spec, proxynames)
  ))
}

read_estimates <- function(run, spec) {
  estimates <- java_call(run, "estimates", returns = "numbers")
  estimates <- by_rows(estimates, c("beta", "estimate", "SE", spec$betanames))
  rownames(estimates) <- spec$betanames
  found <- list(
    beta = from_engine(as.vector(estimates[, 1]), spec),
    errors = as.data.frame(estimates[, 2:3, drop = FALSE]), vcv = estimates[, -(1:3), drop = FALSE]
  )
  if (length(spec$scalings) > 0 && !anyNA(found$vcv)) {
    found$root <- from_engine(covariance_root(found$vcv), spec)
    found$vcv[] <- tcrossprod(found$root)
  }
  # Each of these coefficients is a mixture of the engine's, so it is given the largest error.
  for (scaling in spec$scalings) {
    found$errors[scaling$at, ] <- lapply(found$errors[scaling$at, ], max)
  }
  found
}
