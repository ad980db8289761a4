# The standard errors of proxy.score as proportions of those of proxy.ms, where single-catch traps
# are crowded: geometric means over surveys with a trend in density, with Monte Carlo SEs.
source("bench/replicates.R")

traps <- make.grid(10, 10, spacing = 20, detector = "single")
mask <- make.mask(traps, buffer = 80, spacing = 10)
east <- scale(mask$x)[, 1]
surveys <- 30
for (density in c(15, 22, 36)) {
  rows <- replicated(surveys, function(survey) {
    animals <- sim.popn(density * exp(0.75 * east), mask, model2D = "IHP")
    capthist <- sim.capthist(traps, animals, "HHN", list(lambda0 = 0.3, sigma = 20), 5)
    errors <- vapply(list(proxy.score, proxy.ms), FUN.VALUE = numeric(4), function(proxyfn) {
      coef(suppressWarnings(ipsecr.fit(
        capthist, proxyfn, D ~ x, mask, detectfn = "HHN", details = list(precision = 0.04),
        verbose = FALSE, ncores = 1
      )))$SE.beta
    })
    c(sum(capthist) / 500, log(errors[, 1] / errors[, 2]))
  })
  cat(sprintf("%.0f%% of traps full:", 100 * mean(rows[, 1])), sprintf(
    "%s %.3f (%.3f)", c("D", "trend", "lambda0", "sigma"), exp(colMeans(rows[, -1])),
    apply(rows[, -1], 2, stats::sd) / sqrt(surveys)
  ), "\n")
}
