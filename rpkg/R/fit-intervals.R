# Confidence limits on the link scale. Wald limits are symmetric there. Small-sample limits allow
# for the skewness of small counts and for the profile of a weakly determined parameter.

interval_kinds <- c("wald", "small-sample")

check_interval <- function(interval, fit) {
  usual <- if (is.null(fit[["auxiliary"]])) "wald" else "small-sample"
  interval <- check_choice(interval %||% usual, "interval", interval_kinds)
  # The covariance of each session's own values already allows for the sample; see fit-random.R.
  if (is.null(fit[["own.terms"]])) interval else "wald"
}

# A matrix with the columns `value`, `se`, `lcl` and `ucl`, for quantities with a `value` and a
# `gradient` in the coefficients. One at a boundary is infinite, and has no standard error.
linked_limits <- function(linked, fit, alpha, interval = NULL) {
  z <- stats::qnorm(1 - check_proportion(alpha, "alpha") / 2)
  se <- delta_errors(linked$gradient, fit)
  offsets <- cbind(-z * se, z * se)
  if (check_interval(interval, fit) == "small-sample" && !anyNA(se)) {
    offsets <- small_sample_offsets(linked$gradient, se, z, fit)
    if (!is.null(fit[["random.effects"]])) {
      offsets <- offsets * widening(linked$gradient, se, alpha, fit)
    }
  }
  table <- cbind(value = linked$value, se = se, lcl = linked$value, ucl = linked$value)
  table[, 3:4] <- table[, 3:4] + offsets
  if (is.null(fit[["boundary"]])) {
    return(table)
  }
  table <- at_boundary(table, linked$gradient, alpha, fit$boundary)
  if (check_interval(interval, fit) == "small-sample" && is_density_unlimited(fit, z)) {
    of_density <- rowSums(linked$gradient[, coefficient_parameters(fit) == "D", drop = FALSE] != 0)
    table[of_density > 0 & table[, "value"] %in% -Inf, "ucl"] <- Inf
  }
  table
}

# Whether density is still rising at the low end of a profile that never comes to a limit.
is_density_unlimited <- function(fit, z) {
  "D" %in% fit$realnames && any(vapply(fit[["profiles"]], NA, FUN = function(profile) {
    gradient <- session_levels(fit)$gradient
    open_ends(profile, z)[1] && any(drift(profile, 1, gradient, delta_errors(gradient, fit)) > 0)
  }))
}

open_ends <- function(profile, z) profile$open & abs(range(profile$roots)) < z

# In standard errors, a quantity that moves this much as fast as a profile's own has no limit.
least_drift <- 0.2

# The direction, if any, in which each quantity is still moving at one end of a profile.
drift <- function(profile, side, gradient, se) {
  ends <- if (side == 1) 1:2 else length(profile$roots) - 0:1
  change <- c(gradient %*% (profile$shifts[, ends] %*% c(1, -1)))
  sign(change) * (abs(change) > least_drift * se * abs(diff(profile$errors[ends])))
}

# Density in each stratum.
session_levels <- function(fit) {
  newdata <- makeNewData(fit)
  strata <- newdata[c("session", if (!is.null(fit[["groups"]])) "g")]
  linear_predictor(fit, "D", newdata[!duplicated(strata), , drop = FALSE])
}

# The distances from each estimate to its limits. The parts due to the counts and to the rest are
# combined by the root of their squares (Zou and Donner 2008). A parameter that has a profile is
# taken to each point of it, with what is left of the limit's distance from the estimates.
small_sample_offsets <- function(gradient, se, z, fit) {
  counts <- count_offsets(gradient, se, z, fit)
  given <- function(variance) {
    sqrt(counts$offsets^2 + z^2 * pmax(0, variance - counts$variance)) %*% diag(c(-1, 1))
  }
  offsets <- given(se^2)
  closest <- numeric(length(se))
  for (profile in fit[["profiles"]]) {
    shared <- c(gradient %*% profile$covariance)
    correlation <- ifelse(se > 0, shared / se, 0)
    rows <- abs(correlation) > closest
    closest <- pmax(closest, abs(correlation))
    along <- profile_offsets(profile, gradient, given(se^2 - shared^2), z)
    own <- rowSums(gradient[, coefficient_parameters(fit) == profile$parameter, drop = FALSE] != 0)
    # With no upper limit to detection, density is still limited by the far end of the profile.
    for (side in which(open_ends(profile, z))) {
      moving <- drift(
        profile, side, gradient, se
      ) * (side == 1 | own > 0 | isTRUE(profile[["of_animals"]]))
      along[moving < 0, 1] <- -Inf
      along[moving > 0, 2] <- Inf
    }
    offsets[rows, ] <- along[rows, ]
  }
  offsets
}

coefficient_parameters <- function(fit) parameters_of(fit$parindx, fit$details$fixedbeta %||% NA)

# The extremes over a profile of its shift plus the `conditional` offsets, which are for all of z.
profile_offsets <- function(profile, gradient, conditional, z) {
  roots <- profile$roots
  shifts <- gradient %*% profile$shifts
  # Past its ends, a profile that was still rising goes on in a straight line.
  ends <- c(1, length(roots))
  stretch <- ifelse(profile$open, 1, pmax(1, z / abs(roots[ends])))
  shifts <- cbind(shifts[, 1] * stretch[1], shifts, shifts[, ends[2]] * stretch[2])
  roots <- c(roots[1] * stretch[1], roots, roots[ends[2]] * stretch[2])
  wanted <- z * sin(seq(-pi / 2, pi / 2, length.out = 41))
  wanted <- wanted[wanted > min(roots) & wanted < max(roots)]
  from <- findInterval(wanted, roots)
  to <- from + 1
  fraction <- rep((wanted - roots[from]) / (roots[to] - roots[from]), each = nrow(shifts))
  inside <- abs(roots) <= z
  shifts <- cbind(
    shifts[, inside, drop = FALSE],
    shifts[, from, drop = FALSE] * (1 - fraction) + shifts[, to, drop = FALSE] * fraction
  )
  left <- sqrt(pmax(0, 1 - (c(roots[inside], wanted) / z)^2))
  cbind(
    apply(shifts + conditional[, 1] %o% left, 1, min),
    apply(shifts + conditional[, 2] %o% left, 1, max)
  )
}
