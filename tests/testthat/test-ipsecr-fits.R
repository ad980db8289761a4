saved <- readRDS(test_path("fixtures", "peer-fit.rds"))

test_that("our methods say of a fit that ipsecr saved what its own did", {
  expect_equal(predict(saved$fit, saved$said$newdata), saved$said$predict)
  expect_equal(predict(saved$fit), saved$said$default)
  expect_equal(coef(saved$fit), saved$said$coef)
  expect_equal(vcov(saved$fit, "D", saved$said$newdata), saved$said$vcov)
})

test_that("such a fit prints, plots, trims and starts a new one", {
  withr::local_pdf(NULL)
  expect_output(print(saved$fit), "D~x \\+ side \\+ session")
  expect_length(plot(saved$fit, limits = TRUE), 2)
  expect_equal(coef(suppressWarnings(trim(saved$fit))), saved$said$coef)
  refit <- rough_fit(
    saved$fit$capthist, model = saved$fit$model, mask = saved$fit$mask, detectfn = 14,
    start = saved$fit
  )
  expect_equal(refit$start, saved$fit$beta)
  expect_refusal(simulate(saved$fit), "update\\(\\) it first")
  again <- update(saved$fit, proxyfn = proxy.ms, seed = 1, verbose = FALSE)
  expect_within(again$beta, refit$beta, coef(refit)$SE.beta / 2)
})

test_that("a fit of g0 by ipsecr is marked as doubtful", {
  fit <- saved$fit
  fit$detectfn <- 0
  expect_match(summary(fit)$doubts, "g0 is biased")
  expect_null(summary(saved$fit)$doubts)
})
