# One timing for each contender. Every one runs in a fresh R process of its own: ipsecr and ipsecrj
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

# Calls `work` on a case's arguments, with `package` attached. Gives NULL if the limit runs out.
in_process <- function(package, case, limit, work, ...) {
  process <- callr::r_bg(
    function(package, file, case, work, extra) {
      suppressMessages(library(secr))
      library(package, character.only = TRUE)
      source(file)
      do.call(work, c(list(if (!is.null(case)) get("cases")[[case]]()), extra))
    },
    list(package, cases_file, case, work, list(...)),
    # Without this, ipsecr's forked workers can hang.
    env = c(callr::rcmd_safe_env(), OMP_NUM_THREADS = "1"), stdout = NULL, stderr = NULL
  )
  on.exit(process$kill_tree())
  loading <- 15
  process$wait(1000 * (limit + loading))
  if (!process$is_alive()) process$get_result()
}

# Fits each variant of a case in turn, for some rounds, so that they meet the same load on the
# machine. For each variant: the first time, and the medians of time and data sets a second after
# it.
time_ipsecrj <- function(case, limit, variants) {
  in_process("ipsecrj", case, limit, variants = variants, function(arguments, variants) {
    fit_one <- function(variant, seed) {
      call <- utils::modifyList(
        c(arguments, list(seed = seed, verbose = FALSE, ncores = 2)), variant
      )
      seconds <- system.time(fit <- do.call(ipsecrj::ipsecr.fit, call), FALSE)[["elapsed"]]
      c(
        seconds = seconds, rate = sum(fit$stages$nsim) / seconds, error = max(fit$MC.error),
        sum = sum(fit$beta)
      )
    }
    rounds <- list()
    began <- Sys.time()
    while (length(rounds) < 3 || length(rounds) < 16 && Sys.time() < began + 10) {
      rounds[[length(rounds) + 1]] <- sapply(variants, fit_one, seed = length(rounds) + 1)
    }
    rounds <- simplify2array(rounds)
    lapply(stats::setNames(nm = names(variants)), function(name) {
      own <- rounds[, name, ]
      list(
        first = own[["seconds", 1]], seconds = stats::median(own["seconds", -1]),
        rate = stats::median(own["rate", -1]), error = max(own["error", ]), sums = own["sum", ]
      )
    })
  })
}

time_peer <- function(case, limit, variant = list()) {
  in_process("ipsecr", case, limit, variant = variant, function(arguments, variant) {
    call <- c(arguments, variant, list(seed = 1, verbose = FALSE, ncores = 2))
    seconds <- system.time(fit <- do.call(ipsecr::ipsecr.fit, call))[["elapsed"]]
    list(seconds = seconds, rate = (sum(fit$ip.nsim) + fit$var.nsim.OK) / seconds)
  })
}

# secr has no model of interference, so it fits the same data without.
time_secr <- function(case, limit) {
  in_process("secr", case, limit, function(arguments) {
    arguments$details <- NULL
    arguments$model <- Filter(function(formula) formula[[2]] != "NT", arguments$model)
    call <- c(arguments[lengths(arguments) > 0], list(trace = FALSE, ncores = 2))
    list(seconds = system.time(do.call(secr::secr.fit, call))[["elapsed"]])
  })
}

# 10,000 traps, 50,000 animals and 250,000 cells. R holds gigabytes of captures, and Java gets
# only rJava's default heap.
fit_huge <- function(limit) {
  in_process("ipsecrj", NULL, limit, function(nothing) {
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
    list(
      code = fit$code, seconds = fit$proctime, cells = nrow(mask),
      miss = exp(fit$beta[1]) / density - 1,
      heap = runtime$maxMemory() / 2^20
    )
  })
}
