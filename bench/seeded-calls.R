# Seeded calls that between them use every part of the package; see bench/seeded.R. Each entry of
# `seeded_calls` is a function of no arguments.

fit_with <- function(arguments, ..., precision = 0.1) {
  arguments[names(list(...))] <- list(...)
  arguments$details$precision <- precision
  do.call(quiet_fit, arguments)
}

scenario_fit <- function(name, type, ...) {
  set.seed(1)
  fit_with(scenarios[[name]](type)$arguments, ...)
}

with_shared_traps <- function(capthist) {
  free <- which(rowSums(capthist[, 2, ]) == 0)[1:2]
  capthist[cbind(free, 2, which(colSums(capthist[, 2, ]) > 0)[1:2])] <- 1
  capthist
}

with_northing <- function(mask) {
  covariates(mask) <- data.frame(northing = mask$y + 5e6, side = ifelse(mask$x > 75, "E", "W"))
  mask
}

noisy_proxy <- function(capthist, ...) proxy.ms(capthist, ...) + stats::rnorm(1, sd = 1e-3)
own_population <- function(mask, D, N, details) simpop(mask, D, N)
r_fit <- function(..., capthist = small_data, details = list()) {
  quiet_fit(
    capthist, ..., mask = small_mask, detectfn = "HHN", details = c(details, precision = 0.4),
    ncores = 1
  )
}

all_methods <- function(fit) {
  list(
    predict(fit, all.levels = TRUE), coef(fit), vcov(fit, fit$realnames[1]), confint(fit),
    region.N(fit), simulate(fit, 2, seed = 1), ipsecr.test(fit, nsim = 300, seed = 1),
    summary(fit)[c("traps", "capthist", "mask", "modeldetails", "coef", "failures")],
    predict(trim(fit, keep = "mask")), update(fit, seed = 2)
  )
}

each_of <- function(values, prefix, make) {
  calls <- lapply(values, function(value) function() make(value))
  stats::setNames(calls, paste(prefix, values))
}

# What is computed from the likelihood of a fit, and not by simulation alone.
likelihood_methods <- function(fit) {
  list(fit, as.data.frame(fit), coef(fit), derived(fit), region.N(fit), fxTotal(fit))
}

blocks <- data.frame(site = c("a", "a", "b", "b", "c", "c"), treated = c(0, 1))
six_visits <- function() {
  set.seed(1)
  densities <- c(6, 9, 12, 20, 14, 25)
  MS.capthist(stats::setNames(lapply(densities, function(one) small_survey(density = one)), 1:6))
}

by_score <- list(
  constant = function() score_fit(small_data),
  exact = function() score_fit(as_detector(small_data, "multi"), list(D ~ x, lambda0 ~ bk)),
  shape = function() score_fit(as_detector(small_data, "multi"), detectfn = "HVP"),
  interference = function() score_fit(with_disturbance(small_data, 20, seed = 1)),
  "empty sessions" = function() sparse_fit,
  groups = function() score_fit(species_data, list(D ~ g, sigma ~ g), groups = "species"),
  mixture = function() rough_fit(deermouse.ESG, g0 ~ h2, hcov = "sex", mask = mouse_mask),
  "random sites" = function() {
    score_fit(six_visits(), list(D ~ treated + (1 | site), sigma ~ (1 | site)), sessioncov = blocks)
  },
  "random animals" = function() score_fit(small_data, lambda0 ~ (1 | animal)),
  recurring = function() {
    set.seed(1)
    rough_fit(lasting_series(0.9, 3), proxy.score, buffer = 80, details = list(recurring = TRUE))
  }
)

seeded_calls <- c(
  each_of(names(by_score), "score", function(name) likelihood_methods(by_score[[name]]())),
  "score comparison" = function() {
    ipsecr.compare(a = score_fit(small_data), b = score_fit(small_data, D ~ x), seed = 1)
  },
  each_of(names(cases), "case", function(name) fit_with(cases[[name]]())),
  each_of(names(scenarios), "single", function(name) scenario_fit(name, "single")),
  each_of(setdiff(names(scenarios), c("b", "bk")), "proximity", function(name) {
    scenario_fit(name, "proximity")
  }),
  each_of(c("time", "bk", "sex", "mass", "clusters", "losses"), "methods", function(name) {
    all_methods(scenario_fit(name, "multi"))
  }),
  each_of(c(0:8, 14:19), "detectfn", function(number) {
    rough_fit(captdata, mask = coarse_mask, detectfn = number)
  }),
  each_of(c("exclusive", "truncated", "erased", "independent"), "interference", function(kind) {
    all_methods(fit_with(cases$nontarget(), model = NT ~ x, details = list(nontargettype = kind)))
  }),
  each_of(c(0, 3), "disturbances", function(count) {
    all_methods(small_fit(with_disturbance(small_data, count, seed = 1)))
  }),
  each_of(c("n", "null", "zippin", "jackknife"), "estimator", function(estimator) {
    rough_fit(captdata, proxyfn1, N.estimator = estimator, mask = coarse_mask)
  }),
  each_of(c("binomial", "even"), "distribution", function(kind) {
    small_fit(small_data, details = list(distribution = kind))
  }),
  list(
    default = function() quiet_fit(captdata, detectfn = "HHN"),
    published = function() {
      quiet_fit(captdata, mask = coarse_mask, details = list(
        boxsize1 = 0.2, boxsize2 = 0.05, centre = 3, dev.max = 0.01, min.nsim = 20, max.nsim = 60,
        var.nsim = 200, factorial = "fractional", keep.sim = TRUE
      ))
    },
    fraction = function() {
      small_fit(small_data, model = D ~ x, details = list(FrF2args = list(nruns = 8)))
    },
    ip.secr = function() ip.secr(captdata, CVmax = 0.01, seed = 1, trace = FALSE),
    held = function() {
      small_fit(
        small_data, model = D ~ x + y, fixed = list(sigma = 25), link = list(D = "identity"),
        details = list(fixedbeta = c(NA, NA, 0, NA)), start = list(D = 10)
      )
    },
    starts = function() {
      list(small_fit(small_data, start = small_trend), small_fit(small_data, start = c(4, 1, 2)))
    },
    smooth = function() all_methods(small_fit(small_data, model = D ~ s(x, k = 3, fx = TRUE))),
    northing = function() {
      mask <- with_northing(small_mask)
      fit <- small_fit(small_data, model = list(D ~ northing, sigma ~ side), mask = mask)
      list(all_methods(fit), ipsecr.compare(fit, small_constant, nsim = 300))
    },
    narrow = function() rough_fit(captdata, buffer = 30),
    shared = function() {
      data <- with_shared_traps(small_data)
      fits <- list(small_fit(data), small_fit(data, model = lambda0 ~ b), r_fit(
        noisy_proxy, capthist = data
      ))
      list(lapply(fits, all_methods), ipsecr.compare(fits, nsim = 200, ncores = 1))
    },
    counts = function() {
      set.seed(1)
      data <- small_survey(traps = make.grid(6, 6, spacing = 30, detector = "count"))
      all_methods(small_fit(data, model = lambda0 ~ t))
    },
    sessions = function() {
      fit <- rough_fit(ovenCH, model = list(D ~ Session, g0 ~ Sex), buffer = 300)
      list(fit, ipsecr.compare(fit, update(fit, g0 ~ 1, seed = 1), nsim = 300))
    },
    deermouse = function() {
      all_methods(rough_fit(deermouse.ESG, model = list(g0 ~ b + bk, sigma ~ B), buffer = 80))
    },
    empty_session = function() {
      empty <- as_survey(0 * small_data, small_traps)
      data <- MS.capthist(a = small_data, b = empty, c = small_data)
      held <- list(fixedbeta = c(NA, -20, NA, NA, NA))
      fit <- small_fit(data, model = D ~ session, details = held)
      list(fit, ipsecr.compare(fit, small_fit(data), nsim = 300))
    },
    no_moves = function() {
      set.seed(1)
      small_fit(small_survey(list(lambda0 = 2, sigma = 3), density = 60), fixed = list(sigma = 3))
    },
    own_proxy = function() all_methods(r_fit(noisy_proxy, model = list(D ~ x, sigma ~ y))),
    own_simulators = function() {
      list(
        r_fit(details = list(popmethod = "sim.popn", CHmethod = "sim.capthist")),
        all_methods(r_fit(
          model = sigma ~ x, details = list(popmethod = own_population, CHmethod = simCH)
        ))
      )
    },
    own_with_covariate = function() {
      scenario_fit("sex", "single", proxyfn = noisy_proxy, ncores = 1, precision = 0.4)
    },
    comparison = function() {
      fits <- list(
        small_constant, small_trend, small_fit(small_data, detectfn = "HEX"),
        small_fit(small_data, model = lambda0 ~ b),
        small_fit(small_data, details = list(newdetector = "multi"))
      )
      table <- ipsecr.compare(fits, nsim = 500)
      list(table, modelAverage(table, realnames = "D", CImethod = "MATA"))
    },
    proxies = function() {
      list(
        proxy.ms(captdata), proxy.ms(ovenCH, list(D = ~x + session, sigma = ~Sex)),
        proxy.ms(captdata, list(lambda0 = ~b, z = ~1)), proxy.ms(cases$nontarget()$capthist),
        proxy.ms(small_data, list(sigma = ~side), spatialdata = with_northing(small_mask)),
        pfn(captdata, "null"), rpsv(ovenCH), rpsvi(captdata), detectionDesignData(ovenCH, TRUE)
      )
    },
    draws = function() {
      set.seed(1)
      animals <- simpop(list(small_mask, small_mask), D = 10)
      list(animals, simCH(small_traps, animals[[1]], "HVP", c(0.5, 20, 2), 4, NT = 0.1))
    },
    study = function() small_study(noccasions = c(3, 6), nrepl = 6),
    study_of_fit = function() small_study(truth = small_trend),
    study_of_secr = function() {
      small_study(truth = likelihood_fit(small_data, mask = small_mask, CL = TRUE))
    },
    study_of_covariate = function() {
      small_study(
        truth = c(small_truth, sigma.sexM = 0.3, pmix.sexM = 0, NT = 0.1), model = sigma ~ sex,
        covariates = data.frame(sex = c("F", "M")), nsessions = 2
      )
    },
    study_in_r = function() {
      small_study(proxyfn = noisy_proxy, details = list(precision = 0.5), nrepl = 2, ncores = 1)
    }
  )
)
