# Sessions on one grid, in which an animal survives from each to the next with some probability.
# Recruits make up the loss on average, so each session's animals are a Poisson process of 10 per
# ha. With `named = FALSE`, they are numbered from 1 in each.
lasting_series <- function(survival, sessions = 6, named = TRUE, type = "multi") {
  grid <- secr::make.grid(7, 7, spacing = 20, detector = type)
  ever <- secr::sim.popn(10 * (1 + (sessions - 1) * (1 - survival)), grid, 80)
  first <- sample(sessions, nrow(ever), TRUE, c(1, rep(1 - survival, sessions - 1)))
  last <- first + stats::rgeom(nrow(ever), 1 - survival)
  secr::MS.capthist(lapply(stats::setNames(nm = seq_len(sessions)), function(s) {
    alive <- subset(ever, first <= s & last >= s)
    # With no survivors, each session draws on the same stock of names.
    if (survival == 0) rownames(alive) <- seq_len(nrow(alive))
    secr::sim.capthist(grid, alive, "HHN", list(lambda0 = 0.2, sigma = 20), 3, renumber = !named)
  }))
}

# Eight sites, of which half are treated to no effect. The log of lambda0, or of sigma, differs
# between them with this SD.
varying_sites <- function(of_lambda0 = 0, of_sigma = 0, deviates = stats::rnorm(8)) {
  grid <- secr::make.grid(7, 7, spacing = 15, detector = "single")
  sessions <- lapply(stats::setNames(nm = 1:8), function(site) {
    detectpar <- list(
      lambda0 = 0.15 * exp(of_lambda0 * deviates[site]), sigma = 15 * exp(of_sigma * deviates[site])
    )
    secr::sim.capthist(grid, list(D = 20, buffer = 90), "HHN", detectpar, 4)
  })
  secr::MS.capthist(sessions)
}

treated_sites <- data.frame(site = letters[1:8], treated = rep(0:1, each = 4))
