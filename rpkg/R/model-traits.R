# Traits: the individual covariates that detection formulas use. Caught animals are a biased sample,
# so each trait brings parameters for its distribution in the whole population.

# A number is simulated on a grid this fine. Rounding to it adds about 0.2% to the variance.
grid_points <- 65
grid_deviations <- 5

trait_axis <- function(name) sprintf("trait %s", name)

# For each trait: the `values` of its levels, the proportion `missing`, and the names of its
# parameters. `classes` are from class_traits(). `fitted` has the axes that an earlier fit gave the
# names in its detection formulas.
find_traits <- function(formulas, variables, classes, fitted = NULL) {
  own <- lapply(variables, `[[`, "individual")
  own <- own[vapply(variables, `[[`, 1L, "animals") > 0]
  used <- intersect(unlist(lapply(formulas, all.vars)), Reduce(intersect, lapply(own, names)))
  used <- setdiff(used, c(names(classes), unlist(lapply(classes, function(one) names(one$table)))))
  used <- Filter(function(name) {
    earlier <- axes_with(name, setdiff(axes_of("sigma"), "cell"), variables)
    if (name %in% names(fitted)) fitted[[name]] == trait_axis(name) else length(earlier) == 0
  }, used)
  traits <- lapply(setNames(nm = used), function(name) {
    describe_trait(name, lapply(own, `[[`, name), functions_of(name, formulas))
  })
  factors <- names(Filter(function(trait) !is.numeric(trait$values), traits))
  alone <- length(factors) == 1 && !any(names(classes) %in% names(mixture_sizes))
  for (name in factors) {
    traits[[name]]$parameters <- if (alone) "pmix" else paste0("pmix.", name)
  }
  if (length(classes) > 0) c(classes, traits) else traits
}

# The names of the functions that formulas apply to a variable.
functions_of <- function(name, formulas) {
  terms <- unlist(lapply(formulas, function(formula) {
    as.list(attr(stats::terms(formula), "variables"))[-1]
  }))
  setdiff(unlist(lapply(terms, function(term) if (name %in% all.vars(term)) all.names(term))), name)
}

describe_trait <- function(name, parts, functions) {
  missing <- mean(unlist(lapply(parts, is.na)))
  parts <- lapply(parts, function(values) values[!is.na(values)])
  known <- if (missing < 1) stack_values(name, parts[lengths(parts) > 0])
  if (length(unique(known)) < 2) {
    refuse("the individual covariate ", quoted(name), " has under two known values; leave it out")
  }
  warn_constant_in_sessions(name, parts)
  if (!is.numeric(known)) {
    return(list(values = sort(unique(known)), missing = missing))
  }
  if (any(c("factor", "as.factor") %in% functions)) {
    refuse("make ", quoted(name), " a factor in covariates(capthist), and not in the formula")
  }
  if (length(unique(known)) < 4) {
    warn(
      "the individual covariate ", quoted(name), " is taken to be normally distributed, but has ",
      "only ", length(unique(known)), " values; make it a factor"
    )
  }
  ends <- range(known, mean(known) + c(-1, 1) * grid_deviations * stats::sd(known))
  # Where a formula needs positive values, the normal distribution is cut off short of 0.
  if (any(c("log", "log2", "log10", "sqrt") %in% functions) && min(known) > 0) {
    ends[1] <- max(ends[1], min(known) / 4)
  }
  list(
    sample = known, values = seq(ends[1], ends[2], length.out = grid_points), missing = missing,
    parameters = paste0(c("mean.", "sd."), name), start = c(mean(known), stats::sd(known))
  )
}

# `parts` has the known values of each session. With few animals they may all be alike by chance.
warn_constant_in_sessions <- function(name, parts) {
  parts <- lapply(parts[lengths(parts) > 0], as.character)
  if (all(lengths(lapply(parts, unique)) == 1)) {
    proportions <- table(unlist(parts)) / sum(lengths(parts))
    if (prod(vapply(lengths(parts), function(count) sum(proportions^count), 1)) < 0.01) {
      warn(
        "the individual covariate ", quoted(name), " is constant within each session, so it ",
        "describes sessions and not animals, and the densities are biased; put it in sessioncov"
      )
    }
  }
}

with_trait_axes <- function(variables, traits) {
  axes <- Map(names(traits), traits, f = function(name, trait) {
    term <- if (name == group_trait) "g" else name
    add_columns(
      list2DF(setNames(list(trait$values), term)), trait[["table"]] %||% trait[["scores"]]
    )
  })
  samples <- lapply(traits, `[[`, "sample")
  variables[] <- lapply(variables, c, setNames(axes, trait_axis(names(traits))))
  structure(variables, samples = samples[lengths(samples) > 0])
}

level_of_number <- function(values, trait) {
  findInterval(values, trait$values[-1] - diff(trait$values) / 2) + 1
}

# Gives each session of a survey a matrix of animals by traits: the level, or 0 if it is not known.
with_levels <- function(survey, capthist, traits) {
  if (length(traits) == 0) {
    return(survey)
  }
  Map(function(session, captures) {
    own <- individual_covariates(captures)
    levels <- unlist(Map(function(name, trait) {
      values <- own[[name]] %||% rep(NA, session$animals)
      if (!is.null(trait[["table"]])) {
        class_numbers(captures, trait$table)
      } else if (is.numeric(trait$values)) {
        level_of_number(values, trait)
      } else {
        match(as.character(values), trait$values)
      }
    }, names(traits), traits))
    c(session, list(levels = matrix(replace(levels, is.na(levels), 0), ncol = length(traits))))
  }, survey, sessions_of(capthist))
}

# The individual covariates of animals that have these levels of each trait; 0 is not known.
trait_covariates <- function(traits, levels) {
  do.call(c, unname(Map(names(traits), traits, levels, f = function(name, trait, own) {
    table <- trait[["table"]] %||% setNames(list(trait$values), name)
    if (name != animal_trait) lapply(table, `[`, replace(own, own == 0, NA))
  })))
}

trait_proxy_names <- function(name, trait) {
  if (is.numeric(trait$values)) paste0(c("mean.", "logsd."), name) else
    paste0("odds.", name, trait$values[-1])
}
