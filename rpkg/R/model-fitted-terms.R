# Factors, and terms such as poly(x, 2), ns(x, 3) and mgcv's s(x), take their columns from the data.
# secr's predictDsurface() and collate() build model matrices from a fit's formulas by themselves.
# They would work out new levels or a new basis for new data, and so give wrong numbers; they also
# refuse any mention of poly, and take any name that ends in s or te for a smooth. So in the
# formulas of a fit each such term is replaced by a call that evaluates it as it was fitted.

# Gives a formula its own copy of the constants and functions that it uses, such as the `k` of a
# loop, so that it means the same later and in another R session.
with_settings <- function(formula, variables) {
  home <- environment(formula)
  if (identical(home, bare_environment)) {
    return(formula)
  }
  constants <- setdiff(all.vars(formula), variables)
  functions <- setdiff(all.names(formula), all.vars(formula))
  copies <- c(
    lapply(setNames(nm = constants), get0, home),
    lapply(setNames(nm = functions), get0, home, "function")
  )
  is_own <- function(name) !identical(copies[[name]], get0(name, baseenv()))
  environment(formula) <- list2env(copies[Filter(is_own, names(copies))], parent = globalenv())
  formula
}

# Returns the new formula, and a function that puts the user's terms back into column names. A term
# in one of the variables of `samples` takes its basis from that sample, and not from `data`.
freeze_formula <- function(formula, data, contrasts, samples) {
  terms <- as.list(attr(stats::terms(formula), "variables"))[-1]
  recipes <- lapply(terms, function(term) {
    used <- intersect(all.vars(term), names(data))
    if (is.name(term)) {
      factor_recipe(used, data[[used]], contrasts[[used]])
    } else {
      sampled <- length(used) == 1 && used %in% names(samples)
      basis_recipe(
        term, if (sampled) list2DF(samples[used]) else data, environment(formula),
        contrasts[[deparse1(term)]]
      )
    }
  })
  terms <- terms[lengths(recipes) > 0]
  recipes <- recipes[lengths(recipes) > 0]
  if (length(terms) == 0) {
    return(list(formula = formula, rename = identity))
  }
  stand_ins <- Map(function(term, number) {
    arguments <- lapply(setNames(nm = intersect(all.vars(term), names(data))), as.name)
    as.call(c(quote(as.fitted), as.numeric(number), arguments))
  }, terms, seq_along(terms))
  home <- new.env(parent = environment(formula))
  home$.as_written <- formula
  home$as.fitted <- basis_evaluator(recipes, environment(formula))
  list(
    formula = stats::as.formula(replace_calls(formula, terms, stand_ins), home),
    rename = function(names) {
      for (k in seq_along(terms)) {
        names <- gsub(deparse1(stand_ins[[k]]), recipes[[k]]$label, names, fixed = TRUE)
      }
      names
    }
  )
}

# secr makes the factors session and t itself, as they were in the fit.
factor_recipe <- function(name, values, coding) {
  if (is.factor(values) && !name %in% c("session", "t")) level_recipe(name, values, coding)
}

level_recipe <- function(name, values, coding) {
  if (nlevels(values) < 2) {
    stop(quoted(name), " has only one level; leave it out")
  }
  template <- factor(levels(values), levels(values), ordered = is.ordered(values))
  coding <- coding %||% attr(values, "contrasts", exact = TRUE)
  if (!is.null(coding)) {
    stats::contrasts(template, if (is.matrix(coding)) ncol(coding)) <- coding
  }
  list(levels = levels(values), coding = stats::contrasts(template), label = name)
}

# How to evaluate a term again, as a call and the objects it needs; NULL if it needs no freezing.
basis_recipe <- function(term, data, environment, coding) {
  if (deparse1(term[[1]]) %in% c("s", "te", "mgcv::s", "mgcv::te")) {
    return(smooth_recipe(term, data, environment))
  }
  values <- eval(term, data, environment)
  if (is.factor(values) || is.character(values)) {
    return(c(level_recipe(deparse1(term), as.factor(values), coding), list(call = term)))
  }
  fitted <- stats::makepredictcall(values, term)
  if (!identical(fitted, term) || grepl("poly|s\\(|te\\(", deparse1(term))) {
    list(call = fitted, label = deparse1(term))
  }
}

# A regression spline with fixed degrees of freedom, with the columns and names that secr gives it.
smooth_recipe <- function(term, data, environment) {
  specification <- eval(term, list(s = mgcv::s, te = mgcv::te), environment)
  smooth <- mgcv::smoothCon(specification, data, absorb.cons = TRUE)
  if (length(smooth) > 1) {
    stop("a smooth with a factor as its 'by' is not supported")
  }
  smooth <- smooth[[1]]
  smooth$X <- NULL
  list(smooth = smooth, label = paste0(smooth$label, "."))
}

# Saved fits hold the function that this makes, so it must call nothing of this package.
basis_evaluator <- function(recipes, environment) {
  force(recipes)
  force(environment)
  function(.number, ...) {
    recipe <- recipes[[.number]]
    values <- list(...)
    if (!is.null(recipe$levels)) {
      if (!is.null(recipe$call)) values <- list(eval(recipe$call, values, environment))
      conformed <- factor(as.character(values[[1]]), recipe$levels)
      if (anyNA(conformed[!is.na(values[[1]])])) {
        stop(
          recipe$label, " has a level that is not one of ", toString(recipe$levels), call. = FALSE
        )
      }
      return(structure(conformed, contrasts = recipe$coding))
    }
    if (!is.null(recipe$smooth)) {
      return(mgcv::PredictMat(recipe$smooth, list2DF(values)))
    }
    # poly(x, y) takes a lone y for the degree, so a single row is evaluated twice over.
    rows <- NROW(values[[1]])
    result <- eval(recipe$call, lapply(values, rep, length.out = max(2, rows)), environment)
    if (is.matrix(result)) result[seq_len(rows), , drop = FALSE] else result[seq_len(rows)]
  }
}

replace_calls <- function(expression, old, new) {
  found <- Position(function(call) identical(call, expression), old)
  if (!is.na(found)) {
    new[[found]]
  } else if (is.call(expression)) {
    as.call(lapply(as.list(expression), replace_calls, old, new))
  } else {
    expression
  }
}

# The recipes of a basis's terms that were worked out from the data, other than those of factors.
basis_recipes <- function(basis) {
  evaluator <- get0("as.fitted", environment(basis$frozen), inherits = FALSE)
  recipes <- if (!is.null(evaluator)) environment(evaluator)$recipes
  Filter(function(one) is.null(one$levels) && !identical(deparse1(one$call), one$label), recipes)
}
