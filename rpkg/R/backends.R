# Where tasks run. A backend has a `size`, `close()`, and `run(tasks, arguments, careful, done)`,
# which calls on_worker() with each task and the arguments, gives `done` each task and its answer,
# and returns the places of the tasks whose worker was lost. With `careful`, no other task is
# counted lost with one.

# Sent to a worker, which may not have this package; so it refers to nothing else of it.
enter_worker <- function(task, arguments) {
  trouble <- tryCatch(loadNamespace("ipsecrj"), error = conditionMessage)
  if (is.character(trouble)) {
    return(list(error = trouble))
  }
  do.call(trouble$on_worker, c(list(task), unserialize(arguments)), quote = TRUE)
}
environment(enter_worker) <- baseenv()

# Fresh R processes on this machine, started when first needed. They take tasks in waves.
local_backend <- function(size) {
  cluster <- NULL
  processes <- NULL
  busy <- FALSE
  close <- function() {
    if (busy) tools::pskill(processes)
    for (node in seq_along(cluster)) {
      tryCatch(parallel::stopCluster(cluster[node]), error = function(e) {
        try(base::close(cluster[[node]]$con), silent = TRUE)
      })
    }
    cluster <<- NULL
    busy <<- FALSE
  }
  wave <- function(tasks, arguments) {
    if (is.null(cluster)) {
      cluster <<- parallel::makePSOCKcluster(size, master = "localhost")
      parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
      processes <<- unlist(parallel::clusterCall(cluster, Sys.getpid))
    }
    busy <<- TRUE
    answers <- tryCatch(
      parallel::clusterApply(cluster, tasks, enter_worker, arguments), error = function(e) NULL
    )
    busy <<- is.null(answers)
    if (busy) close()
    answers
  }
  run <- function(tasks, arguments, careful, done) {
    arguments <- serialize(arguments, NULL)
    unlist(lapply(split(seq_along(tasks), (seq_along(tasks) - 1) %/% size), function(places) {
      answers <- wave(tasks[places], arguments)
      if (is.null(answers) && careful && length(places) > 1) {
        answers <- lapply(places, function(place) wave(tasks[place], arguments)[[1]])
      }
      for (i in which(lengths(answers) > 0)) done(tasks[[places[i]]], answers[[i]])
      setdiff(places, places[lengths(answers) > 0])
    }))
  }
  list(size = size, run = run, close = close)
}

most_futures <- 1000

# The workers of the user's plan.
future_backend <- function() {
  size <- min(future::nbrOfWorkers(), most_futures)
  run <- function(tasks, arguments, careful, done) {
    arguments <- serialize(arguments, NULL)
    waiting <- seq_along(tasks)
    running <- list()
    lost <- integer()
    broken <- FALSE
    while (length(waiting) + length(running) > 0) {
      while (!broken && length(running) < size && length(waiting) > 0) {
        running[[as.character(waiting[1])]] <- launch_future(tasks[[waiting[1]]], arguments)
        waiting <- waiting[-1]
      }
      Sys.sleep(0.005)
      for (place in names(running)) {
        answer <- future_answer(running[[place]])
        if (is.null(answer)) next
        running[[place]] <- NULL
        if (inherits(answer, "error")) {
          lost <- c(lost, as.integer(place))
          broken <- TRUE
        } else {
          done(tasks[[as.integer(place)]], answer)
        }
      }
      if (broken && length(running) == 0) {
        revive_plan()
        broken <- FALSE
      }
    }
    lost
  }
  list(size = size, run = run, close = function() NULL)
}

# A future, or the error that came of trying to make one.
launch_future <- function(task, arguments) {
  tryCatch(FutureError = identity, future::future(
    quote(enter_worker(task, arguments)), substitute = FALSE, envir = baseenv(), seed = NULL,
    globals = list(enter_worker = enter_worker, task = task, arguments = arguments)
  ))
}

# A future's value; NULL if it is still running, or an error if its worker was lost.
future_answer <- function(future) {
  if (inherits(future, "error")) {
    return(future)
  }
  tryCatch(if (future::resolved(future)) future::value(future), error = identity)
}

revive_plan <- function() {
  stack <- future::plan("list")
  try(future::plan("sequential"), silent = TRUE)
  future::plan(stack)
}
