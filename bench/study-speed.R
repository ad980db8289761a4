# The time of a study of 1,000 surveys like captdata, beside that of another version if given.
#   Rscript bench/study-speed.R [LIBRARY THAT HOLDS THE OTHER VERSION]
study <- function() {
  suppressMessages(library(ipsecrj))
  seconds <- system.time(study <- ipsecr.study(
    traps(captdata), truth = list(D = 5.6, lambda0 = 0.44, sigma = 28), noccasions = 5,
    nrepl = 1000, seed = 1, ncores = 2, verbose = FALSE
  ))[["elapsed"]]
  print(study)
  cat("Version", format(utils::packageVersion("ipsecrj")), "took", round(seconds), "s\n\n")
  seconds
}

ours <- callr::r(study, show = TRUE)
for (other in commandArgs(TRUE)) {
  theirs <- callr::r(study, libpath = c(other, .libPaths()), show = TRUE)
  cat("Ratio of times:", round(ours / theirs, 2), "\n")
}
