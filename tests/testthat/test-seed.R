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
