#' A fit as tidy data frames
#'
#' Methods for `tidy()` and `glance()` of the package generics, which broom also exports.
#'
#' @param x A fit from [ipsecr.fit()].
#' @param conf.int,conf.level Whether to give intervals, and their level.
#' @param exponentiate Whether to give the exponentials of the estimates and limits.
#' @param ... Not used.
#' @inheritParams predict.ipsecr
#' @return From `tidy`, a row for each coefficient, on its link scale: `term`, `estimate`,
#'   `std.error`, the Wald `statistic` and its `p.value`, and `conf.low` and `conf.high`. A
#'   coefficient whose estimate is infinite has no standard error or test. For real
#'   parameters use [predict.ipsecr()]. From `glance`, one row: `model`, `detectfn`, `npar`, `nobs`
#'   (animals), `detections`, `sessions`, `code`, `converged`, `nsim`, `MC.error` (the greatest, as
#'   a proportion of the standard error), `doubts` (the number of warnings) and `seconds`.
#' @examplesIf requireNamespace("generics", quietly = TRUE)
#' fit <- ipsecr.fit(captdata, detectfn = "HHN", verbose = FALSE)
#' generics::tidy(fit)
#' generics::glance(fit)
#' @exportS3Method generics::tidy
tidy.ipsecr <- function(x, conf.int = TRUE, conf.level = 0.95, exponentiate = FALSE, ...,
                        interval = NULL) {
  alpha <- 1 - check_proportion(conf.level, "conf.level")
  table <- as.data.frame(coefficient_limits(x, alpha, interval))
  scale <- if (check_flag(exponentiate, "exponentiate")) exp else identity
  statistic <- table$value / table$se
  tidied <- data.frame(
    term = make.unique(x$betanames), estimate = scale(table$value), std.error = table$se,
    statistic = statistic, p.value = 2 * stats::pnorm(-abs(statistic)),
    conf.low = scale(table$lcl), conf.high = scale(table$ucl)
  )
  if (check_flag(conf.int, "conf.int")) tidied else tidied[1:5]
}

#' @rdname tidy.ipsecr
#' @exportS3Method generics::glance
glance.ipsecr <- function(x, ...) {
  counts <- rowSums(vapply(sessions_of(x$capthist), describe_captures, numeric(5)))
  data.frame(
    model = describe_model(x), detectfn = detectfn_name(x$detectfn), npar = length(x$betanames),
    nobs = counts[["Animals"]], detections = counts[["Detections"]],
    sessions = length(sessions_of(x$capthist)), code = x$code, converged = x$code == 1,
    nsim = sum(x[["stages"]]$nsim %||% c(x$ip.nsim, x$var.nsim.OK)),
    MC.error = max(x[["MC.error"]] %||% NA),
    doubts = length(c(x[["doubts"]], ipsecr_fit_warnings(x))), seconds = x$proctime[[1]]
  )
}
