# The built-in terms of a formula. A new term is added here; see docs/contributing.md.

# Whether each learned response is in force at a detector. `past` says where the animal was on each
# earlier occasion: "here", "elsewhere" or "undetected". The engine's enum LearnedResponse lists the
# same terms in the same order.
learned_responses <- list(
  b = function(past) any(past != "undetected"),
  B = function(past) any(utils::tail(past, 1) != "undetected"),
  bk = function(past) any(past == "here")
)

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

# Terms that are built into secr.fit(), and that these models do not have.
unsupported_terms <- function(parameter) {
  of_detection <- c("h2", "h3", "k", "K", "Bk", "bn", "bkn", "Br", "bkc", "Bkc", "ts", "tt")
  setdiff(c("g", if (parameter != "D") of_detection), unlist(built_in_terms))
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
  places <- c("here", "elsewhere", "undetected")
  pasts <- c(list(character()), places, Map(c, rep(places, 3), rep(places, each = 3)))
  possible <- vapply(pasts, function(past) {
    code(lapply(responses, function(applies) applies(past))) * 3 + length(past)
  }, 1)
  (code(data[names(responses)]) * 3 + pmin(earlier, 2)) %in% possible
}
