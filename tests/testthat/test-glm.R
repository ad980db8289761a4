tight <- glm.control(epsilon = 1e-14, maxit = 200)

random_survey <- function() {
  type <- sample(c("single", "multi", "proximity", "count"), 1)
  sessions <- lapply(seq_len(sample(2:3, 1)), function(s) {
    grid <- make.grid(sample(5:7, 1), 6, spacing = 25, detector = type, originxy = runif(2, 0, 300))
    covariates(grid) <- data.frame(
      cover = runif(nrow(grid)), kind = sample(c("a", "b"), nrow(grid), TRUE)
    )
    animals <- sim.popn(15, grid, 50)
    covariates(animals)$mass <- rnorm(nrow(animals), 20)
    occasions <- sample(4:6, 1)
    capthist <- sim.capthist(grid, animals, "HHN", list(lambda0 = 0.2, sigma = 22), occasions)
    structure(capthist, nontarget = matrix(rbinom(nrow(grid) * occasions, 1, 0.3), nrow(grid)))
  })
  structure(sessions, names = seq_along(sessions), class = c("capthist", "list"))
}

random_formula <- function(terms) {
  reformulate(sample(terms, sample(1:3, 1)), intercept = runif(1) < 0.8)
}

stacked <- function(capthist, table_of) {
  do.call(rbind, lapply(seq_along(capthist), function(s) {
    data.frame(
      table_of(capthist[[s]]), occasions = ncol(capthist[[s]]),
      session = factor(s, seq_along(capthist))
    )
  }))
}

detector_table <- function(session) {
  data.frame(
    x = traps(session)$x, y = traps(session)$y, covariates(traps(session)),
    detections = apply(session, 3, sum), disturbed = rowSums(attr(session, "nontarget"))
  )
}

animal_table <- function(session) {
  places <- apply(session, 1, function(history) {
    at <- as.matrix(traps(session))[rep(seq_len(ncol(history)), colSums(history)), , drop = FALSE]
    c(colMeans(at), spread = sqrt(mean(diag(var(at)))), detections = nrow(at))
  })
  data.frame(t(places), covariates(session))
}

test_that("the GLM proxies equal glm's coefficients on random surveys and formulas", {
  set.seed(1)
  for (trial in 1:25) {
    capthist <- random_survey()
    at_detectors <- c("x", "y", "session", "cover", "kind", "I(x^2)", "kind:y", "poly(y, 2):cover")
    at_animals <- c("x", "y", "session", "sex", "mass", "x:y", "sex:mass")
    model <- lapply(
      list(D = at_detectors, lambda0 = at_animals, sigma = at_animals, NT = at_detectors),
      random_formula
    )
    detectors <- stacked(capthist, detector_table)
    animals <- stacked(capthist, animal_table)
    moved <- animals[animals$detections > 1, ]
    fitted <- function(response, parameter, family, data, weights = NULL, offset = NULL) {
      matrix <- model.matrix(model[[parameter]], data)
      if (qr(matrix)$rank < ncol(matrix)) {
        return(rep(NA, ncol(matrix)))
      }
      glm.fit(
        matrix, response, weights, family = family, offset = offset, control = tight
      )$coefficients
    }
    per_occasion <- function(count, parameter, data, is_binary) {
      if (is_binary) {
        fitted(count / data$occasions, parameter, binomial("cloglog"), data, data$occasions)
      } else {
        fitted(count, parameter, poisson(), data, offset = log(data$occasions))
      }
    }
    type <- detector(traps(capthist[[1]]))[1]
    expected <- c(
      fitted(detectors$detections, "D", poisson(), detectors),
      per_occasion(animals$detections, "lambda0", animals, type %in% c("single", "multi")),
      fitted(log(moved$spread + 1), "sigma", gaussian(), moved, moved$detections - 1),
      per_occasion(detectors$disturbed, "NT", detectors, type != "count")
    )
    proxies <- proxy.ms(capthist, model, detectors)
    expect_identical(unname(is.na(proxies)), unname(is.na(expected)))
    expect_within(na.omit(proxies), na.omit(expected), 1e-6)
  }
})

test_that("a separated GLM, or one with an empty level, gives NA for its own coefficients", {
  detectors <- data.frame(
    x = traps(captdata)$x, empty = apply(captdata, 3, sum) == min(apply(captdata, 3, sum))
  )
  capthist <- captdata
  capthist[, , detectors$empty] <- 0
  covariates(capthist) <- data.frame(
    always = rowSums(capthist) == 5, once = rowSums(capthist) <= 1, number = seq_len(76),
    unseen = factor(rep("a", 76), c("a", "b"))
  )
  capthist <- subset(capthist, rowSums(capthist) > 0)
  models <- list(
    list(D = ~empty), list(D = ~ empty + x), list(lambda0 = ~always),
    list(lambda0 = ~ always + number),
    list(lambda0 = ~unseen), list(sigma = ~once), list(sigma = ~ once + number)
  )
  for (model in models) {
    proxies <- proxy.ms(capthist, model, detectors)
    expect_identical(sum(is.finite(proxies)), 2L)
    expect_identical(sum(is.na(proxies)), length(all.vars(model[[1]])) + 1L)
  }
})

test_that("a fit counts and reports the simulations whose GLM fails", {
  mask <- coarse_mask
  covariates(mask) <- data.frame(corner = mask$x < 380 & mask$y < 380)
  capthist <- captdata
  capthist[-which(rowSums(captdata[, , 1]) > 0)[1], , 1] <- 0
  capthist <- subset(capthist, rowSums(capthist) > 0)
  fit <- suppressWarnings(rough_fit(capthist, proxy.ms, mask = mask, model = D ~ corner))
  expect_gt(sum(fit$stages$repeated), 0)
  expect_identical(summary(fit)$failures$failed, fit$stages$failed)
  expect_match(fit$doubts, "no finite proxies|no estimates", all = FALSE)
})

test_that("several sessions give the peer's constant proxies", {
  expect_within(proxy.ms(ovenCH), c(4.634729, -1.556146, 4.063954), 1e-6)
  expect_within(proxy.ms(ovenCHp), c(4.634729, -1.545709, 4.041817), 1e-6)
})

test_that("an animal takes the covariates of the cell nearest its centroid, even off the mask", {
  mask <- subset(coarse_mask, coarse_mask$x > 450)
  covariates(mask) <- data.frame(cell = seq_len(nrow(mask)))
  animals <- detectionDesignData(captdata, spatialdata = mask)
  expect_equal(as.matrix(animals[c("x", "y")]), centroids(captdata), ignore_attr = TRUE)
  distances <- edist(animals[c("x", "y")], mask)
  expect_equal(distances[cbind(1:76, animals$cell)], unname(apply(distances, 1, min)))
  expect_length(proxy.ms(captdata, list(sigma = ~cell), spatialdata = mask), 4)
  by_occasion <- detectionDesignData(ovenCH, byoccasion = TRUE)
  expect_named(by_occasion, c("x", "y", "Sex", "session", "occasion"))
  expect_equal(
    as.vector(table(by_occasion$session)), unname(sapply(ovenCH, function(x) prod(dim(x)[1:2])))
  )
})
