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
