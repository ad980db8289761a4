# Two grids 3.6 km apart: the time of a fit with the default mask, which covers the ground between
# them, and with a mask of the same spacing that covers only the ground near the traps.
suppressMessages(library(ipsecrj))

grid <- function(x) make.grid(10, 10, spacing = 30, detector = "single", originxy = c(x, x))
traps <- rbind(grid(0), grid(3600 / sqrt(2)))
capthist <- sim.capthist(
  traps, list(D = 5, buffer = 100), "HHN", list(lambda0 = 0.4, sigma = 28), 5, seed = 1
)
fit_of <- function(...) {
  ipsecr.fit(capthist, ..., detectfn = "HHN", verbose = FALSE, ncores = 2)
}
whole <- fit_of(buffer = 100)$mask
near <- make.mask(traps, buffer = 100, spacing = spacing(whole), type = "trapbuffer")

# The first round is left out for both, since first calls also compile code.
rounds <- replicate(11, c(
  default = system.time(fit_of(buffer = 100))[["elapsed"]],
  trapbuffer = system.time(fit_of(mask = near))[["elapsed"]]
))
seconds <- apply(rounds[, -1], 1, stats::median)
print(round(cbind(cells = c(nrow(whole), nrow(near)), seconds, ratio = seconds / seconds[2]), 2))
