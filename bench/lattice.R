# Random models, against secr.fit on a mask that is fine enough for their smallest sigma. That mask
# makes secr slow, the more so with many classes or the exponential function, which are left out.
#   Rscript bench/lattice.R [MODELS]
source("bench/replicates.R")
source("tests/testthat/helper-random-models.R")

models <- as.numeric(c(commandArgs(trailingOnly = TRUE), 20)[1])
rows <- replicated(models, function(number) departures_from_secr(random_model(c("HHN", "HN"), 3)))
cat("The greatest departure of each of", models, "models\n")
print(round(apply(rows, 2, stats::quantile, c(0.5, 0.9, 1)), 3))
