# Bias and coverage of density, in series of sparse sessions and in lone surveys.
source("bench/replicates.R")
source("bench/sparse-surveys.R")

sparse_fit <- function(capthist, ...) {
  quiet_fit(capthist, ..., mask = sparse_mask, detectfn = "HHN", precision = 0.1)
}

covers <- function(table, truth) table$lcl <= truth & truth <= table$ucl

percent <- function(values) with_error(100 * values)

# The sessions of a series share its detection, so Monte Carlo errors are from the series' means.
sizes <- rep(c(0.5, 1, 2, 3, 5, 10, 20), c(36, 18, 9, 6, 5, 5, 5))
truth <- sparse_density(sizes)
rows <- replicated(200, function(series) {
  fit <- sparse_fit(sparse_series(truth), D ~ session)
  table <- as.data.frame(fit)
  each <- cbind(
    empty = table$animals == 0, bias = table$estimate / truth - 1, coverage = covers(table, truth)
  )
  detection <- covers(predict(fit)[[1]][-1, ], unlist(sparse_detection))
  data.frame(
    size = unique(sizes), rowsum(each, sizes) / c(table(sizes)),
    lambda0 = detection[1], sigma = detection[2]
  )
})
cat("200 series of 84 sessions; percentages, with Monte Carlo SEs\n")
print(stats::aggregate(rows[-1], rows[1], percent), row.names = FALSE)

truth <- sparse_density(10)
rows <- replicated(600, function(survey) {
  capthist <- sparse_survey(truth)
  moved <- any(rowSums(apply(capthist, c(1, 3), sum) > 0) > 1)
  fit <- sparse_fit(capthist)
  fitted <- !is.null(fit)
  table <- if (fitted) predict(fit) else data.frame(estimate = rep(NA, 3), lcl = NA, ucl = NA)
  c(moved, fitted, table$estimate[1] / truth - 1, covers(table, c(truth, unlist(sparse_detection))))
})
fitted <- rows[rows[, 2] == 1, ]
cat(
  "\n600 lone surveys of about 10 animals:", sum(rows[, 1]), "had a move, of which",
  sum(rows[, 1] & rows[, 2]), "were fitted\nbias of D", percent(fitted[, 3]), "median",
  round(100 * stats::median(fitted[, 3]), 1), "\ncoverage of D, lambda0 and sigma",
  apply(fitted[, 4:6], 2, percent), "\n"
)
