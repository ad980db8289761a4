#' Proxies of a data set
#'
#' The summaries that [ipsecr.fit()] matches by default, one for each coefficient. They are the
#' published ones; for new work, and for sparse data, see [proxy.score()]. A constant parameter has
#' one summary, and a parameter with a formula has the coefficients of a GLM with that formula.
#'
#' \describe{
#' \item{D}{`logn`, the log of the number of individuals. The GLM is Poisson, of detections per
#'   detector.}
#' \item{g0 or lambda0, in traps}{`cloglogp`, the cloglog of the mean number of captures per
#'   individual per occasion. The GLM is binomial with that link, of capture per animal and
#'   occasion.}
#' \item{g0 or lambda0, otherwise}{`logL`, the log of the same mean. The GLM is Poisson.}
#' \item{sigma}{`logRPSV`, the log of the mean over sessions of [rpsv()]. The GLM is Gaussian, of
#'   log([rpsvi()] + 1) weighted by each animal's recaptures.}
#' \item{NT}{`cloglogNT`, the cloglog of the proportion of detector-occasions disturbed. The GLM is
#'   binomial with that link. At count detectors it is `logNT`, and the GLM is Poisson.}
#' }
#'
#' Other models get further proxies:
#' \describe{
#' \item{g0 or lambda0 by occasion, detector, history or individual}{`p.*`, from a Poisson GLM of
#'   each animal's detections at each detector and occasion, with an exposure that declines with
#'   distance from its centroid. It has the terms of sigma too.}
#' \item{sigma likewise}{`sigma.*`, from a log-linear model of each detection's squared distance
#'   from its animal's centroid.}
#' \item{z or w}{The log of the mean of those distances over their root mean square.}
#' \item{NT, in a fit where some level has under 8 disturbances}{`totalNT.*`, the totals of the
#'   formula's columns over the disturbances, which unlike their logs are always finite.}
#' \item{an individual covariate}{Its distribution among the animals detected: the log odds of each
#'   level, or the mean and the log of the SD.}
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
#' Your own proxy function can call `proxy.ms(capthist, model, trapdesigndata)` to get the same
#' proxies as a fit. For this purpose the fit gives `trapdesigndata` an attribute, `"proxy.ms"`. It
#' is a plain list of the fit's formulas, settings, masks and model matrices, which does not change
#' during the fit. It is used only if `model` is passed on unchanged.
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
  of_fit <- attr(trapdesigndata, "proxy.ms", exact = TRUE)
  if (!is.null(of_fit) && identical(model, of_fit$model)) {
    if (is.character(of_fit$choice)) refuse(of_fit$choice)
    survey <- with_levels(read_survey(capthist, of_fit$details), capthist, of_fit$traits)
    return(engine_statistics(survey, of_fit["choice"], of_fit$masks))
  }
  formulas <- if (!is.null(model)) check_formulas(model, c("D", "lambda0", "sigma", "z", "w", "NT"))
  has_shape <- length(shapes_in(model)) > 0
  if (has_shape || length(c(model)) > 0 && needs_fit_designs(formulas, capthist, list(...))) {
    return(proxies_as_in_fit(capthist, model, trapdesigndata, ...))
  }
  survey <- read_survey(capthist)
  interference <- !is.null(survey[[1]]$nontarget)
  formulas <- Filter(Negate(is_constant), formulas[c("D", "lambda0", "sigma", "NT"[interference])])
  designs <- Map(names(formulas), formulas, f = function(parameter, formula) {
    if (parameter %in% c("D", "NT")) {
      data <- trapdesigndata %||% place_table(capthist, lapply(sessions_of(capthist), traps), ...)
      direct_design(parameter, formula, data, detector_counts(survey))
    } else {
      data <- direct_animal_data(capthist, trapdesigndata, survey, ...)
      direct_design(parameter, formula, data, vapply(survey, `[[`, 1L, "animals"))
    }
  })
  engine_statistics(survey, list(choice = list(designs = designs, interference = interference)))
}

proxies_as_in_fit <- function(capthist, model, trapdesigndata, spatialdata = NULL, timecov = NULL,
                              ...) {
  problem <- direct_problem(capthist, model, trapdesigndata, spatialdata, timecov, proxy.ms, 100)
  with_engine(problem, 1L, 1, set_proxies)$target
}

direct_animal_data <- function(capthist, trapdesigndata, survey, ...) {
  animals <- detectionDesignData(capthist, ...)
  add_columns(
    animals, session_columns(trapdesigndata, survey)[as.integer(animals$session), , drop = FALSE]
  )
}
