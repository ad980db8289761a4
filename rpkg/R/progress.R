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

# `update` takes the state of the search, shows each box as it ends, and shows how far the stage in
# hand has come. With `announce`, that goes through progressr if it is listening.
new_reporter <- function(verbose, read_box = NULL, announce = FALSE, within = parent.frame()) {
  # How many stages there will be is not known, so progressr is given only their names.
  through_progressr <- announce && is_progressr_listening()
  progress <- if (through_progressr) new_progress(1, verbose, within)
  began <- proc.time()[["elapsed"]]
  shown <- 0
  stage <- 0
  percent <- 0
  bar <- NULL
  close_bar <- function() {
    if (!is.null(bar)) bar$close()
    bar <<- NULL
  }
  update <- function(state) {
    if (state$stage != stage) {
      if (!is.null(bar)) bar$add(100 - percent)
      close_bar()
      stage <<- state$stage
      percent <<- 0
    }
    while (verbose && shown < state$boxes) {
      shown <<- shown + 1
      show_box(shown, read_box(shown))
    }
    now <- if (state$ended) 100 else floor(100 * state$done / state$asked)
    if (through_progressr && now != percent) {
      progress$add(state$ended, describe_stage(state))
    } else if (verbose && !through_progressr && !state$ended) {
      bar <<- bar %||% new_bar(100, began)
      bar$add(now - percent)
    }
    percent <<- now
  }
  list(update = update, close = close_bar)
}

describe_stage <- function(state) {
  if (state$ended) {
    return("done")
  }
  name <- if (state$stage %% 2 == 0) paste("box", state$stage / 2) else "variance"
  paste0(name, ": ", state$done, " of ", state$asked, " simulations")
}

# A text bar, which appears only once the work has gone on for a while.
new_bar <- function(steps, began = proc.time()[["elapsed"]]) {
  force(began)
  bar <- NULL
  done <- 0
  list(close = function() if (!is.null(bar)) close(bar), add = function(count, text = NULL) {
    done <<- done + count
    if (proc.time()[["elapsed"]] - began > seconds_before_bar) {
      bar <<- bar %||% utils::txtProgressBar(0, steps, style = 3, width = 50, file = stderr())
      utils::setTxtProgressBar(bar, done)
    }
  })
}

# Whether progressr has been asked to show progress.
is_progressr_listening <- function() {
  if (!isNamespaceLoaded("progressr")) {
    return(FALSE)
  }
  callers <- lapply(seq_len(sys.nframe()), sys.function)
  isTRUE(progressr::handlers(global = NA)) ||
    any(vapply(callers, identical, NA, progressr::with_progress))
}

# A count of `steps` that lasts as long as the frame `within`. `add` takes the steps just done. It
# goes through progressr where that is listening, and otherwise to a bar if `verbose`.
new_progress <- function(steps, verbose, within = parent.frame()) {
  if (is_progressr_listening()) {
    signal <- progressr::progressor(steps, envir = within)
    list(close = function() NULL, add = function(count, text = character()) {
      signal(text, amount = count)
    })
  } else if (verbose) {
    new_bar(steps)
  } else {
    list(close = function() NULL, add = function(count, text = NULL) NULL)
  }
}

show_ending <- function(fit, restarted) {
  if (restarted) {
    message("The starting values led nowhere, so the search went on from a guess from the data.")
  }
  if (!is.null(fit$variance.bootstrap)) {
    message("Variance bootstrap")
    show_table(fit$variance.bootstrap, digits = 4)
  }
}
