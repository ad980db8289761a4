# The part of an interval that is due to the strata's numbers of animals; see fit-intervals.R.

# Beyond this many animals, a count is as good as normal.
max_skewed_count <- 1e4

# The `variance` that each quantity would have from the sessions' counts alone, and the sizes of the
# `offsets` of its limits: those of a Poisson count with the same skewness.
count_offsets <- function(gradient, se, z, fit) {
  own <- coefficient_parameters(fit) == "D"
  if (!isTRUE(fit$link[["D"]] %in% c("log", "identity", "i1000")) || all(gradient[, own] == 0)) {
    return(list(variance = 0 * se, offsets = matrix(0, length(se), 2)))
  }
  levels <- session_levels(fit)
  animals <- lengths(attr(strata_of(fit), "members"))
  on_log_scale <- fit$link[["D"]] == "log"
  used <- animals > 0 & (on_log_scale | levels$value > 0)
  animals <- animals[used]
  log_gradient <- (levels$gradient / if (on_log_scale) 1 else levels$value)[used, , drop = FALSE]
  influence <- count_influence(gradient, log_gradient, animals, fit)
  variance <- c(influence^2 %*% animals)
  skewness <- c((influence / sqrt(pmax(variance, 1e-300)))^3 %*% animals)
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
