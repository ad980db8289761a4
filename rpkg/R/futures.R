# The backend whose workers are those of the user's future plan; see backends.R.

most_futures <- 1000

future_backend <- function() {
  run <- function(tasks, arguments, careful, done) {
    arguments <- serialize(arguments, NULL)
    waiting <- seq_along(tasks)
    lost <- integer()
    stalls <- 0
    while (length(waiting) > 0 && stalls < 2) {
      ran <- run_futures(tasks, waiting, arguments, done)
      stalls <- if (length(ran$waiting) == length(waiting)) stalls + 1 else 0
      waiting <- ran$waiting
      lost <- c(lost, ran$lost)
      if (ran$broken) mend_plan()
    }
    for (task in tasks[waiting]) done(task, list(error = ran$error))
    lost
  }
  list(size = plan_size(), run = run, close = function() NULL)
}

plan_size <- function() min(future::nbrOfWorkers(), most_futures)

# Runs the tasks at some places until all have ended or the plan is `broken`, and returns the places
# still `waiting` and those `lost`. A dead node breaks a cluster; a scheduler's jobs die singly.
run_futures <- function(tasks, waiting, arguments, done) {
  size <- plan_size()
  fragile <- inherits(future::plan("next"), "cluster")
  running <- list()
  ran <- list(broken = FALSE)
  repeat {
    while (!ran$broken && length(running) < size && length(waiting) > 0) {
      future <- tryCatch(launch_future(tasks[[waiting[1]]], arguments), error = conditionMessage)
      if (is.character(future)) {
        ran[c("broken", "error")] <- list(TRUE, future)
      } else {
        running[[as.character(waiting[1])]] <- future
        waiting <- waiting[-1]
      }
    }
    if (length(running) == 0) {
      return(c(ran, list(waiting = waiting)))
    }
    Sys.sleep(0.005)
    answers <- lapply(running, future_answer)
    for (place in names(answers)[lengths(answers) > 0]) {
      running[[place]] <- NULL
      if (inherits(answers[[place]], "error")) {
        ran$lost <- c(ran$lost, as.integer(place))
        ran$broken <- ran$broken || fragile
      } else {
        done(tasks[[as.integer(place)]], answers[[place]])
      }
    }
  }
}

launch_future <- function(task, arguments) {
  future::future(
    quote(enter_worker(task, arguments)), substitute = FALSE, envir = baseenv(), seed = NULL,
    globals = list(enter_worker = enter_worker, task = task, arguments = arguments)
  )
}

# A future's value; NULL if it is still running, or an error if its worker was lost.
future_answer <- function(future) {
  tryCatch(if (future::resolved(future)) future::value(future), error = identity)
}

# Starts the plan's workers afresh. A cluster that the user made cannot be, so it loses its dead.
mend_plan <- function() {
  stack <- future::plan("list")
  nodes <- formals(stack[[1]])$workers
  if (inherits(nodes, "cluster")) {
    alive <- vapply(seq_along(nodes), function(i) {
      !is.null(tryCatch(parallel::clusterCall(nodes[i], Sys.getpid), error = function(e) NULL))
    }, NA)
    if (all(alive) || !any(alive)) {
      return(invisible())
    }
    caution(sum(!alive), " of the cluster's workers died, and the plan now has only the others")
    stack[[1]] <- future::tweak(stack[[1]], workers = nodes[alive])
  }
  try(future::plan("sequential"), silent = TRUE)
  tryCatch(future::plan(stack), error = function(e) future::plan(stack, .init = FALSE))
}
