test_that("collate takes a fit before or after a secr fit", {
  ours <- captdata_fit
  theirs <- likelihood_fit(captdata, mask = coarse_mask, detectfn = "HHN")
  for (table in list(collate(ours, theirs), collate(theirs, ours))) {
    expect_equal(table[1, "ours", , "D"], unlist(predict(ours)["D", -1]))
    expect_equal(table[1, "theirs", , "sigma"], unlist(predict(theirs)["sigma", -1]))
  }
  expect_equal(collate(ours, secrdemo.0, betanames = "D")[1, "ours", 1, 1], ours$beta[1])
  expect_equal(predict(secrlist(ours, secrdemo.0), alpha = 0.1)[[1]], predict(ours, alpha = 0.1))
})

test_that("predictDsurface maps the fitted density", {
  surface <- predictDsurface(captdata_fit)
  expect_s3_class(surface, "Dsurface")
  expect_equal(covariates(surface)$D.0, rep(exp(captdata_fit$beta[1]), nrow(captdata_fit$mask)))
})

test_that("ellipse.secr draws the confidence region of the fit", {
  withr::local_pdf(NULL)
  edge <- ellipse.secr(captdata_fit, par = c("lambda0", "sigma"))
  squared <- mahalanobis(
    cbind(edge$x, edge$y), captdata_fit$beta[2:3], vcov(captdata_fit)[2:3, 2:3]
  )
  expect_within(squared, qchisq(0.95, 2), 0.01)
})

test_that("secr.fit starts from every coefficient of a fit", {
  likelihood <- likelihood_fit(captdata, mask = coarse_mask, detectfn = "HHN", start = captdata_fit)
  expect_equal(unname(likelihood$start), captdata_fit$beta)
  expect_within(real_values(likelihood)[["D"]], 5.48, 0.02)
})
