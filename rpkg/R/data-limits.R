# Sizes of a session past which it is refused, before anything of that size is made.

size_limits <- c(
  detectors = 1e6, "detector-occasions" = 2e7, detections = 2e7, "cells in its mask" = 1e7
)

check_limit <- function(count, unit, remedy) {
  if (count > size_limits[[unit]]) {
    refuse(
      "a session has ", in_digits(count), " ", unit, ", and the limit is ",
      in_digits(size_limits[[unit]]), "; ", remedy
    )
  }
}

check_size <- function(detectors, occasions) {
  check_limit(detectors, "detectors", "split it into sessions")
  check_limit(
    as.double(detectors) * occasions, "detector-occasions", "pool occasions with secr's reduce()"
  )
}
