# A survey so small that a fit takes a few hundredths of a second.
small_traps <- secr::make.grid(6, 6, spacing = 30, detector = "single")
small_mask <- secr::make.mask(small_traps, buffer = 100, nx = 14)
small_truth <- list(D = 12, lambda0 = 0.3, sigma = 25)

small_survey <- function(detectpar = small_truth[-1], detectfn = "HHN", traps = small_traps,
                         density = small_truth$D, occasions = 5) {
  animals <- secr::sim.popn(D = rep_len(density, nrow(small_mask)), small_mask, model2D = "IHP")
  secr::sim.capthist(traps, animals, detectfn, detectpar, occasions)
}

small_fit <- function(capthist, ..., mask = small_mask, detectfn = "HHN") {
  rough_fit(capthist, ..., mask = mask, detectfn = detectfn)
}

small_study <- function(..., traps = small_traps, truth = small_truth, nrepl = 3, seed = 1) {
  ipsecr.study(traps, small_mask, truth, ..., nrepl = nrepl, seed = seed, verbose = FALSE)
}

delayedAssign("small_data", withr::with_seed(1, small_survey()))
delayedAssign("small_constant", small_fit(small_data))
delayedAssign("small_trend", small_fit(small_data, model = D ~ x))
