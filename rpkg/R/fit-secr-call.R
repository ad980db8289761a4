# Calls that were written for secr.fit().

# Its second argument is the model, where ipsecr.fit() has the proxy function.
is_model_argument <- function(x) inherits(x, "formula") || rlang::is_bare_list(x)

# The call with its arguments named as secr.fit() would take them; NULL if it names proxyfn.
in_secr_order <- function(call, environment) {
  named <- match.call(secr.fit, call, envir = environment)
  if (all(is.na(pmatch(names(named), "proxyfn")))) named
}

# The inputs of a problem, less the settings that are not needed. An argument that a user's proxy
# function names is its own, and goes to it among the `dots`.
with_secr_arguments <- function(inputs) {
  proxyfn <- find_proxyfn(inputs$proxyfn)
  own_proxy <- is.function(proxyfn) && is_user_proxy(proxyfn)
  theirs <- intersect(names(inputs), c("CL", "hcov", "groups"))
  theirs <- theirs[own_proxy & theirs %in% if (own_proxy) names(formals(proxyfn))]
  inputs$dots[theirs] <- inputs[theirs]
  inputs[theirs] <- NULL
  inputs$CL <- check_flag(inputs[["CL"]] %||% FALSE, "CL")
  inputs[c("details", "dots")] <- without_optimiser_settings(inputs$details, inputs$dots, own_proxy)
  inputs
}
