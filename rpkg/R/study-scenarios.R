# From the arguments of a study to those of each scenario.

# A named list with the arguments of each scenario, whose traps and occasions are one each.
expand_scenarios <- function(scenarios, base) {
  given <- list(base)
  if (!is.null(scenarios)) {
    if (!is.list(scenarios) || is.data.frame(scenarios) || length(scenarios) == 0) {
      refuse("scenarios must be a list of lists, such as list(few = list(noccasions = 3))")
    }
    given <- lapply(with_names(scenarios, "scenario"), function(changes) {
      changes <- check_named_list(changes, "each of scenarios")
      if (is.object(base[["truth"]]) && !is.object(changes[["truth"]])) {
        names(changes)[names(changes) == "truth"] <- "amended"
      }
      for (name in intersect(c("truth", "details"), names(changes))) {
        if (!is.object(changes[[name]]) && !is.object(base[[name]])) {
          changes[[name]] <- with_defaults(as.list(changes[[name]]), as.list(base[[name]]))
        }
      }
      with_defaults(changes, base)
    })
  }
  expanded <- do.call(c, unname(Map(cross_scenario, given, names(given) %||% "")))
  names(expanded)[!nzchar(names(expanded))] <- "1"
  setNames(expanded, make.unique(names(expanded)))
}

with_names <- function(items, stem) {
  given <- names2(items)
  setNames(items, ifelse(nzchar(given), given, paste(stem, seq_along(items))))
}

cross_scenario <- function(setting, name) {
  layouts <- setting[["traps"]]
  several <- is.list(layouts) && !is.object(layouts) && length(layouts) > 0
  layouts <- if (several) with_names(layouts, "traps") else list(layouts)
  occasions <- setting[["noccasions"]]
  occasions <- if (are_numbers(occasions, NULL)) as.list(occasions) else list(occasions)
  grid <- expand.grid(occasions = seq_along(occasions), layout = seq_along(layouts))
  crossed <- Map(function(layout, occasion) {
    replace(setting, c("traps", "noccasions"), list(layouts[[layout]], occasions[[occasion]]))
  }, grid$layout, grid$occasions)
  labels <- Map(function(layout, occasion) {
    c(
      name[nzchar(name)], names(layouts)[layout],
      if (length(occasions) > 1) paste(occasions[[occasion]], "occasions")
    )
  }, grid$layout, grid$occasions)
  setNames(crossed, vapply(labels, toString, ""))
}
