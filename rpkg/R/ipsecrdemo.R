#' An example fit
#'
#' secr's simulated single-catch data `captdata`, fitted with the hazard half-normal function. It
#' keeps its simulations, for [plot3D.IP()]; it was fitted to a precision of 5% to limit their
#' number.
#'
#' @format A fit from [ipsecr.fit()]. Its `call` shows how it was made.
#' @examples
#' predict(ipsecrdemo)
"ipsecrdemo"
