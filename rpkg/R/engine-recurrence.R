# The requests about animals that recur in several sessions; see fit-recurrence.R.

# Whether equal names are clearly one animal. `animals` is from named_animals().
engine_names_agree <- function(engine, animals) {
  java_request(engine, "check names", names = animals$names, places = animals$places)$clear
}

# The covariance that they add, in the engine's coefficients, with any random effects last. Each of
# the `levels` has a value for each session, and the counts of sessions that share one already
# covary.
engine_recurrence <- function(engine, beta, identities, deviations, levels) {
  java_request(
    engine, "recurrence", beta = to_engine(beta, engine$problem$spec), identities = identities,
    deviations = deviations, levels = levels
  )$added
}
