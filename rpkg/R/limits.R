# Sizes past which a survey is refused, before anything of that size is made.

most_detectors <- 1e6
most_detector_occasions <- 2e7
most_cells <- 1e7

in_words <- function(number) format(number, big.mark = " ", scientific = FALSE)

check_size <- function(detectors, occasions) {
  if (detectors > most_detectors) {
    refuse(
      "a session has ", in_words(detectors), " detectors, and the limit is ",
      in_words(most_detectors), "; split it into sessions"
    )
  }
  if (as.double(detectors) * occasions > most_detector_occasions) {
    refuse(
      "a session has ", in_words(as.double(detectors) * occasions), " detector-occasions, and the ",
      "limit is ", in_words(most_detector_occasions), "; pool occasions with secr's reduce()"
    )
  }
}
