# The requests of the auxiliary likelihood, and of a search by its score. Coefficients go in and
# come out as the formulas have them; see model-conditioning.R.

# The maximum of the auxiliary likelihood: its coefficients `beta`, its `value`, whether it
# `converged` and was `confirmed` on a finer lattice, the number of `boundaries` at 0, and the names
# of coefficients left `undetermined`.
engine_anchor <- function(engine, start) {
  spec <- engine$problem$spec
  anchor <- request_maximum(engine, "anchor", start)
  anchor$beta <- from_engine(anchor$beta, spec)
  anchor$undetermined <- spec$betanames[which(anchor$undetermined > 0.25)]
  anchor
}

# The greatest `value` of the log likelihood that comparisons use, and whether it `converged`.
engine_log_likelihood <- function(engine, start) {
  request_maximum(engine, "log likelihood", start)
}

# The likelihood has no slope in an SD among animals of 0, so that cannot start there.
request_maximum <- function(engine, name, start) {
  spec <- engine$problem$spec
  animal <- animal_sd_of(spec)
  start[animal$place] <- pmax(abs(start[animal$place]), animal$largest / 4)
  java_request(engine, name, start = to_engine(start, spec), animal = animal)
}

engine_expected_animals <- function(engine, beta) {
  java_request(engine, "expected animals", beta = to_engine(beta, engine$problem$spec))$animals
}

# The term for a model's score at some coefficients. `use` is one of AuxiliaryLikelihood.Use.
score_term <- function(problem, at, use = "FIT") {
  list(
    kind = "score", at = to_engine(at, problem$spec), use = use, movement = problem$movement,
    names = problem$spec$betanames
  )
}

# Begins a search from the last anchor, and returns the score of the data.
engine_begin_series <- function(engine, precision) {
  problem <- engine$problem
  fewer <- lapply(problem$later, survey_without, problem$survey)
  answer <- java_request(
    engine, "begin series", precision = precision, movement = problem$movement,
    animal = animal_sd_of(problem$spec),
    poisson = problem$details$distribution == "poisson", alternatives = lapply(fewer, java_captures)
  )
  setNames(answer$target, problem$spec$betanames)
}

# A status: whether the search is `done`, the `stages` that it has finished, and the items of its
# present work that are `finished` and `asked`.
engine_advance_series <- function(engine, millis) {
  java_request(engine, "advance series", millis = millis)
}

# Whether the search was `solved`, and its `stages`. If it was, also what named_solution() gives,
# and the `boundary` and `profiles` that ?ipsecr.fit describes.
engine_series_result <- function(engine, profiles = TRUE) {
  spec <- engine$problem$spec
  search <- java_request(engine, "series result", profiles = profiles)
  in_columns <- function(list, name) do.call(cbind, lapply(list, `[[`, name))
  named <- function(columns) `rownames<-`(from_engine(columns, spec), spec$betanames)
  search$stages <- list(
    nsim = c(in_columns(search$stages, "nsim")),
    solutions = t(named(in_columns(search$stages, "solution")))
  )
  if (!search$solved) {
    return(search)
  }
  search$profiles <- lapply(search$profiles, function(profile) {
    with_all <- search$vcv %*% profile$row
    error <- sqrt(sum(profile$row * with_all))
    own <- list(
      parameter = coefficient_owners(spec)[which(profile$row != 0)[1]], roots = profile$roots,
      shifts = named(t(profile$shifts)), open = unlist(profile$open),
      errors = c(profile$shifts %*% profile$row) / error, covariance = named(with_all / error)
    )
    c(own, profile[names(profile) == "of_animals"])
  })
  if (length(search$boundaries) > 0) {
    directions <- in_columns(search$boundaries, "direction")
    owners <- coefficient_owners(spec)[apply(abs(directions), 2, which.max)]
    search$boundary <- list(
      parameter = owners, link = unname(unlist(spec$link[owners])), directions = named(directions),
      steps = c(in_columns(search$boundaries, "step")),
      variances = c(in_columns(search$boundaries, "variance"))
    )
    spread <- sweep(directions, 2, stand_in_errors(search$boundary), `*`)
    search$vcv <- search$vcv + tcrossprod(spread)
  }
  named_solution(search, spec)
}

# The `beta` that is one quick step from these coefficients towards the maximum, and a rough `se`.
engine_first_step <- function(engine, beta) {
  spec <- engine$problem$spec
  answer <- java_request(engine, "first step", beta = to_engine(beta, spec))
  list(beta = from_engine(answer$beta, spec), se = errors_from_engine(answer$vcv, spec))
}

# The `se` that the likelihood gives at the last anchor, and whether it is the `exact` likelihood.
engine_anchor_errors <- function(engine) {
  answer <- java_request(engine, "anchor errors")
  list(se = errors_from_engine(answer$vcv, engine$problem$spec), exact = answer$exact)
}

errors_from_engine <- function(vcv, spec) {
  sqrt(pmax(0, diag(from_engine(t(from_engine(vcv, spec)), spec))))
}
