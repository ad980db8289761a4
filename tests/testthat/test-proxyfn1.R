test_that("the estimators of N equal secr's closedN on random surveys", {
  set.seed(1)
  for (trial in 1:25) {
    grid <- make.grid(6, 6, spacing = 25, detector = sample(c("single", "proximity"), 1))
    capthist <- sim.capthist(
      grid, list(D = runif(1, 8, 25), buffer = 70),
      detectpar = list(g0 = runif(1, 0.2, 0.6), sigma = 20), noccasions = sample(5:9, 1)
    )
    estimators <- c("null", "zippin", "jackknife")
    ours <- sapply(estimators, function(estimator) pfn(capthist, estimator)[["N"]])
    # closedN rounds to two places, and interpolates a little differently below the first order.
    expect_within(ours, closedN(capthist, estimators)$Nhat, c(0.01, 0.01, 0.005 * ours[3]))
  }
})

test_that("p is the captures per animal and occasion at risk, and proxyfn1 transforms pfn", {
  newly_caught <- summary(captdata)$counts["u", 1:5]
  for (estimator in c("n", "null", "zippin", "jackknife")) {
    plain <- pfn(captdata, estimator)
    at_risk <- 5 * plain[["N"]] - if (estimator == "zippin") sum(newly_caught * 4:0) else 0
    expect_equal(plain[["p"]], (if (estimator == "zippin") 76 else 235) / at_risk)
    expect_equal(
      proxyfn1(captdata, estimator),
      c(logN = log(plain[[1]]), cloglogp = log(-log(1 - plain[[2]])), logrpsv = log(rpsv(captdata)))
    )
  }
  expect_refusal(proxyfn1(ovenCH), "one session")
})

test_that("every estimator gives nearly the same density", {
  for (estimator in c("zippin", "jackknife")) {
    fit <- rough_fit(captdata, proxyfn1, detectfn = "HHN", N.estimator = estimator)
    expect_within(fit$beta[1], captdata_fit$beta[1], coef(fit)$SE.beta[1])
  }
})

test_that("ip.secr doubles its simulations, and agrees with ipsecr.fit", {
  old <- ip.secr(captdata, seed = 1, trace = FALSE)
  new <- predict(quiet_fit(captdata, proxyfn1, N.estimator = "null"))
  expect_named(old, c("call", "IP", "vcov", "ip.nsim", "variance.bootstrap", "proctime"))
  expect_identical(dimnames(old$IP), dimnames(new))
  expect_within(old$IP$estimate, new$estimate, new$SE.estimate / 2)
  expect_within(log(old$IP$SE.estimate), log(new$SE.estimate), 0.3)
  expect_equal(unname(sqrt(diag(old$vcov))), old$IP$SE.estimate)
  expect_true(all(log2(old$ip.nsim / 110) %in% 0:7))
})

test_that("ip.secr takes a user's predictors and population, and refuses what it cannot do", {
  rough <- function(...) {
    ip.secr(captdata, CVmax = 0.02, var.nsim = 100, seed = 1, trace = FALSE, ...)
  }
  own <- rough(function(capthist, type) pfn(capthist, type), "n", Ndist = "fixed", buffer = 90)
  expect_equal(own$IP, rough(pfn, "n", Ndist = "fixed", buffer = 90)$IP)
  expect_identical(
    rownames(rough(detectfn = "UN", start = c(5, 0.2, 55))$IP), c("D", "g0", "sigma")
  )
  expect_refusal(rough(detectfn = 3), "'UN'")
  expect_refusal(rough(bufer = 50), "did you mean 'buffer'")
  expect_refusal(ip.secr(captdata, max.nsim = 20, trace = FALSE), "raise max.nsim or CVmax")
})
