# The wording of warnings about animals that recur; see fit-recurrence.R.

# A fit warns if a standard error of density should be greater by this factor.
max_understatement <- 1.1

recurrence_warning <- function(recurring, ratio, problem) {
  if (ratio > max_understatement) {
    paste0(
      recurring, " animals were detected in more than one session, but the model takes the ",
      "sessions to be independent, so standard errors of density should be up to ",
      round(100 * (ratio - 1)), "% greater; ",
      if (is.null(allowance_obstacle(problem))) {
        "give details = list(recurring = TRUE) to allow for that"
      } else {
        "this model cannot allow for that, so give each session its own density, with D ~ session"
      },
      " (see ?ipsecr.random)"
    )
  }
}

unlike_names_warning <- paste(
  "details$recurring is TRUE, but nothing in the data shows that equal names in different sessions",
  "are the same animal; if they are not, as in simulated data, the standard errors are wrong, so",
  "leave that setting out"
)
