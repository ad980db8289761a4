# The calls of a user's proxy function.

# A user's proxy function as a function of a capthist alone.
user_proxy <- function(problem) {
  context <- list(model = problem$spec$formulas, trapdesigndata = problem$trapdesigndata)
  parts <- NULL
  attr(context$trapdesigndata, "fitting") <- list2env(parent = emptyenv(), list(
    model = context$model, details = problem$details, masks = problem$masks,
    traits = problem$spec$traits,
    by_cell = varies_by_cell(problem$spec),
    parts = function() {
      parts <<- parts %||% model_parts(problem$spec, problem$survey, problem$trapdesigndata)
    }
  ))
  takes <- names(formals(args(problem$proxyfn)))
  arguments <- c(context["..." %in% takes | names(context) %in% takes], problem$dots)
  function(capthist) {
    least <- problem$details$min.detections
    if (least > 1) capthist <- without_rare(capthist, least)
    # Called by name, so that a traceback does not spell out the data.
    proxyfn <- function(...) problem$proxyfn(capthist, ...)
    proxies <- as_user("proxyfn", do.call(proxyfn, arguments, quote = TRUE))
    if (!is.null(proxies) && !is.numeric(proxies) && !all(is.na(proxies))) {
      refuse("proxyfn must return a numeric vector")
    }
    proxies
  }
}

without_rare <- function(capthist, least) {
  in_form_of(capthist, class = "capthist", lapply(sessions_of(capthist), function(session) {
    keep <- rowSums(abs(session)) >= least
    fewer <- unclass(session)[keep, , , drop = FALSE]
    others <- attributes(session)
    others$covariates <- if (length(others$covariates) > 0) others$covariates[keep, , drop = FALSE]
    `attributes<-`(fewer, with_defaults(attributes(fewer), others))
  }))
}

# The real data in the form that simulated data have, so that a user's proxy treats both alike.
as_modelled <- function(problem) {
  details <- problem$details
  sessions <- Map(function(session, traps) {
    if (details$ignorelosses || !is_built_in(details$CHmethod)) session <- abs(session)
    nontarget <- if (!details$ignorenontarget) attr(session, "nontarget", exact = TRUE)
    structure(session, traps = traps, nontarget = if (!is.null(nontarget)) as.matrix(nontarget) + 0)
  }, sessions_of(problem$capthist), problem$traps)
  in_form_of(problem$capthist, sessions, "capthist")
}

with_user_target <- function(problem, seed) {
  if (is_users(problem$proxyfn)) {
    capthist <- as_modelled(problem)
    proxies_of <- function(data) with_seed(seed, user_proxy(problem)(data))
    target <- mean_over_arrivals(problem$later, proxies_of(capthist), function(choice) {
      proxies_of(capthist_without(capthist, problem$survey, choice))
    })
    names <- names(target) %||% character(length(target))
    names[!nzchar(names)] <- paste0("proxy", which(!nzchar(names)))
    problem$target <- stats::setNames(as.numeric(target), names)
  }
  problem
}
