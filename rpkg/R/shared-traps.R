# Traps that take one animal, and now and then held two. Simulated traps never do, so to count both
# would overstate detection: lambda0 by about twice the share of such captures, where traps are
# crowded. Which animal came first is not known, so the proxies are averaged over the choices.

closes <- function(type) type %in% c("single", "capped")

# A list of choices, each of which has for each session the rows of its records that came later.
later_arrivals <- function(survey) {
  ranks <- lapply(survey, function(session) {
    place <- places_of(session$records, session)
    if (!closes(session$type) || !anyDuplicated(place)) place <- seq_along(place)
    id <- match(place, place)
    list(rank = order(order(id)) - rank(id, ties.method = "min"), count = tabulate(id)[id])
  })
  most <- max(1, unlist(lapply(ranks, `[[`, "count")))
  # In six choices, each of two or three animals comes first equally often.
  choices <- c(0, 2, 6)[min(most, 3)]
  lapply(seq_len(choices), function(choice) {
    lapply(ranks, function(own) which(own$rank != choice %% own$count))
  })
}

# The mean of `proxies_of(choice)` over a problem's choices. `target` has the proxies of all the
# records, which serve if there is no choice, or if some choice leaves too few records for a proxy.
mean_over_arrivals <- function(problem, target, proxies_of) {
  each <- lapply(problem[["later"]], proxies_of)
  if (length(each) > 0 && all(lengths(each) == length(target)) && all(is.finite(unlist(each)))) {
    target[] <- Reduce(`+`, each) / length(each)
  }
  target
}

survey_without <- function(survey, choice) {
  Map(function(session, later) {
    session$records <- session$records[!seq_len(nrow(session$records)) %in% later, , drop = FALSE]
    session
  }, survey, choice)
}

capthist_without <- function(capthist, survey, choice) {
  sessions <- Map(function(session, own, later) {
    session[own$records[later, 1:3, drop = FALSE]] <- 0L
    session
  }, sessions_of(capthist), survey, choice)
  without_rare(in_form_of(capthist, sessions, "capthist"), 1)
}
