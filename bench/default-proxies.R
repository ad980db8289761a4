# How often a default fit of the right model warns that the likelihood gives another answer. A
# warning of a difference is then a false alarm. One of precision is a plain fact.
#   Rscript bench/default-proxies.R [SURVEYS]
source("bench/replicates.R")

surveys <- as.numeric(c(commandArgs(trailingOnly = TRUE), 100)[1])

cases <- list(
  "single-catch" = list(type = "single", density = 12, lambda0 = 0.2),
  "single-catch, crowded" = list(type = "single", density = 40, lambda0 = 0.4),
  "single-catch, sparse" = list(type = "single", density = 6, lambda0 = 0.12),
  "multi-catch" = list(type = "multi", density = 12, lambda0 = 0.2),
  "proximity, D ~ x" = list(type = "proximity", density = 12, lambda0 = 0.15, model = D ~ x),
  "single-catch, lambda0 ~ b" = list(
    type = "single", density = 15, lambda0 = 0.2, model = lambda0 ~ b
  )
)

for (name in names(cases)) {
  case <- cases[[name]]
  grid <- make.grid(7, 7, spacing = 25, detector = case$type)
  mask <- make.mask(grid, 90, nx = 24)
  rows <- replicated(surveys, function(survey) {
    capthist <- sim.capthist(
      grid, list(D = case$density, buffer = 90), "HHN", list(lambda0 = case$lambda0, sigma = 20), 5
    )
    fit <- quiet_fit(
      capthist, model = c(case$model, list()), mask = mask, detectfn = "HHN", precision = 0.05,
      estimator = ipsecr.fit
    )
    if (!is.null(fit) && is.null(fit$switched)) {
      said <- function(text) any(grepl(text, fit$doubts))
      c(nrow(capthist), said("more than chance"), said("half as precise"))
    }
  })
  shares <- apply(100 * rows[, 2:3], 2, with_error)
  cat(sprintf(
    "%-26s %d fits of %.0f animals   difference %s   precision %s\n", name, nrow(rows),
    mean(rows[, 1]), shares[1], shares[2]
  ))
}
