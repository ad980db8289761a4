# ipsecr.ml beside secr.fit and the score, on the same mask and with the same two cores, and how its
# time grows with the traps and the sessions. Contenders are called in turn, and each time is the
# median of the later calls. First calls are each in a fresh process, and include starting Java.
suppressMessages(library(ipsecrj))
options(width = 140)

quietly <- function(fitter) {
  function(arguments) {
    suppressWarnings(suppressMessages(do.call(fitter, c(arguments, trace = FALSE, ncores = 2))))
  }
}
contenders <- list(
  ml = quietly(ipsecr.ml), secr = quietly(secr.fit),
  score = quietly(function(...) ipsecr.fit(..., proxyfn = proxy.score))
)
seconds <- function(fit, arguments) system.time(fit(arguments), FALSE)[["elapsed"]]

# A call that is quick is repeated within each round, as it would be in a study or a search.
medians <- function(arguments, names, rounds = 3, repeats = 10) {
  times <- replicate(rounds, vapply(names, FUN.VALUE = 1, function(name) {
    calls <- if (name == "ml") repeats else 1
    stats::median(replicate(calls, seconds(contenders[[name]], arguments)))
  }))
  apply(rbind(times)[, -1, drop = FALSE], 1, stats::median)
}

simulated <- function(across, density, sessions = 1, occasions = 5) {
  traps <- make.grid(across, across, spacing = 30, detector = "single")
  mask <- make.mask(traps, buffer = 100, nx = if (sessions > 1) 20 else 64 * across %/% 10)
  set.seed(1)
  list(mask = mask, detectfn = "HHN", capthist = sim.capthist(
    traps, list(D = density, buffer = 100), "HHN", list(lambda0 = 0.45, sigma = 28), occasions,
    nsessions = sessions, renumber = sessions == 1
  ))
}

published <- list(capthist = captdata, mask = make.mask(traps(captdata), 100), detectfn = "HHN")
as_multi <- published
detector(traps(as_multi$capthist)) <- "multi"
crowded <- simulated(10, 11.5)
cases <- list(captdata = published, "as multi-catch" = as_multi, crowded = crowded)
cat("Crowded:", nrow(crowded$capthist), "animals,", sum(crowded$capthist) / 5, "% of traps full\n")
times <- t(vapply(cases, medians, numeric(3), names(contenders), rounds = 4))

first_call <- function(name) {
  callr::r(args = list(name), function(name) {
    suppressMessages(library(ipsecrj))
    mask <- make.mask(traps(captdata), 100)
    system.time(suppressWarnings(
      get(name)(captdata, mask = mask, detectfn = "HHN", trace = FALSE, ncores = 2)
    ))[["elapsed"]]
  })
}
firsts <- replicate(3, vapply(c("ipsecr.ml", "secr.fit"), first_call, 1))
times <- rbind(times, "captdata, first call" = c(apply(firsts, 1, stats::median), NA))
print(round(cbind(times, secr.over.ml = times[, "secr"] / times[, "ml"]), 3))

sheet <- function(name) system.file("extdata", name, package = "ipsecrj")
species <- list(
  capthist = suppressMessages(read.trapping(
    sheet("captures.csv"), sheet("traps.csv"), sheet("nights.csv"), species = c("mouse", "vole")
  )),
  model = list(D ~ g * session, g0 ~ g, sigma ~ g), groups = "species", buffer = 100
)
both <- medians(species, c("ml", "score"), repeats = 3)
cat("\nTwo species:", round(both, 2), "seconds; ratio", round(both[2] / both[1], 1), "\n")

for (detectfn in c("HR", "WEX")) {
  took <- seconds(contenders$ml, replace(published, "detectfn", detectfn))
  cat("captdata with", detectfn, ":", round(took, 1), "seconds\n")
}

growth <- function(label, small, large) {
  times <- vapply(list(small, large), medians, 1, "ml", repeats = 2)
  cat(label, ":", round(times, 2), "seconds; ratio", round(times[2] / times[1], 1), "\n")
}
growth("100 and 1,024 traps", simulated(10, 5.5), simulated(32, 5.5))
by_session <- function(sessions) c(simulated(5, 4, sessions, 3), model = D ~ session)
growth("30 and 300 sessions", by_session(30), by_session(300))
growth("100 and 1,000 sessions", by_session(100), by_session(1000))
