# Fits that the package ipsecr made have the same class and nearly the same fields.

# The bases of a fit's formulas. ipsecr keeps none, so for its fits they are worked out again.
bases_of <- function(fit) {
  if (isTRUE(fit[["format"]] > fit_format)) {
    refuse("this fit was saved by ipsecrj ", fit$version, ", in a newer format; update the package")
  }
  if (!is.null(fit[["bases"]])) {
    return(fit$bases)
  }
  sessions <- sessions_of(fit$capthist)
  formulas <- lapply(fit$model[fit$realnames], one_sided)
  masks <- if (!is.null(fit[["mask"]])) {
    check_masks(fit$mask, length(sessions))
  } else {
    if (!all(fit$vars %in% c("session", "Session", names(fit$sessioncov), coordinate_terms))) {
      refuse(
        "this fit from ipsecr was trimmed of the mask that its formulas use; set fit$mask to it"
      )
    }
    default_masks(lapply(sessions, traps), 100)
  }
  variables <- survey_variables(fit$capthist, masks, fit$sessioncov)
  designs <- Map(make_design, names(formulas), formulas, list(variables), list(fit$details))
  lapply(designs, `[[`, "basis")
}

ipsecr_fit_warnings <- function(fit) {
  if (is.null(fit[["format"]]) && !is_hazard(fit$detectfn)) {
    paste0(
      "this fit was made by ipsecr, which (as of 1.4.5) simulates the wrong probability for ",
      "detection functions with g0, so its g0 is biased; fit the model again"
    )
  }
}

# This package's proxy function in place of ipsecr's of the same name.
own_proxy_function <- function(proxyfn) {
  home <- environment(proxyfn %||% sum)
  if (is.null(home) || environmentName(home) != "ipsecr") {
    return(proxyfn)
  }
  if ("N.estimator" %in% names(formals(proxyfn))) proxyfn1 else proxy.ms
}

# Merely reading a fit that ipsecr saved loads its namespace, whose methods would then replace
# ours and misread our fits. Ours serve both kinds, so they are put back.
keep_own_methods <- function(pkgname) {
  setHook(packageEvent("ipsecr", "onLoad"), function(...) {
    if (isNamespaceLoaded(pkgname)) register_methods(asNamespace(pkgname))
  })
}

register_methods <- function(namespace) {
  methods <- getNamespaceInfo(namespace, "S3methods")
  # A fourth column names the package of a generic that may not be loaded; ipsecr has no such
  # method.
  for (i in which(is.na(methods[, 4]))) {
    name <- paste(methods[i, 1], methods[i, 2], sep = ".")
    registerS3method(methods[[i, 1]], methods[[i, 2]], namespace[[name]], namespace)
  }
}
