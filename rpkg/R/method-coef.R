#' Coefficients of a fit
#'
#' @param object A fit from [ipsecr.fit()].
#' @param alpha Significance level; 0.05 gives 95% intervals.
#' @param ... Not used.
#' @return A data frame with a row for each estimated coefficient, on its link scale, and columns
#'   `beta`, `SE.beta`, `lcl` and `ucl`.
#' @examples
#' coef(ipsecr.fit(captdata, verbose = FALSE))
#' @export
coef.ipsecr <- function(object, alpha = 0.05, ...) {
  table <- interval_table(object$beta, sqrt(diag(vcov(object))), alpha, "identity")
  dimnames(table) <- list(make.unique(object$betanames), c("beta", "SE.beta", "lcl", "ucl"))
  structure(as.data.frame(table), alpha = alpha)
}
