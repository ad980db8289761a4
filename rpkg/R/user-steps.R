# Simulations in which R does some of the steps: the population, the captures or the proxies. The
# engine does the rest, and owns the random streams, so a simulation depends only on its number.

is_built_in <- function(method) is.character(method) && method %in% c("internal", "cluster")

simulates_in_engine <- function(details) {
  is_built_in(details$popmethod) && is_built_in(details$CHmethod)
}

is_users <- function(proxyfn) is.null(attr(proxyfn, "builtin"))

is_proxy_ms <- function(proxyfn) identical(attr(proxyfn, "builtin"), "proxy.ms")

uses_r <- function(proxyfn, details) is_users(proxyfn) || !simulates_in_engine(details)

# The problems whose own proxy functions are called on each data set. Each holds its `target`.
users_of <- function(problem) {
  if (!is.null(problem$pool)) problem$pool$users else if (is_users(problem$proxyfn)) list(problem)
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

# Calls `take` with the design point of each of some simulations of a batch, numbered from 0, when
# the engine and R both stand at the start of its random numbers. An impossible point gives NULL.
each_simulation <- function(problem, steps, batch, simulations, take) {
  java_call(steps, "setBatch", doubles(batch))
  point <- NULL
  lapply(simulations, function(simulation) {
    seed <- java_call(steps, "begin", as.integer(simulation), returns = "integer")
    if (seed >= 0) {
      if (!identical(point$number, simulation %/% batch[3])) {
        point <<- design_point(problem, steps, simulation %/% batch[3])
      }
      set.seed(seed)
      take(point)
    }
  })
}

# Returns a function that takes a batch and some of its simulations, and gives their statistics in
# turn and the attempts made again. `tick` is told how many more are done.
new_stepper <- function(problem, steps, width) {
  measure <- new_measure(problem, steps, width)
  attempts <- problem$details[["max.ntries"]] %||% 2
  function(batch, simulations, tick = function(count) NULL) {
    retries <- 0
    values <- each_simulation(problem, steps, batch, simulations, function(point) {
      for (attempt in seq_len(attempts)) {
        values <- measure(draw_sessions(problem, steps, point))
        if (all(is.finite(values))) break
      }
      retries <<- retries + attempt - 1
      tick(1)
      values
    })
    values[lengths(values) == 0] <- list(rep(NA_real_, width))
    list(proxies = unlist(values, use.names = FALSE), retries = retries)
  }
}

# A function from what draw_sessions() gives to its statistics: users' first, then the engine's.
new_measure <- function(problem, steps, width) {
  proxies <- lapply(users_of(problem), user_proxy)
  widths <- lengths(lapply(users_of(problem), `[[`, "target"))
  function(drawn) {
    force(drawn)
    of_users <- if (length(proxies) > 0) {
      capthist <- drawn_capthist(problem, steps, drawn)
      Map(function(proxy, width) check_width(proxy(capthist), width), proxies, widths)
    }
    of_engine <- if (width > sum(widths)) {
      for (s in seq_along(drawn$capthists)) {
        session <- drawn$capthists[[s]]
        records <- rbind(read_records(session), read_nontarget(session, problem$details))
        java_call(steps, "setCaptures", s - 1L, integers(records))
      }
      java_call(steps, "proxies", returns = "numbers")
    }
    c(unlist(of_users, use.names = FALSE), of_engine)
  }
}

check_width <- function(values, width) {
  if (length(values) == width) {
    return(as.numeric(values))
  }
  if (length(values) > 0 && all(is.finite(values))) {
    refuse(
      "proxyfn gave ", length(values), " values for a simulated data set and ", width, " for the ",
      "real one; it must always give as many, or NA where it cannot"
    )
  }
  rep(NA_real_, width)
}

# Simulates a data set, and returns any `populations` and `capthists` that passed through R. The
# engine holds the captures that it drew itself.
draw_sessions <- function(problem, steps, point) {
  if (simulates_in_engine(problem$details)) {
    java_call(steps, "simulate")
    return(list())
  }
  populations <- draw_populations(problem, steps, point)
  if (!is_built_in(problem$details$CHmethod)) {
    return(list(capthists = lapply(seq_along(populations), function(s) {
      draw_capthist(problem, point, populations[[s]], s)
    })))
  }
  for (s in seq_along(populations)) {
    java_call(steps, "sample", s - 1L, doubles(populations[[s]]$x), doubles(populations[[s]]$y))
  }
  list(populations = populations)
}

drawn_capthist <- function(problem, steps, drawn) {
  sessions <- drawn$capthists %||% lapply(seq_along(problem$survey), function(s) {
    engine_capthist(problem, steps, s, drawn$populations[[s]])
  })
  in_form_of(problem$capthist, sessions, "capthist")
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
