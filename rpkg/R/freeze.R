# Terms such as poly(x, 2), ns(x, 3) and mgcv's s(x) take their basis from the data. secr's
# predictDsurface() and collate() build model matrices from a fit's formulas by themselves; they
# would work out a new basis for new data, they refuse any mention of poly, and they take any name
# that ends in s or te for a smooth. So in the formulas of a fit each such term is replaced by a
# call that evaluates the basis as it was fitted.

# Returns the new formula, and a function that puts the user's terms back into column names.
freeze_formula <- function(formula, data) {
  terms <- as.list(attr(stats::terms(formula), "variables"))[-1]
  recipes <- lapply(terms, basis_recipe, data, environment(formula))
  terms <- terms[lengths(recipes) > 0]
  recipes <- recipes[lengths(recipes) > 0]
  if (length(terms) == 0) {
    return(list(formula = formula, rename = identity))
  }
  stand_ins <- Map(function(term, number) {
    arguments <- lapply(stats::setNames(nm = intersect(all.vars(term), names(data))), as.name)
    as.call(c(quote(as.fitted), as.numeric(number), arguments))
  }, terms, seq_along(terms))
  home <- new.env(parent = environment(formula))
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

# How to evaluate a term again, as a call and the objects it needs; NULL if it needs no freezing.
basis_recipe <- function(term, data, environment) {
  if (!is.call(term)) {
    return(NULL)
  }
  if (deparse1(term[[1]]) %in% c("s", "te", "mgcv::s", "mgcv::te")) {
    return(smooth_recipe(term, data, environment))
  }
  fitted <- stats::makepredictcall(eval(term, data, environment), term)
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

basis_evaluator <- function(recipes, environment) {
  force(recipes)
  force(environment)
  function(.number, ...) {
    recipe <- recipes[[.number]]
    values <- list(...)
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
