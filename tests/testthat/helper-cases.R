# The named workloads of the tests and the benchmarks. Each entry of `cases` is a function that
# returns the arguments of one call of ipsecr.fit().

possum_mask <- function() {
  shapes <- sf::st_read(system.file("extdata/OVforest.shp", package = "secr"), quiet = TRUE)
  forest <- shapes[1:2, ]
  mask <- secr::make.mask(
    secr::traps(secr::OVpossumCH[[1]]),
    buffer = 120, type = "trapbuffer", poly = forest, spacing = 15, keep.poly = FALSE
  )
  suppressWarnings(secr::addCovariates(mask, forest))
}

# Marks `count` of the empty trap-nights as disturbed. Only their number matters while NT has no
# detector-level term.
with_disturbance <- function(capthist, count, seed = NULL) {
  if (!is.null(seed)) set.seed(seed)
  occupied <- t(colSums(abs(capthist)))
  disturbed <- matrix(0, nrow(occupied), ncol(occupied))
  disturbed[sample(which(occupied == 0), count)] <- 1
  structure(capthist, nontarget = disturbed)
}

# February 1996 and February 1997, with the published numbers of disturbed trap-nights. The paper
# prints 372 for 1997, but its own total and percentage give 272.
possum_years <- function(nt_model) {
  years <- subset(secr::OVpossumCH, sessions = c(1, 4))
  years[[1]] <- with_disturbance(years[[1]], 349, seed = 1)
  years[[2]] <- with_disturbance(years[[2]], 272)
  list(
    capthist = years, mask = possum_mask(), detectfn = "HHN",
    model = c(list(D ~ session), nt_model), details = list(ignorenontarget = is.null(nt_model))
  )
}

gradient_case <- function() {
  grid <- secr::traps(secr::captdata)
  mask <- secr::make.mask(grid)
  secr::covariates(mask) <- data.frame(D = (mask$x - 265) / 20)
  set.seed(1237)
  animals <- secr::sim.popn(D = "D", core = mask, model2D = "IHP", buffer = 100)
  capthist <- secr::sim.capthist(
    grid, animals,
    detectfn = "HHN", noccasions = 5, detectpar = list(lambda0 = 0.2, sigma = 25)
  )
  list(capthist = capthist, mask = mask, detectfn = "HHN", model = list(D ~ x))
}

cases <- list(
  captdata = function() list(capthist = secr::captdata, buffer = 100, detectfn = "HHN"),
  nontarget = function() {
    list(capthist = with_disturbance(secr::captdata, 136, seed = 123), detectfn = "HHN")
  },
  possum = function() {
    list(capthist = secr::OVpossumCH[[1]], mask = possum_mask(), detectfn = "HHN")
  },
  possum_no_nt = function() possum_years(NULL),
  possum_constant_nt = function() possum_years(list(NT ~ 1)),
  possum_yearly_nt = function() possum_years(list(NT ~ session)),
  gradient = gradient_case,
  # 15 coefficients: six sessions, each with its own density and lambda0, and a seasonal sigma.
  many_sessions = function() {
    list(
      capthist = secr::OVpossumCH, mask = possum_mask(), detectfn = "HHN",
      model = list(D ~ session, lambda0 ~ session, sigma ~ season),
      sessioncov = data.frame(season = factor(rep(c("Feb", "Jun", "Sep"), 2)))
    )
  },
  # Ten times captdata's traps and animals.
  large = function() {
    capthist <- secr::sim.capthist(
      secr::make.grid(32, 32, spacing = 30, detector = "single"), list(D = 5.6, buffer = 120),
      detectfn = "HHN", noccasions = 5, detectpar = list(lambda0 = 0.44, sigma = 28), seed = 1
    )
    list(capthist = capthist, buffer = 120, detectfn = "HHN")
  }
)
