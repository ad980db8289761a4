test_that("plotProxy returns proxies that rise with their parameter", {
  withr::local_pdf(NULL)
  set.seed(1)
  base <- list(D = 5, lambda0 = 0.2, sigma = 25)
  for (parameter in names(base)) {
    proxies <- plotProxy(
      parameter,
      traps = traps(captdata), mask = coarse_mask, basepar = base, nrepl = 12, points = TRUE,
      xvals = base[[parameter]] * c(0.5, 2), boxplotargs = list(col = "orange")
    )
    expect_identical(dim(proxies), c(12L, 2L))
    expect_gt(t.test(proxies[, 2], proxies[, 1])$statistic, z_limit)
  }
  expect_refusal(
    plotProxy(traps = traps(captdata), mask = coarse_mask, basepar = base[-1]), "basepar\\$D"
  )
})

test_that("plot3D.IP frames a box, leaning or not, and reuses limits", {
  withr::local_pdf(NULL)
  first <- plot3D.IP(ipsecrdemo)
  expect_true(all(first$sr[1, ] <= apply(ipsecrdemo$simulations[[1]], 2, min)))
  expect_identical(plot3D.IP(ipsecrdemo, 2, first, plotfinal = TRUE), first)
  expect_equal(as.vector(table(box_edges(unique(ipsecrdemo$designbeta)))), rep(3, 8))
  expect_refusal(plot3D.IP(captdata_fit), "keep.sim")
})

test_that("ipsecrdemo is a fit of captdata", {
  expect_within(ipsecrdemo$beta, captdata_fit$beta, z_limit * 0.05 * coef(captdata_fit)$SE.beta)
})
