# secr's methods for a secrlist either refuse these fits, or call their methods with secr's own
# defaults. So while this package is loaded, a secrlist that holds any of them gets the methods
# here. Any other secrlist gets secr's, just as before.

secrlist_generics <- c("AIC", "modelAverage", "coef", "predict", "derived", "region.N")

# secr's own method is found in its namespace, whichever is registered.
secr_list_method <- function(generic) {
  utils::getS3method(generic, "secrlist", envir = asNamespace("secr"))
}

# `method_for` gives the method of each generic.
register_secrlist_methods <- function(method_for = secrlist_method) {
  for (generic in secrlist_generics) {
    registerS3method(generic, "secrlist", method_for(generic), asNamespace("secr"))
  }
}

secrlist_method <- function(generic) {
  of_secr <- secr_list_method(generic)
  function(object, ...) {
    ours <- if (any(vapply(object, inherits, NA, "ipsecr"))) {
      switch(generic,
        AIC = AIC.ipsecr, modelAverage = modelAverage.ipsecr, for_each_fit(generic, of_secr)
      )
    }
    # Further fits are named as they were written, so the call is passed on as it stands.
    call <- match.call()
    call[c(1, match("object", names(call)))] <- list(quote(.method), quote(.fits))
    eval(call, list(.method = ours %||% of_secr, .fits = object), parent.frame())
  }
}

# Arguments that come by position have the meanings that they have in secr's method.
for_each_fit <- function(generic, of_secr) {
  function(object, ...) {
    named <- match.call(of_secr, as.call(c(list(quote(method), object = NA), list(...))))
    lapply(object, function(fit) do.call(generic, c(list(fit), as.list(named)[-(1:2)]), TRUE))
  }
}
