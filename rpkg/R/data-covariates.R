# Tables of covariates, checked against the things that they describe.

individual_covariates <- function(session) {
  own <- attr(session, "covariates", exact = TRUE)
  if (is.matrix(own)) as.data.frame(own) else own
}

covariates_of <- function(places) {
  covariates <- attr(places, "covariates", exact = TRUE)
  if (length(covariates) > 0 && !identical(nrow(covariates), nrow(places))) {
    refuse(
      "the covariates of the ", class(places)[1], " must be a data frame with a row for each of ",
      "its ", nrow(places), " points; set them again with covariates()"
    )
  }
  covariates
}

# A lone vector becomes a column called `default`, as in secr.
check_covariates <- function(covariates, name, default, rows, unit) {
  if (is.null(covariates)) {
    return(NULL)
  }
  if (is.atomic(covariates) && is.null(dim(covariates))) {
    covariates <- setNames(list(covariates), default)
  }
  covariates <- tryCatch(as.data.frame(covariates, optional = TRUE), error = function(e) NULL)
  if (!isTRUE(nrow(covariates) == rows)) {
    refuse(name, " must be a data frame with one row for each ", unit, " (", rows, ")")
  }
  covariates
}

check_sessioncov <- function(sessioncov, sessions) {
  check_covariates(sessioncov, "sessioncov", "scov", sessions, "session")
}
