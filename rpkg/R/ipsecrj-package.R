#' Spatial capture-recapture for single-catch and disturbed traps
#'
#' Estimates animal density where animals compete for traps, or traps are disturbed. [ipsecr.ml()]
#' maximises the exact likelihood of such data. [ipsecr.open()] adds survival, recruitment and
#' movement. [ipsecr.fit()] takes any model that can be simulated: it adjusts the parameters until
#' summaries of simulated data match those of the real data.
#'
#' Start from `vignette("ipsecrj")`. [read.trapping()] reads a spreadsheet, [AIC.ipsecr()] chooses
#' among models, [ipsecr.test()] checks one, and [ipsecr.study()] plans a survey.
#' [ipsecr.troubleshooting] explains each warning, [ipsecr.glossary] defines the terms, and
#' [ipsecr.sitrep()] diagnoses problems with the installation.
#'
#' It is tested on Linux. Windows and macOS are untested.
#'
#' The method of inverse prediction is Murray Efford's. This is an independent implementation of it.
#'
#' @references
#' Efford, M. G. (2004) Density estimation in live-trapping studies. *Oikos* **106**, 598--610.
#'
#' Efford, M. G. (2023) ipsecr: An R package for awkward spatial capture-recapture data.
#' *Methods in Ecology and Evolution*. \doi{10.1111/2041-210X.14088}
#' @keywords internal
#' @import secr
#' @importFrom rlang %||% names2
#' @importFrom stats AIC anova BIC coef confint drop1 logLik nobs predict setNames simulate
#' @importFrom stats fitted residuals update vcov
"_PACKAGE"

.onLoad <- function(libname, pkgname) {
  note_loading()
  keep_own_methods(pkgname)
  register_secrlist_methods()
}

.onUnload <- function(libpath) register_secrlist_methods(secr_list_method)
