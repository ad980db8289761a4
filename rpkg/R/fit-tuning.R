# The settings of a search that follow from `details`.

tuning_names <- c(
  "precision", "boxsize1", "boxsize2", "boxtype", "centre", "dev.max", "min.nsim", "max.nsim",
  "min.nbox", "max.nbox", "var.nsim", "keep.sim", "doubling", "factorial"
)

# The names of any settings that only a search in boxes can follow.
box_settings <- function(details) {
  given <- names(Filter(Negate(isFALSE), details))
  setdiff(
    intersect(given, c(tuning_names, "FrF2args")),
    c("precision", if (details$boxtype == "absolute") "boxtype")
  )
}

search_tuning <- function(details, coefficients, seed) {
  for (name in c("boxsize1", "boxsize2")) {
    if (!length(details[[name]]) %in% c(0, 1, coefficients)) {
      refuse(
        "details$", name, " must be one value, or one for each of ", coefficients, " coefficients"
      )
    }
  }
  tuning <- details[names(details) %in% tuning_names]
  if (!is.null(details[["FrF2args"]])) {
    coded <- with_seed(seed, frf2_vertices(details$FrF2args, coefficients))
    in_middle <- rowSums(coded != 0) == 0
    tuning$factorial <- NULL
    tuning$vertices <- coded[!in_middle, , drop = FALSE]
    if (any(in_middle)) tuning$centre <- sum(in_middle)
  }
  tuning
}

# For fits with R functions in the loop. A limit that the user set moves its partner with it.
with_published_tuning <- function(details, spec) {
  defaults <- published_tuning
  if (length(spec$betanames) > 6) {
    defaults$factorial <- NULL
  }
  for (pair in list(c("min.nsim", "max.nsim"), c("min.nbox", "max.nbox"))) {
    defaults[[pair[1]]] <- min(defaults[[pair[1]]], details[[pair[2]]])
    defaults[[pair[2]]] <- max(defaults[[pair[2]]], details[[pair[1]]])
  }
  # The published boxes are far too wide or narrow for a covariate such as an altitude in metres.
  if (!has_unit_scale(spec)) {
    defaults[c("boxsize1", "boxsize2", "max.nbox")] <- NULL
  }
  with_defaults(details, defaults)
}

# A matrix of -1 and 1, with rows of 0 for any centre points.
frf2_vertices <- function(arguments, coefficients) {
  check_package("FrF2", "details$FrF2args")
  defaults <- list(randomize = FALSE, nfactors = if (is.null(arguments$factor.names)) coefficients)
  design <- as_user(
    "FrF2", suppressMessages(do.call(FrF2::FrF2, with_defaults(arguments, defaults)))
  )
  factors <- names(attr(design, "design.info")$factor.names)
  if (length(factors) != coefficients) {
    refuse(
      "details$FrF2args gives ", length(factors), " factors for ", coefficients, " coefficients"
    )
  }
  vapply(as.list(design)[factors], function(levels) {
    levels <- as.numeric(levels)
    round(2 * (levels - min(levels)) / diff(range(levels)) - 1)
  }, numeric(nrow(design)))
}
