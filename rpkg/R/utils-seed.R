# The engine's streams all come from one integer, which is drawn from R's own stream.

draw_seed <- function(count = 1) sample.int(.Machine$integer.max, count, replace = TRUE)

random_state <- function() get0(".Random.seed", globalenv(), inherits = FALSE)

# Evaluates `expr` from a seed, or from a saved state, and puts R's stream back as it was. A seed
# always starts R's default generator, so that its meaning does not depend on RNGkind().
with_seed <- function(seed, expr) {
  before <- random_state()
  kinds <- RNGkind()
  on.exit({
    # R remembers the generator even when there is no state, and warns of some that it deprecates.
    if (!identical(RNGkind(), kinds)) suppressWarnings(RNGkind(kinds[1], kinds[2], kinds[3]))
    if (is.null(before)) {
      suppressWarnings(rm(".Random.seed", envir = globalenv()))
    } else {
      assign(".Random.seed", before, envir = globalenv())
    }
  })
  if (length(seed) == 1) {
    set.seed(seed, seed_generator[1], seed_generator[2], seed_generator[3])
  } else {
    assign(".Random.seed", as.integer(seed), envir = globalenv())
  }
  expr
}

seed_generator <- c("Mersenne-Twister", "Inversion", "Rejection")

# The length of .Random.seed under each of R's generators. That of a user's own is not known.
state_lengths <- c(4, 3, 3, 626, 102, NA, 102, 7)

# The first entry of a state is the generator, plus 100 times the normal kind, plus 10,000 times the
# sample kind.
is_random_state <- function(seed) {
  is.numeric(seed) && length(seed) > 1 &&
    seed[1] %in% outer(0:7, c(0:5, 100:105) * 100, `+`) &&
    !isTRUE(length(seed) != state_lengths[seed[1] %% 100 + 1]) &&
    all(seed == round(seed) & abs(seed) <= .Machine$integer.max, na.rm = TRUE)
}

# Returns the engine's seed, and as `record` a value of `seed` that gives the same again.
resolve_seed <- function(seed) {
  if (is.null(seed)) {
    if (is.null(random_state())) {
      set.seed(NULL)
    }
    return(list(record = random_state(), engine = draw_seed()))
  }
  if (!is_random_state(seed)) {
    check_count(seed, "seed", -.Machine$integer.max, .Machine$integer.max)
  }
  list(record = seed, engine = with_seed(seed, draw_seed()))
}
