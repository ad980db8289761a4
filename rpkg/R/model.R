# From the arguments that describe a model to its formulas, links, designs and coefficient names.

specify_model <- function(inputs, variables, details, interference) {
  detectfn <- check_detectfn(inputs$detectfn)
  extras <- names(details[["extraparam"]])
  parameters <- c("D", detection_parameters(detectfn), if (!is.null(interference)) "NT", extras)
  probabilities <- c("g0", if (identical(interference, "dependent")) "NT")
  fixed <- check_fixed(inputs$fixed, parameters, probabilities)
  formulas <- check_formulas(inputs$model, parameters, fixed)
  check_extras(details, formulas[intersect(extras, names(formulas))])
  fitted <- lapply(stats::setNames(nm = names(formulas)), function(name) inputs$axes[[name]])
  traits <- find_traits(
    c(inputs$rivals, detection_formulas(formulas, detectfn)), variables,
    unlist(unname(detection_formulas(fitted, detectfn)))
  )
  variables <- with_trait_axes(variables, traits)
  of_traits <- trait_designs(traits, variables)
  designs <- c(
    Map(make_design, names(formulas), formulas, list(variables), list(details), fitted), of_traits
  )
  check_one_type(designs)
  columns <- lapply(designs, function(design) design$basis$columns)
  prefixes <- Map(function(name, design) design$basis$prefix %||% name, names(designs), designs)
  owners <- factor(rep(names(designs), lengths(columns)), names(designs))
  names <- unlist(Map(coefficient_names, prefixes, columns), use.names = FALSE)
  held <- check_fixedbeta(details[["fixedbeta"]], names)
  vars <- unique(unlist(lapply(designs, function(design) names(design$basis$typical))))
  check_known(
    names(details[["contrasts"]]), vars, "a variable of the model, so it takes no contrasts"
  )
  uneven <- "cell" %in% designs[["D"]]$basis$axis || identical(details$popmethod, "cluster")
  if (details$distribution == "even" && uneven) {
    refuse(
      "distribution 'even' needs the same density in every cell; use 'binomial' for this model"
    )
  }
  spec <- list(
    detectfn = detectfn, interference = interference, formulas = formulas, fixed = fixed,
    designs = designs, traits = traits, variables = variables,
    link = c(check_links(inputs$link, parameters, probabilities), lapply(of_traits, `[[`, "link")),
    clustered = identical(details$popmethod, "cluster"),
    realnames = names(designs), parindx = split(seq_along(names), owners), coefficients = names,
    vars = as.character(vars)
  )
  with_held(spec, held)
}

# `held` has a value for each coefficient, or NA where it is estimated.
with_held <- function(spec, held) {
  spec$held <- held
  spec$betanames <- spec$coefficients[is.na(held)]
  spec$scalings <- coefficient_scalings(spec)
  spec
}

# A name that means two covariates has one column in newdata, which must serve for both.
check_one_type <- function(designs) {
  typical <- do.call(c, lapply(unname(designs), function(design) design$basis$typical))
  for (name in unique(names(typical)[duplicated(names(typical))])) {
    own <- typical[names(typical) == name]
    numeric <- vapply(own, is.numeric, NA)
    if (!all(numeric) && (any(numeric) || length(Reduce(intersect, lapply(own, distinct))) == 0)) {
      refuse(
        quoted(name), " means different variables in different formulas, and no value suits both; ",
        "rename one of them"
      )
    }
  }
}

detection_formulas <- function(formulas, detectfn) {
  formulas[intersect(detection_parameters(detectfn), names(formulas))]
}

# Whether an animal's detection parameters depend on where it lives.
varies_by_cell <- function(spec) {
  detection <- spec$designs[intersect(detection_parameters(spec$detectfn), spec$realnames)]
  "cell" %in% unlist(lapply(detection, function(design) design$basis$axis))
}

check_fixedbeta <- function(fixedbeta, names) {
  if (is.null(fixedbeta)) {
    return(rep(NA_real_, length(names)))
  }
  if (length(fixedbeta) != length(names)) {
    refuse("details$fixedbeta needs a value, or NA, for each of ", quoted(names))
  }
  if (!anyNA(fixedbeta)) {
    refuse("details$fixedbeta holds every coefficient, so there is nothing to estimate")
  }
  as.numeric(fixedbeta)
}

check_extras <- function(details, formulas) {
  own_simulator <- is.function(details$popmethod) || is.function(details$CHmethod)
  built_in <- if (identical(details$popmethod, "cluster")) c("mu", "hsigma")
  if (!all(names(details[["extraparam"]]) %in% built_in) && !own_simulator) {
    refuse("nothing would use details$extraparam; give a function as popmethod or CHmethod")
  }
  for (name in names(formulas)) {
    check_positive(
      details$extraparam[[name]], paste0("details$extraparam$", name, ", a starting value,")
    )
    if (!is_constant(formulas[[name]])) {
      refuse("an extra parameter is constant, so ", quoted(name), " cannot have a formula")
    }
  }
}

coefficient_names <- function(parameter, columns) {
  sub(".(Intercept)", "", paste0(parameter, ".", columns), fixed = TRUE)
}

is_constant <- function(formula) identical(formula[[length(formula)]], 1)

# Returns a named list of one-sided formulas, one for each parameter that is not fixed.
check_formulas <- function(model, parameters, fixed = list()) {
  model <- as_formula_list(model)
  subjects <- vapply(seq_along(model), function(i) subject_of(model[[i]], names(model)[i]), "")
  subjects[subjects %in% c("g0", "lambda0")] <- parameters[2]
  # A fit's own model lists the parameters of its traits, which come by themselves.
  automatic <- grepl("^(pmix$|(pmix|mean|sd)[.])", subjects) & !subjects %in% parameters &
    vapply(
      model, function(formula) length(all.vars(one_sided(formula))) == 0 || is_share(formula), NA
    )
  model <- model[!automatic]
  subjects <- subjects[!automatic]
  if ("NT" %in% setdiff(subjects, parameters)) {
    caution("the formula for NT is not used, since no nontarget data are fitted")
    model <- model[subjects != "NT"]
    subjects <- subjects[subjects != "NT"]
  }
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

as_formula_list <- function(model) {
  if (inherits(model, "formula")) {
    return(list(model))
  }
  if (!is.null(model) && (!is.list(model) || !all(vapply(model, inherits, NA, "formula")))) {
    refuse("model must be a formula or a list of formulas, such as list(D ~ 1, sigma ~ 1)")
  }
  model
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

# A formula that calls no function needs no environment, and a saved fit should not carry the
# user's. The base environment would not do, since secr.fit() writes in that of a formula.
bare_environment <- new.env(parent = baseenv())

one_sided <- function(formula) {
  formula <- get0(
    ".as_written", environment(formula) %||% emptyenv(), inherits = FALSE
  ) %||% formula
  right <- formula[[length(formula)]]
  calls <- setdiff(all.names(right), c(all.vars(right), "+", "-", "*", ":", "^", "(", "/"))
  # The formulas of a fit from secr have no environment.
  home <- if (length(calls) > 0) environment(formula) %||% globalenv() else bare_environment
  stats::as.formula(call("~", right), home)
}

check_fixed <- function(fixed, parameters, probabilities) {
  fixed <- check_named_list(fixed, "fixed")
  if (any(grepl("^(pmix|mean[.]|sd[.])", setdiff(names(fixed), parameters)))) {
    refuse("the parameters of an individual covariate are held with details$fixedbeta, not fixed")
  }
  check_known(names(fixed), parameters, "a parameter of this model, so it cannot be fixed")
  for (name in names(fixed)) {
    check_real(fixed[[name]], name, paste0("fixed$", name), probabilities)
  }
  if (all(parameters %in% names(fixed))) {
    refuse("every parameter is fixed, so there is nothing to estimate; free at least one")
  }
  fixed
}

check_real <- function(value, parameter, name, probabilities = "g0") {
  check_positive(value, name)
  if (parameter %in% probabilities && value > 1) {
    refuse(name, " is a probability, and must not be above 1")
  }
  value
}

check_links <- function(link, parameters, probabilities) {
  link <- check_named_list(link, "link")
  spare <- setdiff(intersect(names(link), c("g0", "lambda0", "NT")), parameters)
  if (length(spare) > 0) {
    caution("the link for ", quoted(spare), " is not used, since the model has no such parameter")
  }
  check_known(setdiff(names(link), spare), parameters, "a parameter of this model")
  lapply(stats::setNames(nm = parameters), function(name) {
    chosen <- link[[name]] %||% if (name %in% probabilities) "logit" else "log"
    # neglog gives only negative values, and the other three only values below 1.
    usable <- setdiff(
      names(link_functions),
      c("neglog", if (name %in% c("sigma", "z", "w")) c("logit", "odds", "sin"))
    )
    check_choice(chosen, paste0("link$", name), usable)
  })
}
