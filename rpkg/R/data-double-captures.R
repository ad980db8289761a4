# Traps that take one animal, and occasionally held two. Simulated traps never do, so to count both
# would overstate detection: lambda0 by up to twice the proportion of such captures. Which animal
# came first is not known, so the proxies are averaged over the choices.

# A list of choices, each of which has for each session the rows of its `records` that came later.
# An exclusive disturbance competes for a trap as an animal does, and has rows of `nontarget`.
later_arrivals <- function(survey, interference) {
  ranks <- lapply(survey, function(session) {
    arrivals <- rbind(session$records, if (identical(interference, "exclusive")) session$nontarget)
    compete <- takes_one_animal(types_of_records(session, arrivals))
    place <- ifelse(compete, places_of(arrivals, session), -seq_len(nrow(arrivals)))
    id <- match(place, place)
    list(rank = order(order(id)) - rank(id, ties.method = "min"), count = tabulate(id)[id])
  })
  most <- max(1, unlist(lapply(ranks, `[[`, "count")))
  # In six choices, each of two or three animals comes first equally often.
  choices <- c(0, 2, 6)[min(most, 3)]
  lapply(seq_len(choices), function(choice) {
    Map(function(own, session) {
      later <- which(own$rank != choice %% own$count)
      animals <- nrow(session$records)
      list(records = later[later <= animals], nontarget = later[later > animals] - animals)
    }, ranks, survey)
  })
}

# The mean of the proxies of `each` choice. `target` has the proxies of all the records, which serve
# if there is no choice, or where some choice leaves too few records for a proxy.
mean_over_arrivals <- function(each, target) {
  if (length(each) > 0 && all(lengths(each) == length(target))) {
    means <- Reduce(`+`, each) / length(each)
    target[is.finite(means)] <- means[is.finite(means)]
  }
  target
}

survey_without <- function(choice, survey) {
  Map(survey, choice, f = function(session, later) {
    for (kind in names(later)[lengths(later) > 0]) {
      session[[kind]] <- session[[kind]][-later[[kind]], , drop = FALSE]
    }
    session
  })
}
