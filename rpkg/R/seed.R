# The engine's streams all come from one integer, which is drawn from R's own stream.

draw_seed <- function(count = 1) sample.int(.Machine$integer.max, count, replace = TRUE)

random_state <- function() get0(".Random.seed", globalenv(), inherits = FALSE)

set_random_state <- function(state) {
  if (is.null(state)) {
    suppressWarnings(rm(".Random.seed", envir = globalenv()))
  } else {
    assign(".Random.seed", state, envir = globalenv())
  }
}

# Evaluates `expr` from a seed, or from a saved state, and puts R's stream back as it was.
with_seed <- function(seed, expr) {
  before <- random_state()
  on.exit(set_random_state(before))
  if (length(seed) == 1) set.seed(seed) else set_random_state(seed)
  expr
}

# Returns the engine's seed, and as `record` a value of `seed` that gives the same again.
resolve_seed <- function(seed) {
  if (is.null(seed)) {
    if (is.null(random_state())) {
      set.seed(NULL)
    }
    return(list(record = random_state(), engine = draw_seed()))
  }
  is_state <- is.integer(seed) && length(seed) > 2 && !anyNA(seed[1]) && seed[1] %% 100 < 8 &&
    seed[1] >= 10000
  if (!is_state) {
    check_count(seed, "seed", -.Machine$integer.max, .Machine$integer.max)
  }
  list(record = seed, engine = with_seed(seed, draw_seed()))
}
