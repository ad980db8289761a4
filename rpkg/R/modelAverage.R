#' Average estimates over models
#'
#' The method of [secr::modelAverage()] for these fits, with the weights of [ipsecr.compare()]. The
#' variance of an average includes the spread among the models (Burnham and Anderson 2004).
#'
#' @param object A fit from [ipsecr.fit()], or the result of [ipsecr.compare()], which saves working
#'   out the weights again.
#' @param ... After a fit, the other fits, and any of `nsim`, `ncores` and `seed` for
#'   [ipsecr.compare()].
#' @param realnames The real parameters to average; by default those that every model estimates.
#'   Detection parameters mean different things under different detection functions, so to average
#'   them across those brings a warning.
#' @param betanames Coefficients to average instead. Every model must have them.
#' @param newdata,alpha As for [predict.ipsecr()].
#' @param dmax A model whose `delta` is above this gets no weight.
#' @param covar Whether to give the covariance of averaged coefficients too.
#' @param average Whether real parameters are averaged on the `"link"` scale or the `"real"`.
#' @param criterion,chat Only `"AIC"` and `NULL` are possible.
#' @param CImethod `"Wald"`, or `"MATA"` for the model-averaged tail areas of Turek and Fletcher
#'   (2012).
#' @return As in secr, an array of rows of `newdata`, by `estimate`, `SE.estimate`, `lcl` and `ucl`,
#'   by parameters. If there is one row, parameters take its place. With `covar`, a list of `ma`,
#'   the table of coefficients, and `linkvcv`.
#' @examples
#' rough <- list(precision = 0.1)
#' constant <- ipsecr.fit(captdata, detectfn = "HHN", details = rough, verbose = FALSE)
#' trend <- update(constant, D ~ x)
#' modelAverage(constant, trend, nsim = 1000)
#' @export
modelAverage.ipsecr <- function(object, ..., realnames = NULL, betanames = NULL, newdata = NULL,
                                alpha = 0.05, dmax = 10, covar = FALSE,
                                average = c("link", "real"), criterion = c("AIC", "AICc"),
                                CImethod = c("Wald", "MATA"), # nolint: object_name_linter.
                                chat = NULL) {
  modelAverage(
    ipsecr.compare(object, ...),
    realnames = realnames, betanames = betanames, newdata = newdata, alpha = alpha, dmax = dmax,
    covar = covar, average = average, criterion = criterion, CImethod = CImethod, chat = chat
  )
}

#' @rdname modelAverage.ipsecr
#' @export
modelAverage.ipsecr.comparison <- function(object, ..., realnames = NULL, betanames = NULL,
                                           newdata = NULL, alpha = 0.05, dmax = 10, covar = FALSE,
                                           average = c("link", "real"),
                                           criterion = c("AIC", "AICc"),
                                           CImethod = c("Wald", "MATA"), # nolint: object_name.
                                           chat = NULL) {
  check_no_dots("modelAverage", ...)
  if (check_first(criterion, "criterion", c("AIC", "AICc")) != "AIC" || !is.null(chat)) {
    refuse("the synthetic likelihood has no sample size or overdispersion; drop criterion and chat")
  }
  fits <- attr(object, "fits")[rownames(object)]
  if (length(fits) == 0 || anyNA(names(fits)) || is.null(object$criterion)) {
    refuse("this comparison has lost its fits; give rows of it with their names and all columns")
  }
  delta <- object$criterion - min(object$criterion)
  within <- delta <= if (identical(dmax, Inf) || identical(dmax, 0)) dmax else
    check_positive(dmax, "dmax")
  rule <- list(
    weights = akaike_weights(delta[within]), alpha = check_share(alpha, "alpha"),
    tails = check_first(CImethod, "CImethod", c("Wald", "MATA")) == "MATA",
    on_link = check_first(average, "average", c("link", "real")) == "link"
  )
  check_flag(covar, "covar")
  if (!is.null(betanames)) {
    check_names(betanames, "betanames")
    if (!is.null(realnames) || !is.null(newdata)) {
      refuse("betanames cannot be given with realnames or newdata; drop one or the other")
    }
    return(average_coefficients(fits[within], betanames, rule, covar))
  }
  if (covar) {
    refuse("covar is only for coefficients; give betanames")
  }
  realnames <- realnames %||% Reduce(intersect, lapply(fits, `[[`, "realnames"))
  check_names(realnames, "realnames")
  newdata <- check_newdata(newdata %||% common_newdata(fits))
  tables <- lapply(stats::setNames(nm = realnames), average_real, fits[within], newdata, rule)
  caution_unlike(fits[within], realnames)
  averages <- simplify2array(tables)
  dimnames(averages)[[1]] <- row_labels(newdata, "=", ",")
  drop(if (nrow(newdata) == 1) aperm(averages, 3:1) else averages)
}

common_newdata <- function(fits) {
  newdata <- Reduce(
    function(a, b) merge(a, b[c("session", setdiff(names(b), names(a)))], "session", sort = FALSE),
    lapply(unname(fits), makeNewData)
  )
  unique(newdata[order(newdata$session), , drop = FALSE])
}

caution_unlike <- function(fits, realnames) {
  of_detection <- intersect(realnames, c("g0", "lambda0", "sigma", "z", "w"))
  if (length(of_detection) > 0 && length(unique(lapply(fits, `[[`, "detectfn"))) > 1) {
    caution(
      "the models differ in detection function, so the average of ", quoted(of_detection),
      " describes none of them; give realnames = \"D\" for density alone"
    )
  }
}

average_real <- function(name, fits, newdata, rule) {
  for (model in names(fits)) {
    check_known(name, fits[[model]]$realnames, paste0("a parameter that '", model, "' estimated"))
  }
  links <- vapply(fits, function(fit) fit$link[[name]], "")
  if (rule$on_link && length(unique(links)) > 1) {
    refuse("the models give ", quoted(name), " different links; use average = \"real\"")
  }
  check_same_scaling(fits, name, newdata)
  linked <- lapply(fits, linked_estimates, name, newdata)
  values <- do.call(cbind, lapply(linked, `[[`, "value"))
  errors <- do.call(cbind, lapply(linked, `[[`, "se"))
  link <- links[[1]]
  average <- if (rule$on_link) {
    weighted_estimate(values, errors, rule$weights)
  } else {
    real <- Map(function(one, link) interval_table(one$value, one$se, 0.5, link), linked, links)
    column <- function(name) do.call(cbind, lapply(real, function(table) table[, name]))
    on_link_scale(weighted_estimate(column("estimate"), column("SE.estimate"), rule$weights), link)
  }
  table <- interval_table(average$value, average$se, rule$alpha, link)
  if (rule$tails) {
    table[, c("lcl", "ucl")] <- tail_limits(values, errors, links, rule)
  }
  table
}

# In newdata, x and y are scaled by each fit's own mask.
check_same_scaling <- function(fits, name, newdata) {
  spatial <- Filter(function(fit) {
    any(names(bases_of(fit)[[name]]$typical) %in% coordinate_terms)
  }, fits)
  scalings <- lapply(spatial, function(fit) lapply(sessions_of(fit$mask), attr, "meanSD"))
  if (length(unique(scalings)) > 1) {
    refuse(
      "the models for ", quoted(name), " scale x and y by different masks, so newdata would mean ",
      "different places; fit them on one mask"
    )
  }
}

# `values` and `errors` have a column for each model.
weighted_estimate <- function(values, errors, weights) {
  value <- drop(values %*% weights)
  list(value = value, se = sqrt(drop((errors^2 + (values - value)^2) %*% weights)))
}

# Where the models' weighted tail areas are alpha / 2. That lies among their own limits.
tail_limits <- function(values, errors, links, rule) {
  each <- function(way, x) {
    mapply(function(link, x) link_functions[[link]][[way]](x), links, x, USE.NAMES = FALSE)
  }
  t(vapply(seq_len(nrow(values)), function(row) {
    vapply(c(rule$alpha / 2, 1 - rule$alpha / 2), function(area) {
      ends <- range(each("invert", values[row, ] + stats::qnorm(area) * errors[row, ]))
      excess <- function(real) {
        sum(rule$weights * stats::pnorm(each("apply", real), values[row, ], errors[row, ])) - area
      }
      if (excess(ends[1]) * excess(ends[2]) >= 0) {
        return(ends[1])
      }
      stats::uniroot(excess, ends, tol = 1e-8 * diff(ends))$root
    }, 1)
  }, numeric(2)))
}

average_coefficients <- function(fits, names, rule, covar) {
  for (model in names(fits)) {
    check_known(names, fits[[model]]$betanames, paste0("a coefficient of '", model, "'"))
  }
  column <- function(name) do.call(cbind, lapply(fits, function(fit) coef(fit)[names, name]))
  values <- column("beta")
  average <- weighted_estimate(values, column("SE.beta"), rule$weights)
  table <- interval_table(average$value, average$se, rule$alpha, "identity")
  if (rule$tails) {
    table[, 3:4] <- tail_limits(values, column("SE.beta"), rep("identity", length(fits)), rule)
  }
  dimnames(table) <- list(names, c("beta", "SE.beta", "lcl", "ucl"))
  if (!covar) {
    return(drop(table))
  }
  list(ma = drop(table), linkvcv = Reduce(`+`, Map(function(fit, weight, model) {
    spread <- tcrossprod(values[, model] - average$value)
    weight * (vcov(fit)[names, names, drop = FALSE] + spread)
  }, fits, rule$weights, seq_along(fits))))
}
