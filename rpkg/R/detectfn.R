# secr's detection functions, by its codes and numbers.
detection_functions <- data.frame(
  code = c("HN", "EX", "UN", "HHN", "HEX"),
  number = c(0, 2, 4, 14, 16),
  name = c("halfnormal", "exponential", "uniform", "hazard halfnormal", "hazard exponential")
)

# Takes a number, a code or a name, and returns the number.
check_detectfn <- function(detectfn) {
  table <- detection_functions
  found <- NA
  if (length(detectfn) == 1 && is.numeric(detectfn)) {
    found <- match(detectfn, table$number)
  } else if (length(detectfn) == 1 && is.character(detectfn)) {
    found <- (match(tolower(detectfn), tolower(c(table$code, table$name))) - 1) %% nrow(table) + 1
  }
  if (is.na(found)) {
    refuse("detectfn must be one of ", toString(paste0("'", table$code, "' (", table$number, ")")))
  }
  table$number[found]
}

detectfn_name <- function(detectfn) {
  detection_functions$name[match(detectfn, detection_functions$number)]
}

is_hazard <- function(detectfn) detectfn >= 14

# The names of a function's parameters, in secr's order.
detection_parameters <- function(detectfn) {
  c(if (is_hazard(detectfn)) "lambda0" else "g0", "sigma")
}

# The probability of detection at distances, given a named list of real parameters. It comes from
# secr, so that methods of a fit need no JVM.
detection_probability <- function(detectfn, real, distance) {
  origin <- make.grid(1, 1, detector = "proximity")
  as.vector(pdot(cbind(distance, 0), origin, detectfn, real, noccasions = 1, ncores = NULL))
}
