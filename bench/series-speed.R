# The time and size of default fits of D ~ session to 30 and 300 sparse sessions, in the default
# heap, beside secr.fit on captdata. Each contender has been called before it is timed.
suppressMessages(library(ipsecrj))
source("bench/sparse-surveys.R")

seconds <- function(expr) system.time(expr)[["elapsed"]]

set.seed(1)
series <- lapply(c(30, 300), function(count) {
  sparse_series(sparse_density(rep_len(c(0.5, 1, 3, 6, 16), count)))
})
fit <- function(capthist) {
  suppressMessages(suppressWarnings(
    ipsecr.fit(capthist, model = D ~ session, detectfn = "HHN", verbose = FALSE, ncores = 2)
  ))
}
likelihood <- function() {
  suppressWarnings(secr.fit(captdata, buffer = 100, detectfn = "HHN", trace = FALSE, ncores = 2))
}
invisible(list(likelihood(), fit(series[[1]])))
times <- apply(MARGIN = 1, FUN = stats::median, replicate(3, c(
  secr = seconds(likelihood()), few = seconds(fit(series[[1]])), many = seconds(fit(series[[2]]))
)))
cat(sprintf(
  paste(
    "secr.fit %.1f s; 30 sessions %.1f s; 300 sessions %.1f s, which is %.1f times 30 and %.1f",
    "times secr.fit; saved fit %.1f MB\n"
  ),
  times[["secr"]], times[["few"]], times[["many"]], times[["many"]] / times[["few"]],
  times[["many"]] / times[["secr"]], length(serialize(fit(series[[2]]), NULL)) / 1e6
))
