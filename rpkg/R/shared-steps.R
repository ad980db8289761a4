# A batch's simulations with R functions in them, shared among workers.

most_a_piece <- 250

# A stepper that shares each batch among the workers, when there are any. What they cannot do, the
# local stepper does, so an error in a user's function is raised here.
shared_stepper <- function(local, problem, seed, workers) {
  probe <- NULL
  function(batch, simulations, tick) {
    size <- min(workers$size(), length(simulations))
    if (size == 0) {
      return(local(batch, simulations, tick))
    }
    count <- size * ceiling(length(simulations) / size / most_a_piece)
    piece_of <- ceiling(seq_along(simulations) * count / length(simulations))
    pieces <- unname(split(simulations, piece_of))
    answers <- list()
    keep <- function(piece, answer) answers[[match(list(piece), pieces)]] <<- answer
    # Workers repeat one simulation from here, in case a user's function rests on what they lack.
    probe <<- probe %||% list(batch = batch, proxies = local(batch, 0)$proxies)
    shared <- list(problem = problem, seed = seed, batch = batch, probe = probe)
    left <- workers$run(pieces, simulate_piece, shared, function(piece, answer) {
      keep(piece, answer)
      tick(length(piece))
    })
    for (piece in c(left$failed, left$lost)) {
      keep(piece, local(batch, piece, tick))
    }
    if (length(c(left$failed, left$lost)) > 0) {
      workers$close()
      caution_workers(left$error %||% "they died")
    }
    list(
      proxies = unlist(lapply(answers, `[[`, "proxies")),
      retries = sum(vapply(answers, `[[`, 1, "retries"))
    )
  }
}

simulate_piece <- function(simulations, shared) {
  with_run(shared$problem, shared$seed, 1, function(job, run, target) {
    using(java_new("Steps", job, run), function(steps) {
      stepper <- new_stepper(shared$problem, steps, length(target))
      check_alike(stepper(shared$probe$batch, 0)$proxies, shared$probe$proxies)
      stepper(shared$batch, simulations)
    })
  })
}
