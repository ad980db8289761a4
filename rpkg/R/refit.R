# From a fit back to its problem, for whatever simulates from it again.

check_solved <- function(fit, name = "the fit", with_errors = FALSE) {
  if (!inherits(fit, "ipsecr")) {
    refuse(
      name, " must be a fit from ipsecr.fit()",
      if (inherits(fit, "secr")) "; fit that model here too, or use secr's own tools on it"
    )
  }
  if (!isTRUE(fit$code == 1)) {
    refuse(name, " has no estimates (code ", fit$code, "); see its warning, and fit it again")
  }
  if (with_errors && anyNA(fit$beta.vcv)) {
    refuse(name, " has no standard errors; fit it again without setting details$var.nsim")
  }
  fit
}

# The arguments of ipsecr.fit() that a fit holds, other than its settings.
inputs_of <- function(fit) {
  names <- c("capthist", "proxyfn", "model", "mask", "detectfn", "fixed", "timecov", "sessioncov")
  c(
    unclass(fit)[intersect(names, names(fit))],
    list(link = fit$link[names(fit$link) %in% c(own_parameters(fit), names(fit$fixed))])
  )
}

# The estimated parameters, less those that individual covariates bring.
own_parameters <- function(fit) {
  extras <- names(fit$details[["extraparam"]])
  intersect(fit$realnames, c("D", detection_parameters(fit$detectfn), "NT", extras))
}

# Any cautions about the call were given when it was fitted.
pose_quietly <- function(inputs) {
  withCallingHandlers(
    pose_problem(inputs), ipsecrj_warning = function(w) invokeRestart("muffleWarning")
  )
}

# With `rivals`, the model also gains the traits of those formulas, with no effect on detection.
problem_of <- function(fit, name = "the fit", rivals = NULL) {
  if (is.null(fit[["format"]])) {
    refuse(name, " was made by the package ipsecr, whose simulator differs; update() it first")
  }
  lost <- setdiff(c("capthist", "mask", "proxyfn", "model", "details"), names(fit))
  if (length(lost) > 0) {
    refuse(
      name, " was trimmed of ", quoted(lost), ", which simulation needs; use the untrimmed fit"
    )
  }
  inputs <- c(inputs_of(fit), list(
    details = fit$details, verify = FALSE, dots = fit$proxyargs, axes = axes_as_fitted(fit)
  ))
  if (!"assumptions" %in% names(fit)) {
    inputs <- with_named_covariates_first(inputs, fit$vars)
  }
  pose <- function(inputs) {
    problem <- pose_quietly(inputs)
    if (isTRUE(as.logical(fit$asked[["verify"]]))) {
      problem$later <- later_arrivals(problem$survey, problem$spec$interference)
    }
    problem
  }
  problem <- pose(inputs)
  if (!identical(problem$spec$betanames, fit$betanames)) {
    refuse("a variable in the formulas of ", name, " has changed since; fit it again")
  }
  if (length(rivals) == 0) {
    return(problem)
  }
  held <- stats::setNames(problem$spec$held, problem$spec$coefficients)
  inputs$details$fixedbeta <- NULL
  problem <- pose(c(inputs, list(rivals = rivals)))
  problem$spec <- with_held(problem$spec, unname(held[problem$spec$coefficients]))
  problem
}

# For each parameter, the axis of each variable. A name keeps the meaning that it had in the fit.
axes_as_fitted <- function(fit) lapply(fit[["bases"]], `[[`, "axis")

# kcov and tcov are the first covariates of the detectors and occasions. In a saved fit that has no
# field `assumptions`, they are the covariates of those names wherever these exist.
with_named_covariates_first <- function(inputs, used) {
  first <- function(table, name) {
    if (!is.list(table) || !name %in% used) {
      table
    } else if (name %in% names(table)) {
      table[order(names(table) != name)]
    } else if (is.data.frame(table)) {
      table
    } else {
      lapply(table, first, name)
    }
  }
  inputs$timecov <- first(inputs[["timecov"]], "tcov")
  sessions <- lapply(sessions_of(inputs$capthist), function(session) {
    attr(attr(session, "traps"), "covariates") <- first(covariates(traps(session)), "kcov")
    session
  })
  inputs$capthist <- in_form_of(inputs$capthist, sessions, "capthist")
  inputs
}

# Data sets simulated at some coefficients. `numbers`, from 1, say which of the seed's data sets.
simulate_data <- function(problem, beta, numbers, seed) {
  problem$pool <- list()
  batch <- c(
    stage = 1, earlier = 0, replicates = max(numbers), natural = 1,
    to_engine(beta, problem$spec)
  )
  with_run(problem, seed, 1, function(job, run, target) {
    using(java_new("Steps", job, run), function(steps) {
      with_seed(seed, each_simulation(problem, steps, batch, numbers - 1, function(point) {
        drawn <- draw_sessions(problem, steps, point)
        drawn_capthist(problem, steps, drawn)
      }))
    })
  })
}
