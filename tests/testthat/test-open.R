# ipsecr.open(). The reference values are from openCR 2.2.8, as bench/open-reference.R runs it.

open_fit <- function(...) suppressWarnings(ipsecr.open(..., trace = FALSE, seed = 1))
bird_mask <- make.mask(traps(ovenCH[[1]]), buffer = 300, spacing = 50)
steady_birds <- open_fit(ovenCH, f ~ 1, bird_mask, movementmodel = "static")
free_birds <- open_fit(ovenCH, mask = bird_mask, movementmodel = "static")

open_traps <- make.grid(6, 6, spacing = 15, detector = "single")
open_mask <- make.mask(open_traps, buffer = 60, spacing = 15)
static_fit <- function(capthist, ..., details = list(precision = 0.1)) {
  open_fit(capthist, ..., mask = open_mask, movementmodel = "static", details = details)
}
series_of <- function(...) {
  sessions <- do.call(c, lapply(list(...), unclass))
  structure(sessions, names = seq_along(sessions), class = c("capthist", "list"))
}
voles <- withr::with_seed(1, open_survey(open_traps, c(30, 45, 27, 30), nt = 0.2))

expect_like_opencr <- function(fit, beta, se, log_likelihood) {
  table <- coef(fit)[names(beta), ]
  expect_within(table$beta, unname(beta), 0.01 * se)
  expect_within(table$SE.beta, se, 0.015 * se)
  # No two of the 70 birds have the same history.
  expect_within(c(logLik(fit)) - lfactorial(70), log_likelihood, 0.01)
}

test_that("where no trap closes, the fit is that of openCR", {
  expect_like_opencr(
    steady_birds, c(lambda0 = -3.9494, phi = 0.1341, f = -0.8226, superD = 0.7212, sigma = 4.6382),
    c(0.1434, 0.2436, 0.1728, 0.1612, 0.0826), -1327.627
  )
  expect_warning(moving <- update(steady_birds, movementmodel = "BVN"), "includes emigration")
  expect_like_opencr(
    moving, c(lambda0 = -3.5814, phi = 0.4317, f = -1.0435, sigma = 4.3812, move.a = 4.9029),
    c(0.1499, 0.2951, 0.2404, 0.0823, 0.2377), -1315.899
  )
  expect_like_opencr(free_birds, c(phi = 0.1336), 0.2437, -1326.917)
  density <- predict(free_birds)$D
  expect_within(log(density$estimate), -0.2996 + c(0, -0.0397, 0.0147, 0.0814, -0.1488), 0.002)
  expect_within(density$SE.estimate[1] / density$estimate[1], 0.247, 0.003)
  growth <- predict(steady_birds)$lambda[1, ]
  expect_within(with(growth, c(log(estimate), SE.estimate / estimate)), c(-0.0276, 0.0698), 0.001)
  expect_within(anova(steady_birds, free_birds)$Chisq[2], 2 * (1327.627 - 1326.917), 0.02)
})

test_that("the quantities of a session follow from one another, on any intervals", {
  spaced <- structure(ovenCH, intervals = c(1, 2, 0.5, 1))
  for (fit in lapply(list(list(), f ~ Session), open_fit, capthist = spaced, mask = bird_mask)) {
    with(lapply(predict(fit), `[[`, "estimate"), {
      expect_equal(D[-1], (D * phi^fit$series$interval)[-5] + BD[-1], tolerance = 0.02)
      expect_equal(D[-1], (D * lambda^fit$series$interval)[-5])
      expect_equal(lambda, phi + f, tolerance = 0.02)
    })
  }
  with(predict(fit), expect_equal(sum(D$estimate[1], BD$estimate[-1]), superD$estimate[1]))
})

test_that("the unit of time changes the rates and nothing else", {
  dates <- data.frame(date = as.Date("2005-06-01") + round(365.25 * 0:4))
  fits <- lapply(list(NULL, "month"), function(unit) {
    open_fit(ovenCH, f ~ 1, bird_mask, sessioncov = dates, unit = unit)
  })
  tables <- lapply(fits, predict)
  expect_identical(vapply(tables, function(own) own$phi$unit[1], ""), c("per year", "per 30 days"))
  months <- 365.25 / 30
  expect_equal(tables[[2]]$phi$estimate^months, tables[[1]]$phi$estimate, tolerance = 0.005)
  steps <- lapply(tables, function(own) own$move.a$estimate)
  expect_equal(steps[[2]] * sqrt(months), steps[[1]], tolerance = 0.005)
  expect_equal(tables[[2]]$D$estimate, tables[[1]]$D$estimate, tolerance = 0.005)
})

test_that("sessions may come in any order, or joined as in openCR", {
  order <- c(3, 1, 5, 2, 4)
  shuffled <- open_fit(
    MS.capthist(ovenCH[order]), f ~ 1, bird_mask, movementmodel = "static",
    sessioncov = data.frame(date = as.Date("2005-06-01") + 7 * order), unit = "week"
  )
  expect_equal(shuffled$beta, steady_birds$beta, tolerance = 1e-3)
  joined <- open_fit(join(ovenCH), f ~ 1, bird_mask, movementmodel = "static")
  expect_equal(joined$beta, steady_birds$beta, tolerance = 1e-3)
})

test_that("sites are independent, and a tag is one animal only within its own", {
  twice <- open_fit(
    series_of(ovenCH, ovenCH), f ~ 1, bird_mask, movementmodel = "static",
    sessioncov = data.frame(site = rep(c("a", "b"), each = 5))
  )
  expect_identical(nobs(twice), 140L)
  expect_equal(twice$beta, steady_birds$beta[c(1:5, 5)], tolerance = 1e-3)
  expect_equal(coef(twice)["phi", "SE.beta"], 0.2436 / sqrt(2), tolerance = 0.01)
  expect_equal(c(logLik(twice)), 2 * c(logLik(steady_birds)), tolerance = 1e-5)
})

test_that("groups that do not compete are as they would be alone", {
  both <- open_fit(
    ovenCH, list(phi ~ g, f ~ g, lambda0 ~ g, sigma ~ g), bird_mask, movementmodel = "static",
    groups = "Sex"
  )
  males <- open_fit(
    MS.capthist(lapply(ovenCH, function(one) subset(one, covariates(one)$Sex == "M"))), f ~ 1,
    bird_mask, movementmodel = "static"
  )
  columns <- c("estimate", "lcl", "ucl")
  expect_equal(
    subset(as.data.frame(both), g == "M", columns), as.data.frame(males)[columns],
    tolerance = 0.01, ignore_attr = TRUE
  )
})

test_that("with no survival, the exact likelihood is that of closed sessions", {
  apart <- voles
  for (s in 2:4) rownames(apart[[s]]) <- paste(s, rownames(apart[[s]]))
  given <- list(mask = open_mask, detectfn = "HHN", details = list(LLonly = TRUE), seed = 1)
  real <- list(lambda0 = 0.2, sigma = 15, NT = 0.2)
  closed <- do.call(ipsecr.ml, c(list(apart, start = c(real, D = 30)), given))
  open <- do.call(ipsecr.open, c(
    list(apart, start = c(real, BD = 30), fixed = list(phi = 1e-9), movementmodel = "static"), given
  ))
  error <- sqrt(attr(open, "MC.error")^2 + attr(closed, "MC.error")^2)
  expect_within(c(open), c(closed), 4 * error)
})

test_that("crowded traps and rising disturbance do not pass for a decline", {
  mice <- withr::with_seed(2, do.call(series_of, replicate(5, simplify = FALSE, {
    open_survey(open_traps, rep(50, 4), lambda0 = 0.15, nt = c(0.05, 0.5, 1, 1.5))
  })))
  sessions <- data.frame(site = rep(1:5, each = 4), visit = factor(1:4))
  fit <- static_fit(mice, list(f ~ 1, NT ~ visit), sessioncov = sessions)
  truth <- c(lambda0 = log(0.15), sigma = log(15), phi = stats::qlogis(0.6), f = log(0.4))
  table <- coef(fit)[names(truth), ]
  expect_within(table$beta, unname(truth), 3.5 * table$SE.beta)
  expect_lte(max(fit$MC.error), 0.1)
  on_one <- static_fit(mice, list(f ~ 1, NT ~ visit), sessioncov = sessions, ncores = 1)
  expect_identical(on_one$beta, fit$beta)
})

test_that("empty sessions and single nights have estimates and finite limits", {
  gaps <- withr::with_seed(3, open_survey(open_traps, rep(30, 5), nights = c(3, 1, 3, 1, 3)))
  gaps[[1]] <- plain_capthist(rep(list(list(trap_of = 0)), 3), 1, open_traps, FALSE)
  fit <- static_fit(gaps)
  tables <- predict(fit)
  expect_identical(unlist(tables$D[1, c("estimate", "lcl")], use.names = FALSE), c(0, 0))
  # With no animals, the upper limit is that of a Poisson count of 0.
  expect_within(tables$D$ucl[1] * fit$first.captures$area[1], 3, 0.35)
  expect_true(all(tables$D$estimate[-1] > 10 & is.finite(tables$D$ucl[-1])))
  expect_identical(is.na(tables$lambda$estimate), c(TRUE, FALSE, FALSE, FALSE, TRUE))
  expect_identical(generics::tidy(fit)$estimate[fit$betanames == "BD.session1"], -Inf)
})

test_that("limits at a boundary are near those of the profile likelihood", {
  # No bird is new in the last year.
  earlier <- unlist(lapply(ovenCH[1:4], rownames))
  known <- ovenCH
  known[[5]] <- suppressWarnings(subset(known[[5]], rownames(known[[5]]) %in% earlier))
  fit <- open_fit(known, mask = bird_mask, movementmodel = "static")
  recruits <- predict(fit)$BD[5, ]
  expect_identical(c(recruits$estimate, recruits$lcl), c(0, 0))
  deviance_at <- function(value) {
    held <- replace(rep(NA, length(fit$beta)), fit$betanames == "BD.session2009", log(value))
    2 * c(logLik(fit) - logLik(update(fit, details = list(fixedbeta = held))))
  }
  # A mid-p limit for a count of 0 has a deviance of 6, and a plain profile one of 3.84.
  expect_within(deviance_at(recruits$ucl), 5, 1.5)
})

test_that("a fit is plain data, and its tables, means and plot agree", {
  fit <- unserialize(serialize(update(steady_birds, phi ~ t), NULL))
  expect_identical(fit$format, 1L)
  expect_identical(sum(startsWith(fit$betanames, "phi")), 4L)
  survival <- predict(fit)$phi
  means <- as.data.frame(emmeans::emmeans(fit, "session", type = "response"))
  expect_equal(means[c(2, 5, 6)], survival[1:4, c("estimate", "lcl", "ucl")], ignore_attr = TRUE)
  withr::local_pdf(NULL)
  expect_identical(plot(fit), as.data.frame(fit))
  expect_output(print(fit), "phi session 2005.*per session")
  expect_equal(
    predict(fit, data.frame(session = "2007"), realnames = "phi")$phi$estimate, survival$estimate[3]
  )
})

test_that("a constant survival is drawn as one band, and a changing one is not", {
  withr::local_pdf(NULL)
  grDevices::dev.control("enable")
  bands <- function(...) {
    plot(static_fit(voles, ...), "phi")
    drawn <- vapply(grDevices::recordPlot()[[1]], function(item) item[[2]][[1]]$name, "")
    sum(drawn == "C_polygon")
  }
  expect_identical(c(bands(), bands(phi ~ session)), c(1L, 0L))
})

test_that("simulated series keep their animals, and can be fitted and tested", {
  fit <- static_fit(structure(voles, intervals = c(1, 2, 1)))
  simulated <- simulate(fit, 200, seed = 1)
  expect_identical(attr(simulated[[1]], "intervals"), c(1, 2, 1))
  animals <- vapply(simulated, function(one) length(unique(unlist(lapply(one, rownames)))), 1)
  # At the maximum, the animals expected are about those that were caught.
  expect_within(mean(animals), nobs(fit), 4 * sqrt(nobs(fit) / 200) + 1)
  expect_identical(update(fit, capthist = simulated[[1]])$code, 1L)
})

test_that("the test of a static model finds that centres move", {
  moving <- withr::with_seed(4, open_survey(open_traps, rep(50, 5), 0.8, 0.3, step = 25))
  test <- ipsecr.test(static_fit(moving, f ~ 1), 300, seed = 1)
  expect_lt(test$directed["movement", "p.value"], 0.01)
  expect_match(test$directed["movement", "remedy"], "BVN")
  expect_gt(test$statistics["shift.RMS", "z"], 3)
})

test_that("a study shows the power to find a change in survival", {
  study <- ipsecr.study(
    open_traps, open_mask, list(D = 40, phi = 0.85, phi.lateTRUE = -3.5, lambda0 = 0.2, sigma = 15),
    noccasions = 3, model = phi ~ late, nrepl = 6, nsessions = 5, estimator = "ipsecr.open",
    sessioncov = data.frame(late = 1:5 > 2), details = list(precision = 0.3), seed = 1,
    verbose = FALSE
  )
  expect_identical(study$summary$parameter, c("lambda0", "sigma", "phi", "phi.lateTRUE"))
  expect_gte(study$summary$power[4], 0.5)
  expect_refusal(
    ipsecr.study(
      open_traps, open_mask, list(D = c(40, 10), phi = 0.8, lambda0 = 0.2, sigma = 15),
      nsessions = 2, estimator = ipsecr.open
    ),
    "falls faster than phi allows"
  )
})

test_that("a tag that outlives its animal counts as a new one", {
  reused <- ovenCH
  name <- intersect(rownames(reused[[1]]), rownames(reused[[2]]))[1]
  history <- reused[[1]][name, , ]
  last <- which(history > 0 & row(history) == max(row(history)[history > 0]))
  reused[[1]][name, , ][last] <- -1
  expect_warning(
    fit <- ipsecr.open(reused, f ~ 1, bird_mask, movementmodel = "static"), "as a new animal"
  )
  expect_identical(nobs(fit), 71L)
})

test_that("what cannot give survival is refused with the reason", {
  refused <- function(pattern, capthist = ovenCH, ...) {
    expect_refusal(ipsecr.open(capthist, ..., mask = bird_mask), pattern)
  }
  renamed <- function(names) {
    MS.capthist(Map(function(one, s) `rownames<-`(one, names(one, s)), ovenCH, 1:5))
  }
  refused("only one session", ovenCH[[1]])
  refused("no site has a second", sessioncov = data.frame(site = 1:5))
  refused("numbered from 1", renamed(function(one, s) seq_len(nrow(one))))
  refused("no tag is in two sessions", renamed(function(one, s) paste(s, rownames(one))))
  refused("same place and time", structure(ovenCH, intervals = c(1, 0, 1, 1)))
  refused("must have 4 numbers", structure(ovenCH, intervals = 1:2))
  refused("'lambda' follows from", model = lambda ~ 1)
  refused("'D' follows from", model = D ~ x)
  refused("has no move.b", model = move.b ~ 1)
  refused("individual covariates", model = sigma ~ Sex)
  refused("random terms", model = lambda0 ~ (1 | session))
  changed <- ovenCH
  covariates(changed[[2]])$Sex <- rev(covariates(changed[[2]])$Sex)
  refused("stays in its group", changed, groups = "Sex")
  masks <- c(list(make.mask(traps(ovenCH[[1]]), 200)), rep(list(bird_mask), 4))
  expect_refusal(ipsecr.open(ovenCH, mask = masks), "different masks")
  closed <- ipsecr.ml(ovenCH, D ~ session, bird_mask, trace = FALSE) |> suppressWarnings()
  expect_output(print(closed), "24 animals turned up in more than one session; ipsecr.open")
  expect_refusal(AIC(free_birds, closed), "only with other open models")
  expect_refusal(home.range(free_birds), "ipsecr.open")
})
