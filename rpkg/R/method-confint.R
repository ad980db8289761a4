#' Confidence intervals
#'
#' The intervals of [coef.ipsecr()] and [predict.ipsecr()].
#'
#' @param object A fit from [ipsecr.fit()].
#' @param parm As in [secr::confint.secr()], numbers pick coefficients, on their link scales, and
#'   names pick real parameters. A name such as `"D.x"` picks that coefficient. By default, every
#'   real parameter.
#' @param level The confidence level.
#' @param newdata As for [predict.ipsecr()]. With several rows, a real parameter has one for each.
#' @param ... Not used; anything given here is an error.
#' @inheritParams predict.ipsecr
#' @return A matrix with columns `lcl` and `ucl`. The name of a coefficient's row begins `beta.` if
#'   it was picked by number.
#' @examples
#' fit <- ipsecr.fit(captdata, detectfn = "HHN", verbose = FALSE)
#' confint(fit, "D", level = 0.9)
#' confint(fit, 1:3)
#' @export
confint.ipsecr <- function(object, parm, level = 0.95, newdata = NULL, ..., interval = NULL) {
  check_no_dots("confint", ...)
  alpha <- 1 - check_proportion(level, "level")
  coefficients <- as.matrix(coef(object, alpha = alpha, interval = interval)[c("lcl", "ucl")])
  if (missing(parm)) {
    parm <- object$realnames
  }
  if (!is.null(newdata) && !any(parm %in% object$realnames)) {
    warn("newdata is not used for coefficients; name a real parameter in parm, such as \"D\"")
  }
  if (are_numbers(parm, NULL)) {
    if (!all(parm %in% seq_len(nrow(coefficients)))) {
      refuse("parm must be names, or numbers from 1 to ", nrow(coefficients))
    }
    picked <- coefficients[parm, , drop = FALSE]
    return(`rownames<-`(picked, sprintf("beta.%s", rownames(picked))))
  }
  check_names(parm, "parm")
  check_known(parm, union(object$realnames, object$betanames), "a parameter or coefficient here")
  newdata <- check_newdata(newdata %||% makeNewData(object))
  do.call(rbind, lapply(parm, function(name) {
    if (!name %in% object$realnames) {
      return(coefficients[name, , drop = FALSE])
    }
    table <- real_table(object, name, newdata, alpha, interval)
    rownames(table) <- if (nrow(table) > 1) paste(name, row_labels(newdata, "=", ",")) else name
    table[, c("lcl", "ucl"), drop = FALSE]
  }))
}
