# secr's detection functions, by its codes and numbers.
detection_functions <- utils::read.csv(strip.white = TRUE, text = "
  code, number, name,                    third
  HN,   0,      halfnormal,
  HR,   1,      hazard rate,             z
  EX,   2,      exponential,
  CHN,  3,      compound halfnormal,     z
  UN,   4,      uniform,
  WEX,  5,      w exponential,           w
  ANN,  6,      annular normal,          w
  CLN,  7,      cumulative lognormal,    z
  CG,   8,      cumulative gamma,        z
  HHN,  14,     hazard halfnormal,
  HHR,  15,     hazard hazard rate,      z
  HEX,  16,     hazard exponential,
  HAN,  17,     hazard annular normal,   w
  HCG,  18,     hazard cumulative gamma, z
  HVP,  19,     hazard variable power,   z")

# Takes a number, a code or a name, and returns the number.
check_detectfn <- function(detectfn) {
  table <- detection_functions
  found <- NA
  if (length(detectfn) == 1 && is.numeric(detectfn)) {
    found <- match(detectfn, table$number)
  } else if (length(detectfn) == 1 && is.character(detectfn)) {
    names <- upper_case(c(table$code, table$name))
    found <- (match(upper_case(detectfn), names) - 1) %% nrow(table) + 1
  }
  if (is.na(found)) {
    refuse("detectfn must be one of ", toString(paste0("'", table$code, "' (", table$number, ")")))
  }
  as.numeric(table$number[found])
}

detectfn_name <- function(detectfn) {
  detection_functions$name[match(detectfn, detection_functions$number)]
}

is_hazard <- function(detectfn) detectfn >= 14

# The names of a function's parameters, in secr's order.
detection_parameters <- function(detectfn) {
  third <- detection_functions$third[match(detectfn, detection_functions$number)]
  c(if (is_hazard(detectfn)) "lambda0" else "g0", "sigma", third[nzchar(third)])
}

# The width of a shoulder, the radius of a ring, or the SD of the distance at which detection ends.
is_length_of_shape <- function(parameter, detectfn) {
  parameter == "w" || parameter == "z" && detectfn_name(detectfn) == "cumulative lognormal"
}

# The probability of detection at distances, given a named list of real parameters. It comes from
# secr, so that methods of a fit need no JVM.
detection_probability <- function(detectfn, real, distance) {
  # secr's pdot() has the wrong curve for HCG, so its shape is taken from CG.
  if (detectfn == 18) {
    shape <- 2 * detection_probability(8, c(list(g0 = 0.5), real[-1]), distance)
    return(-expm1(-real[[1]] * shape))
  }
  origin <- make.grid(1, 1, detector = "proximity")
  as.vector(pdot(cbind(distance, 0), origin, detectfn, real, noccasions = 1, ncores = NULL))
}
