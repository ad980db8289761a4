#' Compare fits by AIC
#'
#' `AIC` on several fits, or on a list of them, gives the table of [ipsecr.compare()], and says in a
#' message what its criterion is. Where no detector closes, the differences are those of
#' [secr::AIC.secr()]. Where traps compete no likelihood is known, and the criterion comes from an
#' approximation. The criterion itself lacks a constant, so one fit alone has no AIC, and a fit from
#' `secr.fit` cannot be in the table.
#'
#' @param object A fit from [ipsecr.fit()], or a list or [secr::secrlist()] of them.
#' @param ... Further fits, and any of `nsim`, `ncores` and `seed` for [ipsecr.compare()].
#' @param k Only 2 is possible.
#' @param sort Whether to put the best model first.
#' @param dmax A model whose `delta` is above this gets no weight, as in secr.
#' @param criterion,chat Only `"AIC"` and `NULL` are possible.
#' @return The table of [ipsecr.compare()]. Its `delta` and `weight` are secr's `dAIC` and `AICwt`.
#' @examples
#' halfnormal <- ipsecr.fit(captdata, detectfn = "HHN", verbose = FALSE)
#' exponential <- update(halfnormal, detectfn = "HEX")
#' AIC(halfnormal, exponential)
#' @export
AIC.ipsecr <- function(object, ..., k = 2, sort = TRUE, dmax = Inf, criterion = c("AIC", "AICc"),
                       chat = NULL) {
  arguments <- list(object, ...)
  written <- as.list(substitute(list(object, ...)))
  is_setting <- names2(arguments) %in% c("nsim", "ncores", "seed")
  fits <- named_fits(arguments[!is_setting], as.call(written[c(TRUE, !is_setting)]))
  if (length(fits) < 2) {
    refuse("one fit alone has no likelihood, and so no AIC; give several, or use ipsecr.compare()")
  }
  if (check_first(criterion, "criterion", c("AIC", "AICc")) != "AIC" || !isTRUE(k == 2)) {
    refuse("these fits are compared only by AIC with k = 2; leave out criterion and k")
  }
  if (!is.null(chat)) {
    refuse("chat is not supported; for overdispersion add a random term (see ?ipsecr.random)")
  }
  if (!identical(dmax, Inf)) check_positive(dmax, "dmax")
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
  if (!any(vapply(object, inherits, NA, "ipsecr"))) {
    return(NextMethod())
  }
  AIC.ipsecr(object, ..., k = k)
}
