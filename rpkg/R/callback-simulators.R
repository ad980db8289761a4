# The calls of popmethod and CHmethod, and secr's simulators in those roles.

# The real parameters at a point of a batch, in the forms that R's simulators take.
simulator_arguments <- function(engine, point) {
  problem <- engine$problem
  details <- problem$details
  if (simulates_in_engine(details)) {
    return(NULL)
  }
  detection <- detection_parameters(problem$spec$detectfn)
  extras <- names(details[["extraparam"]])
  values <- engine_parameters(
    engine, point, c("D", detection, if (!is.null(problem$spec$interference)) "NT", extras)
  )
  cells <- vapply(problem$masks, nrow, 1L)
  padded <- Map(values$D, cells, f = function(density, size) {
    c(rep_len(pmax(0, density), size), numeric(max(cells) - size))
  })
  for (name in extras) {
    details$extraparam[[name]] <- values[[name]][[1]]
  }
  list(
    density = do.call(cbind, padded), details = details, detection = values[detection],
    nontarget = values[["NT"]]
  )
}

draw_populations <- function(engine, point) {
  problem <- engine$problem
  method <- problem$details$popmethod
  if (is_built_in(method)) {
    return(Map(as_popn, engine_draw_populations(engine), problem$masks))
  }
  sizes <- engine_draw_sizes(engine)
  drawn <- if (identical(method, "sim.popn")) {
    Map(secr_population, problem$masks, asplit(point$density, 2), sizes)
  } else {
    sessions_of(as_user("popmethod", method(problem$mask, point$density, sizes, point$details)))
  }
  if (length(drawn) != length(sizes)) {
    refuse("popmethod must return a popn, or for several sessions a list with one for each")
  }
  lapply(drawn, check_centres, "what popmethod returns")
}

secr_population <- function(mask, density, size) {
  if (size == 0) {
    return(as_popn(list(x = numeric(), y = numeric()), mask))
  }
  sim.popn(
    D = as.vector(density)[seq_len(nrow(mask))], core = mask, model2D = "IHP", Ndist = "specified",
    Nbuffer = size, covariates = NULL, keep.mask = FALSE
  )
}

draw_capthist <- function(problem, point, popn, s) {
  session <- problem$survey[[s]]
  traps <- problem$traps[[s]]
  by_cell <- lapply(point$detection, `[[`, s)
  varies <- any(lengths(by_cell) > 1)
  cells <- if (varies) nearest_cells(popn, problem$masks[[s]]) else rep(1, nrow(popn))
  detparmat <- do.call(cbind, lapply(by_cell, function(values) values[pmin(cells, length(values))]))
  nontarget <- if (!is.null(point$nontarget)) rep_len(point$nontarget[[s]], nrow(traps))
  method <- if (is.function(problem$details$CHmethod)) problem$details$CHmethod else secr_capthist
  capthist <- as_user("CHmethod", method(
    traps, popn, problem$spec$detectfn, detparmat, session$occasions, nontarget, point$details
  ))
  if (!is.numeric(capthist) || !identical(dim(capthist)[-1], c(session$occasions, nrow(traps)))) {
    refuse("CHmethod must return one session's capthist, of animals by occasions by detectors")
  }
  if (!is.null(nontarget) && is.null(attr(capthist, "nontarget", exact = TRUE))) {
    refuse("the model has NT, so the capthist from CHmethod needs a nontarget attribute")
  }
  attr(capthist, "session") <- problem$session_names[s]
  capthist
}

secr_capthist <- function(traps, popn, detectfn, detparmat, noccasions, nontarget, details) {
  if (nrow(popn) == 0) {
    return(as_capthist(list(), traps, noccasions))
  }
  class(popn) <- c("popn", "data.frame")
  sim.capthist(
    traps, popn,
    detectfn = detectfn, detectpar = as.list(detparmat[1, ]), noccasions = noccasions,
    binomN = if ("count" %in% detector(traps)) details$binomN, renumber = FALSE
  )
}

check_r_simulators <- function(spec, survey, details) {
  if (identical(details$popmethod, "sim.popn") && details$distribution == "even") {
    refuse(
      "popmethod 'sim.popn' cannot clip a lattice to a mask; use 'internal' with distribution ",
      "'even'"
    )
  }
  if (group_count(spec) > 1 && (!simulates_in_engine(details) || spec$clustered)) {
    refuse("groups need popmethod and CHmethod 'internal'; use those, or fit each group by itself")
  }
  if (is_built_in(details$CHmethod)) {
    return(invisible())
  }
  detection <- spec$designs[detection_parameters(spec$detectfn)]
  timed <- "occasion" %in% plain_axes(axes_used(spec, "NT"))
  if (any(vapply(detection, is_detailed, NA)) || timed || length(spec$traits) > 0) {
    refuse(
      "a CHmethod in R gets one set of parameters for each animal, by habitat and session, which ",
      "cannot express this model; use CHmethod 'internal'"
    )
  }
  if (has_losses(survey)) {
    warn(
      "the data hold losses on capture, which only CHmethod 'internal' simulates; set ",
      "details$ignorelosses = TRUE to confirm that they are to count as plain detections"
    )
  }
  if (!identical(details$CHmethod, "sim.capthist")) {
    return(invisible())
  }
  if (!is.null(spec$interference)) {
    refuse(
      "CHmethod 'sim.capthist' cannot simulate interference; use 'internal', or set ",
      "details$ignorenontarget = TRUE"
    )
  }
  if (spec$detectfn %in% c(8, 17, 18)) {
    refuse("CHmethod 'sim.capthist' does not simulate CG, HAN or HCG rightly; use 'internal'")
  }
  if (varies_by_cell(spec)) {
    refuse(
      "CHmethod 'sim.capthist' gives all of a session's animals the same detection parameters; ",
      "use 'internal'"
    )
  }
}
