#' Proxies of a data set
#'
#' The summaries that [ipsecr.fit()] matches by default, one for each coefficient. A constant
#' parameter has one summary, and a parameter with a formula has the coefficients of a GLM with that
#' formula.
#'
#' \describe{
#' \item{D}{`logn`, the log of the number of individuals. The GLM is Poisson, of detections per
#'   detector.}
#' \item{g0 or lambda0, in traps}{`cloglogp`, the cloglog of an individual's mean captures an
#'   occasion. The GLM is binomial with that link, of capture per animal and occasion.}
#' \item{g0 or lambda0, otherwise}{`logL`, the log of the same mean. The GLM is Poisson.}
#' \item{sigma}{`logRPSV`, the log of the mean over sessions of [rpsv()]. The GLM is Gaussian, of
#'   log([rpsvi()] + 1) weighted by each animal's recaptures.}
#' \item{NT}{`cloglogNT`, the cloglog of the share of detector-occasions disturbed. The GLM is
#'   binomial with that link. At count detectors it is `logNT`, and the GLM is Poisson.}
#' }
#'
#' Other models get further proxies:
#' \describe{
#' \item{g0 or lambda0 by occasion, detector, history or individual}{`p.*`, from a Poisson GLM of
#'   each animal's detections at each detector and occasion, with an exposure that falls off from
#'   its centroid. It has the terms of sigma too.}
#' \item{sigma likewise}{`sigma.*`, from a log-linear model of each detection's squared distance
#'   from its animal's centroid.}
#' \item{z or w}{The log of the mean of those distances over their root mean square.}
#' \item{NT, in a fit where some level has under 8 disturbances}{`totalNT.*`, the totals of the
#'   formula's columns over the disturbances, which unlike their logs are always finite.}
#' \item{an individual covariate}{Its make-up among the animals detected.}
#' \item{mu and hsigma}{The log of an animal's mean number of neighbours, at one or two scales.}
#' }
#' A direct call gives these as a fit would if `model` uses occasions, histories, detector
#' covariates or missing values, or has a formula for `z` or `w`. Otherwise individual covariates
#' are columns of the first GLMs.
#'
#' A loss on capture (a negative entry) counts as a detection. A session with no recaptures is left
#' out of the mean RPSV. If a GLM has no finite and unique fit, all its coefficients are `NA`.
#'
#' In a direct call, x and y are in metres, and an animal's are those of the centroid of its
#' detections. In a fit they are scaled, and an animal has the x, y and covariates of the mask cell
#' nearest that centroid; a detector has its own x and y, and the covariates of its nearest cell.
#' If a covariate is thousands of SDs from 0, a fit's GLM is of centred and scaled columns.
#'
#' @param capthist A secr `capthist`.
#' @param model A named list of one-sided formulas, such as `list(D = ~x, sigma = ~1)`.
#' @param trapdesigndata A data frame with a row for each detector of each session, and the
#'   variables of the formulas for D and NT. By default it is made from the traps.
#' @param ... Passed to [detectionDesignData()]; chiefly `spatialdata`, a mask with covariates.
#'   `timecov` may be given too.
#' @return A named numeric vector. A proxy that does not exist is not finite.
#' @seealso [proxyfn1()], [plotProxy()]
#' @examples
#' proxy.ms(captdata)
#' proxy.ms(captdata, model = list(D = ~x, sigma = ~y))
#' @export
proxy.ms <- function(capthist, model = NULL, trapdesigndata = NULL, ...) {
  standard_proxies(capthist, model, trapdesigndata, ...)
}
# This tells a fit to compute the proxies in the engine, and not to call the function.
attr(proxy.ms, "builtin") <- "proxy.ms"

# Saved fits hold proxy.ms, so this name and these arguments must last.
standard_proxies <- function(capthist, model, trapdesigndata, ...) {
  # A fit hands a user's proxy function its own designs, so that proxy.ms called from there is fast.
  fitting <- attr(trapdesigndata, "fitting", exact = TRUE)
  if (!is.null(fitting) && identical(model, fitting$model)) {
    survey <- with_levels(read_survey(capthist, fitting$details), capthist, fitting$traits)
    masks <- if (fitting$by_cell) fitting$masks
    return(with_job(function(job) send_proxies(job, fitting$parts()), survey, masks))
  }
  formulas <- check_formulas(model, c("D", "lambda0", "sigma", "z", "w", "NT"))
  given <- c(model)
  subjects <- vapply(seq_along(given), function(i) subject_of(given[[i]], names(given)[i]), "")
  shape <- intersect(c("z", "w"), subjects)
  if (length(shape) > 0 || length(given) > 0 && needs_fit_designs(formulas, capthist, list(...))) {
    return(proxies_as_in_fit(capthist, model, shape, trapdesigndata, ...))
  }
  survey <- read_survey(capthist)
  parameters <- c("D", "lambda0", "sigma", if (!is.null(survey[[1]]$nontarget)) "NT")
  parts <- lapply(parameters, function(parameter) {
    if (is_constant(formulas[[parameter]])) {
      return(summary_part(parameter, survey))
    }
    if (parameter %in% c("D", "NT")) {
      data <- trapdesigndata %||% direct_detector_data(capthist, ...)
      design <- direct_design(parameter, formulas[[parameter]], data, detector_counts(survey))
      design$extents <- rbind(1, design$extents)
    } else {
      data <- direct_animal_data(capthist, trapdesigndata, survey, ...)
      units <- vapply(survey, `[[`, 1L, "animals")
      design <- direct_design(parameter, formulas[[parameter]], data, units)
    }
    regression_part(parameter, design, survey)
  })
  with_job(function(job) send_proxies(job, parts), survey)
}

# Whether the formulas go beyond the published proxies: to occasions, histories or, for detection,
# to detectors or to individual covariates with missing values.
needs_fit_designs <- function(formulas, capthist, dots) {
  first <- sessions_of(capthist)[[1]]
  of_animals <- c(
    names(covariates(first)), names(covariates(sessions_of(dots$spatialdata)[[1]] %||% first))
  )
  of_detectors <- setdiff(
    c("kcov", names(covariates(traps(first)))), c(of_animals, coordinate_terms)
  )
  used <- function(names) unlist(lapply(formulas[names], all.vars))
  gaps <- unlist(
    lapply(sessions_of(capthist), function(session) names(Filter(anyNA, covariates(session))))
  )
  any(used(names(formulas)) %in% c("t", "T", "tcov", history_axes, names(dots$timecov))) ||
    any(used(c("lambda0", "sigma")) %in% c(of_detectors, gaps))
}

proxies_as_in_fit <- function(capthist, model, shape, trapdesigndata, spatialdata = NULL,
                              timecov = NULL, ...) {
  detectfn <- c(z = "HVP", w = "HAN", none = "HHN")[[c(shape, "none")[1]]]
  problem <- pose_problem(list(
    capthist = capthist, proxyfn = proxy.ms, model = model, mask = spatialdata, buffer = 100,
    detectfn = detectfn, timecov = timecov,
    sessioncov = session_columns(trapdesigndata, read_survey(capthist)),
    details = check_details(list()), verify = FALSE, dots = list()
  ))
  with_job(function(job) problem_target(problem, job), problem$survey, problem$masks)
}

direct_detector_data <- function(capthist, ...) {
  place_table(capthist, lapply(sessions_of(capthist), traps), ...)
}

# The variables of trapdesigndata that are constant within each session, with a row for each.
session_columns <- function(trapdesigndata, survey) {
  session <- rep(seq_along(survey), detector_counts(survey))
  if (is.data.frame(trapdesigndata) && nrow(trapdesigndata) == length(session)) {
    constant <- function(values) identical(values, values[match(session, session)])
    Filter(constant, trapdesigndata)[!duplicated(session), , drop = FALSE]
  }
}

direct_animal_data <- function(capthist, trapdesigndata, survey, ...) {
  animals <- detectionDesignData(capthist, ...)
  beside(
    animals, session_columns(trapdesigndata, survey)[as.integer(animals$session), , drop = FALSE]
  )
}

direct_design <- function(parameter, formula, data, units) {
  if (!is.data.frame(data) || nrow(data) != sum(units)) {
    refuse("trapdesigndata must be a data frame with a row for each detector of each session")
  }
  if (all(c("x", "y") %in% names(data))) {
    data <- beside(data, scaled_coordinates(data$x, data$y, NULL))
  }
  if (!"Session" %in% names(data)) {
    data$Session <- rep(seq_along(units) - 1, units)
  }
  used <- names(locate_variables(parameter, formula, list(list(rows = data)), "rows"))
  data <- list2DF(Map(function(name) stack_values(name, data[name], FALSE), used), nrow(data))
  matrix <- basis_matrix(make_basis(parameter, formula, data, NULL), data)
  # A session with no animals still needs a row, which nothing will use.
  rows <- unlist(
    Map(
      function(end, count) if (count > 0) end - count + seq_len(count) else 1, cumsum(units), units
    )
  )
  list(matrix = matrix[rows, , drop = FALSE], extents = pmax(units, 1))
}
