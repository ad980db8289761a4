test_that("a seed fixes every digit, on any number of threads", {
  one <- rough_fit(captdata, seed = 7, ncores = 1)
  expect_identical(numbers_of(rough_fit(captdata, seed = 7, ncores = 3)), numbers_of(one))
  expect_false(identical(rough_fit(captdata, seed = 8)$beta, one$beta))
  set.seed(7)
  expect_identical(numbers_of(rough_fit(captdata, seed = NULL)), numbers_of(one))
})

test_that("seed leaves R's stream as it was, even if there is none", {
  set.seed(1)
  before <- .Random.seed
  rough_fit(captdata, seed = 7)
  expect_identical(.Random.seed, before)
  rm(".Random.seed", envir = globalenv())
  rough_fit(captdata, seed = 7)
  expect_false(exists(".Random.seed", globalenv()))
})

test_that("unseeded fits differ, and each records a seed that repeats it", {
  first <- rough_fit(captdata, seed = NULL)
  expect_false(identical(rough_fit(captdata, seed = NULL)$beta, first$beta))
  expect_identical(rough_fit(captdata, seed = first$seed)$beta, first$beta)
})

test_that("a seed means the same under any generator, and any fit's seed repeats it", {
  withr::local_preserve_seed()
  withr::defer(RNGkind("default", "default", "default"))
  jittered <- function(capthist) proxy.ms(capthist) + rnorm(3, 0, 0.01)
  seeded <- function() {
    list(
      small_fit(small_data, seed = 3)$beta, simulate(small_constant, seed = 3),
      quiet_fit(small_data, jittered, mask = small_mask, details = list(precision = 0.5))$beta,
      small_study(nrepl = 1, details = list(precision = 0.5))$replicates
    )
  }
  usual <- seeded()
  generators <- list(
    c("L'Ecuyer-CMRG", "Box-Muller", "Rejection"), c("Mersenne-Twister", "Inversion", "Rounding"),
    c("Super-Duper", "Buggy Kinderman-Ramage", "Rounding"),
    c("Wichmann-Hill", "Ahrens-Dieter", "Rejection")
  )
  for (kinds in generators) {
    suppressWarnings(RNGkind(kinds[1], kinds[2], kinds[3]))
    unseeded <- small_fit(small_data, seed = NULL)
    rm(".Random.seed", envir = globalenv())
    expect_identical(seeded(), usual)
    expect_identical(RNGkind(), kinds)
    RNGkind("default", "default", "default")
    expect_identical(small_fit(small_data, seed = unseeded$seed)$beta, unseeded$beta)
    expect_identical(RNGkind()[1], "Mersenne-Twister")
  }
  expect_refusal(small_fit(small_data, seed = c(10403L, 1L, 2L)), "seed must be")
})
