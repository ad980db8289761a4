# Simulations in which R does some of the steps: the population, the captures or the proxies. The
# engine does the rest, and owns the random streams, so a simulation depends only on its number.

is_built_in <- function(method) is.character(method) && method %in% c("internal", "cluster")

simulates_in_engine <- function(details) {
  is_built_in(details$popmethod) && is_built_in(details$CHmethod)
}

uses_r <- function(proxyfn, details) {
  is.null(attr(proxyfn, "builtin")) || !simulates_in_engine(details)
}

# Runs a user's function so that an error in it keeps its message, and says where it arose.
as_user <- function(name, expr) {
  withCallingHandlers(expr, error = function(e) {
    stop(errorCondition(
      paste0(name, " failed: ", conditionMessage(e)),
      class = "ipsecrj_user_error", parent = e
    ))
  })
}

# A user's proxy function as a function of a capthist alone.
user_proxy <- function(problem) {
  context <- list(model = problem$spec$formulas, trapdesigndata = problem$trapdesigndata)
  parts <- NULL
  attr(context$trapdesigndata, "fitting") <- list2env(parent = emptyenv(), list(
    model = context$model, details = problem$details, masks = problem$masks,
    traits = problem$spec$traits,
    by_cell = varies_by_cell(problem$spec),
    parts = function() {
      parts <<- parts %||% model_parts(problem$spec, problem$survey, problem$trapdesigndata)
    }
  ))
  takes <- names(formals(args(problem$proxyfn)))
  arguments <- c(context["..." %in% takes | names(context) %in% takes], problem$dots)
  function(capthist) {
    capthist <- without_rare(capthist, problem$details$min.detections)
    # Called by name, so that a traceback does not spell out the data.
    proxyfn <- function(...) problem$proxyfn(capthist, ...)
    proxies <- as_user("proxyfn", do.call(proxyfn, arguments, quote = TRUE))
    if (!is.null(proxies) && !is.numeric(proxies) && !all(is.na(proxies))) {
      refuse("proxyfn must return a numeric vector")
    }
    proxies
  }
}

without_rare <- function(capthist, least) {
  if (least == 1) {
    return(capthist)
  }
  in_form_of(capthist, class = "capthist", lapply(sessions_of(capthist), function(session) {
    keep <- rowSums(abs(session)) >= least
    fewer <- unclass(session)[keep, , , drop = FALSE]
    others <- attributes(session)
    others$covariates <- if (length(others$covariates) > 0) others$covariates[keep, , drop = FALSE]
    `attributes<-`(fewer, with_defaults(attributes(fewer), others))
  }))
}

# The real data in the form that simulated data have, so that a user's proxy treats both alike.
as_modelled <- function(problem) {
  details <- problem$details
  sessions <- Map(function(session, traps) {
    if (details$ignorelosses || !is_built_in(details$CHmethod)) session <- abs(session)
    nontarget <- if (!details$ignorenontarget) attr(session, "nontarget", exact = TRUE)
    structure(session, traps = traps, nontarget = if (!is.null(nontarget)) as.matrix(nontarget) + 0)
  }, sessions_of(problem$capthist), problem$traps)
  in_form_of(problem$capthist, sessions, "capthist")
}

user_target <- function(problem) {
  target <- user_proxy(problem)(as_modelled(problem))
  names <- names(target) %||% character(length(target))
  names[!nzchar(names)] <- paste0("proxy", which(!nzchar(names)))
  stats::setNames(as.numeric(target), names)
}

# Returns a function that takes a batch and some of its simulations, numbered from 0, and gives
# their proxies in turn and the attempts made again. `tick` is called after each simulation.
new_stepper <- function(problem, steps, width) {
  proxy <- if (is.null(attr(problem$proxyfn, "builtin"))) user_proxy(problem)
  attempts <- problem$details[["max.ntries"]] %||% 2
  function(batch, simulations, tick = function() NULL) {
    java_call(steps, "setBatch", doubles(batch))
    proxies <- matrix(NA_real_, width, length(simulations))
    retries <- 0
    point <- NULL
    for (i in seq_along(simulations)) {
      seed <- java_call(steps, "begin", as.integer(simulations[i]), returns = "integer")
      if (seed < 0) next
      if (!identical(point$number, simulations[i] %/% batch[3])) {
        point <- design_point(problem, steps, simulations[i] %/% batch[3])
      }
      set.seed(seed)
      for (attempt in seq_len(attempts)) {
        values <- attempt_simulation(problem, steps, point, proxy)
        if (length(values) > 0 && all(is.finite(values))) {
          proxies[, i] <- check_width(values, width)
          break
        }
      }
      retries <- retries + attempt - 1
      tick()
    }
    list(proxies = proxies, retries = retries)
  }
}

check_width <- function(values, width) {
  if (length(values) != width) {
    refuse(
      "proxyfn gave ", length(values), " values for a simulated data set and ", width, " for the ",
      "real one; it must always give as many, or NA where it cannot"
    )
  }
  values
}

attempt_simulation <- function(problem, steps, point, proxy) {
  details <- problem$details
  sessions <- seq_along(problem$survey)
  populations <- NULL
  capthists <- NULL
  if (simulates_in_engine(details)) {
    java_call(steps, "simulate")
  } else {
    populations <- draw_populations(problem, steps, point)
    if (is_built_in(details$CHmethod)) {
      for (s in sessions) {
        java_call(steps, "sample", s - 1L, doubles(populations[[s]]$x), doubles(populations[[s]]$y))
      }
    } else {
      capthists <- lapply(sessions, function(s) draw_capthist(problem, point, populations[[s]], s))
    }
  }
  if (is.null(proxy)) {
    for (s in seq_along(capthists)) {
      records <- rbind(read_records(capthists[[s]]), read_nontarget(capthists[[s]], details))
      java_call(steps, "setCaptures", s - 1L, integers(records))
    }
    return(java_call(steps, "proxies", returns = "numbers"))
  }
  capthists <- capthists %||% lapply(sessions, function(s) {
    engine_capthist(problem, steps, s, populations[[s]])
  })
  proxy(in_form_of(problem$capthist, capthists, "capthist"))
}

# The captures that the engine holds for a session, with any traits as their covariates.
engine_capthist <- function(problem, steps, s, popn) {
  records <- java_call(steps, "captures", s - 1L, returns = "integers")
  capthist <- as_capthist(
    records, problem$traps[[s]], problem$survey[[s]]$occasions, popn,
    !is.null(problem$spec$interference), problem$session_names[s]
  )
  traits <- problem$spec$traits
  if (length(traits) > 0) {
    caught <- sort(setdiff(records[seq_len(length(records) / 4)], 0))
    drawn <- Map(function(trait, number) {
      levels <- java_call(
        steps, "levels", s - 1L, number - 1L, integers(caught), returns = "integers"
      )
      trait$values[replace(levels, levels == 0, NA)]
    }, traits, seq_along(traits))
    attr(capthist, "covariates") <- beside(list2DF(drawn), attr(capthist, "covariates"))
  }
  capthist
}
