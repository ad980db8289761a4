# From the arguments that describe a model to its formulas, links, designs and coefficient names.

specify_model <- function(inputs, variables, details, interference) {
  detectfn <- check_detectfn(inputs$detectfn)
  extras <- names(details[["extraparam"]])
  parameters <- c("D", detection_parameters(detectfn), if (!is.null(interference)) "NT", extras)
  probabilities <- c("g0", if (identical(interference, "dependent")) "NT")
  fixed <- check_fixed(inputs$fixed, parameters, probabilities)
  formulas <- check_formulas(inputs$model, parameters, fixed)
  check_extras(details, formulas[intersect(extras, names(formulas))])
  fitted <- lapply(setNames(nm = names(formulas)), function(name) inputs$axes[[name]])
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

# The parameter of each coefficient that is estimated.
coefficient_owners <- function(spec) parameters_of(spec$parindx, spec$held)

parameters_of <- function(parindx, held) rep(names(parindx), lengths(parindx))[is.na(held)]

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

# Whether an animal's detection parameters depend on where it lives.
varies_by_cell <- function(spec) {
  detection <- spec$designs[intersect(detection_parameters(spec$detectfn), spec$realnames)]
  "cell" %in% unlist(lapply(detection, function(design) design$basis$axis))
}

# Whether a design varies by more than session and habitat.
is_detailed <- function(design) !all(design$basis$axis %in% c("session", "cell"))
