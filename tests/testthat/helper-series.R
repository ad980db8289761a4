score_fit <- function(capthist, ...) small_fit(capthist, proxy.score, ...)

multi_traps <- secr::make.grid(6, 6, spacing = 30, detector = "multi")

no_captures <- function(traps = multi_traps, occasions = 5) {
  structure(array(0, c(0, occasions, nrow(traps))), traps = traps, class = "capthist")
}

# The first few animals of a simulated survey.
so_many_animals <- function(count, traps = multi_traps, occasions = 5) {
  survey <- small_survey(traps = traps, occasions = occasions)
  suppressWarnings(subset(survey, seq_len(count), dropunused = FALSE))
}

# Sessions of 0, 1, 6, 0 and 25 animals. The second lasts one night, and the fourth two.
delayedAssign("sparse_data", withr::with_seed(1, secr::MS.capthist(
  a = no_captures(), b = so_many_animals(1, occasions = 1), c = so_many_animals(6),
  d = no_captures(occasions = 2), e = so_many_animals(25)
)))

sparse_covariates <- data.frame(site = c("n", "s", "s", "n", "s"), year = c(1, 1, 2, 2, 3))

delayedAssign("sparse_fit", score_fit(sparse_data, D ~ session, sessioncov = sparse_covariates))

# The hectares from which an animal would be caught in each session, by secr, were traps not shared.
sampled_areas <- function(capthist, detectpar) {
  fine <- secr::make.mask(multi_traps, buffer = 100, nx = 56)
  vapply(capthist, function(session) {
    sum(secr::pdot(fine, multi_traps, "HHN", detectpar, ncol(session))) * attr(fine, "area")
  }, 1, USE.NAMES = FALSE)
}
