# Four rival models, and surveys from secr's simulator in which each in turn is true.
rivals <- list(
  constant = list(detectfn = "HHN"),
  trend = list(detectfn = "HHN", model = D ~ x),
  learned = list(detectfn = "HHN", model = lambda0 ~ b),
  exponential = list(detectfn = "HEX")
)

rival_mask <- make.mask(make.grid(7, 7, spacing = 30), 100, spacing = 18, type = "trapbuffer")

# About 45 animals are caught, some 100 times in all. Each departure is of a size that AIC finds
# more often than not, and far from always.
rival_survey <- function(truth, detector) {
  slope <- if (truth == "trend") 0.55 else 0
  animals <- sim.popn(
    D = 8 * exp(slope * scale(rival_mask$x)[, 1]), core = rival_mask, model2D = "IHP"
  )
  detectpar <- switch(truth,
    learned = list(lambda0 = 0.12, sigma = 25, recapfactor = 2),
    exponential = list(lambda0 = 0.6, sigma = 15),
    list(lambda0 = 0.2, sigma = 25)
  )
  sim.capthist(
    make.grid(7, 7, spacing = 30, detector = detector), animals,
    detectfn = rivals[[truth]]$detectfn, detectpar = detectpar, noccasions = 5
  )
}
