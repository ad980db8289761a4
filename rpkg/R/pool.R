# A pool stands in for a problem's own proxies. It has `users`, problems whose proxy functions are
# called, and `members`, each some of the engine's parts with the masks that they refer to.

# A comparison drops a statistic that others nearly determine. That must not depend on where a
# covariate has its zero.
most_condition_in_pool <- 10

# The problems' proxies, each once, and then the patterns.
pool_of <- function(problems, seed) {
  # Where the models differ in what a trap can hold, all are scored on every record.
  if (length(unique(lapply(problems, `[[`, "later"))) > 1) {
    problems <- lapply(problems, replace, "later", list(NULL))
  }
  of_users <- vapply(problems, function(problem) is_users(problem$proxyfn), NA)
  users <- problems[of_users]
  calls <- lapply(users, function(problem) {
    list(
      problem[c("proxyfn", "dots", "trapdesigndata")], lapply(problem$spec$formulas, deparse),
      problem$details[["newdetector"]], if (varies_by_cell(problem$spec)) problem$masks
    )
  })
  # duplicated() would take two closures with one body for the same, whatever they enclose.
  first <- vapply(calls, function(call) Position(function(other) identical(call, other), calls), 1L)
  sent <- list()
  members <- lapply(problems[!of_users], function(problem) {
    parts <- with_job(function(job) send_target(job, problem)$parts, problem$survey, problem$masks)
    parts <- lapply(parts, with_conditioned_columns, most_condition_in_pool)
    asks <- c(sent, lapply(parts, `[`, c("method", "arguments")))
    parts <- parts[!utils::tail(duplicated(asks), length(parts))]
    sent <<- asks
    list(parts = parts, masks = if (varies_by_cell(problem$spec)) problem$masks)
  })
  list(
    users = lapply(unname(users[unique(first)]), with_user_target, seed),
    members = c(unname(members), list(list(parts = pattern_parts(problems[[1]])))),
    survey = problems[[1]]$survey, later = problems[[1]]$later
  )
}

# Every model's job takes the statistics from the same survey, so that they are the same functions.
send_pool <- function(job, problem) {
  least <- problem$details$min.detections
  java_call(job, "setLeastDetections", as.integer(least))
  unlist(lapply(problem$pool$members, function(member) {
    with_job(survey = problem$pool$survey, masks = member$masks, function(other) {
      target <- send_proxies(other, member$parts, least)
      java_call(job, "adoptProxies", other)
      engine_mean_over_arrivals(
        problem$pool$later, target, member$parts, least, problem$pool$survey, member$masks
      )
    })
  }))
}

# A simulation that lacks one statistic of a pool still has the others, so it is not made again.
with_pool <- function(problem, pool) {
  problem$pool <- pool
  problem$details$max.ntries <- 1
  problem
}

# Gives a pooled problem's run an inquiry, with `begin(run, target)`, and answers it. Returns the
# statistics of the data.
inquire <- function(problem, seed, workers, begin) {
  with_run(problem, seed, workers$threads, function(job, run, target) {
    begin(run, target)
    pursue(problem, job, run, length(target), seed, workers)
    target
  })
}
