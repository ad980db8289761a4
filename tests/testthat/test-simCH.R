set.seed(1)
grid <- make.grid(4, 4, spacing = 25)
animals <- sim.popn(D = 12, core = grid, buffer = 40)

# Occasions are independent replicates for a fixed population.
by_occasion <- function(capthist) {
  counts <- unclass(capthist)
  at_detector <- t(colSums(counts))
  rbind(colSums(at_detector), colSums(rowSums(counts, dims = 2) > 0), at_detector)
}

kinds <- list(
  list("single", 0), list("multi", 0), list("capped", 0), list("proximity", 0),
  list("count", 0), list("count", 1), list("count", 3)
)
for (kind in kinds) {
  test_that(paste("simCH agrees with sim.capthist:", kind[[1]], kind[[2]]), {
    occasions <- 400
    detector(grid) <- kind[[1]]
    usage(grid) <- matrix(c(0, 1, 2, 3) * if (kind[[2]] == 1) 1 else 0.5, 16, occasions)
    for (detectfn in c("HN", "EX", "UN", "HHN", "HEX")) {
      real <- list(0.5, 22)
      names(real) <- c(if (nchar(detectfn) == 3) "lambda0" else "g0", "sigma")
      ours <- simCH(grid, animals, detectfn, real, occasions, details = list(binomN = kind[[2]]))
      theirs <- sim.capthist(
        grid, animals,
        detectfn = detectfn, detectpar = real, noccasions = occasions, binomN = kind[[2]]
      )
      expect_same_mean(by_occasion(ours), by_occasion(theirs))
    }
  })
}

test_that("g0 is the chance of detection at distance 0", {
  one <- make.grid(1, 1, detector = "proximity")
  for (g0 in c(0.5, 0.7, 1)) {
    capthist <- simCH(one, data.frame(x = 0, y = 0), "HN", list(g0 = g0, sigma = 20), 20000)
    expect_mean(as.vector(capthist), g0)
  }
})

test_that("each animal has its own row of parameters, and keeps its name and covariates", {
  real <- cbind(rep(0:1, length.out = nrow(animals)), 500)
  capthist <- simCH(grid, animals, 4, real, 2)
  expect_identical(rownames(capthist), rownames(animals)[real[, 1] == 1])
  expect_identical(covariates(capthist)$sex, covariates(animals)$sex[real[, 1] == 1])
  expect_false(verify(capthist, report = 0)$errors)
})

test_that("simCH follows set.seed, and copes with no animals", {
  draw <- function(popn) simCH(grid, popn, "HN", list(sigma = 20, g0 = 0.3), 5)
  first <- withr::with_seed(1, draw(animals))
  expect_identical(withr::with_seed(1, draw(animals)), first)
  expect_false(identical(withr::with_seed(2, draw(animals)), first))
  expect_identical(dim(draw(animals[0, ])), c(0L, 5L, 16L))
})

test_that("simCH refuses parameters that are missing, surplus or impossible", {
  expect_refusal(simCH(grid, animals, "HHN", list(g0 = 0.3, sigma = 20), 5), "'lambda0', 'sigma'")
  expect_refusal(simCH(grid, animals, "HN", list(g0 = 1.2, sigma = 20), 5), "g0 1.2")
  expect_refusal(simCH(grid, animals, "HN", list(g0 = 0.2, sigma = 1:2), 5), "one for each animal")
  expect_refusal(simCH(grid, animals, "HN", list(g0 = 0.2, sigma = 20), 5, seed = 1), "'seed'")
})
