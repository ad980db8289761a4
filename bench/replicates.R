# What the statistical studies share.
suppressMessages(library(ipsecrj))
options(width = 140)

# Calls `work(replicate)` after set.seed(replicate), on two processes, and binds the rows. The
# processes are forked before any JVM has started, so the caller must not have fitted anything.
replicated <- function(count, work) {
  rows <- parallel::mclapply(seq_len(count), mc.cores = 2, function(replicate) {
    set.seed(replicate)
    work(replicate)
  })
  for (row in rows) if (inherits(row, "try-error")) stop(row)
  do.call(rbind, rows)
}

# Estimates and their standard errors as one row; NA where the fit found none or was refused.
fit_row <- function(wanted, ...) {
  fit <- tryCatch(
    suppressWarnings(ipsecr.fit(..., verbose = FALSE, ncores = 1)),
    ipsecrj_error = function(e) NULL
  )
  if (is.null(fit)) rep(NA, 2 * length(wanted)) else unlist(coef(fit)[wanted, c("beta", "SE.beta")])
}

# Bias and the coverage of 95% intervals, each with its Monte Carlo standard error.
performance <- function(rows, truth) {
  fitted <- rows[stats::complete.cases(rows), , drop = FALSE]
  misses <- sweep(fitted[, seq_along(truth), drop = FALSE], 2, truth)
  covered <- colMeans(abs(misses) <= stats::qnorm(0.975) * fitted[, -seq_along(truth)])
  data.frame(
    coefficient = names(truth), fitted = nrow(fitted), truth = round(truth, 3),
    bias = sprintf(
      "%.3f (%.3f)", colMeans(misses), apply(misses, 2, stats::sd) / sqrt(nrow(fitted))
    ),
    coverage = sprintf(
      "%.1f (%.1f)", 100 * covered, 100 * sqrt(covered * (1 - covered) / nrow(fitted))
    ),
    row.names = NULL
  )
}
