# A problem is a checked call: plain R data from which any process can set up the engine.

pose_problem <- function(capthist, proxyfn, model, mask, buffer, detectfn, link, fixed, timecov,
                         sessioncov, details, verify, dots) {
  survey <- read_survey(capthist, details)
  interference <- survey_interference(survey, details)
  names <- session_names(capthist)
  if (check_flag(verify, "verify")) {
    verify_survey(survey, names, interference)
  }
  if (all(vapply(survey, function(session) nrow(session$records) == 0, NA))) {
    refuse("capthist holds no detections, so there is nothing to fit")
  }
  traps <- lapply(sessions_of(capthist), effective_traps, details)
  masks <- if (is.null(mask)) default_masks(traps, buffer) else check_masks(mask, length(survey))
  check_masks_near(masks, survey)
  variables <- survey_variables(capthist, masks, sessioncov, timecov)
  if (identical(details$popmethod, "cluster")) {
    usual <- list(mu = 4, hsigma = movement_scale(survey))
    details$extraparam <- with_defaults(details[["extraparam"]], usual)
  }
  spec <- specify_model(model, detectfn, link, fixed, variables, details, interference)
  if ("NT" %in% spec$realnames) {
    check_nt_estimable(survey, interference)
  }
  check_r_simulators(spec, survey, details)
  survey <- with_levels(survey, capthist, spec$traits)
  proxyfn <- check_proxyfn(proxyfn, dots)
  if (uses_r(proxyfn, details) && is.null(details[["precision"]])) {
    details <- with_published_tuning(details, length(spec$betanames))
  }
  details$nontargettype <- interference
  list(
    capthist = capthist, survey = survey, session_names = names, traps = traps, masks = masks,
    mask = in_form_of(capthist, masks, "mask"),
    trapdesigndata = detector_data(spec, variables), spec = spec, details = details,
    proxyfn = proxyfn, dots = dots
  )
}

# The traps as the model sees them.
effective_traps <- function(session, details) {
  traps <- attr(session, "traps", exact = TRUE)
  attr(traps, "detector") <- details[["newdetector"]] %||% detector(traps)[1]
  if (details$ignoreusage) {
    attr(traps, "usage") <- NULL
  }
  traps
}

check_proxyfn <- function(proxyfn, dots) {
  if (is.character(proxyfn) && length(proxyfn) == 1) {
    proxyfn <- get0(proxyfn, globalenv(), "function", ifnotfound = get0(proxyfn, mode = "function"))
  }
  if (!is.function(proxyfn)) {
    refuse("proxyfn must be a function, such as proxy.ms")
  }
  builtin <- attr(proxyfn, "builtin")
  if (!is.null(builtin)) {
    given <- names(dots) %||% character(length(dots))
    takes <- if (builtin == "proxy.ms") "spatialdata" else "N.estimator"
    check_known(
      given, c(takes, names(formals(ipsecr.fit))),
      paste("an argument of ipsecr.fit() or", builtin)
    )
  }
  proxyfn
}
