test_that("a call that names no proxies keeps the published ones wherever they serve", {
  expect_silent(fit <- small_fit(small_data, model = D ~ x))
  expect_identical(numbers_of(fit), numbers_of(small_fit(small_data, proxy.ms, D ~ x)))
  expect_match(summary(fit)$notes, "proxyfn = proxy.score")
  expect_null(summary(small_constant)$notes)
})

test_that("it uses the score where the data lack them, and says so", {
  expect_message(
    fit <- small_fit(sparse_data, model = D ~ session), "Fitted with proxy.score, since these data"
  )
  expect_identical(fit$proxyfn, proxy.score)
  expect_identical(fit$beta, sparse_fit$beta)
  expect_output(print(summary(fit)), "Fitted with proxy.score, since")
  expect_identical(despite_variation(update(fit, D ~ 1, seed = 1))$proxyfn, proxy.ms)
  expect_identical(despite_variation(update(sparse_fit, D ~ 1, seed = 1))$proxyfn, proxy.score)
})

test_that("it uses the score where simulated data often lack them", {
  set.seed(1)
  for (sessions in c(1, 9)) {
    capthist <- MS.capthist(lapply(setNames(c(25, rep(1, sessions)), 0:sessions), so_many_animals))
    expect_message(fit <- small_fit(capthist, model = D ~ session), "simulated like these")
    expect_identical(fit$doubts, character())
  }
})

test_that("proxies that the call names are never replaced", {
  expect_refusal(small_fit(sparse_data, proxy.ms, D ~ session), "try proxyfn = proxy.score")
  named <- small_fit(sparse_data, proxy.ms)
  expect_refusal(update(named, D ~ session), "sessions with no captures")
})
