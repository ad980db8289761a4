#' Plot a proxy against its parameter
#'
#' Simulates a constant model at several values of one parameter, and plots that parameter's proxy.
#' A good proxy increases steadily with its parameter, and varies little at each value. The number
#' of animals is held at its expectation, as in the boxes of a fit.
#'
#' @param parameter The parameter to vary: `"D"`, or one of the detection function's.
#' @param proxyfn The proxy function. Its values are taken to be in the order of the parameters.
#' @param traps,mask A secr `traps` object and `mask`.
#' @param detectfn,noccasions As for [simCH()].
#' @param basepar A named list with a real value of D and of each detection parameter.
#' @param xvals The real values of `parameter`; by default 0.8 to 1.2 times its value in `basepar`.
#' @param nrepl The number of simulations at each value.
#' @param add Whether to add to the current plot.
#' @param trend,points,boxplot Whether to draw a least-squares line, each simulation, and box plots.
#' @param boxplotargs A list of arguments for [graphics::boxplot()].
#' @param link The scale of the x axis; any link of [ipsecr.fit()].
#' @param details A list of settings for [simpop()] and [simCH()].
#' @param ... Passed to [plot.default()]; but `N.estimator` goes to `proxyfn`.
#' @return Invisibly, the proxies, as a matrix of `nrepl` rows with a column for each of `xvals`.
#' @examples
#' grid <- traps(captdata)
#' plotProxy(
#'   "sigma",
#'   traps = grid, mask = make.mask(grid), basepar = list(D = 5, lambda0 = 0.2, sigma = 25),
#'   nrepl = 20
#' )
#' @export
plotProxy <- function(parameter = "sigma", proxyfn = proxy.ms, traps, mask, detectfn = "HHN",
                      noccasions = 5, basepar = list(), xvals = NULL, nrepl = 100, add = FALSE,
                      trend = TRUE, points = FALSE, boxplot = TRUE, boxplotargs = list(),
                      link = "log", details = NULL, ...) {
  parameters <- c("D", detection_parameters(check_detectfn(detectfn)))
  parameter <- check_choice(parameter, "parameter", parameters)
  link <- check_choice(link, "link", names(link_functions))
  basepar <- check_named_list(basepar, "basepar")
  check_known(names(basepar), parameters, "a parameter of this model")
  for (name in setdiff(parameters, if (!is.null(xvals)) parameter)) {
    check_real(basepar[[name]], name, paste0("basepar$", name))
  }
  xvals <- check_positive(xvals %||% (basepar[[parameter]] * seq(0.8, 1.2, 0.1)), "xvals", NULL)
  proxyfn <- check_proxyfn(proxyfn, list())
  if (length(setdiff(unlist(details[c("popmethod", "CHmethod")]), "internal")) > 0) {
    refuse("plotProxy() simulates with simpop() and simCH(), so it takes no popmethod or CHmethod")
  }
  graphical <- list(...)
  for_proxy <- graphical[names(graphical) == "N.estimator"]
  graphical$N.estimator <- NULL
  proxies_of <- function(capthist) do.call(proxyfn, c(list(capthist), for_proxy))
  if (length(parameters) > 3 && is_proxy_ms(proxyfn)) {
    proxies_of <- function(capthist) proxyfn(capthist, setNames(list(~1), parameters[4]))
  }
  label <- NULL
  simulate_at <- function(value) {
    real <- replace(basepar, parameter, value)
    animals <- simpop(mask, real$D, real$D * maskarea(mask), details)
    capthist <- simCH(traps, animals, detectfn, real[parameters[-1]], noccasions, details = details)
    proxy <- as_user("proxyfn", proxies_of(capthist))[match(parameter, parameters)]
    label <<- names(proxy)
    if (is.finite(proxy)) proxy else NA_real_
  }
  values <- rep(xvals, each = check_count(nrepl, "nrepl", 1))
  proxies <- matrix(vapply(values, simulate_at, 1), nrepl, dimnames = list(NULL, xvals))
  if (all(is.na(proxies))) {
    refuse("no simulation gave a finite proxy; raise the values in basepar")
  }
  at <- link_functions[[link]]$apply(xvals)
  width <- if (length(at) > 1) min(diff(sort(at))) / 2 else 0.1
  if (!add) {
    do.call(graphics::plot, with_defaults(graphical, list(
      x = range(at) + c(-width, width), y = range(proxies, na.rm = TRUE), type = "n",
      xlab = if (link == "identity") parameter else paste0(link, "(", parameter, ")"),
      ylab = paste("Proxy", label)
    )))
  }
  if (boxplot) {
    do.call(graphics::boxplot, with_defaults(boxplotargs, list(
      x = proxies, at = at, boxwex = width, add = TRUE, axes = FALSE
    )))
  }
  if (points) {
    graphics::points(at[col(proxies)], proxies)
  }
  if (trend && length(at) > 1) {
    graphics::abline(stats::lm(as.vector(proxies) ~ at[col(proxies)]))
  }
  invisible(proxies)
}
