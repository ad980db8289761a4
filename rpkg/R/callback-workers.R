# Shares among workers the simulations that have R functions in them.

max_simulations_a_task <- 250

# Returns a function like simulate_statistics(), for a whole batch, that uses the workers when there
# are any. What they cannot do is done here, so an error in a user's function is raised here.
shared_simulator <- function(engine, workers) {
  probe <- NULL
  function(batch, tick) {
    numbers <- seq_len(nrow(batch$points) * batch$replicates)
    size <- min(workers$size(), length(numbers))
    if (size == 0) {
      return(simulate_statistics(engine, batch, numbers, tick))
    }
    count <- size * ceiling(length(numbers) / size / max_simulations_a_task)
    tasks <- unname(split(numbers, ceiling(numbers * count / length(numbers))))
    answers <- list()
    keep <- function(task, answer) answers[[match(list(task), tasks)]] <<- answer
    # Workers repeat one simulation from here, in case a user's function rests on what they lack.
    probe <<- probe %||% list(batch = batch, values = simulate_statistics(engine, batch, 1)$values)
    shared <- c(engine[c("problem", "seed", "statistics")], list(batch = batch, probe = probe))
    left <- workers$run(tasks, simulate_on_worker, shared, function(task, answer) {
      keep(task, answer)
      tick(length(task))
    })
    for (task in c(left$failed, left$lost)) {
      keep(task, simulate_statistics(engine, batch, task, tick))
    }
    if (length(c(left$failed, left$lost)) > 0) {
      workers$close()
      warn_workers(left$error %||% "they died")
    }
    list(
      values = unlist(lapply(answers, `[[`, "values")),
      retries = sum(vapply(answers, `[[`, 1, "retries"))
    )
  }
}

simulate_on_worker <- function(numbers, shared) {
  with_engine(shared$problem, shared$seed, 1, function(engine) {
    engine <- set_statistics(engine, shared$statistics)
    repeated <- simulate_statistics(engine, shared$probe$batch, 1)
    check_same_on_worker(repeated$values, shared$probe$values)
    simulate_statistics(engine, shared$batch, numbers)
  })
}
