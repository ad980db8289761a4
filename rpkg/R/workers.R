#' Threads, worker processes and clusters
#'
#' How [ipsecr.fit()], [ipsecr.compare()], [ipsecr.test()] and [ipsecr.study()] spread their work.
#' Every simulation has its own random numbers, so the result is the same however that is done.
#'
#' | | no plan is set | under a `future::plan()` |
#' |---|---|---|
#' | a fit, comparison or test | `ncores` threads | the same |
#' | the same, with your R functions | `ncores` worker processes | the plan's workers |
#' | a study | `ncores` threads | the plan's workers, each with `ncores` threads (1 unless set) |
#' | a study, with your R functions | `ncores` worker processes | the plan's workers |
#'
#' A worker takes several seconds to load secr. So if `ncores` is not given, a fit stays in your own
#' process until it has run for ten seconds. Local workers end with the call; to keep them between
#' calls, set `future::plan("multisession")`.
#'
#' Any plan will do, such as `plan(cluster, workers = c("host1", "host2"))` or
#' `plan(future.batchtools::batchtools_slurm)`. Each host needs Java and the same version of this
#' package. Results may differ in the last digits between families of processor. Java cannot be
#' forked, so `plan(multicore)` is carried out by as many separate processes.
#'
#' Your functions find their global variables and attached packages on the workers. They work on
#' copies, so what they assign with `<<-` is not seen in your session. If one fails on a worker, as
#' compiled code from `Rcpp::cppFunction()` does, or gives other values there, you get a warning and
#' the work goes on in your session.
#'
#' If a worker dies, its work is given to another. A study counts a replicate as lost if that
#' happens twice, and tries it again when it is resumed.
#'
#' Progress goes through the package progressr if that is listening, as it is inside
#' `progressr::with_progress()` or after `progressr::handlers(global = TRUE)`.
#'
#' @name ipsecr.parallel
NULL

seconds_before_workers <- 10
most_processes <- 64

has_plan <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan("next"), "sequential")
}

# The means to spread a call's work, as a list:
#   threads   the threads that the engine may use in this process
#   size()    the number of workers that should be used now, or 0
#   planned   whether they are those of a plan of the user's
#   run()     see run_tasks()
#   close()   ends any that were started here, and uses no more
new_workers <- function(ncores, patience = seconds_before_workers) {
  threads <- check_count(ncores %||% setNumThreads(), "ncores", 1, 1024)
  due <- proc.time()[["elapsed"]] + if (is.null(ncores)) patience else 0
  planned <- has_plan()
  backend <- if (!planned) {
    local_backend(min(threads, most_processes))
  } else if (inherits(future::plan("next"), "multicore")) {
    local_backend(future::nbrOfWorkers())
  } else {
    future_backend()
  }
  open <- TRUE
  list(
    threads = threads, planned = planned,
    size = function() {
      wanted <- planned || threads > 1 && proc.time()[["elapsed"]] >= due
      if (open && wanted) backend$size else 0
    },
    run = function(...) run_tasks(backend, ...),
    close = function() {
      open <<- FALSE
      backend$close()
    }
  )
}

# For a fit within a study, which itself spreads the work and shows the progress.
no_workers <- function(threads) list(threads = threads, size = function() 0, nested = TRUE)

# Has workers call `work(task, shared)`, a function of this package, for each task, and calls
# `done(task, value)` here as each ends. Tasks are vectors. One whose worker was lost is tried again
# in the parts that `parts_of` makes of it. Returns the tasks `lost` twice, and those that gave an
# error as `failed`, with the first `error`.
run_tasks <- function(backend, tasks, work, shared, done, parts_of = list) {
  context <- worker_context(shared)
  left <- list(failed = list())
  attempt <- function(tasks, careful) {
    lost <- backend$run(tasks, list(work, shared, context), careful, function(task, answer) {
      if (is.null(answer$error)) {
        replay(answer)
        done(task, answer$value)
      } else {
        left$failed <<- c(left$failed, list(task))
        left$error <<- left$error %||% answer$error
      }
    })
    tasks[lost]
  }
  again <- do.call(c, lapply(attempt(tasks, FALSE), parts_of))
  lost <- if (length(again) > 0) attempt(again, TRUE)
  c(left, list(lost = lost))
}

check_alike <- function(there, here) {
  if (!isTRUE(all.equal(there, here, tolerance = 1e-6))) {
    refuse("a function of yours gives other values on a worker")
  }
}

caution_workers <- function(error) {
  caution(
    "the workers could not do what this R session can (", error, "), so the work went on here; ",
    "see ?ipsecr.parallel"
  )
}
