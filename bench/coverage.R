# Bias and coverage on saturated single-catch grids, with data from secr's own simulator.
source("bench/replicates.R")

surveys <- 500
details <- list(precision = 0.1)
grid <- make.grid(8, 8, spacing = 30, detector = "single")
mask <- make.mask(grid, buffer = 100, nx = 32)
detection <- list(lambda0 = 0.3, sigma = 25)
occupied <- function(capthist) sum(unlist(capthist)) / (64 * 5 * length(session(capthist)))

# Across the grid, density rises about fourfold and then ninefold.
for (slope in c(0.75, 1.25)) {
  truth <- c(D = log(15), D.x = slope)
  density <- exp(truth[["D"]] + slope * scale(mask$x)[, 1])
  sloping <- function() {
    sim.capthist(grid, sim.popn(density, mask, model2D = "IHP"), "HHN", detection, 5)
  }
  cat("Gradient:", round(100 * mean(replicate(20, occupied(sloping())))), "% of traps occupied\n")
  print(performance(truth = truth, replicated(surveys, function(survey) {
    fit_row(
      names(truth), sloping(), model = D ~ x, mask = mask, detectfn = "HHN", details = details
    )
  })))

  cat("secr.fit on the first 20 of the same surveys, as multi-catch\n")
  print(performance(truth = truth, replicated(20, function(survey) {
    compiler::enableJIT(0)
    fit <- suppressWarnings(secr.fit(
      sloping(),
      model = D ~ x, mask = make.mask(grid, buffer = 100, nx = 16), detectfn = "HHN", trace = FALSE,
      biasLimit = NA, ncores = 1, start = c(truth, log(0.1), log(25))
    ))
    unlist(coef(fit)[names(truth), c("beta", "SE.beta")])
  })))
}

truth <- c(D = log(8), D.sessionb = log(3))
two_sessions <- function() {
  sessions <- lapply(c(a = 8, b = 24), function(density) {
    sim.capthist(grid, list(D = density, buffer = 100), "HHN", detection, 5)
  })
  MS.capthist(sessions)
}
cat(
  "Two sessions:", round(100 * mean(replicate(20, occupied(two_sessions())))),
  "% of traps occupied\n"
)
print(performance(truth = truth, replicated(surveys, function(survey) {
  fit_row(
    names(truth), two_sessions(), model = D ~ session, mask = mask, detectfn = "HHN",
    details = details
  )
})))
