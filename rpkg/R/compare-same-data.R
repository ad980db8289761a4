# Checks that fits can be compared, and gives them the same individual covariates.

# The fits' problems, each with the traits of all.
rival_problems <- function(fits) {
  labels <- sprintf("'%s'", names(fits))
  problems <- Map(problem_of, fits, labels)
  for (i in seq_along(problems)[-1]) {
    check_same_data(problems[c(1, i)], function(problem) {
      c(data_of(problem), "details$min.detections" = problem$details$min.detections + 0)
    })
  }
  with_traits <- Filter(function(problem) length(problem$spec$traits) > 0, unname(problems))
  if (length(with_traits) == 0) {
    return(problems)
  }
  if (!all(vapply(problems, function(problem) is_built_in(problem$details$CHmethod), NA))) {
    refuse(
      "a CHmethod in R cannot simulate the individual covariates that another model uses; ",
      "compare models that all have CHmethod 'internal', or none of which has such covariates"
    )
  }
  rivals <- do.call(c, lapply(with_traits, function(problem) {
    detection_formulas(problem$spec$formulas, problem$spec$detectfn)
  }))
  traits <- unique(unlist(lapply(with_traits, function(problem) names(problem$spec$traits))))
  for (i in seq_along(problems)[-1]) {
    check_same_data(problems[c(1, i)], function(problem) {
      own <- lapply(unname(sessions_of(problem$capthist)), individual_covariates)
      list("individual covariates" = lapply(own, function(table) as.list(table)[traits]))
    })
  }
  Map(problems, fits, labels, f = function(alone, fit, label) {
    problem <- problem_of(fit, label, rivals)
    held <- alone$spec$held[match(problem$spec$coefficients, alone$spec$coefficients)]
    replace(problem, "spec", list(with_held(problem$spec, held)))
  })
}

data_of <- function(problem) {
  each <- function(...) lapply(problem$survey, function(session) lapply(session[c(...)], as.double))
  list(
    "detectors or occasions" = each("x", "y", "occasions"),
    "detections, or in details$ignorelosses" = each("records"),
    "usage, or in details$ignoreusage" = each("usage"),
    "nontarget records, or in details$ignorenontarget" = lapply(each("nontarget"), unname)
  )
}

check_same_data <- function(pair, describe) {
  first <- describe(pair[[1]])
  differs <- !mapply(identical, first, describe(pair[[2]]))
  if (any(differs)) {
    refuse(
      quoted(names(pair)[1]), " and ", quoted(names(pair)[2]), " were fitted to different data: ",
      "they differ in their ", names(first)[differs][1], "; compare only fits to the same data"
    )
  }
}
