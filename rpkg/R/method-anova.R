#' Likelihood-ratio tests
#'
#' `anova` tests each of some nested models against the next smaller. Given one fit, it adds the
#' terms of its formulas in turn. `drop1` tests each term that can be dropped without breaking the
#' rule of marginality. Both fit any smaller models that they need, to the same data and mask.
#'
#' A test refers twice the difference in [logLik.ipsecr.ml()] to a chi-square distribution, so it
#' holds only for nested models and large samples. It is conservative for a random term, whose SD
#' cannot be negative. With few sites it is liberal for their treatments; use the p-values of
#' [tidy.ipsecr()] for those. Where detectors close, each statistic has a Monte Carlo error of about
#' 0.2.
#'
#' @param object A fit from [ipsecr.ml()].
#' @param ... For `anova`, further fits to the same data. `drop1` takes nothing more.
#' @param scope The terms to drop: a formula such as `D ~ x`, a list of them, or names as the rows
#'   of the table have them. By default all that can be, other than random terms.
#' @param test `"Chisq"` or `"LRT"`; or `"none"` to leave out the test.
#' @param k The penalty for each parameter in AIC.
#' @return A data frame of class `"anova"`, laid out as those of lme4 are.
#' @examples
#' fit <- ipsecr.ml(deermouse.ESG, list(D ~ x, g0 ~ b), buffer = 80, seed = 1)
#' drop1(fit)
#' anova(update(fit, D ~ 1), fit)
#' @export
anova.ipsecr.ml <- function(object, ..., test = "Chisq") {
  tested <- wants_test(test)
  fits <- named_fits(list(object, ...), substitute(list(object, ...)), or_open = TRUE)
  if (length(fits) == 1) fits <- with_terms_in_turn(object)
  found <- exact_likelihoods(fits, are_conditional(fits))
  if (!are_derived(fits)) warn_unless_same_mask(fits)
  fits <- fits[order(found$npar)]
  found <- found[order(found$npar), ]
  table <- data.frame(
    npar = found$npar, AIC = 2 * found$npar - 2 * found$value, logLik = found$value,
    deviance = -2 * found$value, row.names = names(fits)
  )
  if (tested) {
    table$Chisq <- pmax(0, c(NA, 2 * diff(found$value)))
    table$Df <- c(NA, diff(found$npar))
    table$"Pr(>Chisq)" <- chi_square_p(table$Chisq, table$Df)
    warn_unless_nested(fits[c(TRUE, diff(found$npar) > 0)])
  }
  as_anova(table, c("Models:", paste0(names(fits), ": ", vapply(fits, describe_model, ""))))
}

#' @rdname anova.ipsecr.ml
#' @export
drop1.ipsecr.ml <- function(object, scope = NULL, test = "Chisq", k = 2, ...) {
  check_no_dots("drop1", ...)
  tested <- wants_test(test)
  check_positive(k, "k")
  terms <- model_terms(check_solved(object, or_open = TRUE), stats::drop.scope)
  if (!is.null(scope)) {
    wanted <- if (is.character(scope)) scope else scope_labels(scope, object)
    check_known(wanted, rownames(terms), "a term that can be dropped")
    terms <- terms[wanted, ]
  }
  fits <- lapply(split(terms, rownames(terms))[rownames(terms)], without_terms, fit = object)
  found <- exact_likelihoods(c(list("<none>" = object), fits), are_conditional(list(object)))
  table <- data.frame(
    Df = c(NA, found$npar[1] - found$npar[-1]), AIC = k * found$npar - 2 * found$value,
    row.names = rownames(found)
  )
  if (tested) {
    table$LRT <- pmax(0, c(NA, 2 * (found$value[1] - found$value[-1])))
    table$"Pr(>Chi)" <- chi_square_p(table$LRT, table$Df)
  }
  as_anova(table, c("Single term deletions", "", "Model:", describe_model(object)))
}

#' @export
anova.ipsecr <- function(object, ...) logLik.ipsecr(object)

#' @export
drop1.ipsecr <- function(object, scope, ...) logLik.ipsecr(object)

wants_test <- function(test) check_first(test, "test", c("Chisq", "LRT", "none")) != "none"

chi_square_p <- function(statistic, df) {
  ifelse(df > 0, stats::pchisq(statistic, pmax(1, df), lower.tail = FALSE), NA)
}

as_anova <- function(table, heading) {
  structure(table, heading = heading, class = c("anova", "data.frame"))
}
