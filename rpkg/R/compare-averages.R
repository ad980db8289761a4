# The averaging of estimates. A `rule` has the models' `weights`, `alpha`, whether limits come from
# `tails`, and whether to average `on_link`.

average_real <- function(name, fits, newdata, rule) {
  for (model in names(fits)) {
    check_known(name, fits[[model]]$realnames, paste0("a parameter that '", model, "' estimated"))
  }
  links <- vapply(fits, function(fit) fit$link[[name]], "")
  if (rule$on_link && length(unique(links)) > 1) {
    refuse("the models give ", quoted(name), " different links; use average = \"real\"")
  }
  check_same_scaling(fits, name, newdata)
  linked <- lapply(fits, linked_estimates, name, newdata)
  values <- do.call(cbind, lapply(linked, `[[`, "value"))
  errors <- do.call(cbind, lapply(linked, `[[`, "se"))
  link <- links[[1]]
  average <- if (rule$on_link) {
    weighted_estimate(values, errors, rule$weights)
  } else {
    real <- Map(function(one, link) interval_table(one$value, one$se, 0.5, link), linked, links)
    column <- function(name) do.call(cbind, lapply(real, function(table) table[, name]))
    on_link_scale(weighted_estimate(column("estimate"), column("SE.estimate"), rule$weights), link)
  }
  table <- interval_table(average$value, average$se, rule$alpha, link)
  if (rule$tails) {
    table[, c("lcl", "ucl")] <- tail_limits(values, errors, links, rule)
  }
  with_zeros_averaged(table, fits, name, newdata, rule)
}

# Where some model's estimate is 0 the link scale cannot serve. The average is then of the real
# values, and its interval spans those of the models.
with_zeros_averaged <- function(table, fits, name, newdata, rule) {
  if (!any(vapply(fits, function(fit) name %in% fit[["boundary"]]$parameter, NA))) {
    return(table)
  }
  own <- lapply(fits, real_table, name, newdata, rule$alpha)
  column <- function(name) do.call(cbind, lapply(own, function(one) one[, name]))
  errors <- column("SE.estimate")
  rows <- rowSums(is.na(errors)) > 0
  average <- weighted_estimate(column("estimate"), replace(errors, is.na(errors), 0), rule$weights)
  table[rows, ] <- cbind(
    average$value, replace(average$se, average$value == 0, NA), apply(column("lcl"), 1, min),
    apply(column("ucl"), 1, max)
  )[rows, ]
  table
}

# In newdata, x and y are scaled by each fit's own mask.
check_same_scaling <- function(fits, name, newdata) {
  spatial <- Filter(function(fit) {
    any(names(bases_of(fit)[[name]]$typical) %in% coordinate_terms)
  }, fits)
  scalings <- lapply(spatial, function(fit) lapply(sessions_of(fit$mask), attr, "meanSD"))
  if (length(unique(scalings)) > 1) {
    refuse(
      "the models for ", quoted(name), " scale x and y by different masks, so newdata would mean ",
      "different places; fit them on one mask"
    )
  }
}

# `values` and `errors` have a column for each model.
weighted_estimate <- function(values, errors, weights) {
  value <- drop(values %*% weights)
  list(value = value, se = sqrt(drop((errors^2 + (values - value)^2) %*% weights)))
}

# Where the models' weighted tail areas are alpha / 2. That lies among their own limits.
tail_limits <- function(values, errors, links, rule) {
  each <- function(way, x) {
    mapply(function(link, x) link_functions[[link]][[way]](x), links, x, USE.NAMES = FALSE)
  }
  t(vapply(seq_len(nrow(values)), function(row) {
    vapply(c(rule$alpha / 2, 1 - rule$alpha / 2), function(area) {
      ends <- range(each("invert", values[row, ] + stats::qnorm(area) * errors[row, ]))
      excess <- function(real) {
        sum(rule$weights * stats::pnorm(each("apply", real), values[row, ], errors[row, ])) - area
      }
      if (excess(ends[1]) * excess(ends[2]) >= 0) {
        return(ends[1])
      }
      stats::uniroot(excess, ends, tol = 1e-8 * diff(ends))$root
    }, 1)
  }, numeric(2)))
}

average_coefficients <- function(fits, names, rule, covar) {
  for (model in names(fits)) {
    check_known(names, fits[[model]]$betanames, paste0("a coefficient of '", model, "'"))
  }
  column <- function(name) do.call(cbind, lapply(fits, function(fit) coef(fit)[names, name]))
  values <- column("beta")
  average <- weighted_estimate(values, column("SE.beta"), rule$weights)
  table <- interval_table(average$value, average$se, rule$alpha, "identity")
  if (rule$tails) {
    table[, 3:4] <- tail_limits(values, column("SE.beta"), rep("identity", length(fits)), rule)
  }
  dimnames(table) <- list(names, c("beta", "SE.beta", "lcl", "ucl"))
  if (!covar) {
    return(drop(table))
  }
  list(ma = drop(table), linkvcv = Reduce(`+`, Map(function(fit, weight, model) {
    spread <- tcrossprod(values[, model] - average$value)
    weight * (vcov(fit)[names, names, drop = FALSE] + spread)
  }, fits, rule$weights, seq_along(fits))))
}

common_newdata <- function(fits) {
  newdata <- Reduce(
    function(a, b) merge(a, b[c("session", setdiff(names(b), names(a)))], "session", sort = FALSE),
    lapply(unname(fits), makeNewData)
  )
  unique(newdata[order(newdata$session), , drop = FALSE])
}

warn_unlike <- function(fits, realnames) {
  of_detection <- intersect(realnames, c("g0", "lambda0", "sigma", "z", "w"))
  meanings <- lapply(fits, function(fit) c(fit$detectfn, fit$details$binomN) + 0)
  if (length(of_detection) > 0 && length(unique(meanings)) > 1) {
    warn(
      "the models differ in detection function or binomN, so the average of ", quoted(of_detection),
      " describes none of them; give realnames = \"D\" for density alone"
    )
  }
}
