# Times ipsecrj, the package ipsecr (the peer) and secr.fit in one run, and prints their ratios.
#   Rscript bench/speed.R LIMIT [CASE...]
# LIMIT is the seconds allowed to each timing; a ratio to one that ran out is a lower bound. The
# cases are those of tests/testthat/helper-cases.R, and `huge`. The peer runs only on the cases that
# have a target against it, unless cases are named.

source("bench/timers.R")
source(cases_file)

arguments <- commandArgs(trailingOnly = TRUE)
limit <- as.numeric(c(arguments, 300)[1])
chosen <- if (length(arguments) > 1) arguments[-1] else c(names(cases), "huge")
stopifnot(limit > 0, chosen %in% c(names(cases), "huge"))
with_peer <- if (length(arguments) > 1) chosen else c("captdata", "possum", "gradient")

report <- function(case, measure, value, target = "") {
  cat(sprintf("%-19s %-52s %-24s %s\n", case, measure, value, target))
}

times <- function(ours, theirs) {
  bound <- if (is.null(theirs)) "> " else ""
  seconds <- c(theirs$seconds, limit)[1]
  sprintf("%s%.1f x (%s%.1f s)", bound, seconds / ours, bound, seconds)
}

rates <- function(ours, theirs) {
  if (is.null(theirs)) {
    return("peer ran out of time")
  }
  sprintf("%.0f x (%.0f/s)", ours / theirs$rate, theirs$rate)
}

secr_targets <- c(captdata = "10 x", large = "20 x", many_sessions = "50 x")
peer_targets <- c(captdata = "400 x", possum = "800 x", gradient = "800 x")
or <- function(value, otherwise) if (is.na(value)) otherwise else value

report("case", "measure", "ratio (the other's)", "target")
rate_of <- c()
previous <- ""
for (case in setdiff(chosen, "huge")) {
  variants <- list(default = list())
  if (case %in% with_peer) variants$published <- list(details = published_tuning)
  if (case == "large") variants$one_thread <- list(ncores = 1)
  ours <- time_ipsecrj(case, limit, variants)
  if (is.null(ours)) {
    report(case, "default fit", "ran out of time")
    next
  }
  default <- ours$default
  rate_of[case] <- default$rate
  report(
    case, "default fit", sprintf("%.2f s, error %.1f%%", default$seconds, 100 * default$error), "2%"
  )
  # To secr, which knows nothing of interference, the three two-year cases are one fit.
  if (!grepl("_nt$", case) || !grepl("_nt$", previous)) likelihood <- time_secr(case, limit)
  previous <- case
  report(
    case, "faster than secr.fit", times(default$seconds, likelihood), or(secr_targets[case], "1 x")
  )
  if (case == "captdata") {
    report(
      case, "the same on the first call, JVM start included", times(default$first, likelihood),
      "1 x"
    )
  }
  if (case %in% with_peer) {
    peer <- time_peer(case, limit)
    report(case, "faster than the peer, each at its defaults", times(default$seconds, peer))
    report(
      case, "data sets a second at published tuning, to the peer", rates(ours$published$rate, peer),
      or(peer_targets[case], "")
    )
  }
  if (case == "captdata") {
    variant <- list(proxyfn = own_proxy)
    own <- time_ipsecrj(case, limit, list(own = variant))$own
    peer <- time_peer(case, limit, variant)
    report(case, "with a user's R proxy, faster than the peer", times(own$seconds, peer), "5 x")
  }
  if (case == "large") {
    same <- identical(ours$one_thread$sums, default$sums)
    ratio <- sprintf(
      "%.2f x, %s", default$rate / ours$one_thread$rate, if (same) "identical" else "DIFFERENT"
    )
    report(case, "two threads against one", ratio, "1.8 x")
  }
}
if (all(c("captdata", "large") %in% names(rate_of))) {
  ratio <- sprintf("%.1f x", rate_of[["captdata"]] / rate_of[["large"]])
  report("large", "cost of a data set against captdata", ratio, "at most 12 x")
}
if ("huge" %in% chosen) {
  huge <- fit_huge(limit)
  measure <- sprintf("%d cells, in a heap of %.0f MB", huge$cells, huge$heap)
  result <- sprintf("code %d, %.0f s, D off by %.1f%%", huge$code, huge$seconds, 100 * huge$miss)
  report("huge", c(measure, "fit")[1], c(result, "ran out of time")[1], "512 MB")
}
