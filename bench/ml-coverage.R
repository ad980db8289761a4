# Maximum likelihood in single-catch traps that are more and more full: its bias, coverage and
# precision beside the score's, and the size of its likelihood-ratio test. The constant model is
# true, so the statistic for one more coefficient should have a mean of 1, and be over 3.84 in 5% of
# surveys. That of the auxiliary likelihood, which compares fits by the score, is beside it.
#   Rscript bench/ml-coverage.R [SURVEYS [DENSITY ...]]
source("bench/replicates.R")

given <- as.numeric(commandArgs(TRUE))
surveys <- c(given, 600)[1]
densities <- if (length(given) > 1) given[-1] else c(8, 25, 43)
traps <- make.grid(7, 7, spacing = 20, detector = "single")
mask <- make.mask(traps, buffer = 80, spacing = 20)
quietly <- function(fitter, ..., precision) {
  suppressWarnings(fitter(
    ..., mask = mask, detectfn = "HHN", details = list(precision = precision), trace = FALSE,
    ncores = 1
  ))
}

# The costlier parts are left out of the later surveys.
one_survey <- function(survey, density, truth) {
  animals <- sim.popn(rep(density, nrow(mask)), mask, model2D = "IHP")
  capthist <- sim.capthist(traps, animals, "HHN", list(lambda0 = 0.3, sigma = 20), 5)
  fit <- quietly(ipsecr.ml, capthist, precision = 0.05)
  table <- coef(fit)
  row <- c(
    full = sum(capthist) / 245, miss = table$beta - truth, se = table$SE.beta,
    covered = table$lcl < truth & truth < table$ucl, score = rep(NA, 3), ratio = NA, auxiliary = NA
  )
  if (survey <= 5 / 6 * surveys) {
    trend <- quietly(ipsecr.ml, capthist, D ~ x, precision = 0.1)
    row[["ratio"]] <- 2 * diff(AIC(fit, trend, sort = FALSE, ncores = 1)$logLik)
  }
  if (survey <= surveys / 4) {
    score <- quietly(ipsecr.fit, capthist, proxy.score, precision = 0.05)
    rough <- quietly(ipsecr.fit, capthist, proxy.score, D ~ x, precision = 0.3)
    row[paste0("score", 1:3)] <- score$beta - truth
    if (rough$code == 1) {
      row[["auxiliary"]] <- 2 - diff(ipsecr.compare(score, rough, sort = FALSE)$criterion)
    }
  }
  row
}

for (density in densities) {
  truth <- log(c(density, 0.3, 20))
  rows <- replicated(surveys, function(survey) one_survey(survey, density, truth))
  part <- function(name) rows[, paste0(name, 1:3)]
  paired <- !is.na(rows[, "score1"])
  squares <- list(ml = part("miss")[paired, ]^2, score = part("score")[paired, ]^2)
  shares <- lapply(squares, function(one) sweep(one, 2, colMeans(one), `/`))
  cat(sprintf("\n%.0f%% of traps full, %d surveys\n", 100 * mean(rows[, "full"]), nrow(rows)))
  print(row.names = FALSE, data.frame(
    coefficient = c("D", "lambda0", "sigma"),
    bias.in.SEs = apply(sweep(part("miss"), 2, colMeans(part("se")), `/`), 2, with_error, 2),
    coverage = apply(100 * part("covered"), 2, with_error),
    RMSE.over.score = sprintf(
      "%.2f (%.2f)", sqrt(colMeans(squares$ml) / colMeans(squares$score)),
      apply(shares$ml - shares$score, 2, stats::sd) / sqrt(sum(paired)) / 2
    )
  ))
  for (name in c("ratio", "auxiliary")) {
    values <- stats::na.omit(rows[, name])
    cat(
      name, "for a needless trend: mean", with_error(values, 2), "and size",
      with_error(100 * (values > stats::qchisq(0.95, 1))), "in", length(values), "\n"
    )
  }
}
