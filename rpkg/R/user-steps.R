# Simulations in which R does some of the steps: the population, the captures or the proxies. The
# engine does the rest, and owns the random streams, so a simulation depends only on its number.

uses_r <- function(proxyfn, details) {
  is.null(attr(proxyfn, "builtin")) || !identical(details$popmethod, "internal") ||
    !identical(details$CHmethod, "internal")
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
    by_cell = varies_by_cell(problem$spec),
    parts = function() {
      parts <<- parts %||% model_parts(problem$spec, problem$survey, problem$trapdesigndata)
    }
  ))
  takes <- names(formals(args(problem$proxyfn)))
  arguments <- c(context["..." %in% takes | names(context) %in% takes], problem$dots)
  function(capthist) {
    # Called by name, so that a traceback does not spell out the data.
    proxyfn <- function(...) problem$proxyfn(capthist, ...)
    proxies <- as_user("proxyfn", do.call(proxyfn, arguments, quote = TRUE))
    if (!is.null(proxies) && !is.numeric(proxies) && !all(is.na(proxies))) {
      refuse("proxyfn must return a numeric vector")
    }
    proxies
  }
}

user_target <- function(problem) {
  target <- user_proxy(problem)(problem$capthist)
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
  if (identical(details$popmethod, "internal") && identical(details$CHmethod, "internal")) {
    java_call(steps, "simulate")
  } else {
    populations <- draw_populations(problem, steps, point)
    if (identical(details$CHmethod, "internal")) {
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
      java_call(steps, "setCaptures", s - 1L, integers(abs(records)))
    }
    return(java_call(steps, "proxies", returns = "numbers"))
  }
  capthists <- capthists %||% lapply(sessions, function(s) {
    records <- java_call(steps, "captures", s - 1L, returns = "integers")
    as_capthist(
      records, problem$traps[[s]], problem$survey[[s]]$occasions, populations[[s]],
      !is.null(problem$spec$interference), problem$session_names[s]
    )
  })
  proxy(in_form_of(problem$capthist, capthists, "capthist"))
}
