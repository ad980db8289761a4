#' Compare fits by AIC
#'
#' For fits from [ipsecr.ml()], this is the table of [secr::AIC.secr()]. The log likelihoods are
#' those of [logLik.ipsecr.ml()], so where detectors close each has a Monte Carlo error under 0.1.
#' If only some of the models use an individual covariate, the others are given its distribution
#' too, and `npar` counts that in all.
#'
#' Fits by inverse prediction may be among them, and are then fitted again by maximum likelihood.
#' Several such fits by themselves get the table of [ipsecr.compare()], with a message that says
#' what its criterion is. A fit from `secr.fit` cannot be in either table.
#'
#' @param object A fit, or a list or [secr::secrlist()] of them.
#' @param ... Further fits, and any of `nsim`, `ncores` and `seed` for [ipsecr.compare()].
#' @param k The penalty for each parameter. For inverse prediction only 2 is possible.
#' @param sort Whether to put the best model first.
#' @param dmax A model that is further behind the best than this gets no weight. By default it is
#'   10 in secr's table, and there is no limit in the other.
#' @param criterion `"AIC"`, or in secr's table `"AICc"`, whose sample size is the number of
#'   animals.
#' @param chat Only `NULL` is possible.
#' @return A data frame with the columns `model`, `detectfn`, `npar`, `logLik`, `AIC` and `AICc`,
#'   and for several fits `dAIC` and `AICwt`, or `dAICc` and `AICcwt`. Its attribute `MC.error` has
#'   the Monte Carlo error of each log likelihood. Or the table of [ipsecr.compare()], whose `delta`
#'   and `weight` are secr's `dAIC` and `AICwt`.
#' @examples
#' halfnormal <- ipsecr.ml(deermouse.ESG, buffer = 150, detectfn = "HHN")
#' exponential <- update(halfnormal, detectfn = "HEX")
#' AIC(halfnormal, exponential)
#' @export
AIC.ipsecr <- function(object, ..., k = 2, sort = TRUE, dmax = Inf, criterion = c("AIC", "AICc"),
                       chat = NULL) {
  arguments <- list(object, ...)
  written <- as.list(substitute(list(object, ...)))
  is_setting <- names2(arguments) %in% c("nsim", "ncores", "seed")
  fits <- named_fits(arguments[!is_setting], as.call(written[c(TRUE, !is_setting)]), or_open = TRUE)
  criterion <- check_first(criterion, "criterion", c("AIC", "AICc"))
  if (!is.null(chat)) {
    refuse("chat is not supported; for overdispersion add a random term (see ?ipsecr.random)")
  }
  if (!identical(dmax, Inf)) check_positive(dmax, "dmax")
  if (have_exact_likelihoods(fits)) {
    table <- aic_table(fits, check_positive(k, "k"), arguments[is_setting]$ncores)
    return(with_akaike_weights(table, criterion, if (missing(dmax)) 10 else dmax, sort))
  }
  if (length(fits) < 2) {
    refuse(
      "one fit by inverse prediction has no likelihood, and so no AIC; fit it with ipsecr.ml(), ",
      "or give several"
    )
  }
  if (criterion != "AIC" || !isTRUE(k == 2)) {
    refuse("these fits are compared only by AIC with k = 2; leave out criterion and k")
  }
  table <- do.call(ipsecr.compare, c(list(quote(fits), sort = sort), arguments[is_setting]))
  table$weight <- akaike_weights(replace(table$delta, table$delta > dmax, Inf))
  message(
    "This is the table of ipsecr.compare(). Its criterion is an AIC from the ",
    if (attr(table, "method") == "synthetic") "synthetic" else "auxiliary",
    " likelihood, less a constant, so it cannot be compared with an AIC from secr.fit()."
  )
  table
}

#' @rdname AIC.ipsecr
#' @export
AIC.list <- function(object, ..., k = 2) {
  if (!any(vapply(object, inherits, NA, c("ipsecr", "ipsecr.open")))) {
    return(NextMethod())
  }
  AIC.ipsecr(object, ..., k = k)
}

#' @export
BIC.ipsecr.ml <- function(object, ...) {
  fits <- named_fits(list(object, ...), substitute(list(object, ...)), or_open = TRUE)
  found <- exact_likelihoods(fits, are_conditional(fits))
  bic <- log(found$nobs) * found$npar - 2 * found$value
  if (length(fits) == 1) bic else data.frame(df = found$npar, BIC = bic, row.names = names(fits))
}

aic_table <- function(fits, k, threads) {
  found <- exact_likelihoods(fits, are_conditional(fits), threads)
  aic <- k * found$npar - 2 * found$value
  table <- data.frame(
    model = vapply(fits, describe_model, ""),
    detectfn = detectfn_name(vapply(fits, `[[`, 1, "detectfn")), npar = found$npar,
    logLik = found$value, AIC = round(aic, 3),
    AICc = round(aic + small_sample_term(found$npar, found$nobs), 3), row.names = names(fits)
  )
  structure(table, MC.error = setNames(found$error, names(fits)))
}

with_akaike_weights <- function(table, criterion, dmax, sort) {
  if (nrow(table) == 1) {
    return(table)
  }
  if (anyNA(table[[criterion]])) {
    refuse("some model has about as many parameters as animals, and so no AICc; use AIC")
  }
  delta <- table[[criterion]] - min(table[[criterion]])
  table[[paste0("d", criterion)]] <- delta
  table[[paste0(criterion, "wt")]] <- round(akaike_weights(replace(delta, delta > dmax, Inf)), 4)
  table[if (check_flag(sort, "sort")) order(delta) else TRUE, ]
}
