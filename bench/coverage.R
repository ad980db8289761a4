# A gradient of density across a single-catch grid whose traps are mostly full, with data from
# secr's own simulator. It is fitted by maximum likelihood, by inverse prediction with the published
# proxies, and as multi-catch, which gives the estimates of secr.fit.
source("bench/replicates.R")

grid <- make.grid(8, 8, spacing = 30, detector = "single")
mask <- make.mask(grid, buffer = 100, nx = 32)
ways <- list(
  ipsecr.ml = list(), ipsecr.fit = list(estimator = ipsecr.fit, proxyfn = proxy.ms),
  "as multi-catch" = list(details = list(newdetector = "multi"))
)

# Across the grid, density rises about fourfold and then ninefold.
for (slope in c(0.75, 1.25)) {
  truth <- c(D = log(15), D.x = slope, lambda0 = log(0.3))
  density <- exp(truth[["D"]] + slope * scale(mask$x)[, 1])
  rows <- replicated(300, function(survey) {
    animals <- sim.popn(density, mask, model2D = "IHP")
    capthist <- sim.capthist(grid, animals, "HHN", list(lambda0 = 0.3, sigma = 25), 5)
    usual <- list(capthist, model = D ~ x, mask = mask, detectfn = "HHN", precision = 0.2)
    errors <- lapply(ways, function(way) error_row(do.call(quiet_fit, c(usual, way)), truth))
    data.frame(way = names(ways), full = sum(capthist) / (64 * 5), do.call(rbind, errors))
  })
  cat(round(100 * mean(rows$full)), "% of traps full\n")
  for (way in names(ways)) print(cbind(way, performance(rows[rows$way == way, -(1:2)], truth)))
}
