#' Whether a fit has several sessions
#'
#' The method of [secr::ms()] for these fits. secr's functions ask this to choose the mask of each
#' session.
#'
#' @param object A fit from [ipsecr.fit()].
#' @param ... Not used.
#' @return `TRUE` if the data are a list of sessions, and otherwise `FALSE`.
#' @examples
#' ms(ipsecrdemo)
#' @export
ms.ipsecr <- function(object, ...) is.list(object$capthist)
