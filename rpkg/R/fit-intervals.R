# Small-sample limits on the link scale, which allow for the skewness of small counts and for the
# profile of a weakly determined parameter. `z` has a normal deviate for each quantity.

# A function of z that gives the distances from each estimate to its limits. The parts due to the
# counts and to the rest are combined by the root of their squares (Zou and Donner 2008). A quantity
# follows the profile that it is most correlated with: it is taken to each point of that, with what
# is left of the limit's distance from the estimates.
small_sample_offsets <- function(linked, se, fit) {
  gradient <- linked$gradient
  counts <- linked[["counts"]] %||% count_part(gradient, se, fit)
  is_amount <- isTRUE(linked[["is_amount"]])
  counts$on_log_scale <- counts$on_log_scale || is_amount
  profiles <- lapply(fit[["profiles"]], quantities_along, gradient, se, fit, is_amount)
  correlations <- lapply(profiles, function(one) ifelse(se > 0, abs(one$shared) / se, 0))
  closest <- max.col(do.call(cbind, c(list(0 * se), correlations)), "first") - 1
  function(z) {
    of_counts <- count_offsets(counts, z)
    given <- function(variance) {
      sizes <- sqrt(of_counts^2 + z^2 * pmax(0, variance - counts$variance))
      cbind(-sizes[, 1], sizes[, 2])
    }
    offsets <- given(se^2)
    for (number in intersect(seq_along(profiles), closest)) {
      rows <- which(closest == number)
      profile <- profiles[[number]]
      offsets[rows, ] <- profile_offsets(profile, given(se^2 - profile$shared^2), z)[rows, ]
    }
    offsets
  }
}

# A profile with the `shifts` of some quantities in place of those of the coefficients; the part of
# their errors that is `shared` with its parameter; and the direction in which they are still
# `moving` at each end.
quantities_along <- function(profile, gradient, se, fit, is_amount) {
  is_own <- !is_amount & involves(gradient, profile$parameter, fit)
  # With no upper limit to detection, density is still limited by the far end of the profile. So is
  # everything else where a length in the shape goes to 0, and leaves a simpler function.
  follows_up <- is_own | isTRUE(profile[["of_animals"]])
  follows_down <- is_own | !is_length_of_shape(profile$parameter, fit$detectfn)
  list(
    roots = profile$roots, open = profile$open, shifts = gradient %*% profile$shifts,
    shared = c(gradient %*% profile$covariance),
    moving = list(
      drift(profile, 1, gradient, se) * follows_down, drift(profile, 2, gradient, se) * follows_up
    )
  )
}

# The extremes over a profile of its shift plus the `conditional` offsets, which are for all of z.
profile_offsets <- function(profile, conditional, z) {
  roots <- profile$roots
  shifts <- profile$shifts
  # Past its ends, a profile that was still rising goes on in a straight line.
  last <- length(roots)
  stretch <- ifelse(profile$open, 1, max_deviate / abs(roots[c(1, last)]))
  shifts <- cbind(shifts[, 1] * stretch[1], shifts, shifts[, last] * stretch[2])
  roots <- c(roots[1] * stretch[1], roots, roots[last] * stretch[2])
  wanted <- pmin(pmax(z %o% sin(seq(-pi / 2, pi / 2, length.out = 41)), min(roots)), max(roots))
  from <- findInterval(wanted, roots, all.inside = TRUE)
  fraction <- (wanted - roots[from]) / pmax(diff(roots)[from], 1e-12)
  at <- function(points) shifts[cbind(c(row(wanted)), points)]
  shifts <- cbind(shifts, at(from) * (1 - fraction) + at(from + 1) * fraction)
  left <- 1 - cbind(outer(1 / z, roots), wanted / z)^2
  left <- sqrt(replace(left, left < 0, NA))
  offsets <- cbind(
    -apply(-shifts - conditional[, 1] * left, 1, max, -Inf, na.rm = TRUE),
    apply(shifts + conditional[, 2] * left, 1, max, -Inf, na.rm = TRUE)
  )
  for (side in 1:2) {
    moving <- profile$moving[[side]] * is_open(profile, side, z)
    offsets[which(moving < 0), 1] <- -Inf
    offsets[which(moving > 0), 2] <- Inf
  }
  offsets
}

# Whether the low (1) or the high (2) side of a profile ends before it comes to a limit.
is_open <- function(profile, side, z) profile$open[side] & abs(range(profile$roots))[side] < z

# In standard errors, a quantity that moves this much as fast as a profile's own has no limit.
least_drift <- 0.2

# The direction, if any, in which each quantity is still moving at one end of a profile.
drift <- function(profile, side, gradient, se) {
  ends <- if (side == 1) 1:2 else length(profile$roots) - 0:1
  change <- c(gradient %*% (profile$shifts[, ends] %*% c(1, -1)))
  sign(change) * (abs(change) > least_drift * se * abs(diff(profile$errors[ends])))
}

# Whether density is still rising at the low end of a profile that never comes to a limit.
is_density_unlimited <- function(fit, z) {
  Reduce(`|`, init = FALSE, lapply(fit[["profiles"]], function(profile) {
    open <- is_open(profile, 1, z) & "D" %in% fit$realnames &
      !is_length_of_shape(profile$parameter, fit$detectfn)
    gradient <- if (any(open)) session_levels(fit)$gradient
    open & (any(open) && any(drift(profile, 1, gradient, delta_errors(gradient, fit)) > 0))
  }))
}

# Density in each stratum.
session_levels <- function(fit) {
  newdata <- makeNewData(fit)
  strata <- newdata[c("session", if (!is.null(fit[["groups"]])) "g")]
  linear_predictor(fit, "D", newdata[!duplicated(strata), , drop = FALSE])
}

coefficient_parameters <- function(fit) parameters_of(fit$parindx, fit$details$fixedbeta %||% NA)

# Whether each quantity depends on the coefficients of a parameter.
involves <- function(gradient, parameter, fit) {
  rowSums(gradient[, which(coefficient_parameters(fit) == parameter), drop = FALSE] != 0) > 0
}
