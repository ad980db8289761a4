# The synthetic likelihoods of several fits, on common statistics.

pilot_simulations <- 300

# Returns the statistics of the data as `target`, their `covariance`, and what
# the engine found for each of `models`.
score_models <- function(fits, nsim, seed, workers) {
  # Which statistics are kept depends on their order, so that must not depend on the call.
  simplest_first <- order(
    lengths(lapply(fits, `[[`, "beta")), vapply(fits, function(fit) fit$beta[1], 1)
  )
  problems <- rival_problems(fits[simplest_first])
  problems <- lapply(problems, with_pool, pool_of(problems, seed))
  starts <- Map(rival_start, problems, fits[simplest_first], list(fits[simplest_first]))
  using(java_new("Assessment"), function(assessment) {
    for (name in names(problems)) {
      target <- inquire(problems[[name]], seed, workers, function(run, target) {
        size <- as.integer(max(pilot_simulations, 10 * length(target)))
        java_call(assessment, "beginPilot", run, doubles(starts[[name]]$beta), size)
      })
    }
    kept <- java_call(
      assessment, "select", doubles(target), integers(candidates(target, problems) - 1),
      returns = "integers"
    )
    target <- stats::setNames(target[kept + 1], make.unique(names(target)[kept + 1]))
    Map(problems, starts, f = function(problem, start) {
      inquire(problem, seed, workers, function(run, all) {
        java_call(
          assessment, "beginAscent", run, doubles(start$beta), doubles(start$vcv), as.integer(nsim)
        )
      })
    })
    check_usable(java_call(assessment, "usable", returns = "integers"), names(problems))
    shared <- by_rows(java_call(assessment, "share", returns = "numbers"), names(target))
    numbers <- seq_along(problems) - 1L
    Map(problems, numbers, f = function(problem, number) {
      inquire(problem, seed, workers, function(run, all) {
        java_call(assessment, "resumeAscent", run, number)
      })
    })
    models <- Map(read_ascent, problems, numbers, list(assessment), list(names(target)))
    rownames(shared) <- names(target)
    list(target = target, covariance = shared, models = models[names(fits)])
  })
}

check_usable <- function(usable, names) {
  if (any(usable == 0)) {
    refuse(
      "too few data sets simulated from ", quoted(names[usable == 0]), " had all the statistics; ",
      "the data are too sparse for these models, so compare fewer or simpler ones"
    )
  }
}

# The places in the target of every proxy, and of the patterns that help to tell these models apart.
# Each further statistic adds to the Monte Carlo error.
candidates <- function(target, problems) {
  differ <- function(describe) length(unique(lapply(problems, describe))) > 1
  axes <- unlist(lapply(problems, function(problem) {
    lapply(problem$spec$designs, function(design) design$basis$axis)
  }))
  helps <- c(
    always = TRUE, time = any(c("occasion", history_axes) %in% axes),
    space = any(c("cell", "detector") %in% axes) || differ(function(problem) problem$masks),
    type = differ(function(problem) detector_types_of(problem$survey)),
    kind = differ(function(problem) problem$spec$interference)
  )
  unknown <- !all(vapply(problems, function(problem) simulates_in_engine(problem$details), NA))
  wanted <- pattern_table$statistic[pattern_table$compared %in% names(helps)[helps | unknown]]
  patterns <- unlist(lapply(pattern_parts(problems[[1]]), `[[`, "names"))
  proxies <- length(target) - length(patterns)
  c(seq_len(proxies), proxies + which(patterns %in% wanted))
}

read_ascent <- function(problem, number, assessment, statistics) {
  part <- function(name) java_call(assessment, "found", number, name, returns = "numbers")
  betanames <- problem$spec$betanames
  slopes <- by_rows(part("slopes"), betanames) %*% to_engine(diag(length(betanames)), problem$spec)
  list(
    score = part("score"),
    beta = stats::setNames(from_engine(part("beta"), problem$spec), betanames),
    mean = stats::setNames(part("mean"), statistics),
    slopes = `dimnames<-`(slopes, list(statistics, betanames)),
    alone = part("alone") + 2 * length(betanames)
  )
}

# The fits' problems, each with the traits of all.
rival_problems <- function(fits) {
  labels <- sprintf("'%s'", names(fits))
  problems <- Map(problem_of, fits, labels)
  for (i in seq_along(problems)[-1]) {
    check_same_data(problems[c(1, i)], function(problem) {
      c(data_of(problem), "details$min.detections" = problem$details$min.detections + 0)
    })
  }
  with_traits <- Filter(function(problem) length(problem$spec$traits) > 0, unname(problems))
  if (length(with_traits) == 0) {
    return(problems)
  }
  if (!all(vapply(problems, function(problem) is_built_in(problem$details$CHmethod), NA))) {
    refuse(
      "a CHmethod in R cannot simulate the individual covariates that another model uses; ",
      "compare models that all have CHmethod 'internal', or none of which has such covariates"
    )
  }
  rivals <- do.call(c, lapply(with_traits, function(problem) {
    detection_formulas(problem$spec$formulas, problem$spec$detectfn)
  }))
  traits <- unique(unlist(lapply(with_traits, function(problem) names(problem$spec$traits))))
  for (i in seq_along(problems)[-1]) {
    check_same_data(problems[c(1, i)], function(problem) {
      own <- lapply(unname(sessions_of(problem$capthist)), individual_covariates)
      list("individual covariates" = lapply(own, function(table) as.list(table)[traits]))
    })
  }
  Map(problem_of, fits, labels, list(rivals))
}

data_of <- function(problem) {
  each <- function(...) lapply(problem$survey, function(session) lapply(session[c(...)], as.double))
  list(
    "detectors or occasions" = each("x", "y", "occasions"),
    "detections, or in details$ignorelosses" = each("records"),
    "usage, or in details$ignoreusage" = each("usage"),
    "nontarget records, or in details$ignorenontarget" = lapply(each("nontarget"), unname)
  )
}

check_same_data <- function(pair, describe) {
  first <- describe(pair[[1]])
  differs <- !mapply(identical, first, describe(pair[[2]]))
  if (any(differs)) {
    refuse(
      quoted(names(pair)[1]), " and ", quoted(names(pair)[2]), " were fitted to different data: ",
      "they differ in their ", names(first)[differs][1], "; compare only fits to the same data"
    )
  }
}

# A fit's estimates and their covariance, as the engine has them. Those of a trait that it lacked
# come from another fit.
rival_start <- function(problem, fit, fits) {
  names <- problem$spec$betanames
  beta <- stats::setNames(numeric(length(names)), names)
  vcv <- diag(0.01, length(names))
  for (source in c(rev(fits), list(fit))) {
    at <- match(source$betanames, names)
    known <- !is.na(at)
    beta[at[known]] <- source$beta[known]
    vcv[at[known], ] <- 0
    vcv[, at[known]] <- 0
    vcv[at[known], at[known]] <- source$beta.vcv[known, known]
  }
  own <- match(fit$betanames, names)
  vcv[own, own] <- engine_covariance(fit, problem$spec)
  list(beta = to_engine(beta, problem$spec), vcv = vcv)
}
