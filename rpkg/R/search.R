# Drives the engine's search in short calls, so that R can show progress and be interrupted.

spell_millis <- 100L

send_tuning <- function(run, details, coefficients) {
  for (name in c("boxsize1", "boxsize2")) {
    if (!length(details[[name]]) %in% c(0, 1, coefficients)) {
      refuse("details$", name, " must be one value, or one for each of ", coefficients, " coefficients")
    }
  }
  numeric <- c(
    "precision", "boxsize1", "boxsize2", "centre", "dev.max", "min.nsim", "max.nsim", "min.nbox",
    "max.nbox", "var.nsim", "keep.sim", "max.ntries", "Nmax"
  )
  settings <- c(details[intersect(numeric, names(details))], relative = details$boxtype == "relative")
  if (!is.null(details[["factorial"]])) {
    settings[[details$factorial]] <- coefficients
  }
  for (name in names(settings)) {
    java_call(run, "set", name, doubles(settings[[name]]))
  }
}

run_search <- function(run, start, betanames, verbose) {
  java_call(run, "begin", doubles(start))
  reporter <- new_reporter(verbose, function(box) read_stage(run, box, betanames))
  on.exit(reporter$close())
  repeat {
    state <- java_call(run, "advance", spell_millis, returns = "integers")
    names(state) <- c("ended", "boxes", "stage", "done", "asked")
    reporter$update(state)
    if (state[["ended"]] == 1) break
    # R looks for an interrupt here; otherwise it might not for many spells.
    Sys.sleep(0)
  }
}

by_rows <- function(values, names) {
  values[is.nan(values)] <- NA
  matrix(values, ncol = length(names), byrow = TRUE, dimnames = list(NULL, names))
}

# The record of a box, or with `number` 0 of the simulations at the solution. The simulations
# themselves are read only if `proxynames` is given.
read_stage <- function(run, number, betanames, proxynames = NULL) {
  part <- function(name) java_call(run, "stage", as.integer(number), name, returns = "numbers")
  stage <- as.list(stats::setNames(part("counts"), c("asked", "usable", "retried")))
  stage$points <- by_rows(part("points"), betanames)
  stage$solution <- by_rows(part("solution"), betanames)
  if (!is.null(proxynames)) {
    stage$curvature <- part("curvature")
    stage$proxies <- by_rows(part("proxies"), proxynames)
    stage$parameters <- stage$points[part("pointOfRow"), , drop = FALSE]
  }
  stage
}

read_search <- function(run, betanames, proxynames, keep) {
  ending <- java_call(run, "ending", returns = "integers")
  boxes <- java_call(run, "advance", 0L, returns = "integers")[2]
  estimates <- java_call(run, "estimates", returns = "numbers")
  estimates <- by_rows(estimates, c("beta", "estimate", "SE", betanames))
  rownames(estimates) <- betanames
  list(
    code = ending[1], restarted = ending[2] == 1, beta = as.vector(estimates[, 1]),
    errors = as.data.frame(estimates[, 2:3, drop = FALSE]), vcv = estimates[, -(1:3), drop = FALSE],
    boxes = lapply(seq_len(boxes), function(box) {
      read_stage(run, box, betanames, if (keep || box == boxes) proxynames)
    }),
    variance = if (ending[3] == 1) read_stage(run, 0, betanames, proxynames)
  )
}
