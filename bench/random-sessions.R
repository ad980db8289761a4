# With surveys from secr's simulator: how often a fit with no random term warns of variation between
# sessions; and the errors of each session's density in a sparse series, shrunk and not.
source("bench/replicates.R")

grid <- make.grid(6, 6, spacing = 20, detector = "single")
mask <- make.mask(grid, buffer = 55, spacing = 14, type = "trapbuffer")

series <- function(densities, nights) {
  MS.capthist(lapply(stats::setNames(densities, seq_along(densities)), function(density) {
    animals <- sim.popn(density, grid, buffer = 55)
    sim.capthist(grid, animals, "HHN", list(lambda0 = 0.3, sigma = 15), noccasions = nights)
  }))
}

fit_of <- function(capthist, model, ...) {
  quiet_fit(capthist, model, mask, detectfn = "HHN", ..., precision = 0.2)
}

for (deviation in c(0, 0.5)) {
  warned <- replicated(if (deviation == 0) 400 else 200, function(study) {
    capthist <- series(5 * exp(stats::rnorm(12, 0, deviation)), 4)
    tests <- fit_of(
      capthist, D ~ treated, sessioncov = data.frame(treated = rep(0:1, 6))
    )$assumptions
    stats::setNames(tests$contradicted, tests$assumption)
  })
  cat(sprintf(
    "12 grids, SD %.1f: '%s' is contradicted in %.1f%% of %d\n", deviation, colnames(warned),
    100 * colMeans(warned), nrow(warned)
  ), sep = "")
}

# 40 sessions of 3 nights, which catch about 3 animals each.
errors <- replicated(100, function(study) {
  densities <- 1.5 * exp(stats::rnorm(40, 0, 0.6))
  capthist <- series(densities, 3)
  unlist(lapply(list(shrunk = D ~ (1 | session), free = D ~ session), function(model) {
    table <- as.data.frame(fit_of(capthist, model))
    c(
      MSE = mean((table$estimate - densities)^2),
      coverage = 100 * mean(table$lcl <= densities & densities <= table$ucl)
    )
  }))
})
print(
  round(rbind(mean = colMeans(errors), SE = apply(errors, 2, stats::sd) / sqrt(nrow(errors))), 3)
)
cat(
  "Ratio of RMSEs:", round(sqrt(mean(errors[, "shrunk.MSE"]) / mean(errors[, "free.MSE"])), 2), "\n"
)
