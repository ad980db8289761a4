#' Intervals
#'
#' x
#' @name ipsecr.intervals
NULL
