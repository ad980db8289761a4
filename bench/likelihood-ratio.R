# Whether the likelihood of ipsecr.compare gives tests of the right size in single-catch traps,
# where it is only an approximation. The constant model is true, so the statistic for one more
# coefficient should have a mean of 1, and be over 3.84 in 5% of surveys.
source("bench/replicates.R")

traps <- make.grid(7, 7, spacing = 20, detector = "single")
mask <- make.mask(traps, buffer = 80, spacing = 20)
models <- list(constant = D ~ 1, trend = D ~ x, learned = lambda0 ~ b)
for (density in c(8, 25, 50)) {
  rows <- replicated(300, function(survey) {
    animals <- sim.popn(rep(density, nrow(mask)), mask, model2D = "IHP")
    capthist <- sim.capthist(traps, animals, "HHN", list(lambda0 = 0.3, sigma = 20), 5)
    fits <- lapply(models, function(model) {
      suppressWarnings(ipsecr.fit(
        capthist, proxy.score, model, mask, detectfn = "HHN", details = list(precision = 0.2),
        verbose = FALSE, ncores = 1
      ))
    })
    if (any(vapply(fits, `[[`, 1, "code") != 1)) {
      return(NULL)
    }
    criteria <- ipsecr.compare(fits, sort = FALSE)$criterion
    c(sum(capthist) / 245, criteria[1] - criteria[-1] + 2)
  })
  cat(sprintf("%.0f%% of traps full, %d surveys:", 100 * mean(rows[, 1]), nrow(rows)), sprintf(
    "%s mean %.2f, size %.1f%%;", names(models)[-1], colMeans(rows[, -1]),
    100 * colMeans(rows[, -1] > stats::qchisq(0.95, 1))
  ), "\n")
}
