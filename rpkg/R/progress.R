# What a fit shows when it is verbose. All of it goes to the message stream.

seconds_before_bar <- 1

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

# `update` takes the state of the search, shows each box as it ends, and once the fit has run for a
# while keeps a bar for the stage in hand.
new_reporter <- function(verbose, read_box) {
  began <- proc.time()[["elapsed"]]
  shown <- 0
  bar <- NULL
  stage <- 0
  close_bar <- function() {
    if (!is.null(bar)) close(bar)
    bar <<- NULL
  }
  update <- function(state) {
    if (!is.null(bar) && state[["stage"]] != stage) {
      utils::setTxtProgressBar(bar, 1)
      close_bar()
    }
    stage <<- state[["stage"]]
    while (shown < state[["boxes"]]) {
      shown <<- shown + 1
      show_box(shown, read_box(shown))
    }
    if (state[["ended"]] == 0 && proc.time()[["elapsed"]] - began > seconds_before_bar) {
      bar <<- bar %||% utils::txtProgressBar(style = 3, width = 50, file = stderr())
      utils::setTxtProgressBar(bar, state[["done"]] / state[["asked"]])
    }
  }
  list(update = if (verbose) update else function(state) NULL, close = close_bar)
}

show_ending <- function(fit, restarted) {
  if (restarted) {
    message("The starting values led nowhere, so the search went on from a guess from the data.")
  }
  if (!is.null(fit$variance.bootstrap)) {
    message("Variance bootstrap")
    show_table(fit$variance.bootstrap, digits = 4)
  }
  message("Completed in ", signif(fit$proctime, 2), " seconds")
}
