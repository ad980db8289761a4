# From a formula and the survey's variables to a model matrix, and to a basis that gives the same
# columns for any new data.

make_design <- function(parameter, formula, variables, details, fitted = NULL) {
  if (parameter == "NT") {
    variables <- with_detector_coordinates(variables)
  }
  axis_of <- locate_variables(parameter, formula, variables, fitted = fitted)
  formula <- with_settings(formula, names(axis_of))
  check_complete(axis_of, variables)
  stacked <- stack_variables(axis_of, variables)
  samples <- attr(variables, "samples")
  basis <- make_basis(parameter, formula, stacked$data, details[["contrasts"]], samples)
  basis$axis <- axis_of
  basis$typical <- Map(typical_values, stacked$data, axis_of, names(axis_of))
  sampled <- intersect(names(samples), names(axis_of))
  basis$typical[sampled] <- lapply(samples[sampled], mean)
  matrix <- basis_matrix(basis, stacked$data)
  design <- list(matrix = matrix, units = stacked$units, extents = stacked$extents, basis = basis)
  if (!is_constant(formula)) {
    check_matrix(parameter, matrix, basis, stacked$data)
    design$triangle <- qr_triangle(matrix[possible_rows(axis_of, variables), , drop = FALSE])
    check_not_aliased(parameter, design$triangle)
  }
  design
}

# The levels of a variable, the base level first. For a number it is a value that makeNewData() uses
# where the fit has no other.
typical_values <- function(values, axis, name) {
  if (is.factor(values)) {
    factor(levels(values), levels(values), ordered = is.ordered(values))
  } else if (is.logical(values)) {
    c(FALSE, TRUE)
  } else if (axis == "cell" && !name %in% coordinate_terms) {
    mean(values)
  } else {
    0
  }
}

make_basis <- function(parameter, formula, data, contrasts, samples = NULL) {
  if (is_constant(formula)) {
    return(list(formula = formula, frozen = formula, columns = "(Intercept)"))
  }
  explain <- function(e) {
    refuse("the formula for ", parameter, " cannot be evaluated: ", conditionMessage(e))
  }
  tryCatch(error = explain, {
    frozen <- freeze_formula(formula, data, contrasts, samples)
    frame <- stats::model.frame(frozen$formula, data, na.action = stats::na.pass)
    terms <- stats::terms(frame)
    if (!is.null(attr(terms, "offset"))) stop("offsets are not supported; use details$fixedbeta")
    levels <- stats::.getXlevels(terms, frame)
    single <- names(levels)[lengths(levels) < 2]
    if (length(single) > 0) stop(quoted(single[1]), " has only one level; leave it out")
    matrix <- stats::model.matrix(
      terms, frame, contrasts[intersect(names(contrasts), names(frame))]
    )
    list(
      formula = formula, frozen = frozen$formula, columns = frozen$rename(colnames(matrix)),
      levels = levels[!startsWith(names(levels) %||% "", "as.fitted(")],
      contrasts = attr(matrix, "contrasts")
    )
  })
}

basis_matrix <- function(basis, data) {
  if (is_constant(basis$formula)) {
    return(matrix(1, nrow(data), dimnames = list(NULL, basis$columns)))
  }
  frame <- stats::model.frame(basis$frozen, data, na.action = stats::na.pass, xlev = basis$levels)
  matrix <- stats::model.matrix(stats::terms(frame), frame, basis$contrasts)
  dimnames(matrix) <- list(NULL, basis$columns)
  matrix
}

check_matrix <- function(parameter, matrix, basis, data) {
  if (ncol(matrix) == 0 || !all(is.finite(matrix))) {
    refuse("the formula for ", parameter, " must have a term, and finite values everywhere")
  }
  # A term such as I(x - mean(x)) would mean something else in predictions.
  some <- unique(round(seq(1, (nrow(data) + 1) / 2, length.out = 3)))
  again <- tryCatch(basis_matrix(basis, data[some, , drop = FALSE]), error = function(e) NULL)
  if (!isTRUE(all.equal(as.vector(again), as.vector(matrix[some, ])))) {
    refuse(
      "a term in the formula for ", parameter, " depends on the data as a whole, so it could not ",
      "be used to predict; compute it beforehand as a covariate"
    )
  }
}

check_not_aliased <- function(parameter, triangle) {
  aliased <- aliased_columns(triangle)
  if (length(aliased) > 0) {
    refuse(
      "the coefficients ", quoted(coefficient_names(parameter, aliased)), " cannot be told apart; ",
      "simplify the formula for ", parameter, ", or centre a covariate that is very far from 0"
    )
  }
}

# The model matrix of density as secr lays it out: every session padded to the largest mask.
density_design <- function(design, masks) {
  if (is.null(design)) {
    return(NULL)
  }
  cells <- max(vapply(masks, nrow, 1L))
  first <- cumsum(design$units) - design$units
  rows <- unlist(
    Map(function(first, units) first + pmin(seq_len(cells), units), first, design$units)
  )
  structure(design$matrix[rows, , drop = FALSE], dimD = c(cells, 1L, length(masks)))
}

# A row for each detector and session, with the variables of the formulas for D and NT and those of
# the sessions.
detector_data <- function(spec, variables) {
  axis_of <- unlist(lapply(unname(spec$designs), function(design) design$basis$axis))
  wanted <- c(
    spec$designs[["D"]]$basis$axis, spec$designs[["NT"]]$basis$axis, axis_of[axis_of == "session"]
  )
  wanted <- wanted[wanted != "occasion" & !duplicated(names(wanted))]
  # A detector has its own coordinates, and the other covariates of its nearest cell.
  wanted[wanted == "cell" & names(wanted) %in% coordinate_terms] <- "detector"
  if (any(wanted == "detector")) {
    variables <- with_detector_coordinates(variables)
  }
  sessions <- lapply(variables, function(session) {
    count <- nrow(session$traps)
    rows <- list(
      session = rep(1, count), detector = seq_len(count),
      cell = if (any(wanted == "cell")) nearest_cells(session$traps, session$mask)
    )
    Map(function(name, axis) session[[axis]][[name]][rows[[axis]]], names(wanted), wanted)
  })
  rows <- sum(vapply(variables, function(session) nrow(session$traps), 1L))
  columns <- lapply(stats::setNames(nm = names(wanted)), function(name) {
    stack_values(name, lapply(sessions, `[[`, name))
  })
  list2DF(if (length(columns) > 0) columns else list(intercept = rep(1, rows)), rows)
}

# secr.fit(start = fit) finds the detection coefficients by the column names of these matrices, and
# without them starts every one at 0.
detection_design <- function(designs) {
  designs <- designs[setdiff(names(designs), "D")]
  list(designMatrices = Map(function(name, design) {
    `colnames<-`(design$matrix[1, , drop = FALSE], paste0(name, ".", design$basis$columns))
  }, names(designs), designs))
}
