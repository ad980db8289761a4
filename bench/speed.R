# Times ipsecrj, the package ipsecr and secr.fit in one run, and prints their ratios.
#   Rscript bench/speed.R LIMIT [CASE...]
# First calls are compared with first calls, and later with later. LIMIT is the seconds allowed to
# each call; a ratio to one that ran out is a lower bound. The cases are those of
# tests/testthat/helper-cases.R, and `huge`. Unless some are named, it times those of the manual,
# and the slow ipsecr only on captdata.

source("bench/timers.R")
source(cases_file)

arguments <- commandArgs(trailingOnly = TRUE)
limit <- as.numeric(c(arguments, 300)[1])
usual <- c("captdata", "possum", "possum_no_nt", "large", "huge")
chosen <- if (length(arguments) > 1) arguments[-1] else usual
stopifnot(limit > 0, chosen %in% c(names(cases), "huge"))
with_ipsecr <- if (length(arguments) > 1) chosen else "captdata"

report <- function(case, measure, value) cat(sprintf("%-19s %-48s %s\n", case, measure, value))

# `calls` is "first" or "later". If the first call ran out of time, there was no later one.
times <- function(ours, theirs, calls = "later") {
  if (calls == "later" && is.na(theirs$first)) {
    return("not timed")
  }
  bound <- if (is.na(theirs[[calls]])) "> " else ""
  seconds <- min(theirs[[calls]], limit, na.rm = TRUE)
  sprintf("%s%.1f x (%s%.1f s)", bound, seconds / ours[[calls]], bound, seconds)
}

rates <- function(ours, theirs) {
  if (is.na(theirs$rate)) {
    return("ipsecr ran out of time")
  }
  sprintf("%.0f x (%.0f/s)", ours$rate / theirs$rate, theirs$rate)
}

report("case", "measure", "ratio (the other's)")
rate_of <- c()
for (case in setdiff(chosen, "huge")) {
  variants <- list(default = list())
  if (case %in% with_ipsecr) variants$published <- list(details = published_tuning)
  if (case == "large") variants$one_thread <- list(ncores = 1)
  ours <- time_contender("ipsecrj", case, limit, fit_ipsecrj, variants)
  default <- ours$default
  if (is.na(default$later)) {
    report(case, "default fit", "ran out of time")
    next
  }
  rate_of[case] <- default$rate
  report(case, "default fit, first call, JVM start included", sprintf("%.2f s", default$first))
  report(
    case, "default fit, later calls",
    sprintf("%.2f s, error %.1f%%", default$later, 100 * max(default$errors))
  )
  likelihood <- time_contender("secr", case, limit, fit_secr)$default
  report(case, "faster than secr.fit, first calls", times(default, likelihood, "first"))
  report(case, "faster than secr.fit, later calls", times(default, likelihood))
  if (case %in% with_ipsecr) {
    theirs <- time_contender("ipsecr", case, limit, fit_ipsecr)$default
    for (calls in c("first", "later")) {
      report(case, paste("faster than ipsecr,", calls, "calls"), times(default, theirs, calls))
    }
    report(case, "data sets a second at published tuning", rates(ours$published, theirs))
  }
  if (case == "captdata") {
    variants <- list(own = list(proxyfn = own_proxy))
    own <- time_contender("ipsecrj", case, limit, fit_ipsecrj, variants)$own
    theirs <- time_contender("ipsecr", case, limit, fit_ipsecr, variants)$own
    report(case, "with a user's R proxy, faster than ipsecr", times(own, theirs))
  }
  if (case == "large") {
    same <- identical(ours$one_thread$sums, default$sums)
    ratio <- sprintf(
      "%.2f x, %s", default$rate / ours$one_thread$rate, if (same) "identical" else "DIFFERENT"
    )
    report(case, "two threads against one", ratio)
  }
}
if (all(c("captdata", "large") %in% names(rate_of))) {
  ratio <- sprintf("%.1f x", rate_of[["captdata"]] / rate_of[["large"]])
  report("large", "cost of a data set against captdata", ratio)
}
if ("huge" %in% chosen) {
  huge <- fit_huge(limit)
  measure <- sprintf("%d cells, in a heap of %.0f MB", huge$cells, huge$heap)
  result <- sprintf("code %d, %.0f s, D off by %.1f%%", huge$code, huge$seconds, 100 * huge$miss)
  report("huge", c(measure, "fit")[1], c(result, "ran out of time")[1])
}
