#' Real parameters of a fit
#'
#' Evaluates density and the detection parameters, in the form that [secr::predict.secr()] gives.
#' Intervals are symmetric on the link scale. For a map of density use [secr::predictDsurface()].
#'
#' @param object A fit from [ipsecr.fit()].
#' @param newdata A data frame of predictors; by default [makeNewData.ipsecr()]. `x` and `y` are
#'   scaled by the mask's mean and SD.
#' @param type `"response"` for real values, or `"link"` for the link scale.
#' @param se.fit Whether to give standard errors and intervals.
#' @param alpha One less the level of the intervals.
#' @param savenew Whether to attach `newdata` as an attribute.
#' @param ... Passed to [makeNewData.ipsecr()].
#' @param realnames The parameters wanted; by default all that were estimated.
#' @return A data frame with a row for each parameter and columns `link`, `estimate`,
#'   `SE.estimate`, `lcl` and `ucl`; or a list of them if `newdata` has several rows. With
#'   `se.fit = FALSE`, `newdata` with a further column for each parameter.
#' @examples
#' fit <- ipsecr.fit(captdata, detectfn = "HHN", verbose = FALSE)
#' predict(fit, alpha = 0.1)
#' @export
predict.ipsecr <- function(object, newdata = NULL, type = c("response", "link"), se.fit = TRUE,
                           alpha = 0.05, savenew = FALSE, ..., realnames = NULL) {
  # secr's method for a secrlist passes its own arguments by position, and has realnames third.
  if (is.character(se.fit) && ...length() > 0) {
    return(predict(object, newdata, se.fit, alpha, savenew, ..1, realnames = type))
  }
  type <- check_choice(type[1], "type", c("response", "link"))
  check_known(setdiff(...names(), ""), "all.levels", "an argument of predict() for these fits")
  newdata <- check_newdata(newdata %||% makeNewData(object, ...))
  realnames <- check_realnames(realnames, object)
  tables <- lapply(stats::setNames(nm = realnames), function(name) {
    linked <- linked_estimates(object, name, newdata)
    if (type == "link") {
      interval_table(linked$value, linked$se, alpha, "identity")
    } else {
      real_table(linked, alpha, object, name)
    }
  })
  result <- if (check_flag(se.fit, "se.fit")) {
    tables_by_row(tables, newdata, unlist(object$link[realnames]))
  } else {
    cbind(newdata, lapply(tables, function(table) unname(table[, "estimate"])))
  }
  structure(result, newdata = if (check_flag(savenew, "savenew")) newdata)
}

check_newdata <- function(newdata) {
  if (!is.list(newdata) || nrow(newdata <- as.data.frame(newdata, optional = TRUE)) == 0) {
    refuse("newdata must be a data frame with at least one row")
  }
  newdata
}

check_realnames <- function(realnames, fit) {
  check_known(realnames, fit$realnames, "a parameter that this fit estimated")
  realnames %||% fit$realnames
}

# A parameter's `value` on its link scale in each row of `newdata`, and its `se`.
linked_estimates <- function(fit, parameter, newdata) {
  linked <- linear_predictor(fit, parameter, newdata)
  list(value = linked$value, se = delta_errors(linked$gradient, fit))
}

# A parameter's real value in one row of predictors, whether it was estimated or fixed.
real_value <- function(fit, name, row) {
  fit$fixed[[name]] %||%
    link_functions[[fit$link[[name]]]]$invert(linear_predictor(fit, name, row)$value)
}

# As in simulation and in secr, a link that allows a negative density gives no animals there.
real_table <- function(linked, alpha, fit, parameter) {
  table <- interval_table(linked$value, linked$se, alpha, fit$link[[parameter]])
  if (parameter == "D") pmax(table, 0) else table
}

# A parameter on its link scale in each row of `newdata`, and its gradient in the fit's `beta`.
linear_predictor <- function(fit, parameter, newdata) {
  basis <- bases_of(fit)[[parameter]]
  held <- as.numeric(fit$details[["fixedbeta"]] %||% rep(NA, length(fit$beta)))
  own <- fit$parindx[[parameter]]
  beta <- replace(held, is.na(held), fit$beta)[own]
  linked <- if (isTRUE(basis$shares)) {
    levels <- conform_newdata(newdata, basis$typical)[[names(basis$typical)]]
    share_predictor(match(levels, basis$typical[[1]]), beta)
  } else {
    matrix <- newdata_matrix(basis, newdata)
    list(value = as.vector(matrix %*% beta), gradient = matrix)
  }
  whole <- matrix(0, nrow(newdata), length(held))
  whole[, own] <- linked$gradient
  list(value = linked$value, gradient = whole[, is.na(held), drop = FALSE])
}

# A logical variable may be given as a number, such as secr's default of 0.5 for one of the mask.
# That is so far from FALSE to TRUE on the link scale.
newdata_matrix <- function(basis, newdata) {
  for (name in names(Filter(is.logical, basis$typical))) {
    share <- newdata[[name]]
    if (is.numeric(share) && !all(share %in% 0:1)) {
      if (!isTRUE(all(share >= 0 & share <= 1))) {
        refuse("newdata$", name, " must be TRUE or FALSE, or a number from 0 to 1")
      }
      at <- function(value) newdata_matrix(basis, replace(newdata, name, value))
      return((1 - share) * at(FALSE) + share * at(TRUE))
    }
  }
  basis_matrix(basis, conform_newdata(newdata, basis$typical))
}

# Gives each variable the type and levels that it had in the fit.
conform_newdata <- function(newdata, typical) {
  derived <- list(x2 = c("x", "x"), y2 = c("y", "y"), xy = c("x", "y"))
  for (name in names(typical)) {
    values <- newdata[[name]]
    if (is.null(values) && name %in% names(derived) && all(derived[[name]] %in% names(newdata))) {
      values <- newdata[[derived[[name]][1]]] * newdata[[derived[[name]][2]]]
    }
    if (is.null(values)) {
      refuse("newdata needs a column ", quoted(name), "; makeNewData(fit) shows the form")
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

interval_table <- function(linked, se, alpha, link) {
  z <- stats::qnorm(1 - check_share(alpha, "alpha") / 2)
  invert <- link_functions[[link]]$invert
  cbind(
    estimate = invert(linked), SE.estimate = real_se(link, linked, se),
    lcl = invert(linked - z * se), ucl = invert(linked + z * se)
  )
}

tables_by_row <- function(tables, newdata, links) {
  rows <- lapply(seq_len(nrow(newdata)), function(row) {
    data.frame(link = links, do.call(rbind, lapply(tables, function(table) table[row, ])))
  })
  if (length(rows) == 1) rows[[1]] else stats::setNames(rows, row_labels(newdata, " = ", ", "))
}

row_labels <- function(newdata, equals, between) {
  pairs <- Map(function(name, values) paste0(name, equals, values), names(newdata), newdata)
  do.call(paste, c(unname(pairs), sep = between))
}
