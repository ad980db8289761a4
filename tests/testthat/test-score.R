test_that("a direct call gives the gradient of secr's log likelihood", {
  mask <- make.mask(multi_traps, buffer = 100, spacing = 25)
  at <- list(D = 9, lambda0 = 0.2, sigma = 22)
  set.seed(1)
  for (type in c("multi", "proximity", "count")) {
    capthist <- small_survey(traps = make.grid(6, 6, spacing = 30, detector = type))
    log_likelihood <- function(beta) {
      likelihood_fit(
        capthist, mask = mask, detectfn = "HHN", start = beta, details = list(LLonly = TRUE)
      )[[1]]
    }
    slopes <- apply(diag(1e-3, 3), 1, function(step) {
      (log_likelihood(log(unlist(at)) + step) - log_likelihood(log(unlist(at)) - step)) / 2e-3
    })
    expect_within(proxy.score(capthist, spatialdata = mask, at = at), slopes, 0.01 * abs(slopes))
  }
})

test_that("the score is finite with no captures, and is a sum over animals", {
  model <- list(D ~ x, lambda0 ~ b)
  numbers <- seq_len(nrow(small_data))
  each <- lapply(list(none = 0, first = 1:3, second = 4:9, both = 1:9), function(animals) {
    proxy.score(suppressWarnings(subset(small_data, numbers %in% animals)), model)
  })
  expect_named(each$none, c("D", "D.x", "lambda0", "lambda0.bTRUE", "sigma"))
  expect_true(all(is.finite(each$none)))
  expect_equal(each$both - each$first, each$second - each$none)
  expect_equal(each$both[["D"]] - each$none[["D"]], 9)
  expect_refusal(proxy.score(small_data, at = list(g = 1)), "cannot be in at")
})

test_that("where a likelihood exists, the fit is secr's, and so is the comparison", {
  fits <- lapply(list(secrdemo.0, secrdemo.b), function(theirs) {
    fit <- quiet_fit(
      captdata, proxy.score, theirs$model["g0"], coarse_mask,
      details = list(newdetector = "multi", precision = 0.04)
    )
    errors <- coef(theirs)$SE.beta
    expect_within(fit$beta, coef(theirs)$beta, 0.25 * errors)
    expect_within(coef(fit)$SE.beta, errors, 0.03 * errors)
    expect_identical(sum(fit$stages$failed, fit$stages$repeated), 0)
    fit
  })
  table <- ipsecr.compare(fits, sort = FALSE)
  expect_within(diff(table$criterion), AIC(secrdemo.b)$AIC - AIC(secrdemo.0)$AIC, 0.05)
  expect_identical(table$MC.error, c(0, 0))
})

test_that("the truth is recovered for every term, in single-catch traps", {
  set.seed(1)
  for (scenario in scenarios) {
    drawn <- scenario("single")
    drawn$arguments$details$precision <- 0.2
    fit <- suppressWarnings(do.call(quiet_fit, c(drawn$arguments, proxyfn = proxy.score)))
    own <- coef(fit)[names(drawn$truth), ]
    expect_within(own$beta, drawn$truth, 4.5 * own$SE.beta)
  }
})

test_that("the truth is recovered for every kind of interference", {
  set.seed(2)
  types <- c(
    exclusive = "capped", truncated = "multi", erased = "proximity", independent = "single",
    dependent = "count"
  )
  for (kind in names(types)) {
    traps <- make.grid(6, 6, spacing = 30, detector = types[[kind]])
    details <- list(nontargettype = kind)
    capthist <- simCH(
      traps, sim.popn(12, traps, 100), "HHN", small_truth[-1], 6, NT = 0.4, details = details
    )
    strength <- if (kind == "dependent") qlogis(0.4) else log(0.4)
    expect_recovers(score_fit(capthist, details = details), c(log(unlist(small_truth)), strength))
  }
})

test_that("in crowded traps a trend is more precise than with the published proxies", {
  set.seed(3)
  traps <- make.grid(10, 10, spacing = 20, detector = "single")
  mask <- make.mask(traps, buffer = 80, spacing = 20)
  animals <- sim.popn(36 * exp(0.75 * scale(mask$x)[, 1]), mask, model2D = "IHP")
  capthist <- sim.capthist(traps, animals, "HHN", list(lambda0 = 0.3, sigma = 20), 5)
  errors <- vapply(list(proxy.score, proxy.ms), function(proxyfn) {
    fit <- quiet_fit(
      capthist, proxyfn, D ~ x, mask, detectfn = "HHN", details = list(precision = 0.04)
    )
    coef(fit)["D.x", "SE.beta"]
  }, 1)
  expect_lt(errors[1] / errors[2], 0.85)
})

test_that("threads change no digit, and the Monte Carlo error is as stated", {
  on_threads <- lapply(1:2, function(ncores) score_fit(sparse_data, D ~ session, ncores = ncores))
  expect_identical(numbers_of(on_threads[[1]]), numbers_of(on_threads[[2]]))
  fits <- lapply(1:20, function(seed) score_fit(small_data, seed = seed))
  errors <- sapply(fits, function(fit) coef(fit)$SE.beta)
  spreads <- cbind(apply(sapply(fits, `[[`, "beta"), 1, sd), apply(errors, 1, sd))
  stated <- Reduce(`+`, lapply(fits, `[[`, "MC.error")) / 20
  # The SD of 20 draws is within a factor of 2.3 of the truth but once in 50,000 times.
  expect_within(log(spreads / rowMeans(errors) / stated), 0, log(2.3))
})

test_that("a simulator in R gives the same fit", {
  inside <- score_fit(small_data)
  outside <- quiet_fit(
    small_data, proxy.score, mask = small_mask, detectfn = "HHN",
    details = list(popmethod = simpop, precision = 0.3)
  )
  expect_within(outside$beta, inside$beta, coef(inside)$SE.beta)
  expect_refusal(
    score_fit(sparse_data, D ~ session, details = list(popmethod = simpop)), "built-in popmethod"
  )
  expect_refusal(
    score_fit(small_data, details = list(popmethod = simpop, extraparam = list(mu = 2))),
    "no proxy for the extra parameter 'mu'"
  )
})

test_that("tuning that the search cannot follow is not silently ignored", {
  expect_warning(score_fit(small_data, details = list(var.nsim = 50)), "did not use 'var.nsim'")
})

test_that("a comparison with the published proxies follows animals, and does not overstate", {
  set.seed(4)
  capthist <- MS.capthist(lapply(setNames(c(4, 5, 13, 12), 1:4), so_many_animals))
  fits <- lapply(list(D ~ 1, D ~ site), function(model) {
    small_fit(capthist, proxy.ms, model, sessioncov = data.frame(site = c("n", "n", "s", "s")))
  })
  # With equal effort, the likelihood ratio is that of the counts.
  counts <- glm(c(4, 5, 13, 12) ~ c("n", "n", "s", "s"), poisson)
  lead <- counts$null.deviance - counts$deviance - 2
  expect_within(-diff(ipsecr.compare(fits, sort = FALSE)$criterion), lead, 2 + 0.2 * lead)
  by_score <- lapply(fits, update, proxyfn = proxy.score)
  expect_within(-diff(ipsecr.compare(by_score, sort = FALSE)$criterion), lead, 0.01)
})

test_that("a synthetic likelihood that departs from the likelihood is replaced by it", {
  # These females move far less than the males and are caught more often, which neither model has.
  fits <- lapply(list(D ~ 1, sigma ~ sex), function(model) {
    suppressWarnings(rough_fit(
      deermouse.WSG, proxy.ms, model, make.mask(traps(deermouse.WSG), 60, nx = 20)
    ))
  })
  expect_message(table <- ipsecr.compare(fits, nsim = 500, sort = FALSE), "by the likelihood")
  expect_identical(attr(table, "method"), "likelihood")
  # The difference in AIC from secr.fit, with hcov = "sex".
  expect_within(-diff(table$criterion), 8.3, 0.5)
  expect_named(attr(table, "synthetic"), rownames(table))
})
