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

# A fit on one core that says nothing; NULL if it found no estimates or was refused.
quiet_fit <- function(..., precision, details = list(), estimator = ipsecr.ml) {
  details$precision <- precision
  fit <- tryCatch(ipsecrj_error = function(e) NULL, suppressMessages(suppressWarnings(
    estimator(..., details = details, trace = FALSE, ncores = 1)
  )))
  if (isTRUE(fit$code == 1)) fit
}

# For each coefficient that `truth` names, its error, and then whether its 95% interval holds.
error_row <- function(fit, truth) {
  if (is.null(fit)) {
    return(rep(NA, 2 * length(truth)))
  }
  table <- coef(fit)[names(truth), ]
  c(table$beta - truth, table$lcl <= truth & truth <= table$ucl)
}

# The mean, and its Monte Carlo standard error in brackets.
with_error <- function(values, digits = 1) {
  values <- values[!is.na(values)]
  sprintf("%.*f (%.*f)", digits, mean(values), digits, stats::sd(values) / sqrt(length(values)))
}

# Bias and coverage, from rows that error_row() made.
performance <- function(rows, truth) {
  errors <- seq_along(truth)
  data.frame(
    coefficient = names(truth), fitted = sum(!is.na(rows[, 1])), truth = round(truth, 3),
    bias = apply(rows[, errors, drop = FALSE], 2, with_error, 3),
    coverage = apply(100 * rows[, -errors, drop = FALSE], 2, with_error), row.names = NULL
  )
}
