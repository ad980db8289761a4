# What a verbose fit shows. All of it goes to the message stream.

show_table <- function(table, ...) {
  message(paste(utils::capture.output(print(table, ...)), collapse = "\n"))
}

show_box <- function(number, box) {
  message(
    "Box ", number, ": ", box$asked, " simulations at ", nrow(box$points), " points",
    if (box$usable < box$asked) paste0(", of which ", box$asked - box$usable, " failed")
  )
  show_table(
    rbind(
      min = apply(box$points, 2, min), max = apply(box$points, 2, max), solution = box$solution[1, ]
    ),
    digits = 4
  )
}

show_ending <- function(fit, restarted) {
  if (restarted) {
    message("The search failed from the starting values, so it restarted from its own guess.")
  }
  if (!is.null(fit$variance.bootstrap)) {
    message("Variance bootstrap")
    show_table(fit$variance.bootstrap, digits = 4)
  }
}

# The length of a search is not known, so the console shows a changing text and no bar. progressr
# passes a text on only with a step, so each takes one of more steps than a search will use.
search_steps <- 10000
search_format <- "{cli::pb_spin} {cli::pb_status}"

# Returns a function of the search's status, which shows each box as it ends, and tells `advance`
# how far the present stage has come.
search_reporter <- function(engine, verbose, advance) {
  shown <- 0
  latest <- NULL
  left <- search_steps
  function(status) {
    while (verbose && shown < status$boxes) {
      shown <<- shown + 1
      show_box(shown, engine_box(engine, shown))
    }
    if (status$done) {
      return(advance(left, "done"))
    }
    stage <- if (status$for_variance) "variance" else paste("box", status$boxes + 1)
    now <- list(stage, floor(100 * status$finished / status$asked))
    if (!identical(now, latest) && left > 1) {
      left <<- left - 1
      advance(1, paste0(stage, ": ", status$finished, " of ", status$asked, " simulations"))
    }
    latest <<- now
  }
}
