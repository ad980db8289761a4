test_that("a fit saved in format 1 opens whole", {
  saved <- readRDS(test_path("fixtures", "format-1.rds"))
  fit <- saved$fit
  expect_identical(fit$format, 1L)
  expect_equal(predict(fit), saved$said$predict)
  expect_equal(coef(fit), saved$said$coef)
  expect_equal(fit$proxyfn(fit$capthist), saved$said$proxies)
  expect_output(print(fit), "D~poly\\(y, 2\\) \\+ session")
  cells <- data.frame(session = "2005", y = scale(fit$mask[[1]]$y)[, 1], Sex = "F")
  expect_equal(covariates(predictDsurface(fit)[[1]])$D.0, predict(fit, cells, se.fit = FALSE)$D)
})
