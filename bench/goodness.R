# How often ipsecr.test() rejects the constant model at the 5% level, overall and in each directed
# test: when it is true, and under four departures. The surveys are from secr's simulator.
source("bench/replicates.R")

grid <- make.grid(7, 7, spacing = 30, detector = "single")
mask <- make.mask(grid, 100, spacing = 18, type = "trapbuffer")

# About 45 animals are caught, some 100 times in all.
survey_of <- function(truth) {
  slope <- if (truth == "density trend") 0.55 else 0
  animals <- sim.popn(8 * exp(slope * scale(mask$x)[, 1]), mask, model2D = "IHP")
  detectpar <- switch(truth,
    "learned response" = list(lambda0 = 0.12, sigma = 25, recapfactor = 2),
    "detection function" = list(lambda0 = 0.6, sigma = 15),
    "unequal occasions" = list(lambda0 = c(0.25, 0.25, 0.1, 0.25, 0.15), sigma = 25),
    list(lambda0 = 0.2, sigma = 25)
  )
  sim.capthist(grid, animals, if (truth == "detection function") "HEX" else "HHN", detectpar, 5)
}

departures <- c("density trend", "learned response", "detection function", "unequal occasions")
directed <- c(departures, "unequal animals")
for (truth in c("constant", departures)) {
  p <- replicated(if (truth == "constant") 800 else 200, function(survey) {
    fit <- quiet_fit(survey_of(truth), mask = mask, detectfn = "HHN", precision = 0.1)
    test <- ipsecr.test(fit, ncores = 1)
    c(test$p.value, test$directed[directed, "p.value"], min(test$directed$p.adjusted))
  })
  colnames(p) <- c("overall", directed, "any directed")
  cat("Truth:", truth, "in", nrow(p), "surveys\n")
  print(noquote(apply(100 * (p <= 0.05), 2, with_error)))
}
