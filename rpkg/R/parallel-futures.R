# Runs tasks as futures, and survives the death of a worker.

# Has workers call `work(task, shared)`, a function of this package, for each task, and calls
# `done(task, value)` here as each ends. A task whose worker was lost is tried again in the parts
# that `parts_of` makes of it. Returns the tasks `lost` twice, and those that gave an error as
# `failed`, with the first `error`.
run_tasks <- function(tasks, work, shared, done, parts_of = list, restart,
                      launch = future_launcher(work, shared)) {
  first <- run_futures(tasks, launch, done, restart)
  again <- run_futures(do.call(c, lapply(first$lost, parts_of)), launch, done, restart)
  list(
    lost = again$lost, failed = c(first$failed, again$failed), error = first$error %||% again$error
  )
}

# A dead node breaks a cluster, which is restarted once its other futures have ended. A scheduler's
# jobs die singly. If no future can be launched twice in a row, the remaining tasks fail.
run_futures <- function(waiting, launch, done, restart) {
  left <- list()
  running <- list()
  broken <- FALSE
  failed_launches <- 0
  while (length(waiting) > 0 && failed_launches < 2 || length(running) > 0) {
    if (all(!broken, length(waiting) > 0, length(running) < plan_size())) {
      future <- tryCatch(launch(waiting[[1]]), error = identity)
      broken <- inherits(future, "error")
      failed_launches <- broken * (failed_launches + 1)
      if (!broken) {
        running <- c(running, list(list(task = waiting[[1]], future = future)))
        waiting <- waiting[-1]
      }
    } else if (length(running) == 0) {
      restart()
      broken <- FALSE
    } else {
      ended <- first_ended(running)
      task <- running[[ended$place]]$task
      running[[ended$place]] <- NULL
      if (inherits(ended$error, "FutureError")) {
        left$lost <- c(left$lost, list(task))
        broken <- broken | inherits(future::plan("next"), "cluster")
      } else if (!is.null(ended$error)) {
        left <- with_failures(left, list(task), ended$error)
      } else {
        done(task, ended$value)
      }
    }
  }
  if (broken) restart()
  if (length(waiting) > 0) with_failures(left, waiting, future) else left
}

with_failures <- function(left, tasks, error) {
  left$failed <- c(left$failed, tasks)
  left$error <- left$error %||% conditionMessage(error)
  left
}

# Waits for one of the futures to end, and returns its `place` and its `value` or `error`. Asking
# often would take a processor from the workers.
first_ended <- function(running) {
  wait <- 0.1 / length(running)
  repeat {
    for (place in seq_along(running)) {
      future <- running[[place]]$future
      ending <- tryCatch(
        if (future::resolved(future, timeout = wait)) list(value = future::value(future)),
        error = function(e) list(error = e)
      )
      if (!is.null(ending)) {
        return(c(ending, place = place))
      }
    }
    Sys.sleep(0.005)
  }
}
