# A pilot fit as the truth of a study.

# The details that say what a fit's coefficients mean, and how its data arise.
pilot_details <- c(
  "distribution", "nontargettype", "min.detections", "fixedbeta", "contrasts", "popmethod",
  "CHmethod", "extraparam"
)

# Returns the setting with a list as its truth, and the pilot's model wherever it has none.
with_pilot <- function(setting) {
  fit <- with_current_functions(setting$truth)
  if (length(coef(fit)$beta) == 0 || anyNA(coef(fit)$beta)) {
    refuse_pilot("has no estimates")
  }
  amended <- as.list(setting[["amended"]])
  setting$amended <- NULL
  setting$details <- check_named_list(setting[["details"]], "details")
  if (inherits(fit, "secr")) {
    check_secr_pilot(fit)
  }
  of_effort <- pilot_effort(fit, setting)
  warn_biased_pilot(fit)
  if (inherits(fit, "secr")) {
    fit <- with_absolute_density(fit, "D" %in% names(amended))
  }
  setting$truth <- with_defaults(amended, pilot_values(fit))
  setting$of_pilot <- setdiff(names(setting$truth), names(amended))
  carried <- names(fit$details) %in% c(pilot_details, names(of_effort))
  setting$details <- with_defaults(
    setting$details, replace(fit$details[carried], names(of_effort), of_effort)
  )
  with_defaults(setting, pilot_model(fit, setting))
}

# The coefficients as `truth` takes them: an intercept on its real scale. Far from the data, as in
# the year 0, that may overflow, so it also keeps its value on the link scale.
pilot_values <- function(fit) {
  table <- coef(fit)
  values <- as.list(setNames(table$beta, rownames(table)))
  for (name in intersect(names(values), fit$realnames)) {
    link <- fit$link[[name]]
    check_known(link, names(link_functions), "a link that a study can use")
    values[[name]] <- structure(
      link_functions[[link]]$invert(values[[name]]), linked = setNames(values[[name]], link)
    )
  }
  c(values, lapply(fit[["random.effects"]]$terms, `[[`, "SD"))
}

warn_biased_pilot <- function(fit) {
  if (inherits(fit, "secr") && pilot_detector(fit) == "single") {
    warn(
      "the fit given as truth treats single-catch traps as multi-catch, so its g0 or lambda0 is ",
      "too low and the study's surveys will catch too little; fit the pilot with ipsecr.ml()"
    )
  } else if (inherits(fit, "ipsecr")) {
    for (text in ipsecr_fit_warnings(fit)) warn(text)
  }
}

pilot_model <- function(fit, setting) {
  has_proxyfn <- "proxyfn" %in% names(setting)
  own <- own_parameters(fit)
  used <- c(fit$vars, fit[["groups"]], fit[["hcov"]])
  animals <- lapply(Filter(nrow, unname(sessions_of(fit$capthist))), function(session) {
    table <- individual_covariates(session)
    table[intersect(used, names(table))]
  })
  covariates <- do.call(rbind, animals)
  if (!is.null(fit[["groups"]])) {
    covariates <- covariates[stats::complete.cases(covariates[fit$groups]), , drop = FALSE]
  }
  uses <- function(names) any(names %in% fit$vars)
  by_session <- uses(c("session", "Session", "scov", names(fit$sessioncov))) ||
    !is.null(fit[["random.effects"]])
  if (is_open_model(fit)) by_session <- keeps_open_sessions(fit, setting)
  defaults <- c(
    list(
      model = c(fit$model[own], fitted_distributions(fit)), detectfn = fit$detectfn,
      link = fit$link[own], fixed = fit$fixed, groups = fit[["groups"]], hcov = fit[["hcov"]],
      covariates = if (length(covariates) > 0) covariates,
      timecov = if (uses(c("tcov", names(fit$timecov), unlist(lapply(fit$timecov, names))))) {
        fit$timecov
      }
    ),
    if (by_session) {
      names <- session_names(fit$capthist)
      list(sessioncov = fit$sessioncov, nsessions = length(names), sessions = names)
    },
    if (!has_proxyfn && !is.null(fit[["format"]])) c(list(proxyfn = fit$proxyfn), fit$proxyargs)
  )
  defaults[lengths(defaults) > 0]
}

# Checks that the variables of a study's model mean what they meant in the pilot.
check_like_pilot <- function(fit, problem) {
  spec <- problem$spec
  # A formula that the study replaces has coefficients of its own.
  same <- Filter(function(name) {
    identical(deparse(one_sided(fit$model[[name]])), deparse(spec$formulas[[name]]))
  }, intersect(own_parameters(fit), spec$realnames))
  check_pilot_levels(fit, spec, same)
  if (inherits(fit, "secr")) {
    check_secr_bases(fit, spec, same)
  }
  for (name in same) {
    axis <- spec$designs[[name]]$basis$axis
    theirs <- axes_as_fitted(fit)[[name]]
    # secr.fit() never takes a variable of detection from the mask.
    moved <- if (is.null(theirs)) name != "D" & axis == "cell" & inherits(fit, "secr") else
      axis != theirs[names(axis)]
    for (variable in names(axis)[moved]) {
      refuse(
        "the fit given as truth has ", quoted(variable), " in its formula for ", name, ", but ",
        "here that is another kind of covariate; give it to the traps or mask as the pilot had it"
      )
    }
  }
  warn_rescaled(fit, problem, spec$designs[!names(spec$designs) %in% counts_of_open_model(spec)])
}

# A factor's coefficients are contrasts among its levels, so they need the same levels.
check_pilot_levels <- function(fit, spec, parameters) {
  for (name in parameters) {
    ours <- Filter(is.factor, spec$designs[[name]]$basis$typical)
    theirs <- fit[["bases"]][[name]]$typical %||% makeNewData(fit)
    shared <- intersect(names(ours), names(Filter(is.factor, theirs)))
    for (variable in setdiff(shared, "session")) {
      if (!identical(levels(ours[[variable]]), levels(theirs[[variable]]))) {
        refuse(
          "the fit given as truth has the levels ", quoted(levels(theirs[[variable]])), " of ",
          quoted(variable), ", but the study has ", quoted(levels(ours[[variable]])),
          "; give it the same levels, in the same order"
        )
      }
    }
  }
}

# x, y and bases such as poly() take their scale from the data, and a study has data of its own.
warn_rescaled <- function(fit, problem, designs) {
  describe <- function(mask) list(mask$x, mask$y, attr(mask, "covariates"))
  same_mask <- identical(
    describe(sessions_of(fit[["mask"]])[[1]] %||% list()), describe(problem$masks[[1]])
  )
  rescaled <- vapply(names(designs), function(name) {
    basis <- designs[[name]]$basis
    on_mask <- names(basis$axis)[basis$axis == "cell"]
    ours <- basis_recipes(basis)
    !same_mask && any(on_mask %in% coordinate_terms) || !is.null(fit[["bases"]]) &&
      !isTRUE(all.equal(ours, basis_recipes(fit$bases[[name]]), check.environment = FALSE))
  }, NA)
  if (any(rescaled)) {
    warn(
      "the pilot's model has terms that are scaled by the mask, or by its other data, so here its ",
      "coefficients of ", quoted(names(designs)[rescaled]), " describe another pattern; give the ",
      "pilot's mask and occasions, or use plain covariates"
    )
  }
}
