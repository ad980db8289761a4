# Interference that is rare. The published proxies of NT are then often infinite in simulated data,
# and to leave those out would bias the fit. Totals are finite for any data.

# With this mean, one data set in 3,000 has no disturbance.
fewest_disturbances <- 8

# The `matrix` of NT's estimated coefficients, its `extents`, and the disturbances in each row.
disturbance_design <- function(spec, survey) {
  design <- spec$designs[["NT"]]
  free <- is.na(spec$held[spec$parindx[["NT"]]])
  records <- all_records(survey, "nontarget")
  if (!any(free)) {
    return(list(counts = sum(records[, "count"])))
  }
  session <- records[, "session"]
  detectors <- design$extents["detector", session]
  row <- cumsum(design$units)[session] - design$units[session] +
    pmin(records[, "detector"], detectors) +
    detectors * (pmin(records[, "occasion"], design$extents["occasion", session]) - 1)
  list(
    matrix = design$matrix[, free, drop = FALSE], extents = design$extents,
    counts = tabulate(rep(row, records[, "count"]), nrow(design$matrix))
  )
}

# The `fewest` disturbances on which NT rests in any row of its design, which for a factor is the
# count in its scarcest level; and each row's `leverage`, which sums to 1 in each level.
disturbance_support <- function(design) {
  if (is.null(design[["matrix"]])) {
    return(list(fewest = design$counts))
  }
  basis <- qr.Q(qr(design$matrix, tol = 0))
  information <- eigen(crossprod(basis * sqrt(design$counts)), symmetric = TRUE)
  determined <- min(information$values) > 1e-9 * max(information$values)
  variances <- (basis %*% information$vectors)^2 %*% (1 / information$values)
  list(fewest = if (determined) 1 / max(variances) else 0, leverage = rowSums(basis^2))
}

is_seldom_disturbed <- function(spec, survey) {
  !is.null(spec$interference) &&
    disturbance_support(disturbance_design(spec, survey))$fewest < fewest_disturbances - 1e-6
}

# The totals of each column of NT's design over the disturbances; none if NT is not estimated. Where
# a coefficient has no disturbance to rest on, its estimate would be infinite. The real data then
# gain half a disturbance for each coefficient, spread by leverage as in Firth's (1993) method.
disturbance_totals_part <- function(spec, survey) {
  design <- disturbance_design(spec, survey)
  if (is.null(design[["matrix"]])) {
    return(NULL)
  }
  support <- disturbance_support(design)
  list(
    parameter = "NT", names = coefficient_names("totalNT", colnames(design$matrix)),
    method = "addRegression",
    arguments = regression_arguments("NONTARGET_TOTALS", design$matrix, design$extents),
    added = if (support$fewest == 0) support$leverage / 2
  )
}

with_added_counts <- function(target, parts) {
  for (part in Filter(function(part) !is.null(part[["added"]]), parts)) {
    target[part$names] <- target[part$names] + drop(part$added %*% part_matrix(part))
  }
  target
}

doubt_undisturbed <- function(problem) {
  if (!is_proxy_ms(problem$proxyfn) || !"NT" %in% problem$spec$realnames) {
    return(NULL)
  }
  design <- disturbance_design(problem$spec, problem$survey)
  if (is.null(design[["matrix"]]) || disturbance_support(design)$fewest > 0) {
    return(NULL)
  }
  undisturbed <- vapply(problem$survey, function(session) nrow(session$nontarget) == 0, NA)
  by_session <- "session" %in% problem$spec$designs$NT$basis$axis
  paste0(
    "no detector was disturbed",
    if (by_session && any(undisturbed) && !all(undisturbed)) {
      in_sessions(problem$session_names, undisturbed)
    } else if (!all(undisturbed)) {
      " at some values of the terms of NT"
    },
    ", so the estimate of NT there would be 0; half a disturbance was added for each coefficient ",
    "of NT to keep them finite, which has almost no effect on the other parameters"
  )
}
