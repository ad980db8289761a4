# From new values of the predictors to rows of a fitted design.

check_newdata <- function(newdata) {
  if (!is.list(newdata) || nrow(newdata <- as.data.frame(newdata, optional = TRUE)) == 0) {
    refuse("newdata must be a data frame with at least one row")
  }
  newdata
}

# A logical variable may be given as a number, such as secr's default of 0.5 for one of the mask.
# That is so far from FALSE to TRUE on the link scale.
newdata_matrix <- function(basis, newdata) {
  for (name in names(Filter(is.logical, basis$typical))) {
    proportion <- newdata[[name]]
    if (is.numeric(proportion) && !all(proportion %in% 0:1)) {
      if (!isTRUE(all(proportion >= 0 & proportion <= 1))) {
        refuse("newdata$", name, " must be TRUE or FALSE, or a number from 0 to 1")
      }
      at <- function(value) newdata_matrix(basis, replace(newdata, name, value))
      return((1 - proportion) * at(FALSE) + proportion * at(TRUE))
    }
  }
  newdata <- Reduce(with_class_covariates, basis[["classes"]], newdata)
  basis_matrix(basis, conform_newdata(newdata, basis$typical))
}

# A class may be given by its term, or by the covariates that define it; see class_terms().
with_class_covariates <- function(newdata, table) {
  term <- names(table)[1]
  if (is.null(newdata[[term]])) {
    return(newdata)
  }
  rows <- match(conform_values(newdata[[term]], table[[1]], term), table[[1]])
  for (name in names(table)[-1]) {
    given <- newdata[[name]] %||% table[[name]][rows]
    if (!identical(as.character(given), as.character(table[[name]][rows]))) {
      refuse("newdata$", name, " contradicts newdata$", term, "; give only one of them")
    }
    newdata[[name]] <- given
  }
  newdata
}

# Gives each variable the type and levels that it had in the fit.
conform_newdata <- function(newdata, typical) {
  derived <- list(x2 = c("x", "x"), y2 = c("y", "y"), xy = c("x", "y"))
  for (name in names(typical)) {
    values <- newdata[[name]]
    if (is.null(values) && name %in% names(derived) && all(derived[[name]] %in% names(newdata))) {
      values <- newdata[[derived[[name]][1]]] * newdata[[derived[[name]][2]]]
    }
    if (name == animal_term) values <- values %||% rep(0, nrow(newdata))
    if (is.null(values)) {
      refuse("newdata needs a column ", quoted(name), "; makeNewData(fit) gives an example")
    }
    newdata[[name]] <- conform_values(values, typical[[name]], name)
  }
  newdata
}

conform_values <- function(values, typical, name) {
  if (is.numeric(typical)) {
    if (!is_quantity(values)) refuse("newdata$", name, " must be numeric")
    return(as.numeric(values))
  }
  level <- match(as.character(values), typical)
  if (is.logical(typical)) {
    level[is.na(level)] <- match(as.character(values[is.na(level)]), 0:1)
  }
  if (anyNA(level)) {
    refuse(
      "newdata$", name, " has the level ", quoted(values[is.na(level)][1]), ", but the fit knows ",
      "only ", quoted(typical)
    )
  }
  typical[level]
}

row_labels <- function(newdata, equals, between) {
  pairs <- Map(function(name, values) paste0(name, equals, values), names(newdata), newdata)
  do.call(paste, c(unname(pairs), sep = between))
}
