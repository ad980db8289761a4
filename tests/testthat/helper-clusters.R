# The arguments of the published fit of clustered activity centres, with a user's own functions.
clustered_case <- function() {
  grid <- secr::make.grid(10, 10, spacing = 20, detector = "proximity")
  set.seed(123)
  animals <- secr::sim.popn(
    D = 20, core = grid, buffer = 100, model2D = "cluster", details = list(mu = 5, hsigma = 1)
  )
  capthist <- secr::sim.capthist(
    grid, animals,
    detectfn = "HHN", detectpar = list(lambda0 = 0.2, sigma = 20), noccasions = 5
  )
  in_clusters <- function(mask, D, N, details) {
    secr::sim.popn(
      D = D[1], core = grid, buffer = 100, model2D = "cluster", details = details$extraparam
    )
  }
  with_cluster_size <- function(capthist, ...) {
    centres <- spatstat.geom::as.ppp(
      secr::centroids(capthist), W = c(0, 180, 0, 180), check = FALSE
    )
    c(
      ipsecrj::proxy.ms(capthist),
      logmu = log(spatstat.model::thomas.estK(centres)$modelpar[["mu"]])
    )
  }
  list(
    capthist = capthist, proxyfn = with_cluster_size, detectfn = "HHN", fixed = list(hsigma = 1),
    details = list(popmethod = in_clusters, extraparam = list(mu = 5, hsigma = NA))
  )
}
