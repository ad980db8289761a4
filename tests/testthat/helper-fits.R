# Real data often vary more than a plain model allows, and a few simulated sets seem to by chance.
# The published proxies may then depart from the likelihood too. test-random.R, test-replication.R
# and test-default-proxies.R test those warnings.
despite_variation <- function(expr) {
  withCallingHandlers(expr, ipsecrj_warning = function(w) {
    text <- conditionMessage(w)
    if (grepl("[?]ipsecr.random|^the default proxies", text)) invokeRestart("muffleWarning")
  })
}

quiet_fit <- function(..., seed = 1) {
  despite_variation(ipsecr.fit(..., seed = seed, verbose = FALSE))
}

# For tests of behaviour and not of numbers.
rough_fit <- function(..., details = list()) {
  quiet_fit(..., details = c(details, precision = 0.1))
}

likelihood_fit <- function(...) {
  # With several sessions, R's compiler can take most of secr.fit's time.
  level <- compiler::enableJIT(0)
  on.exit(compiler::enableJIT(level), add = TRUE)
  suppressWarnings(secr.fit(..., trace = FALSE, biasLimit = NA))
}

real_values <- function(fit, column = "estimate", ...) {
  tables <- predict(fit, ...)
  if (is.data.frame(tables)) tables <- list(tables)
  drop(sapply(tables, function(table) stats::setNames(table[[column]], rownames(table))))
}

# Each estimate lies within `errors` of its standard errors of the truth, on the link scale.
expect_recovers <- function(fit, truth, errors = 4) {
  expect_within(coef(fit)$beta, truth, errors * coef(fit)$SE.beta)
}

# Two estimators on one data set differ by less than either's sampling error, as both follow the
# same data. Proxies lose some information on detection, but little on density.
expect_agrees_with_secr <- function(fit, likelihood, errors = 1) {
  theirs <- coef(likelihood)[rownames(coef(fit)), ]
  testthat::expect_true(all(likelihood$fit$code %in% 1:2))
  expect_within(coef(fit)$beta, theirs$beta, errors * coef(fit)$SE.beta)
  ratio <- coef(fit)$SE.beta / theirs$SE.beta
  testthat::expect_gt(min(ratio), 0.75)
  testthat::expect_lt(max(ratio / ifelse(startsWith(rownames(theirs), "D"), 1.25, 2)), 1)
}

# The fields that the seed decides.
numbers_of <- function(fit) fit[c("beta", "beta.vcv", "ip.nsim", "variance.bootstrap")]

as_detector <- function(capthist, type) {
  detector(traps(capthist)) <- type
  capthist
}

delayedAssign("captdata_fit", quiet_fit(captdata, buffer = 100, detectfn = "HHN"))
delayedAssign("coarse_mask", make.mask(traps(captdata), buffer = 100, nx = 24))
