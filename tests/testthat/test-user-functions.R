few <- list(
  boxsize1 = 0.15, boxsize2 = 0.15, centre = 2, min.nsim = 5, max.nsim = 5, dev.max = 1,
  min.nbox = 1,
  var.nsim = 40
)
fit_few <- function(capthist = captdata, ..., details = list(), mask = coarse_mask) {
  quiet_fit(capthist, ..., mask = mask, detectfn = "HHN", details = c(details, few))
}
own_proxy <- function(capthist, ...) proxy.ms(capthist, ...)

test_that("a user's proxy gets the engine's very data sets, as real secr objects", {
  years <- cases$possum_yearly_nt()
  model <- list(D ~ session + x, sigma ~ y)
  seen <- NULL
  spy <- function(capthist, model, trapdesigndata, extra) {
    seen <<- list(
      capthist = capthist, model = model, trapdesigndata = trapdesigndata, extra = extra
    )
    proxy.ms(capthist, model, trapdesigndata)
  }
  details <- list(
    precision = 0.5, boxsize1 = 0.15, min.nbox = 1, min.nsim = 4, max.nsim = 4, var.nsim = 20
  )
  fit_with <- function(...) {
    quiet_fit(
      years$capthist, ..., model = model, mask = years$mask, detectfn = "HHN", details = details
    )
  }
  expect_identical(numbers_of(fit_with(spy, extra = "passed")), numbers_of(fit_with(proxy.ms)))
  expect_false(verify(seen$capthist, report = 0)$errors)
  expect_identical(session(seen$capthist), session(years$capthist))
  expect_named(seen$model, c("D", "lambda0", "sigma", "NT"))
  expect_identical(nrow(seen$trapdesigndata), 2L * 167L)
  expect_identical(seen$extra, "passed")
})

test_that("every mix of simulators and proxies gives the engine's answer", {
  own_population <- function(mask, D, N, details) simpop(mask, D, N)
  mixes <- list(
    list(proxy.ms, "sim.popn", "internal"), list(own_proxy, "internal", "sim.capthist"),
    list(proxy.ms, own_population, simCH),
    list(function(capthist) unname(proxyfn1(capthist)), own_population, "internal")
  )
  for (mix in mixes) {
    fit <- fit_few(proxyfn = mix[[1]], details = list(popmethod = mix[[2]], CHmethod = mix[[3]]))
    # Fifty simulations leave an error of about 0.2 SE, and 25% in an SE.
    expect_within(fit$beta, captdata_fit$beta, coef(captdata_fit)$SE.beta)
    expect_within(log(coef(fit)$SE.beta), log(coef(captdata_fit)$SE.beta), z_limit * 0.25)
  }
})

test_that("simulators are called with each session's parameters, in the documented forms", {
  calls <- list()
  years <- cases$possum_yearly_nt()
  population <- function(mask, D, N, details) {
    calls$population <<- list(mask = mask, D = D, N = N)
    simpop(mask, D, N)
  }
  captures <- function(a, b, c, d, e, f, g) {
    calls$captures <<- list(a, b, c, d, e, f, g)
    stop("seen enough")
  }
  start <- c(log(c(10, 2, 0.2, 30)), 0.2, 0, log(3))
  expect_error(
    quiet_fit(
      years$capthist,
      model = list(D ~ session, sigma ~ x, NT ~ session), mask = years$mask, detectfn = "HHN",
      start = start,
      details = list(
        popmethod = population, CHmethod = captures, boxsize1 = 1e-9, ignorelosses = TRUE
      )
    ),
    "CHmethod failed: seen enough"
  )
  expect_equal(calls$population$D, cbind(rep(10, nrow(years$mask)), 20), tolerance = 1e-6)
  expect_within(calls$population$N, c(10, 20) * maskarea(years$mask), 1)
  names(calls$captures) <- names(formals(simCH))[1:7]
  with(calls$captures, {
    cell <- nearesttrap(popn, years$mask)
    expect_equal(
      detparmat, cbind(lambda0 = 0.2, sigma = 30 * exp(0.2 * scale(years$mask$x)[cell])),
      tolerance = 1e-6
    )
    expect_equal(
      list(detectfn, noccasions, NT, details$nontargettype), list(14, 5, rep(1, 167), "exclusive"),
      tolerance = 1e-6
    )
  })
})

test_that("with an R function in the loop, unset tuning is the published tuning", {
  fit <- quiet_fit(
    captdata, own_proxy, details = list(max.nsim = 10, var.nsim = 20, boxsize2 = 0.2)
  )
  expect_equal(
    fit$details[c("boxsize1", "centre", "dev.max", "min.nsim", "min.nbox", "max.nbox")],
    list(boxsize1 = 0.2, centre = 3, dev.max = 0.002, min.nsim = 10, min.nbox = 2, max.nbox = 5)
  )
  expect_equal(fit$ip.nsim[1:2], c(110, 110))
})

test_that("a user's random numbers follow the seed, and leave R's stream alone", {
  noisy <- function(capthist, ...) proxy.ms(capthist) + rnorm(3, sd = 0.01)
  set.seed(1)
  before <- .Random.seed
  first <- fit_few(proxyfn = noisy, details = list(popmethod = "sim.popn"))
  expect_identical(.Random.seed, before)
  runif(1)
  expect_identical(
    numbers_of(fit_few(proxyfn = noisy, details = list(popmethod = "sim.popn"))), numbers_of(first)
  )
})

test_that("a spare proxy that is only noise is weighted out", {
  noisy <- function(capthist, ...) {
    c(proxy.ms(capthist), noise = log(nrow(capthist)) + rnorm(1, sd = 5))
  }
  fit <- fit_few(proxyfn = noisy)
  expect_identical(nrow(fit$variance.bootstrap), 4L)
  expect_within(fit$beta, captdata_fit$beta, 2 * coef(captdata_fit)$SE.beta)
})

test_that("faults in a user's function are reported with its own message, and failures counted", {
  on_simulated <- function(value) {
    function(capthist) if (identical(c(capthist), c(captdata))) proxy.ms(capthist) else value()
  }
  expect_error(
    fit_few(proxyfn = on_simulated(function() stop("my words"))), "proxyfn failed: my words"
  )
  expect_error(
    fit_few(details = list(popmethod = function(...) stop("no animals"))),
    "popmethod failed: no animals"
  )
  expect_refusal(fit_few(proxyfn = on_simulated(function() 1:2)), "gave 2 values")
  expect_refusal(fit_few(proxyfn = function(capthist) 1:2), "too few for the 3 coefficients")
  expect_refusal(fit_few(details = list(popmethod = function(...) 1)), "what popmethod returns")
  expect_refusal(fit_few(details = list(extraparam = list(mu = 5))), "nothing would use")
  expect_warning(fit <- fit_few(proxyfn = on_simulated(function() NA)), "code 3")
  expect_identical(fit$stages$failed, fit$stages$nsim)
})

test_that("an extra parameter reaches the user's simulator, and is estimated", {
  # The extra parameter is the mean of a number that each data set carries.
  captures <- function(traps, popn, detectfn, detparmat, noccasions, NT, details) {
    capthist <- simCH(traps, popn, detectfn, detparmat, noccasions)
    structure(capthist, reading = rnorm(1, log(details$extraparam$level), details$extraparam$noise))
  }
  fit <- fit_few(
    structure(captdata, reading = log(7)),
    function(capthist) c(proxy.ms(capthist), attr(capthist, "reading")),
    fixed = list(noise = 0.05),
    details = list(CHmethod = captures, extraparam = list(level = 5, noise = NA))
  )
  expect_identical(rownames(predict(fit)), c("D", "lambda0", "sigma", "level"))
  expect_within(coef(fit)["level", 1:2], c(log(7), 0.05), z_limit * 0.05 / sqrt(50))
})

test_that("the published example of clustered centres is met within a rough fit's error", {
  arguments <- clustered_case()
  arguments$details <- c(arguments$details, few)
  arguments$details$boxsize1 <- arguments$details$boxsize2 <- c(0.4, 0.2, 0.1, 0.8)
  published <- log(c(19.1, 0.205, 19.5, 7.0))
  fit <- suppressWarnings(do.call(quiet_fit, c(arguments, list(start = published))))
  # Ninety simulations leave an error of about 0.1 SE, and the published fit has its own.
  expect_within(fit$beta, published, 0.75 * coef(fit)$SE.beta)
})

test_that("a user's proxy gets the real data in the form of the simulated", {
  forms <- list()
  spy <- function(capthist) {
    forms[[length(forms) + 1]] <<- list(
      detector(traps(capthist)), usage(traps(capthist)), attr(capthist, "nontarget"),
      any(capthist < 0)
    )
    proxy.ms(capthist)
  }
  capthist <- cases$nontarget()$capthist
  capthist[, 5, ] <- -capthist[, 5, ]
  usage(traps(capthist)) <- matrix(2, 100, 5)
  details <- list(newdetector = "capped", ignoreusage = TRUE, ignorenontarget = TRUE)
  for (ignorelosses in c(FALSE, TRUE)) {
    forms <- list()
    fit_few(capthist, spy, details = c(details, ignorelosses = ignorelosses), trace = FALSE)
    expect_identical(unique(forms), list(list("capped", NULL, NULL, !ignorelosses)))
  }
})
