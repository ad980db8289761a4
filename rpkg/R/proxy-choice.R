# Which proxies a fit's model gets. A formula in sessions and habitat alone has the published ones.

model_parts <- function(spec, survey, detector_variables) {
  names <- detection_parameters(spec$detectfn)
  detailed <- vapply(names[1:2], function(name) is_detailed(spec$designs[[name]]), NA)
  published <- function(name) {
    design <- spec$designs[[name]]
    if (is.null(design) || is_constant(design$basis$formula)) {
      return(summary_part(name, survey))
    }
    if (name == "D" && "cell" %in% design$basis$axis) {
      design <- at_detectors(design$basis, detector_variables, survey)
    }
    regression_part(name, design, survey)
  }
  # Animals with a trait unknown are in no regression on it, but count in the pooled summaries.
  incomplete <- any(vapply(spec$traits, `[[`, 1, "missing") > 0)
  parts <- list(
    published("D"),
    if (any(detailed)) encounter_part(spec, survey) else published(names[1]),
    if (detailed[[2]]) spread_part("sigma", "DEVIATIONS", spec) else published("sigma"),
    if (names[3] %in% spec$realnames) spread_part(names[3], "SHAPE", spec),
    if (is_seldom_disturbed(spec, survey)) {
      disturbance_totals_part(spec, survey)
    } else if (!is.null(spec$interference)) {
      published("NT")
    },
    if (incomplete && any(detailed)) summary_part(names[1], survey),
    if (incomplete && detailed[[2]]) summary_part("sigma", survey)
  )
  c(
    lapply(parts[lengths(parts) > 0], with_conditioned_columns), trait_parts(spec$traits),
    if (spec$clustered) group_parts(spec, survey)
  )
}

# Whether a design varies by more than session and habitat.
is_detailed <- function(design) !all(design$basis$axis %in% c("session", "cell"))

# Density's design, moved from the cells to the detectors.
at_detectors <- function(basis, detector_variables, survey) {
  matrix <- basis_matrix(basis, conform_newdata(detector_variables, basis$typical))
  aliased <- aliased_columns(qr_triangle(matrix))
  if (length(aliased) > 0) {
    refuse(
      "the detectors do not sample the habitat widely enough to estimate ",
      quoted(coefficient_names("D", aliased)), "; simplify the formula for D, or merge the levels ",
      "that have no detector"
    )
  }
  list(matrix = matrix, extents = rbind(1, detector_counts(survey)))
}

# A wider range shows in more detections as well as in longer moves, so this regression takes the
# terms of sigma besides its own. The spare coefficients are weighted like any spare proxies.
encounter_part <- function(spec, survey) {
  peak <- detection_parameters(spec$detectfn)[1]
  bases <- lapply(spec$designs[intersect(c(peak, "sigma"), spec$realnames)], `[[`, "basis")
  axis_of <- unlist(lapply(unname(bases), `[[`, "axis"))
  axis_of <- axis_of[!duplicated(names(axis_of))]
  stacked <- stack_variables(axis_of, spec$variables)
  matrix <- do.call(cbind, lapply(unname(bases), function(basis) {
    well_conditioned(basis_matrix(basis, stacked$data))
  }))
  independent <- qr(matrix[possible_rows(axis_of, spec$variables), , drop = FALSE])
  matrix <- matrix[, sort(independent$pivot[seq_len(independent$rank)]), drop = FALSE]
  list(
    parameter = peak, names = coefficient_names("p", colnames(matrix)), method = "addRegression",
    arguments = regression_arguments(
      "ENCOUNTERS", matrix, stacked$extents, 3 * movement_scale(survey)
    )
  )
}

spread_part <- function(parameter, response, spec) {
  design <- spec$designs[[parameter]]
  list(
    parameter = parameter, names = coefficient_names(parameter, design$basis$columns),
    method = "addRegression",
    arguments = regression_arguments(response, design$matrix, design$extents)
  )
}

trait_parts <- function(traits) {
  unname(Map(function(name, trait, number) {
    is_number <- is.numeric(trait$values)
    list(
      names = if (is_number) paste0(c("mean.", "logsd."), name) else paste0(
        "odds.", name, trait$values[-1]
      ),
      method = "addTraitSummary",
      arguments = list(number - 1L, length(trait$values), as.double(if (is_number) trait$values))
    )
  }, names(traits), traits, seq_along(traits)))
}

# Neighbours are counted on about the scale by which group members' centroids differ. To estimate
# that scale too takes a narrow count and a wide one.
group_parts <- function(spec, survey) {
  scale <- movement_scale(survey)
  radii <- if ("hsigma" %in% spec$realnames) {
    c(logneighbours = 1.5 * scale, logneighbours.wide = 4.5 * scale)
  } else if ("mu" %in% spec$realnames) {
    c(logneighbours = cluster_radius(scale, spec$fixed[["hsigma"]]))
  }
  lapply(names(radii), function(name) {
    list(names = name, method = "addNeighbourliness", arguments = list(radii[[name]]))
  })
}

cluster_radius <- function(scale, hsigma) sqrt(3 * scale^2 + 12 * hsigma^2)

# The RPSV of the real data, in metres; where no animal moved, about the detectors' spacing.
movement_scale <- function(survey) {
  summary <- list(summary_part("sigma", survey))
  scale <- exp(with_job(function(job) send_proxies(job, summary), survey)[[1]])
  extent <- 1 + diff(range(survey[[1]]$x)) + diff(range(survey[[1]]$y))
  if (isTRUE(scale > 0)) scale else extent / sqrt(4 * length(survey[[1]]$x))
}
