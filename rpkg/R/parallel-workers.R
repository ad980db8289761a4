# Who does a call's work: threads here, the workers of the user's future plan, or workers that are
# started for the call. See ipsecr.parallel.R.

seconds_before_workers <- 10
max_local_workers <- 64
max_futures <- 1000

has_plan <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan("next"), "sequential")
}

plan_size <- function() min(future::nbrOfWorkers(), max_futures)

# Returns a list:
#   threads   the threads that the engine may use in this process
#   planned   whether the user has set a plan
#   size()    the number of workers that should be used now, or 0
#   run()     see run_tasks()
#   close()   ends any workers that were started here, and uses no more
new_workers <- function(ncores, patience = seconds_before_workers) {
  threads <- check_count(ncores %||% setNumThreads(), "ncores", 1, 1024)
  due <- proc.time()[["elapsed"]] + if (is.null(ncores)) patience else 0
  planned <- has_plan()
  size <- if (planned) plan_size() else min(threads, max_local_workers)
  # Java cannot be forked, so a multicore plan is replaced for the call.
  own <- if (!planned || inherits(future::plan("next"), "multicore")) temporary_plan(size)
  list(
    threads = threads, planned = planned,
    size = function() if (planned || threads > 1 && proc.time()[["elapsed"]] >= due) size else 0,
    run = function(...) if (is.null(own)) run_tasks(..., restart = restart_plan) else own$run(...),
    close = function() {
      size <<- 0
      if (!is.null(own)) own$close()
    }
  )
}

# For a fit within a study, which itself spreads the work and shows the progress.
no_workers <- function(threads) list(threads = threads, size = function() 0, nested = TRUE)

# A multisession plan that is set when it is first needed. `close` puts the user's plan back.
temporary_plan <- function(size) {
  before <- NULL
  processes <- NULL
  busy <- FALSE
  start <- function() {
    before <<- before %||% future::plan("list")
    processes <<- NULL
    try(future::plan("sequential"), silent = TRUE)
    future::plan(future::multisession, workers = I(size))
    processes <<- unlist(future::value(replicate(size, future::future(Sys.getpid()), FALSE)))
  }
  list(
    run = function(...) {
      if (is.null(before)) start()
      busy <<- TRUE
      left <- run_tasks(..., restart = start)
      busy <<- FALSE
      left
    },
    close = function() {
      if (!is.null(before)) future::plan(before)
      # After an interrupt they would go on to the end of their tasks.
      if (busy) tools::pskill(setdiff(processes, Sys.getpid()))
      before <<- processes <<- NULL
    }
  )
}

# Starts the user's plan afresh. A cluster that the user made cannot be, so it loses its dead nodes.
restart_plan <- function() {
  stack <- future::plan("list")
  nodes <- formals(stack[[1]])$workers
  if (inherits(nodes, "cluster")) {
    alive <- vapply(seq_along(nodes), function(i) {
      !is.null(tryCatch(parallel::clusterCall(nodes[i], Sys.getpid), error = function(e) NULL))
    }, NA)
    if (all(alive) || !any(alive)) {
      return(invisible())
    }
    warn(sum(!alive), " of the cluster's workers died, and the plan now has only the others")
    stack[[1]] <- future::tweak(future::cluster, workers = nodes[alive])
  }
  try(future::plan("sequential"), silent = TRUE)
  tryCatch(future::plan(stack), error = function(e) future::plan(stack, .init = FALSE))
}

check_same_on_worker <- function(there, here) {
  if (!isTRUE(all.equal(there, here, tolerance = 1e-6))) {
    refuse("a function of yours gives other values on a worker")
  }
}

warn_workers <- function(error) {
  warn(
    "the workers could not do what this R session can (", error, "), so the work continued here; ",
    "see ?ipsecr.parallel"
  )
}
