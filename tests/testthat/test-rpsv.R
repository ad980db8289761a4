test_that("rpsv and rpsvi match their definitions on random surveys, wherever the origin", {
  set.seed(1)
  for (type in c("single", "multi", "capped", "proximity", "count")) {
    grid <- make.grid(5, 4, spacing = runif(1, 10, 40), detector = type)
    capthist <- sim.capthist(grid, list(D = 8, buffer = 60), detectpar = list(g0 = 0.3, sigma = 25))
    expect_equal(rpsv(capthist), RPSV(capthist, CC = TRUE))
    each <- apply(capthist, 1, function(history) {
      at <- rep(seq_len(nrow(grid)), colSums(history))
      sqrt((var(grid$x[at]) + var(grid$y[at])) / 2)
    })
    expect_equal(rpsvi(capthist), unname(each))
    shifted <- capthist
    traps(shifted) <- shift(grid, c(2e6, 6e6))
    expect_equal(rpsvi(shifted), rpsvi(capthist))
  }
})

test_that("several sessions give a list, and a loss counts as a detection", {
  expect_equal(rpsv(ovenCH), RPSV(ovenCH, CC = TRUE))
  lost <- captdata
  lost[, 5, ] <- -lost[, 5, ]
  expect_identical(proxy.ms(lost), proxy.ms(captdata))
})
