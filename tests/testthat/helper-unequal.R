# A single-catch survey of animals whose log lambda0 and log sigma are normal, with these SDs. It
# shares no code with the package: each trap goes to the first animal that reaches it.
unequal_survey <- function(grid, mask, density, lambda0, sigma, deviations, nights) {
  animals <- secr::sim.popn(rep(density, nrow(mask)), mask, model2D = "IHP")
  own <- function(name) exp(stats::rnorm(nrow(animals), 0, deviations[[name]]))
  hazards <- lambda0 * own("lambda0") *
    exp(-secr::edist(animals, grid)^2 / (2 * (sigma * own("sigma"))^2))
  histories <- array(0, c(nrow(animals), nights, nrow(grid)), list(seq_len(nrow(animals))))
  for (night in seq_len(nights)) {
    times <- stats::rexp(length(hazards)) / hazards
    arrivals <- arrayInd(order(times)[seq_len(sum(times < 1))], dim(hazards))
    for (i in seq_len(nrow(arrivals))) {
      if (all(histories[arrivals[i, 1], night, ] == 0, histories[, night, arrivals[i, 2]] == 0)) {
        histories[arrivals[i, 1], night, arrivals[i, 2]] <- 1
      }
    }
  }
  structure(histories[rowSums(histories) > 0, , ], class = "capthist", traps = grid, session = "1")
}
