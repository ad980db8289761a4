# The term k, fitted here and by secr.fit, to multi-catch surveys in which a trap that has caught an
# animal is more attractive afterwards. The data come from a simulator that is written out here.
source("bench/replicates.R")
invisible(compiler::enableJIT(0))

grid <- make.grid(7, 7, spacing = 30, detector = "multi")
mask <- make.mask(grid, buffer = 100, spacing = 20, type = "trapbuffer")
truth <- c(D = log(10), lambda0 = log(0.08), lambda0.kTRUE = 1, sigma = log(25))
nights <- 6

simulate_survey <- function() {
  animals <- sim.popn(rep(exp(truth[["D"]]), nrow(mask)), mask, model2D = "IHP")
  naive <- exp(truth[["lambda0"]] - edist(animals, grid)^2 / (2 * exp(2 * truth[["sigma"]])))
  histories <- array(0, c(nrow(animals), nights, nrow(grid)), list(seq_len(nrow(animals))))
  for (night in seq_len(nights)) {
    used <- apply(histories, 3, sum) > 0
    times <- stats::rexp(length(naive)) / sweep(naive, 2, exp(truth[["lambda0.kTRUE"]] * used), `*`)
    caught <- which(apply(times, 1, min) < 1)
    histories[cbind(caught, night, apply(times, 1, which.min)[caught])] <- 1
  }
  structure(histories[rowSums(histories) > 0, , ], class = "capthist", traps = grid, session = "1")
}

# secr.fit is slow here, and so has only the first few surveys.
rows <- replicated(200, function(survey) {
  arguments <- list(simulate_survey(), model = lambda0 ~ k, mask = mask, detectfn = "HHN")
  theirs <- if (survey <= 10) {
    do.call(secr.fit, c(arguments, list(start = truth, trace = FALSE, ncores = 1)))
  }
  c(error_row(do.call(quiet_fit, c(arguments, precision = 0.1)), truth), error_row(theirs, truth))
})
print(cbind(performance(rows[, 1:8], truth), secr = performance(rows[, 9:16], truth)[c(2, 4)]))
