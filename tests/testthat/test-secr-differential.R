# A fit of ours and one of secr's are given the same coefficients. Then secr's tools, and our
# methods of its generics, must say the same of both.

# Sessions differ in their traps, occasions, masks and covariates.
differential_session <- function(number) {
  traps <- make.grid(5, 4 + number, spacing = 30, originxy = c(500 * number, 0), detector = "multi")
  count <- nrow(traps)
  covariates(traps) <- data.frame(
    cover = round(runif(count, 1, 2), 1), kind = factor(rep_len(c("wire", "box"), count)),
    baited = rep_len(c(TRUE, FALSE, FALSE), count), wet = round(runif(count), 1)
  )
  mask <- make.mask(traps, buffer = 90, spacing = 30 - 2 * number, type = "trapbuffer")
  covariates(mask) <- data.frame(
    height = round((mask$x - 500 * number) / 50) + 4 * number, open = mask$x > 500 * number + 50,
    wet = pmin(1, pmax(0, mask$y / 100)),
    soil = cut(mask$y, c(-Inf, 35, 85, Inf), c("sand", "clay", "peat")),
    side = ifelse(mask$y > 50, "north", "south"), zone = 3 + (mask$y > 50),
    slope = cut(mask$y, c(-Inf, 35, 85, Inf), ordered_result = TRUE)
  )
  capthist <- sim.capthist(traps, list(D = 25, buffer = 90), detectpar = list(g0 = 0.3, sigma = 25))
  covariates(capthist) <- data.frame(mass = round(rnorm(nrow(capthist), 20, 2), 1))
  list(capthist = capthist, mask = mask)
}

sessions <- withr::with_seed(1, lapply(1:3, differential_session))
nights <- data.frame(
  temp = c(15, 19, 16, 18, 17), sky = c("rain", "dry", "dry", "rain", "dry"),
  moon = c(TRUE, FALSE, TRUE, TRUE, FALSE)
)
one <- c(sessions[[1]], list(timecov = nights))
several <- list(
  capthist = do.call(MS.capthist, setNames(lapply(sessions, `[[`, "capthist"), c("c", "a", "b"))),
  mask = lapply(sessions, `[[`, "mask"), timecov = nights,
  sessioncov = data.frame(season = c("wet", "dry", "wet"), food = c(2, 5, 3))
)
shared_mask <- list(
  capthist = MS.capthist(a = one$capthist, b = one$capthist), mask = one$mask,
  timecov = list(nights, nights[5:1, ])
)

# nolint start: T_and_F_symbol_linter.
differential_cases <- list(
  constant = list(one),
  coordinates = list(one, model = list(D ~ x + y + x2 + xy, g0 ~ T)),
  habitat = list(one, model = list(D ~ height + soil, g0 ~ b, sigma ~ temp)),
  "logical and text" = list(one, model = list(D ~ open + side, g0 ~ moon + baited, sigma ~ sky)),
  detectors = list(one, model = list(D ~ wet, g0 ~ wet + kind, sigma ~ cover)),
  "first covariates" = list(one, model = list(g0 ~ tcov + kcov + B)),
  "no intercept" = list(one, model = list(D ~ 0 + side, g0 ~ 0 + bk)),
  functions = list(one, model = list(D ~ I(height^2), g0 ~ log(temp), sigma ~ t)),
  # secr codes an ordered factor as any other, whereas R's default is by polynomials.
  ordered = list(
    one, model = list(D ~ slope), details = list(contrasts = list(slope = "contr.treatment"))
  ),
  smooth = list(one, model = list(D ~ s(y, k = 3))),
  contrasts = list(
    one, model = list(D ~ soil, g0 ~ t), details = list(contrasts = list(t = "contr.helmert"))
  ),
  links = list(
    one, model = list(D ~ x, lambda0 ~ b), detectfn = "HEX",
    link = list(D = "identity", lambda0 = "logit", sigma = "i1000")
  ),
  fixed = list(one, model = list(D ~ y), detectfn = "HR", fixed = list(z = 4)),
  "constant sessions" = list(several),
  sessions = list(several, model = list(D ~ session + x, g0 ~ Session + cover)),
  "session covariates" = list(several, model = list(D ~ season * y + height, g0 ~ food + temp)),
  "session contrasts" = list(
    several, model = list(D ~ session + soil, g0 ~ session, sigma ~ session),
    details = list(contrasts = list(session = "contr.sum"))
  ),
  "shared mask" = list(shared_mask, model = list(D ~ session * x, g0 ~ temp))
)
# nolint end

# The coefficients are near the estimates, and their covariance is arbitrary.
make_twins <- function(case) {
  arguments <- c(case[[1]], case[-1])
  arguments$details <- c(arguments$details, list(precision = 0.5))
  ours <- suppressWarnings(do.call(quiet_fit, arguments))
  size <- length(ours$betanames)
  arguments$details <- c(case$details, list(hessian = FALSE))
  arguments$verify <- FALSE
  theirs <- do.call(likelihood_fit, c(arguments, list(
    start = ours$start, method = "Nelder-Mead", control = list(maxit = 1)
  )))
  scale <- 0.1 * pmax(1, abs(ours$start) * (abs(ours$start) > 8))
  ours$beta <- theirs$fit$par <- ours$start + scale * rnorm(size) / 2
  ours$beta.vcv[] <- tcrossprod(scale * matrix(rnorm(size^2), size)) / size
  theirs$beta.vcv <- ours$beta.vcv
  list(ours = ours, theirs = theirs)
}

expect_alike <- function(twins, ask, ...) {
  # secr warns of contrasts for a variable that some formula lacks.
  answers <- suppressWarnings(lapply(twins, ask))
  testthat::expect_equal(answers$ours, answers$theirs, ...)
}

expected_n <- function(sizes) {
  if (is.data.frame(sizes)) unlist(sizes["E.N", ]) else lapply(sizes, expected_n)
}

for (name in names(differential_cases)) {
  test_that(paste("secr's tools give the same for both fits:", name), {
    set.seed(1)
    twins <- make_twins(differential_cases[[name]])
    expect_identical(twins$ours$betanames, twins$theirs$betanames)
    expect_alike(twins, ms)
    expect_alike(twins, makeNewData, ignore_attr = "out.attrs")
    for (asked in list(list(), list(type = "link", alpha = 0.2), list(se.fit = FALSE))) {
      ask <- function(fit) do.call(predict, c(list(fit), asked))
      expect_alike(twins, ask, ignore_attr = "out.attrs")
    }
    if (!any(c("soil", "side", "slope") %in% twins$ours$vars)) {
      expect_alike(twins, function(fit) predict(fit, all.levels = TRUE))
    }
    # Without newdata, collate() loses session covariates, even from fits of secr's own.
    given <- any(names(twins$ours$sessioncov) %in% twins$ours$vars)
    collated <- function(first, second) {
      unname(suppressWarnings(collate(first, second, newdata = if (given) makeNewData(first))))
    }
    expected <- collated(twins$theirs, twins$theirs)
    expect_equal(collated(twins$ours, twins$theirs), expected)
    expect_equal(collated(twins$theirs, twins$ours), expected)

    own <- sessions_of(twins$ours$mask)
    parts <- lapply(own, function(mask) subset(mask, mask$y > 20 & mask$x > median(mask$x)))
    regions <- list(NULL, parts[[1]])
    if (length(own) > 1) regions <- c(regions, list(structure(parts, class = c("mask", "list"))))
    for (region in regions) {
      expect_alike(twins, function(fit) {
        covariates(predictDsurface(fit, region, se.D = TRUE, cl.D = TRUE))
      })
      # secr differentiates numerically.
      expect_alike(twins, function(fit) expected_n(region.N(fit, region)), tolerance = 1e-4)
    }
  })
}

test_that("limits of density stop at 0, and a polygon has secr's cells", {
  twins <- make_twins(differential_cases$links)
  expect_alike(twins, function(fit) predict(fit, data.frame(x = c(-400, 0, 400), b = 0)))
  twins$ours$beta.vcv <- twins$theirs$beta.vcv <- 100 * twins$ours$beta.vcv
  expect_alike(twins, predict)
  expect_identical(confint(twins$ours, "D")[1], 0)
  triangle <- data.frame(x = c(480, 700, 530, 480), y = c(0, 20, 150, 0))
  expect_alike(tolerance = 1e-4, twins, function(fit) {
    expected_n(region.N(fit, triangle, spacing = 15, loginterval = FALSE))
  })
})

test_that("a numeric individual covariate has secr's default", {
  ours <- rough_fit(one$capthist, mask = one$mask, model = g0 ~ mass)
  theirs <- likelihood_fit(one$capthist, mask = one$mask, model = g0 ~ mass, CL = TRUE)
  expect_equal(makeNewData(ours), makeNewData(theirs), ignore_attr = "out.attrs")
})

test_that("a factor made in the formula keeps its levels on any mask, and has a default", {
  fit <- rough_fit(
    one$capthist, mask = one$mask, model = list(D ~ factor(zone), g0 ~ factor(tcov)),
    timecov = c(2, 3, 2, 3, 3)
  )
  fourth <- subset(one$mask, covariates(one$mask)$zone == 4)
  expect_equal(covariates(predictDsurface(fit, fourth))$D.0[1], exp(sum(fit$beta[1:2])))
  expect_equal(real_values(fit)[1:2], c(D = exp(fit$beta[1]), g0 = plogis(fit$beta[3])))
  expect_equal(collate(fit, fit)[1, 1, 1, ], real_values(fit))
})

test_that("trimming changes no prediction, or warns that it would", {
  fit <- do.call(rough_fit, c(several, model = D ~ height + open))
  expect_identical(predict(trim(fit)), predict(fit))
  fit <- do.call(rough_fit, c(one, model = g0 ~ b + temp + cover))
  expect_identical(predict(trim(fit, c("capthist", "timecov"))), predict(fit))
  expect_warning(trim(small_trend), "predictDsurface.*keep = \"mask\"")
})

test_that("a mask with no stored mean, and a lone vector as sessioncov, suit secr's tools", {
  mask <- structure(one$mask, meanSD = NULL)
  fit <- rough_fit(shared_mask$capthist, mask = mask, model = D ~ y + scov, sessioncov = 0:1)
  north <- mask$y > 70
  linked <- fit$beta[1] + fit$beta[2] * scale(mask$y)[north]
  expect_equal(covariates(predictDsurface(fit, subset(mask, north)))$D.0, exp(linked))
})

test_that("a date is the number of its day, and has the same default", {
  fit_on <- function(days) {
    quiet_fit(
      shared_mask$capthist, mask = one$mask, model = list(D ~ start, g0 ~ day),
      timecov = data.frame(day = days), sessioncov = data.frame(start = days[c(1, 5)]),
      details = list(precision = 0.3)
    )
  }
  days <- as.Date("2020-01-01") + 0:4
  dated <- fit_on(days)
  numbered <- fit_on(as.numeric(days))
  expect_identical(makeNewData(dated)$day, days[c(1, 1)])
  expect_equal(unname(predict(dated)), unname(predict(numbered)))
  expect_equal(region.N(dated), region.N(numbered))
})
