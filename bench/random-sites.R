# Treatment studies whose grids differ by chance, from ipsecr.study(): how often a treatment with no
# effect is significant at the 5% level, and the power when it multiplies density by 1.65. About 10
# animals are caught in a visit.
source("bench/replicates.R")

grid <- make.grid(6, 6, spacing = 20, detector = "single")
mask <- make.mask(grid, buffer = 55, spacing = 14, type = "trapbuffer")

significant <- function(grids, visits, deviation, effect, studies) {
  sites <- rep(seq_len(grids), each = visits)
  table <- replicated(2, function(half) {
    ipsecr.study(
      grid, mask, list(D = 5, D.treated = effect, D.SD.site = deviation, lambda0 = 0.3, sigma = 15),
      noccasions = 4, model = D ~ treated + (1 | site), nrepl = studies / 2,
      nsessions = length(sites),
      sessioncov = data.frame(site = sites, treated = sites %% 2), details = list(precision = 0.3),
      seed = 1e4 * grids + 1e3 * visits + 400 * deviation + 20 * effect + half, ncores = 1,
      verbose = FALSE, estimator = ipsecr.ml
    )$summary
  })
  treated <- table[table$parameter == "D.treated", ]
  power <- mean(treated$power)
  data.frame(
    grids, visits, SD = deviation, effect, studies, fitted = sum(treated$fitted),
    significant = round(100 * power, 1), SE = round(100 * sqrt(power * (1 - power) / studies), 1),
    SD.coverage = round(100 * mean(table$coverage[table$parameter == "D.SD.site"]), 1)
  ) |> print(row.names = FALSE)
}

cases <- expand.grid(deviation = c(0, 0.5), grids = c(6, 12), visits = c(1, 5))
for (effect in c(0, 0.5)) {
  studies <- if (effect == 0) ifelse(cases$visits == 1, 400, 200) else 80
  invisible(Map(significant, cases$grids, cases$visits, cases$deviation, effect, studies))
}
