# Density when log sigma or log lambda0 is normal among animals, fitted with (1 | animal) and
# without. About 100 animals are caught in single-catch traps. The simulator is written out here.
source("bench/replicates.R")
source("tests/testthat/helper-unequal.R")
invisible(compiler::enableJIT(0))

grid <- make.grid(10, 10, spacing = 30, detector = "single")
mask <- make.mask(grid, buffer = 150, spacing = 20, type = "trapbuffer")
density <- 11
cases <- list(
  sigma = list(model = sigma ~ (1 | animal), deviations = c(sigma = 0.35, lambda0 = 0)),
  lambda0 = list(model = lambda0 ~ (1 | animal), deviations = c(sigma = 0, lambda0 = 0.7))
)

for (name in names(cases)) {
  deviation <- cases[[name]]$deviations[[name]]
  rows <- replicated(100, function(survey) {
    capthist <- unequal_survey(grid, mask, density, 0.25, 20, cases[[name]]$deviations, nights = 5)
    fits <- lapply(list(with = cases[[name]]$model, without = D ~ 1), function(model) {
      quiet_fit(capthist, model, mask, detectfn = "HHN", precision = 0.25)
    })
    outcome <- function(row, truth) {
      if (is.null(row)) c(bias = NA, coverage = NA) else
        100 * c(bias = row[[1]] / truth - 1, coverage = row$lcl <= truth && truth <= row$ucl)
    }
    of_density <- lapply(
      fits, function(fit) outcome(if (!is.null(fit)) predict(fit)["D", -1], density)
    )
    c(
      animals = nrow(capthist), unlist(of_density),
      SD = outcome(fits$with$random[-(1:3)], deviation),
      warned = 100 * fits$without$assumptions$contradicted
    )
  })
  cat(name, "\n")
  fitted <- colSums(!is.na(rows))
  print(round(rbind(
    fitted, mean = colMeans(rows, na.rm = TRUE),
    SE = apply(rows, 2, stats::sd, na.rm = TRUE) / sqrt(fitted)
  ), 1))
}
