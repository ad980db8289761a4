set.seed(1)
mask <- make.mask(make.grid(3, 3, spacing = 50), buffer = 50, spacing = 50)

test_that("centres pick cells by density, and are uniform within them", {
  density <- ifelse(mask$x > 50, 3, 1)
  animals <- simpop(mask, density, 20000)
  expect_s3_class(animals, "popn")
  expect_identical(nrow(animals), 20000L)
  within <- (animals$x %% 50) / 50
  expect_mean(rbind(animals$x > 50, within, within^2), c(0.75, 1 / 2, 1 / 3))
})

test_that("a binomial population has a fixed number of random centres", {
  draws <- replicate(200, {
    animals <- simpop(mask, 10, details = list(distribution = "binomial"))
    c(nrow(animals), (sum(animals$x > 50) - 20)^2)
  })
  expect_mean(draws, c(40, 40 / 4))
})

test_that("without N the number is Poisson, and an even population is a lattice", {
  sizes <- replicate(300, nrow(simpop(mask, 10)))
  expect_mean(rbind(sizes, (sizes - 40)^2), c(40, 40))
  lattice <- simpop(mask, 25, 100, details = list(distribution = "even"))
  expect_equal(range(apply(as.matrix(dist(lattice)) + diag(Inf, 100), 1, min)), c(20, 20))
})

test_that("a matrix of densities gives a population for each session", {
  sessions <- simpop(mask, cbind(mask$x > 50, mask$x < 50) + 0, c(5, 7))
  expect_true(ms(sessions))
  expect_identical(unname(sapply(sessions, nrow)), c(5L, 7L))
  expect_true(all(sessions[[1]]$x >= 50) && all(sessions[[2]]$x <= 50))
})

test_that("simpop refuses densities that it cannot use", {
  expect_refusal(simpop(mask, c(1, 2), 5), "one for each cell")
  expect_refusal(simpop(mask, -1, 5), "not negative")
  expect_refusal(simpop(mask, 0, 5), "above 0 somewhere")
})
