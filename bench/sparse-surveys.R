# Sparse surveys from secr's simulator: 10 x 10 single-catch traps at 10 m, for 3 nights.
sparse_traps <- make.grid(10, 10, spacing = 10, detector = "single")
sparse_mask <- make.mask(sparse_traps, buffer = 50, spacing = 10)
sparse_detection <- list(lambda0 = 0.1, sigma = 12)

# The densities at which so many animals would be caught, did they not compete for the traps.
sparse_density <- function(animals) {
  caught <- pdot(sparse_mask, sparse_traps, "HHN", sparse_detection, noccasions = 3)
  animals / (sum(caught) * attr(sparse_mask, "area"))
}

sparse_survey <- function(density) {
  population <- sim.popn(rep(density, nrow(sparse_mask)), sparse_mask, model2D = "IHP")
  if (nrow(population) == 0) {
    return(structure(array(0, c(0, 3, 100)), traps = sparse_traps, class = "capthist"))
  }
  suppressWarnings(sim.capthist(sparse_traps, population, "HHN", sparse_detection, noccasions = 3))
}

sparse_series <- function(densities) {
  MS.capthist(stats::setNames(lapply(densities, sparse_survey), seq_along(densities)))
}
