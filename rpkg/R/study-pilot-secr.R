# A fit from secr.fit() as the truth of a study. Many of secr's settings change what a coefficient
# means, so only those that are listed here are accepted.

# Details that steer secr's computation, or that apply only to kinds of data refused below.
secr_neutral_details <- c(
  optimiser_details, "trace", "LLonly", "debug", "savecall", "newdetector", "anycapped", "ncores",
  "unmash", "cutval", "tx", "knownmarks", "nsim", "chat", "chatonly", "chatmethod", "telemetryint",
  "telemetryscale"
)

# Details whose meaning is carried over, here or in study-pilot.R.
secr_understood_details <- c(
  "distribution", "binomN", "ignoreusage", "contrasts", "fixedbeta", "fastproximity", "relativeD"
)

# Details that are understood only at their defaults. Any other must be NULL.
secr_default_details <- list(param = 0, nmix = 1, Dlambda = FALSE)

check_secr_pilot <- function(fit) {
  details <- fit$details[!names(fit$details) %in% c(secr_neutral_details, secr_understood_details)]
  at_default <- mapply(function(value, name) {
    is.null(value) || is.atomic(value) && isTRUE(value == secr_default_details[[name]])
  }, details, names(details))
  detectfn_known <- fit$detectfn %in% detection_functions$number
  parameters <- c("D", if (detectfn_known) detection_parameters(fit$detectfn))
  types <- unlist(lapply(sessions_of(fit$capthist), function(session) detector(traps(session))))
  # secr's responses of sites are not those that are simulated here.
  other_terms <- c(names(mixture_sizes), site_responses, unsupported_terms)
  unknown <- c(
    Filter(function(name) !is.null(fit[[name]]), c("hcov", "dframe")),
    sprintf("the term %s", intersect(fit$vars, other_terms)),
    if (!detectfn_known) paste("detectfn", fit$detectfn),
    if (detectfn_known) {
      sprintf("the parameter %s", setdiff(c(fit$realnames, names(fit$fixed)), parameters))
    },
    sprintf("details$%s", names(details)[!as.logical(at_default)]),
    sprintf("detectors of type '%s'", setdiff(types, detector_types)),
    if (inherits(fit$mask, "linearmask")) "a linear mask"
  )
  if (length(unknown) > 0) {
    refuse_pilot("uses ", listed(unknown, 8), ", which a study cannot reproduce")
  }
  for (session in sessions_of(fit$capthist)) {
    tryCatch(check_ordinary(session, traps(session)), ipsecrj_error = function(e) {
      refuse_pilot("cannot be used, since ", sub(";.*", "", conditionMessage(e)))
    })
  }
}

refuse_pilot <- function(...) {
  refuse("the fit given as truth ", ..., "; give another fit, or a list of values")
}

# With fastproximity, secr pools the occasions of proximity and count data, and overwrites binomN
# and ignoreusage. Only its call still says what they were. Returns NA where it does not.
secr_setting_as_asked <- function(fit, name, default) {
  call <- fit[["call"]]
  if (!is.call(call)) {
    return(NA)
  }
  details <- call[["details"]]
  is_written_out <- is.null(details) || is.list(details) ||
    is.call(details) && identical(details[[1]], quote(list))
  value <- call[[name]] %||% if (is_written_out) details[[name]] %||% default else NA
  is_known <- is.null(value) || is.atomic(value) && !is.character(value)
  if (identical(value, "usage")) 1 else if (is_known) value else NA
}

# The `binomN` and `ignoreusage` of a pilot, as they apply to a study's traps; NA if not known.
# binomN is NULL unless its detectors gave counts.
secr_count_settings <- function(fit, traps) {
  own <- traps(sessions_of(fit$capthist)[[1]])
  as_stored <- list(
    binomN = if (detector(own)[1] == "count") fit$details$binomN,
    ignoreusage = isTRUE(fit$details$ignoreusage)
  )
  pooled_binomial <- isTRUE(fit$details$fastproximity) && isTRUE(fit$details$binomN == 1)
  same_usage <- isTRUE(all.equal(usage(own), usage(traps), check.attributes = FALSE))
  if (!pooled_binomial || same_usage) {
    return(as_stored)
  }
  size <- secr_setting_as_asked(fit, "binomN", 0)
  list(
    # Pooled counts are binomial only if binomN was set, or if the detectors were proximity ones.
    binomN = if (!isTRUE(size == 0)) size,
    ignoreusage = secr_setting_as_asked(fit, "ignoreusage", FALSE)
  )
}

# With CL = TRUE a fit has no density, or only a relative one. Returns the fit with the density that
# makes the expected number of animals, over all sessions, equal to the number detected.
with_absolute_density <- function(fit, is_given) {
  if (!isTRUE(fit$CL) || !is.null(fit$fixed[["D"]])) {
    return(fit)
  }
  relative <- "D" %in% fit$realnames
  link <- if (relative) fit$link$D else "log"
  if (relative && (link != "log" || attr(stats::terms(fit$model$D), "intercept") == 0)) {
    refuse_pilot("has a relative density (CL = TRUE) without the log link and an intercept")
  }
  scale <- if (is_given) 1 else density_scale(fit)
  fit$fit$par <- c(log(scale), fit$fit$par)
  fit$betanames <- c("D", fit$betanames)
  fit$beta.vcv <- NULL
  fit$link$D <- link
  fit$model$D <- fit$model[["D"]] %||% one_sided(~1)
  fit$realnames <- union("D", fit$realnames)
  held <- fit$details[["fixedbeta"]]
  if (!is.null(held)) {
    fit$details$fixedbeta <- c(NA, if (relative) held[-1] else held)
  }
  fit
}

density_scale <- function(fit) {
  sessions <- sessions_of(fit$capthist)
  animals <- vapply(sessions, nrow, 1L)
  individual <- intersect(unlist(lapply(fit$model[names(fit$model) != "D"], all.vars)), unlist(
    lapply(sessions, function(session) names(individual_covariates(session)))
  ))
  lack <- if (length(individual) > 0) {
    paste("the individual covariate", quoted(individual[1]))
  } else if (any(animals == 0)) {
    paste("no animals in", counted_and_named(session_names(fit$capthist)[animals == 0], "session"))
  } else if (is.null(fit[["mask"]]) || is.null(fit[["design0"]])) {
    "been trimmed"
  }
  if (!is.null(lack)) {
    refuse(
      "the fit given as truth has CL = TRUE and has ", lack, ", so its density cannot be derived; ",
      "give that in each scenario, as in scenarios = list(a = list(truth = list(D = 5))), or fit ",
      "it with ipsecr.fit()"
    )
  }
  areas <- vapply(seq_along(sessions), function(s) esa(fit, s, Dweight = TRUE)[1], 1)
  sum(animals) / sum(areas)
}

# secr takes the basis of a term such as s(x) or ns(T, 2) from its own data, and does not keep it in
# a form that can be used here. So a study must have the same basis.
check_secr_bases <- function(fit, spec, parameters) {
  for (name in parameters) {
    if (length(basis_recipes(spec$designs[[name]]$basis)) == 0) next
    theirs <- if (name == "D") fit[["designD"]] else fit[["design"]]$designMatrices[[name]]
    ours <- design_matrix(spec$designs[[name]])
    ranges <- function(matrix) as.vector(apply(matrix, 2, range))
    if (is.null(theirs) || !isTRUE(all.equal(ranges(theirs), ranges(ours), tolerance = 1e-4))) {
      refuse(
        "the fit given as truth has a formula for ", name, ", ",
        deparse1(spec$formulas[[name]]), ", whose basis comes from its own data and would differ ",
        "in this study; give the pilot's mask and occasions, or use plain covariates"
      )
    }
  }
}
