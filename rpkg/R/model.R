# From the arguments that describe a model to its formulas, links, designs and coefficient names.

specify_model <- function(model, detectfn, link, fixed, variables, details) {
  detectfn <- check_detectfn(detectfn)
  parameters <- c("D", detection_parameters(detectfn))
  fixed <- check_fixed(fixed, parameters)
  formulas <- check_formulas(model, parameters, fixed)
  designs <- Map(make_design, names(formulas), formulas, list(variables), list(details))
  columns <- lapply(designs, function(design) design$basis$columns)
  widths <- lengths(columns)
  betanames <- unlist(Map(coefficient_names, names(designs), columns), use.names = FALSE)
  list(
    detectfn = detectfn, formulas = formulas, fixed = fixed, designs = designs,
    link = check_links(link, parameters), realnames = names(formulas),
    parindx = split(seq_along(betanames), factor(rep(names(widths), widths), names(widths))),
    held = rep(NA_real_, length(betanames)), betanames = betanames,
    vars = unique(unlist(lapply(designs, function(design) names(design$basis$typical)))) %||%
      character()
  )
}

coefficient_names <- function(parameter, columns) {
  sub(".(Intercept)", "", paste0(parameter, ".", columns), fixed = TRUE)
}

is_constant <- function(formula) identical(formula[[length(formula)]], 1)

# Returns a named list of one-sided formulas, one for each parameter that is not fixed.
check_formulas <- function(model, parameters, fixed = list()) {
  if (inherits(model, "formula")) {
    model <- list(model)
  }
  if (!is.null(model) && (!is.list(model) || !all(vapply(model, inherits, NA, "formula")))) {
    refuse("model must be a formula or a list of formulas, such as list(D ~ 1, sigma ~ 1)")
  }
  subjects <- vapply(seq_along(model), function(i) subject_of(model[[i]], names(model)[i]), "")
  subjects[subjects %in% c("g0", "lambda0")] <- parameters[2]
  check_known(subjects, parameters, "a parameter of this model")
  if (anyDuplicated(subjects)) {
    refuse("model has two formulas for ", quoted(subjects[duplicated(subjects)][1]), "; give one")
  }
  formulas <- lapply(stats::setNames(nm = parameters), function(name) {
    one_sided(if (name %in% subjects) model[[match(name, subjects)]] else ~1)
  })
  for (name in names(fixed)) {
    if (!is_constant(formulas[[name]])) {
      refuse(quoted(name), " is fixed and also has a formula; give one or the other")
    }
  }
  formulas[setdiff(parameters, names(fixed))]
}

subject_of <- function(formula, name) {
  if (length(formula) == 3) {
    return(deparse1(formula[[2]]))
  }
  if (!isTRUE(nzchar(name))) {
    refuse("the formula ", deparse1(formula), " names no parameter; write it as D ~ ..., say")
  }
  name
}

# A formula that calls no function needs no environment, and a saved fit should not carry one.
one_sided <- function(formula) {
  right <- formula[[length(formula)]]
  calls <- setdiff(all.names(right), c(all.vars(right), "+", "-", "*", ":", "^", "(", "/", "I"))
  stats::as.formula(call("~", right), if (length(calls) > 0) environment(formula) else baseenv())
}

check_fixed <- function(fixed, parameters) {
  fixed <- check_named_list(fixed, "fixed")
  check_known(names(fixed), parameters, "a parameter of this model, so it cannot be fixed")
  for (name in names(fixed)) {
    check_real(fixed[[name]], name, paste0("fixed$", name))
  }
  if (all(parameters %in% names(fixed))) {
    refuse("every parameter is fixed, so there is nothing to estimate; free at least one")
  }
  fixed
}

check_real <- function(value, parameter, name) {
  check_positive(value, name)
  if (parameter == "g0" && value > 1) {
    refuse(name, " is a probability, and must not be above 1")
  }
  value
}

check_links <- function(link, parameters) {
  link <- check_named_list(link, "link")
  spare <- setdiff(intersect(names(link), c("g0", "lambda0")), parameters)
  if (length(spare) > 0) {
    caution("link$", spare, " is not used, since this detection function has ", parameters[2])
  }
  check_known(setdiff(names(link), spare), parameters, "a parameter of this model")
  lapply(stats::setNames(nm = parameters), function(name) {
    chosen <- link[[name]] %||% if (name == "g0") "logit" else "log"
    # neglog gives only negative values, and the other three only values below 1.
    usable <- setdiff(names(link_functions), c("neglog", if (name == "sigma") c("logit", "odds", "sin")))
    check_choice(chosen, paste0("link$", name), usable)
  })
}
