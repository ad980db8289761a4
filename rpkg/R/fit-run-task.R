# Drives the engine's task in short calls, so that R can show progress and be interrupted.

millis_a_call <- 100

# `report` is given each status; see engine-tasks.R.
run_task <- function(engine, workers, report = function(status) NULL) {
  if (length(engine$statistics$users) > 0 || !simulates_in_engine(engine$problem$details)) {
    return(with_seed(engine$seed, run_task_in_r(engine, workers, report)))
  }
  run_in_engine(engine_advance, engine, report)
}

# `advance` is the request that works for a time and gives a status.
run_in_engine <- function(advance, engine, report) {
  repeat {
    status <- advance(engine, millis_a_call)
    report(status)
    if (status$done) break
    # R looks for an interrupt here; otherwise it might not for many calls.
    Sys.sleep(0)
  }
}

run_task_in_r <- function(engine, workers, report) {
  simulate <- shared_simulator(engine, workers)
  status <- engine_ask(engine)
  while (!status$done) {
    answer <- simulate(status$batch, tick = function(count) {
      status$finished <<- status$finished + count
      report(status)
    })
    status <- engine_tell(engine, answer$values, answer$retries)
    report(status)
  }
}
