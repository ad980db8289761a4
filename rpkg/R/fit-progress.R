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

show_stages <- function(fit) {
  message(paste0(
    "Stage ", seq_along(fit$ip.nsim), ": ", fit$ip.nsim, " simulations a session", collapse = "\n"
  ))
}

# The length of a search is not known, so the console shows a changing text and no bar. progressr
# passes a text on only with a step, so each takes one of more steps than a search will use.
search_steps <- 10000
search_format <- "{cli::pb_spin} {cli::pb_status}"

# Calls `work` with a function `advance(steps, text)`, which does nothing unless progress is
# `shown`.
with_search_progress <- function(shown, verbose, work) {
  if (shown) {
    with_progress_bar(search_steps, verbose, work, search_format)
  } else {
    work(function(steps, text) NULL)
  }
}

# Returns a function of a search's status, which tells `advance` how far the present stage has come.
# `describe` takes a status to the name of its stage, and a text.
stage_reporter <- function(advance, describe) {
  latest <- NULL
  left <- search_steps
  function(status) {
    if (status$done) {
      return(advance(left, "done"))
    }
    texts <- describe(status)
    now <- list(texts[1], floor(100 * status$finished / status$asked))
    if (!identical(now, latest) && left > 1) {
      left <<- left - 1
      advance(1, paste(texts, collapse = ": "))
    }
    latest <<- now
  }
}

# That for a search in boxes also shows each box as it ends.
search_reporter <- function(engine, verbose, advance) {
  shown <- 0
  report <- stage_reporter(advance, function(status) {
    c(
      if (status$for_variance) "variance" else paste("box", status$boxes + 1),
      paste(status$finished, "of", status$asked, "simulations")
    )
  })
  function(status) {
    while (verbose && shown < status$boxes) {
      shown <<- shown + 1
      show_box(shown, engine_box(engine, shown))
    }
    report(status)
  }
}

series_reporter <- function(advance) {
  stage_reporter(advance, function(status) {
    c(
      paste("stage", status$stages + 1),
      paste0(floor(100 * status$finished / max(1, status$asked)), "% of a batch of simulations")
    )
  })
}
