# The timing of the contenders. Every one runs in a fresh R process of its own: ipsecr and ipsecrj
# register methods for the same class, and a first call must find no JVM running.

cases_file <- normalizePath("tests/testthat/helper-cases.R")

published_tuning <- list(
  boxsize1 = 0.2, boxsize2 = 0.05, centre = 3, dev.max = 0.002, min.nsim = 20, max.nsim = 200,
  min.nbox = 2, max.nbox = 5, var.nsim = 2000
)

# What a user might write: the three usual proxies, in plain R.
own_proxy <- function(capthist, ...) {
  at <- which(capthist != 0, arr.ind = TRUE)
  places <- as.matrix(attr(capthist, "traps"))[at[, 3], ]
  offsets <- places - (rowsum(places, at[, 1]) / tabulate(at[, 1]))[at[, 1], ]
  animals <- nrow(capthist)
  c(
    logn = log(animals), cloglogp = log(-log(1 - nrow(at) / (animals * ncol(capthist)))),
    logrpsv = log(sum(offsets^2) / (2 * (nrow(at) - animals))) / 2
  )
}

# Calls `work(arguments, record, ...)` on a case's arguments, with `package` attached, and returns
# the last value that it gave to `record`. It is stopped if it records nothing for `limit` seconds.
in_process <- function(package, case, limit, work, ...) {
  saved <- tempfile()
  process <- callr::r_bg(
    function(package, file, case, work, extra, saved) {
      suppressMessages(library(secr))
      library(package, character.only = TRUE)
      source(file)
      arguments <- if (!is.null(case)) get("cases")[[case]]()
      record <- function(value) {
        saveRDS(value, paste0(saved, ".new"))
        file.rename(paste0(saved, ".new"), saved)
      }
      record(NULL)
      do.call(work, c(list(arguments, record), extra))
    },
    list(package, cases_file, case, work, list(...), saved),
    # Without this, ipsecr's forked workers can hang.
    env = c(callr::rcmd_safe_env(), OMP_NUM_THREADS = "1"), stdout = NULL, stderr = NULL
  )
  on.exit(process$kill_tree())
  while (process$is_alive() && !isTRUE(Sys.time() > file.mtime(saved) + limit)) process$wait(500)
  if (!process$is_alive()) process$get_result()
  readRDS(saved)
}

# Every contender is timed by this. `fit(arguments, seed)` makes one fit and returns some named
# numbers. The variants of a case are fitted in turn, so that they meet the same load on the
# machine: twice, and then until 10 seconds have passed since the first round, or 16 rounds.
time_rounds <- function(arguments, record, fit, variants) {
  rounds <- list()
  while (length(rounds) < 2 || length(rounds) < 16 && Sys.time() < began + 10) {
    rounds[[length(rounds) + 1]] <- lapply(variants, function(variant) {
      call <- utils::modifyList(c(arguments, list(ncores = 2)), variant)
      seconds <- system.time(found <- fit(call, length(rounds) + 1), FALSE)[["elapsed"]]
      c(seconds = seconds, found)
    })
    if (length(rounds) == 1) began <- Sys.time()
    record(rounds)
  }
}

# For each variant: the seconds of its `first` call, and the medians over `later` calls of the
# seconds and of the data sets a second. What ran out of time is NA.
time_contender <- function(package, case, limit, fit, variants = list(default = list())) {
  rounds <- in_process(package, case, limit, time_rounds, fit = fit, variants = variants)
  lapply(stats::setNames(nm = names(variants)), function(name) {
    of <- function(what) vapply(rounds, function(round) unname(round[[name]][what]), 1)
    list(
      first = of("seconds")[1], later = stats::median(of("seconds")[-1]),
      rate = stats::median((of("nsim") / of("seconds"))[-1]), errors = of("error"), sums = of("sum")
    )
  })
}

fit_ipsecrj <- function(arguments, seed) {
  fit <- do.call(ipsecrj::ipsecr.fit, c(arguments, list(seed = seed, verbose = FALSE)))
  c(nsim = sum(fit$stages$nsim), error = max(fit$MC.error), sum = sum(fit$beta))
}

fit_ipsecr <- function(arguments, seed) {
  fit <- do.call(ipsecr::ipsecr.fit, c(arguments, list(seed = seed, verbose = FALSE)))
  c(nsim = sum(fit$ip.nsim) + fit$var.nsim.OK)
}

# secr has no model of interference, so it fits the same data without.
fit_secr <- function(arguments, seed) {
  arguments$details <- NULL
  arguments$model <- Filter(function(formula) formula[[2]] != "NT", arguments$model)
  do.call(secr::secr.fit, c(arguments[lengths(arguments) > 0], list(trace = FALSE)))
  NULL
}

# 10,000 traps, 50,000 animals and 250,000 cells. R holds gigabytes of captures, and Java gets
# only rJava's default heap.
fit_huge <- function(limit) {
  in_process("ipsecrj", NULL, limit, function(nothing, record) {
    grid <- secr::make.grid(100, 100, spacing = 30, detector = "single")
    mask <- secr::make.mask(grid, buffer = 100, nx = 500)
    density <- 50000 / secr::maskarea(mask)
    set.seed(1)
    animals <- ipsecrj::simpop(mask, density, 50000)
    capthist <- ipsecrj::simCH(grid, animals, "HHN", list(lambda0 = 0.05, sigma = 20), 4)
    fit <- ipsecrj::ipsecr.fit(
      capthist,
      model = D ~ x, mask = mask, detectfn = "HHN", details = list(precision = 0.1), verbose = FALSE
    )
    runtime <- rJava::J("java.lang.Runtime")$getRuntime()
    record(list(
      code = fit$code, seconds = fit$proctime, cells = nrow(mask),
      miss = exp(fit$beta[1]) / density - 1,
      heap = runtime$maxMemory() / 2^20
    ))
  })
}
