# A pilot fit as the truth of a study.

# The details that say what a fit's coefficients mean, and how its data arise.
pilot_details <- c(
  "distribution", "nontargettype", "min.detections", "fixedbeta", "contrasts", "popmethod",
  "CHmethod", "extraparam"
)

# Returns the setting with a list as its truth, and the pilot's model wherever it has none.
with_pilot <- function(setting) {
  fit <- setting$truth
  table <- coef(fit)
  if (anyNA(table$beta)) {
    refuse("the fit given as truth has no estimates; give another, or a list of values")
  }
  values <- as.list(stats::setNames(table$beta, rownames(table)))
  for (name in intersect(names(values), fit$realnames)) {
    values[[name]] <- link_functions[[fit$link[[name]]]]$invert(values[[name]])
  }
  setting$truth <- with_defaults(as.list(setting[["amended"]]), values)
  setting$amended <- NULL
  counts <- identical(unlist(lapply(sessions_of(setting[["traps"]]), attr, "detector"))[1], "count")
  carried <- c(pilot_details, if (counts && is.null(setting[["binomN"]])) "binomN")
  setting$details <- with_defaults(
    check_named_list(setting[["details"]], "details"), fit$details[names(fit$details) %in% carried]
  )
  with_defaults(setting, pilot_model(fit, "proxyfn" %in% names(setting)))
}

pilot_model <- function(fit, has_proxyfn) {
  own <- own_parameters(fit)
  animals <- lapply(unname(sessions_of(fit$capthist)), function(session) {
    table <- individual_covariates(session)
    table[intersect(fit$vars, names(table))]
  })
  covariates <- do.call(rbind, animals)
  uses <- function(names) any(names %in% fit$vars)
  by_session <- uses(c("session", "Session", "scov", names(fit$sessioncov)))
  defaults <- c(
    list(
      model = fit$model[own], detectfn = fit$detectfn, link = fit$link[own], fixed = fit$fixed,
      covariates = if (length(covariates) > 0) covariates,
      timecov = if (uses(c("tcov", names(fit$timecov)))) fit$timecov
    ),
    if (by_session) {
      names <- session_names(fit$capthist)
      list(sessioncov = fit$sessioncov, nsessions = length(names), sessions = names)
    },
    if (!has_proxyfn && !is.null(fit[["format"]])) c(list(proxyfn = fit$proxyfn), fit$proxyargs)
  )
  defaults[lengths(defaults) > 0]
}

# x, y and bases such as poly() take their scale from the mask, and a study has a mask of its own.
caution_rescaled <- function(fit, problem) {
  text <- vapply(fit$model[own_parameters(fit)], function(one) deparse1(one_sided(one)), "")
  scaled <- any(fit$vars %in% coordinate_terms, grepl("\\b(poly|ns|bs|s|te|scale)\\(", text))
  describe <- function(mask) list(mask$x, mask$y, attr(mask, "covariates"))
  same <- identical(describe(sessions_of(fit$mask)[[1]] %||% list()), describe(problem$masks[[1]]))
  if (scaled && !same) {
    caution(
      "the pilot's model has terms that are scaled by the mask, so on another mask its ",
      "coefficients describe another surface; give the pilot's mask, or use plain covariates"
    )
  }
}
