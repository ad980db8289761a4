# The built-in terms of a formula. A new term is added here; see docs/contributing.md.

# Whether each learned response is in force at a detector. `past` says for each earlier occasion
# whether the animal was detected `anywhere`, whether it was detected `here`, and whether any animal
# was detected at this `site`. The engine's enum LearnedResponse lists the same terms in the same
# order.
learned_responses <- list(
  b = function(past) any(past$anywhere),
  B = function(past) any(utils::tail(past$anywhere, 1)),
  bk = function(past) any(past$here),
  Bk = function(past) any(utils::tail(past$here, 1)),
  k = function(past) any(past$site),
  K = function(past) any(utils::tail(past$site, 1))
)

site_responses <- c("k", "K")

# The classes of a finite mixture, by the name of its term.
mixture_sizes <- c(h2 = 2, h3 = 3)

# The axis of the covariates of detectors that change between occasions.
changing_axis <- "detector and occasion"

coordinate_terms <- c("x", "y", "x2", "y2", "xy")

# The terms on each axis along which a parameter can vary. Each learned response is an axis itself.
built_in_terms <- c(
  list(
    session = c("session", "Session"), occasion = c("t", "T", "tcov"), detector = "kcov",
    cell = coordinate_terms
  ),
  as.list(setNames(nm = names(learned_responses)))
)

is_built_in_term <- function(name, axes) {
  vapply(axes, function(axis) name %in% built_in_terms[[axis]], NA, USE.NAMES = FALSE)
}

# Terms of detection that are built into secr.fit(), and that these models do not have.
unsupported_terms <- c("bn", "bkn", "Br", "bkc", "Bkc", "ts", "tt")

# A formula may take the name of one of these terms for a constant of its own, as in poly(T, k).
shadowable_terms <- c("Bk", site_responses, names(mixture_sizes))

# The names in a formula, less any such constants.
formula_variables <- function(formula) {
  terms <- tryCatch(as.list(attr(stats::terms(formula), "variables"))[-1], error = function(e) NULL)
  alone <- unlist(Filter(function(names) length(names) == 1, lapply(terms, all.vars)))
  Filter(function(name) {
    !name %in% setdiff(shadowable_terms, alone) || !is_setting(name, environment(formula))
  }, all.vars(formula))
}

# The values of the terms of each axis. tcov and kcov are secr's names for the first covariate of
# the occasions and of the detectors.
session_terms <- function(names) {
  list2DF(list(session = factor(names, names), Session = seq_along(names) - 1))
}

occasion_terms <- function(count, covariates) {
  first <- if (length(covariates) > 0) list(tcov = covariates[[1]])
  list2DF(c(list(t = factor(seq_len(count)), T = seq_len(count) - 1), first))
}

detector_terms <- function(count, covariates) {
  list2DF(if (length(covariates) > 0) list(kcov = covariates[[1]]) else list(), count)
}

response_terms <- function(name) list2DF(setNames(list(c(FALSE, TRUE)), name))

# Coordinates are scaled by the mask's mean and SD, as in secr. With no mask they stay in metres.
scaled_coordinates <- function(x, y, mask) {
  if (!is.null(mask)) {
    scaling <- attr(mask, "meanSD", exact = TRUE)
    x <- (x - scaling[1, 1]) / scaling[2, 1]
    y <- (y - scaling[1, 2]) / scaling[2, 2]
  }
  list2DF(list(x = x, y = y, x2 = x^2, y2 = y^2, xy = x * y))
}

# Whether the learned responses in each row of `data` can occur together, after so many `earlier`
# occasions. Two occasions give every combination that more do.
are_possible_responses <- function(data, earlier) {
  responses <- learned_responses[names(learned_responses) %in% names(data)]
  code <- function(flags) Reduce(function(sum, flag) 2 * sum + flag, flags, 0)
  occasions <- expand.grid(anywhere = 0:1, here = 0:1, site = 0:1)
  occasions <- occasions[occasions$here <= pmin(occasions$anywhere, occasions$site), ] == 1
  each <- seq_len(nrow(occasions))
  pasts <- c(list(integer()), each, Map(c, rep(each, length(each)), rep(each, each = length(each))))
  possible <- vapply(pasts, function(rows) {
    past <- lapply(setNames(nm = colnames(occasions)), function(name) occasions[rows, name])
    code(lapply(responses, function(applies) applies(past))) * 3 + length(rows)
  }, 1)
  (code(data[names(responses)]) * 3 + pmin(earlier, 2)) %in% possible
}
