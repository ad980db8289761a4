# Confidence limits on the link scale. Wald limits are symmetric there. Small-sample limits allow
# for the skewness of small counts and for the profile of a weakly determined parameter.

interval_kinds <- c("wald", "small-sample")

# Beyond this many animals, a count is as good as normal.
max_skewed_count <- 1e4

check_interval <- function(interval, fit) {
  usual <- if (is.null(fit[["auxiliary"]])) "wald" else "small-sample"
  check_choice(interval %||% usual, "interval", interval_kinds)
}

# A matrix with the columns `value`, `se`, `lcl` and `ucl`, for quantities with a `value` and a
# `gradient` in the coefficients. One at a boundary is infinite, and has no standard error.
linked_limits <- function(linked, fit, alpha, interval = NULL) {
  z <- stats::qnorm(1 - check_proportion(alpha, "alpha") / 2)
  se <- delta_errors(linked$gradient, fit)
  offsets <- cbind(-z * se, z * se)
  if (check_interval(interval, fit) == "small-sample" && !anyNA(se)) {
    offsets <- small_sample_offsets(linked$gradient, se, z, fit)
  }
  table <- cbind(value = linked$value, se = se, lcl = linked$value, ucl = linked$value)
  table[, 3:4] <- table[, 3:4] + offsets
  if (is.null(fit[["boundary"]])) table else at_boundary(table, linked$gradient, alpha, fit$boundary)
}

at_boundary <- function(table, gradient, alpha, boundary) {
  moves <- boundary_moves(boundary, gradient)
  falls <- rowSums(moves > 0) > 0
  rises <- rowSums(moves < 0) > 0
  others <- pmax(0, table[, "se"]^2 - moves^2 %*% stand_in_errors(boundary)^2)
  limit <- table[, "value"] + rowSums(moves * boundary_steps(boundary, alpha, c(others)))
  table[falls, ] <- cbind(-Inf, NA, -Inf, limit)[falls, ]
  table[rises, ] <- cbind(Inf, NA, limit, Inf)[rises, ]
  table[falls & rises, ] <- rep(c(NA, NA, -Inf, Inf), each = sum(falls & rises))
  table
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
    for (side in which(profile$open & abs(range(profile$roots)) < z)) {
      endless <- which(abs(correlation) > 0.5 & (side == 1 | own > 0))
      upper <- (correlation[endless] > 0) == (side == 2)
      along[cbind(endless, 1 + upper)] <- ifelse(upper, Inf, -Inf)
    }
    offsets[rows, ] <- along[rows, ]
  }
  offsets
}

coefficient_parameters <- function(fit) {
  held <- fit$details[["fixedbeta"]] %||% NA
  rep(names(fit$parindx), lengths(fit$parindx))[is.na(held)]
}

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

# The `variance` that each quantity would have from the sessions' counts alone, and the sizes of the
# `offsets` of its limits: those of a Poisson count with the same skewness.
count_offsets <- function(gradient, se, z, fit) {
  own <- coefficient_parameters(fit) == "D"
  if (!isTRUE(fit$link[["D"]] %in% c("log", "identity", "i1000")) || all(gradient[, own] == 0)) {
    return(list(variance = 0 * se, offsets = matrix(0, length(se), 2)))
  }
  newdata <- makeNewData(fit)
  levels <- linear_predictor(fit, "D", newdata[!duplicated(newdata$session), , drop = FALSE])
  animals <- vapply(sessions_of(fit$capthist), nrow, 1L) + 1e-6
  on_log_scale <- fit$link[["D"]] == "log"
  log_gradient <- levels$gradient / if (on_log_scale) 1 else pmax(levels$value, 1e-300)
  influence <- count_influence(gradient, log_gradient, animals, fit)
  variance <- c(influence^2 %*% animals)
  skewness <- c(influence^3 %*% animals) / pmax(variance, 1e-300)^1.5
  count <- pmin(pmax(1 / skewness^2, 1), max_skewed_count)
  limits <- cbind(mid_p_limit(count, stats::pnorm(-z)), mid_p_limit(count, stats::pnorm(z))) / count
  offsets <- abs(if (on_log_scale) log(limits) else limits - 1) * sqrt(count)
  offsets[skewness < 0, ] <- offsets[skewness < 0, 2:1]
  variance <- pmin(variance, se^2)
  list(variance = variance, offsets = offsets * sqrt(variance))
}

# The change in each quantity for one more animal in each session, as in a Poisson regression of the
# counts. A quantity is first reduced to its regression on the sessions' log densities.
count_influence <- function(gradient, log_gradient, animals, fit) {
  decomposed <- qr(log_gradient, tol = 1e-12)
  basis <- qr.Q(decomposed)[, seq_len(decomposed$rank), drop = FALSE]
  if (decomposed$rank == 0) {
    return(matrix(0, nrow(gradient), length(animals)))
  }
  levels <- crossprod(basis, log_gradient)
  slopes <- solve(delta_covariance(levels, fit), delta_covariance(levels, fit, gradient), tol = 0)
  t(basis %*% solve(crossprod(basis * sqrt(animals)), slopes, tol = 0))
}

# The mean of a Poisson count at which a mid-p test has this upper tail. The count need not be
# whole.
mid_p_limit <- function(count, tail) {
  low <- stats::qgamma(tail, count)
  high <- stats::qgamma(tail, count + 1)
  for (halving in 1:30) {
    middle <- (low + high) / 2
    over <- stats::pgamma(middle, count) + stats::pgamma(middle, count + 1) > 2 * tail
    high <- ifelse(over, middle, high)
    low <- ifelse(over, low, middle)
  }
  low
}
