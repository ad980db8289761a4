# Surveys for the tests of assumptions, and for bench/assumptions.R. Each `survey` gives the
# arguments of a fit; its data contradict the `assumption` if `broken`, and otherwise meet it.

contradiction_grid <- secr::make.grid(7, 7, spacing = 30, detector = "proximity")
contradiction_mask <- secr::make.mask(contradiction_grid, buffer = 140, spacing = 20)
colony_grid <- secr::make.grid(12, 12, spacing = 30, detector = "proximity")

# `describe` takes the animals, and gives their covariates with `sigma` among them.
survey_of_classes <- function(describe, occasions = 5, density = 30) {
  animals <- secr::sim.popn(density, contradiction_grid, buffer = 140)
  own <- describe(animals)
  secr::covariates(animals) <- data.frame(own, lambda0 = 0.1)
  secr::sim.capthist(
    contradiction_grid, animals, "HHN", list(individual = TRUE), occasions, renumber = FALSE
  )
}

aged <- function(young) {
  age <- factor(ifelse(stats::runif(length(young)) < young, "young", "adult"), c("adult", "young"))
  data.frame(age = age, sigma = ifelse(age == "young", 18, 36))
}

half_young <- function(animals) aged(rep(0.5, nrow(animals)))

contradiction <- function(assumption, warning, model, make, mask = contradiction_mask, ...) {
  list(assumption = assumption, warning = warning, survey = function(broken) {
    list(capthist = make(broken), model = model, mask = mask, detectfn = "HHN", ...)
  })
}

# `chance` takes the survey, and gives each animal's chance that its age is not recorded.
with_ages_missing <- function(capthist, chance) {
  secr::covariates(capthist)$age[stats::runif(nrow(capthist)) < chance(capthist)] <- NA
  capthist
}

# `chance` takes whether each animal caught on an occasion is new, its age, and its detector's x.
with_removals <- function(capthist, chance) {
  counts <- unclass(capthist)
  for (s in seq_len(ncol(counts))) {
    caught <- which(rowSums(counts[, s, ]) > 0)
    new <- rowSums(abs(counts[caught, seq_len(s - 1), , drop = FALSE])) == 0
    x <- contradiction_grid$x[max.col(counts[caught, s, ], "first")]
    age <- secr::covariates(capthist)$age[caught]
    lost <- caught[stats::runif(length(caught)) < chance(new, age, x)]
    counts[lost, s, ] <- -counts[lost, s, ]
    counts[lost, -seq_len(s), ] <- 0
  }
  `class<-`(counts, "capthist")
}

removal_case <- function(assumption, warning, chance) {
  contradiction(assumption, warning, sigma ~ age, function(broken) {
    with_removals(survey_of_classes(half_young), if (broken) chance else function(...) 0.2)
  })
}

contradictions <- list(
  # The longer session catches more of the young, even where the populations are alike.
  session = contradiction(
    "same in every session", "'age' differs between sessions \\(.*'adult' .* in 'autumn'",
    list(D ~ session, sigma ~ age), function(broken) {
      young <- if (broken) c(0.1, 0.7) else c(0.4, 0.4)
      season <- function(share, occasions) {
        survey_of_classes(function(animals) aged(rep(share, nrow(animals))), occasions)
      }
      secr::MS.capthist(spring = season(young[1], 3), autumn = season(young[2], 8))
    }
  ),
  place = contradiction(
    "independent of place", "'age' differs from place to place", sigma ~ age, function(broken) {
      survey_of_classes(function(animals) aged(0.5 + broken * 0.4 * sign(animals$x - 90)))
    }
  ),
  covariates = contradiction(
    "independent of each other", "'sex' and 'age' are related", list(lambda0 ~ sex, sigma ~ age),
    function(broken) {
      survey_of_classes(function(animals) {
        male <- stats::runif(nrow(animals)) < 0.5
        data.frame(aged(0.5 + broken * (0.7 * male - 0.35)), sex = ifelse(male, "M", "F"))
      })
    }
  ),
  normal = contradiction("normal", "'mass' is not normally", sigma ~ mass, function(broken) {
    survey_of_classes(function(animals) {
      count <- nrow(animals)
      mass <- if (broken) stats::rnorm(count, sample(c(15, 25), count, TRUE), 1.5) else
        stats::rnorm(count, 20, 5)
      data.frame(mass = round(mass), sigma = 25 * exp(0.03 * (mass - 20)))
    })
  }),
  missing = contradiction(
    "missing whatever the detections", "'age' is missing depends on how often", sigma ~ age,
    function(broken) {
      with_ages_missing(survey_of_classes(half_young), function(capthist) {
        if (broken) 0.5 * (rowSums(capthist) == 1) else 0.2
      })
    }
  ),
  missing_by_session = contradiction(
    "missing alike by session", "'age' is missing more often in some sessions", sigma ~ age,
    function(broken) {
      secr::MS.capthist(lapply(c(a = -1, b = 1), function(sign) {
        with_ages_missing(survey_of_classes(half_young), function(...) 0.25 + broken * sign * 0.2)
      }))
    }
  ),
  losses_on_recapture = removal_case(
    "losses alike on recapture", "new and recaptured", function(new, age, x) 0.6 * !new
  ),
  losses_by_place = removal_case(
    "losses independent of place", "capture differ from place", function(new, age, x) 0.6 * (x < 60)
  ),
  losses_by_class = removal_case(
    "losses alike by class", "depend on the individual covariate 'age'",
    function(new, age, x) 0.6 * (age == "young")
  ),
  # A few large colonies among solitary animals, against clusters of Poisson size.
  clusters = contradiction(
    "clusters not more variable", "vary more in their number of neighbours", list(),
    function(broken) {
      parents <- secr::sim.popn(if (broken) 6 else 3, colony_grid, buffer = 80)
      count <- nrow(parents)
      sizes <- if (broken) ifelse(stats::runif(count) < 0.15, 12, 1) else stats::rpois(count, 5)
      animals <- subset(parents, rep(seq_len(count), sizes), renumber = TRUE)
      secr::sim.capthist(colony_grid, animals, "HHN", list(lambda0 = 0.8, sigma = 15), 5)
    },
    mask = secr::make.mask(colony_grid, buffer = 80, spacing = 20),
    fixed = list(hsigma = 1), details = list(popmethod = "cluster")
  )
)
