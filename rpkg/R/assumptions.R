# Tests of what a model assumes about individual covariates, losses and clusters. The animals caught
# are a biased sample, so each statistic is judged against data simulated from the fit.

# The chance of any false alarm in a fit.
assumption_level <- 0.03

# A data frame with a row for each assumption, or NULL if the model makes none that can be tested.
test_assumptions <- function(problem, fit, seed, workers) {
  parts <- c(covariate_checks(problem), loss_checks(problem), cluster_checks(problem, fit))
  if (length(parts) == 0) {
    return(NULL)
  }
  pool <- list(members = list(list(parts = parts)), survey = problem$survey)
  using(java_new("Assessment"), function(assessment) {
    observed <- inquire(with_pool(problem, pool), seed, workers, function(run, observed) {
      java_call(
        assessment, "beginAssumptions", run, doubles(to_engine(fit$beta, problem$spec)),
        doubles(observed), assumption_level
      )
    })
    found <- java_call(assessment, "assumptions", length(observed), returns = "numbers")
    found <- by_rows(found, c("p.value", "contradicted"))
    data.frame(
      do.call(rbind, lapply(parts, `[[`, "rows")),
      p.value = found[, "p.value"], contradicted = found[, "contradicted"] == 1, row.names = NULL
    )
  })
}

# The engine's part for one statistic. `first` and `second` each hold a name and its settings.
assumption_part <- function(assumption, first, second = list(""), covariate = NA, other = NA) {
  settings <- function(thing) list(thing[[1]], I(as.double(unlist(thing[-1]))))
  list(
    names = assumption, method = "addAssumption", arguments = c(settings(first), settings(second)),
    rows = data.frame(
      assumption = assumption, covariate = as.character(covariate), other = as.character(other)
    )
  )
}

# A factor's classes are its levels, and a number's are the thirds of its values in the data.
trait_classes <- function(traits, name) {
  trait <- traits[[name]]
  classes <- if (is.numeric(trait$values)) {
    levels <- level_of_number(trait$sample, trait)
    # The first level of each later class. With ties at the top, the last class still has some.
    firsts <- pmin(stats::quantile(levels, 1:2 / 3, type = 1) + 1, max(levels))
    findInterval(seq_along(trait$values), unique(firsts))
  } else {
    seq_along(trait$values) - 1
  }
  list("trait", match(name, names(traits)) - 1, classes)
}

covariate_checks <- function(problem) {
  traits <- problem$spec$traits
  several <- length(problem$survey) > 1
  parts <- do.call(c, unname(Map(function(name, trait, number) {
    own <- trait_classes(traits, name)
    missing <- list("missing", number - 1)
    part <- function(...) assumption_part(..., covariate = name)
    c(
      list(
        if (several) part("same in every session", own, list("session")),
        part("independent of place", own, list("place")),
        if (is.numeric(trait$values)) part("normal", list("normality", number - 1)),
        if (trait$missing > 0) part("missing whatever the detections", missing, list("frequency")),
        if (trait$missing > 0 && several) part("missing alike by session", missing, list("session"))
      ),
      lapply(names(traits)[seq_len(number - 1)], function(other) {
        part("independent of each other", own, trait_classes(traits, other), other = other)
      })
    )
  }, names(traits), traits, seq_along(traits))))
  parts[lengths(parts) > 0]
}

loss_checks <- function(problem) {
  lost <- any(vapply(problem$survey, function(session) any(session$records[, "count"] < 0), NA))
  if (!lost || !is_built_in(problem$details$CHmethod)) {
    return(NULL)
  }
  traits <- problem$spec$traits
  c(
    list(
      assumption_part("losses alike on recapture", list("loss"), list("recapture")),
      assumption_part("losses independent of place", list("loss"), list("place"))
    ),
    lapply(names(traits), function(name) {
      assumption_part("losses alike by class", list("loss"), trait_classes(traits, name), name)
    })
  )
}

cluster_checks <- function(problem, fit) {
  if (problem$spec$clustered) {
    scatter <- real_value(fit, "hsigma", data.frame(session = 1))
    radius <- cluster_radius(movement_scale(problem$survey), scatter)
    list(assumption_part(
      c("clusters not more variable", "clusters not more alike"), list("neighbours", radius)
    ))
  }
}
