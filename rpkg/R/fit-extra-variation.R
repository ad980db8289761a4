# Statistics of more variation between sessions, or between animals, than a model allows.

# NULL if the model has a random term for density, or already fits every session's count.
dispersion_term <- function(engine, beta) {
  spec <- engine$problem$spec
  sessions <- length(engine$problem$survey)
  if (sessions < 2 || "D" %in% lapply(spec$random, `[[`, "parameter")) {
    return(NULL)
  }
  covariates <- session_means(spec$designs[["D"]], sessions)
  if (qr(covariates)$rank == sessions) {
    return(NULL)
  }
  expected <- pmax(engine_expected_animals(engine, beta), 1e-6)
  decomposed <- qr(sqrt(expected) * covariates)
  list(
    kind = "count dispersion", names = "sessions alike", expected = expected,
    basis = t(qr.Q(decomposed)[, seq_len(decomposed$rank), drop = FALSE])
  )
}

# Where density is fixed, detection still fits the total count.
session_means <- function(design, sessions) {
  if (is.null(design)) {
    return(matrix(1, sessions))
  }
  rowsum(well_conditioned(design$matrix), rep(seq_len(sessions), design$units)) / design$units
}

# NULL if the model has unexplained differences between animals already.
inequality_term <- function(spec) {
  if (is.null(spec$traits[[animal_trait]]) && !identical(mixture_of(spec)$missing, 1)) {
    list(kind = "detection inequality", names = "animals alike")
  }
}

# The random terms of the sessions that the data could support, as they would be written.
session_terms_to_add <- function(problem) {
  spec <- problem$spec
  sessions <- length(problem$survey)
  covariates <- session_means(spec$designs[["D"]], sessions)
  place <- Find(function(name) {
    values <- problem$sessioncov[[name]]
    level <- match(values, values)
    !anyNA(values) && anyDuplicated(values) &&
      qr(cbind(covariates, sin(level^2)))$rank > qr(covariates)$rank
  }, intersect(c("grid", "plot", "site"), names(problem$sessioncov)))
  paste0("(1 | ", c(place, "session"), ")", collapse = " + ")
}
