# All progress goes through the package progressr.

seconds_before_bar <- 1

# Calls `work` with a function `advance(steps, text)`. If the user has asked progressr for progress,
# it goes there. Otherwise `verbose` shows a bar, but only at a console: logs and knitted documents
# get none. `format` is that of cli::cli_progress_bar().
with_progress_bar <- function(steps, verbose, work, format = NULL) {
  signalled <- function() {
    signal <- progressr::progressor(steps)
    work(function(steps, text) signal(text, amount = steps))
  }
  if (is_progressr_listening()) {
    signalled()
  } else if (verbose && rlang::is_interactive()) {
    bar <- progressr::handler_cli(show_after = seconds_before_bar, format = format, enable = TRUE)
    progressr::with_progress(
      signalled(), bar, enable = TRUE, delay_stdout = FALSE, delay_conditions = "message"
    )
  } else {
    work(function(steps, text) NULL)
  }
}

is_progressr_listening <- function() {
  isNamespaceLoaded("progressr") && (isTRUE(progressr::handlers(global = NA)) || any(vapply(
    lapply(seq_len(sys.nframe()), sys.function), identical, NA, progressr::with_progress
  )))
}
