fits <- secrlist(a = small_constant, b = small_trend)

test_that("each fit in a secrlist gives what it gives alone", {
  both <- secrlist(a = small_constant, b = sparse_fit)
  for (method in list(coef, predict, derived, region.N)) {
    expect_identical(method(both, alpha = 0.2)$a, method(small_constant, alpha = 0.2))
    expect_identical(method(both, interval = "wald")$b, method(sparse_fit, interval = "wald"))
    expect_identical(method(both)$b, method(sparse_fit))
  }
  # By position, arguments have secr's meanings.
  expect_identical(predict(fits, NULL, "D")$b, predict(small_trend, realnames = "D"))
  expect_identical(region.N(fits, NULL, NULL, 1, 1, FALSE)$b, region.N(small_trend, se.N = FALSE))
  expect_refusal(region.N(secrlist(sparse_fit), pooled.RN = TRUE), "pooled.RN is not supported")
  expect_refusal(region.N(fits, nonsense = 1), "no use for 'nonsense'")
})

test_that("AIC and modelAverage take a secrlist, and evaluate it once", {
  made <- 0
  make <- function() {
    made <<- made + 1
    fits
  }
  compared <- ipsecr.compare(a = small_constant, b = small_trend, nsim = 200)
  expect_message(table <- AIC(make(), nsim = 200), "table of ipsecr.compare")
  expect_identical(made, 1)
  expect_equal(table, compared)
  expect_equal(modelAverage(fits, nsim = 200), modelAverage(compared))
  more <- suppressMessages(AIC(secrlist(a = small_constant), small_trend, nsim = 200, sort = FALSE))
  expect_identical(rownames(more), c("a", "small_trend"))
})

test_that("a secrlist of secr's own fits gets secr's own methods", {
  theirs <- secrlist(a = secrdemo.0, b = secrdemo.b)
  for (generic in secrlist_generics) {
    expect_identical(match.fun(generic)(theirs), secr_list_method(generic)(theirs))
  }
  expect_identical(environment(secr_list_method("AIC")), asNamespace("secr"))
  expect_equal(lapply(list(theirs), AIC, sort = FALSE)[[1]]$npar, c(3, 4))
})
