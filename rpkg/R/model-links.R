# secr's link functions: to the link scale, back from it, and the slope of the way back.
link_functions <- list(
  log = list(apply = log, invert = exp, slope = exp),
  logit = list(apply = stats::qlogis, invert = stats::plogis, slope = stats::dlogis),
  identity = list(apply = identity, invert = identity, slope = function(x) rep(1, length(x))),
  i1000 = list(
    apply = function(x) 1000 * x, invert = function(x) x / 1000,
    slope = function(x) rep(0.001, length(x))
  ),
  odds = list(
    apply = function(x) x / (1 - x), invert = function(x) x / (1 + x),
    slope = function(x) 1 / (1 + x)^2
  ),
  sin = list(
    apply = function(x) asin(2 * x - 1), invert = function(x) (sin(x) + 1) / 2,
    slope = function(x) cos(x) / 2
  ),
  neglog = list(
    apply = function(x) log(-x), invert = function(x) -exp(x), slope = function(x) -exp(x)
  )
)

# As in secr: the lognormal formula on log scales, and the delta method on the rest.
real_se <- function(link, linked, se) {
  slope <- abs(link_functions[[link]]$slope(linked))
  if (link %in% c("log", "neglog")) slope * sqrt(expm1(se^2)) else slope * se
}

# The reverse of real_se(), for a list of a real `value` and its `se`.
on_link_scale <- function(real, link) {
  value <- link_functions[[link]]$apply(real$value)
  se <- real$se / abs(link_functions[[link]]$slope(value))
  list(value = value, se = if (link %in% c("log", "neglog")) sqrt(log1p(se^2)) else se)
}
