# Makes secr's capthist and popn objects, for users and for their functions.

# `records` has the `animal`, `occasion`, `detector` and `count` of each detection, and the last
# three for its `nontarget` events. The animals are rows of `popn`.
as_capthist <- function(records, traps, occasions, popn = NULL, interference = FALSE,
                        session = "1") {
  caught <- sort.int(unique(as.integer(records$animal)))
  capthist <- array(0L, c(length(caught), occasions, nrow(traps)), list(
    if (is.null(popn)) caught else rownames(popn)[caught], seq_len(occasions), NULL
  ))
  capthist[cbind(match(records$animal, caught), records$occasion, records$detector)] <-
    as.integer(records$count)
  covariates <- attr(popn, "covariates", exact = TRUE)
  if (length(covariates) > 0) {
    attr(capthist, "covariates") <- covariates[caught, , drop = FALSE]
  }
  attr(capthist, "traps") <- traps
  attr(capthist, "session") <- session
  if (interference) {
    events <- records$nontarget
    nontarget <- matrix(0, nrow(traps), occasions)
    # Several events may fall on one detector and occasion.
    at <- (events$occasion - 1) * nrow(traps) + events$detector
    nontarget[unique(at)] <- rowsum(events$count, at, reorder = FALSE)
    attr(capthist, "nontarget") <- nontarget
  }
  class(capthist) <- "capthist"
  capthist
}

as_popn <- function(centres, mask) {
  structure(
    centres, class = c("popn", "data.frame"), row.names = seq_along(centres$x),
    boundingbox = attr(mask, "boundingbox", exact = TRUE)
  )
}

check_centres <- function(popn, name = "popn") {
  if (is.matrix(popn)) {
    popn <- as.data.frame(popn)
  }
  sound <- function(values) is.numeric(values) && all(is.finite(values))
  if (!is.data.frame(popn) || !sound(popn[["x"]]) || !sound(popn[["y"]])) {
    refuse(name, " must be one session's activity centres, with finite columns x and y")
  }
  popn
}

without_rare_animals <- function(capthist, least) {
  like_capthist(capthist, class = "capthist", lapply(sessions_of(capthist), function(session) {
    keep <- rowSums(abs(session)) >= least
    fewer <- unclass(session)[keep, , , drop = FALSE]
    others <- attributes(session)
    others$covariates <- if (length(others$covariates) > 0) others$covariates[keep, , drop = FALSE]
    `attributes<-`(fewer, with_defaults(attributes(fewer), others))
  }))
}

capthist_without <- function(capthist, survey, choice) {
  sessions <- Map(function(session, own, later) {
    session[own$records[later$records, 1:3, drop = FALSE]] <- 0L
    if (length(later$nontarget) > 0) {
      attr(session, "nontarget")[places_of(own$nontarget, own)[later$nontarget]] <- 0
    }
    session
  }, sessions_of(capthist), survey, choice)
  without_rare_animals(like_capthist(capthist, sessions, "capthist"), 1)
}
