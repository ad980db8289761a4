# Surveys with known truth, for the tests and for bench/extensions.R. Detections come from
# secr's simulator wherever it can make them. A scenario takes a detector type, and gives the
# arguments of a fit and the true coefficients that are of interest.

scenario_grid <- function(type) secr::make.grid(9, 9, spacing = 25, detector = type)

scenario_animals <- function(grid, ...) secr::sim.popn(D = 15, core = grid, buffer = 80, ...)

scenario <- function(capthist, truth, detectfn = "HHN", ...) {
  mask <- secr::make.mask(secr::traps(capthist), buffer = 80, spacing = 15)
  list(
    arguments = list(capthist = capthist, mask = mask, detectfn = detectfn, ...),
    truth = c(D = log(15), truth)
  )
}

sampled <- function(grid, detectpar, detectfn = "HHN", popn = scenario_animals(grid),
                    occasions = 6) {
  if (isTRUE(detectpar$individual) && secr::detector(grid)[1] == "single") {
    return(single_catch(grid, popn, occasions))
  }
  secr::sim.capthist(grid, popn, detectfn, detectpar, occasions, renumber = FALSE)
}

# Given parameters for each individual, secr treats single-catch traps as multi-catch. So this draws
# a time for every animal and trap, and plays them through in order.
single_catch <- function(grid, animals, occasions) {
  own <- secr::covariates(animals)
  hazards <- own$lambda0 * exp(-secr::edist(animals, grid)^2 / (2 * own$sigma^2))
  counts <- array(0, c(nrow(animals), occasions, nrow(grid)), list(rownames(animals), NULL, NULL))
  for (s in seq_len(occasions)) {
    times <- stats::rexp(length(hazards)) / hazards
    events <- arrayInd(which(times < 1)[order(times[times < 1])], dim(hazards))
    while (nrow(events) > 0) {
      counts[events[1, 1], s, events[1, 2]] <- 1
      events <- events[events[, 1] != events[1, 1] & events[, 2] != events[1, 2], , drop = FALSE]
    }
  }
  as_survey(counts, grid, own)
}

as_survey <- function(counts, grid, covariates = NULL) {
  seen <- rowSums(abs(counts)) > 0
  structure(
    counts[seen, , , drop = FALSE],
    traps = grid, covariates = covariates[seen, , drop = FALSE], session = "1", class = "capthist"
  )
}

# One occasion after another, for what secr cannot simulate at once. `today` takes the animals and
# the array so far, and gives that occasion's capthist.
night_by_night <- function(grid, animals, today, occasions = 6) {
  counts <- array(0, c(nrow(animals), occasions, nrow(grid)), list(rownames(animals), NULL, NULL))
  for (s in seq_len(occasions)) {
    night <- today(animals, counts[, seq_len(s - 1), , drop = FALSE])
    counts[rownames(night), s, ] <- night[, 1, ]
  }
  as_survey(counts, grid)
}

scenarios <- list(
  time = function(type) {
    capthist <- sampled(scenario_grid(type), list(lambda0 = 0.1 * exp(0.2 * 0:5), sigma = 20))
    scenario(capthist, c(lambda0.T = 0.2), model = list(lambda0 ~ T)) # nolint: T_and_F_symbol.
  },
  detector = function(type) {
    grid <- scenario_grid(type)
    secr::covariates(grid) <- data.frame(baited = rep(0:1, length.out = 81))
    g0 <- stats::plogis(-2 + secr::covariates(grid)$baited)
    capthist <- sampled(grid, list(g0 = matrix(g0, 6, 81, byrow = TRUE), sigma = 20), "HN")
    scenario(capthist, c(g0.baited = 1), "HN", model = list(g0 ~ baited))
  },
  b = function(type) {
    capthist <- sampled(scenario_grid(type), list(g0 = 0.2, sigma = 20, recapfactor = 2), "HN")
    scenario(
      capthist, c(g0.bTRUE = stats::qlogis(0.4) - stats::qlogis(0.2)), "HN", model = list(g0 ~ b)
    )
  },
  bk = function(type) {
    detectpar <- list(g0 = 0.15, sigma = 20, recapfactor = 3, bk = TRUE)
    truth <- c(g0.bkTRUE = stats::qlogis(0.45) - stats::qlogis(0.15))
    scenario(sampled(scenario_grid(type), detectpar, "HN"), truth, "HN", model = list(g0 ~ bk))
  },
  B = function(type) {
    grid <- scenario_grid(type)
    capthist <- night_by_night(grid, scenario_animals(grid), function(animals, earlier) {
      recent <- rowSums(earlier[, ncol(earlier), , drop = FALSE]) > 0
      secr::covariates(animals) <- data.frame(lambda0 = ifelse(recent, 0.3, 0.15), sigma = 20)
      sampled(grid, list(individual = TRUE), popn = animals, occasions = 1)
    })
    scenario(capthist, c(lambda0.BTRUE = log(2)), model = list(lambda0 ~ B))
  },
  sex = function(type) {
    grid <- scenario_grid(type)
    animals <- scenario_animals(grid, covariates = list(sex = c(F = 0.6, M = 0.4)))
    sex <- factor(secr::covariates(animals)$sex, c("F", "M"))
    secr::covariates(animals) <- data.frame(
      sex = replace(sex, stats::runif(length(sex)) < 0.1, NA), lambda0 = 0.2,
      sigma = ifelse(sex == "M", 22, 14)
    )
    truth <- c(sigma.sexM = log(22 / 14), pmix.sexM = stats::qlogis(0.4))
    scenario(
      sampled(grid, list(individual = TRUE), popn = animals), truth, model = list(sigma ~ sex)
    )
  },
  mass = function(type) {
    grid <- scenario_grid(type)
    animals <- scenario_animals(grid)
    mass <- stats::rnorm(nrow(animals), 20, 3)
    secr::covariates(animals) <- data.frame(
      mass = mass, lambda0 = 0.15 * exp(0.2 * (mass - 20)), sigma = 20
    )
    truth <- c(lambda0.mass = 0.2, mean.mass = 20, sd.mass = log(3))
    scenario(
      sampled(grid, list(individual = TRUE), popn = animals), truth, model = list(lambda0 ~ mass)
    )
  },
  shape = function(type) {
    capthist <- sampled(
      scenario_grid(type), list(lambda0 = 0.6, sigma = 22, z = 1.5), "HVP", occasions = 10
    )
    scenario(capthist, c(z = log(1.5)), "HVP")
  },
  # A tenth of the samples are misread, each as a new animal.
  ghosts = function(type) {
    capthist <- sampled(scenario_grid(type), list(lambda0 = 0.25, sigma = 20))
    misread <- which(capthist > 0, arr.ind = TRUE)
    misread <- misread[stats::runif(nrow(misread)) < 0.1, , drop = FALSE]
    counts <- array(0, dim(capthist) + c(nrow(misread), 0, 0))
    counts[seq_len(nrow(capthist)), , ] <- capthist
    counts[misread] <- 0
    counts[cbind(nrow(capthist) + seq_len(nrow(misread)), misread[, 2:3])] <- 1
    haunted <- as_survey(counts, secr::traps(capthist))
    scenario(haunted, c(sigma = log(20)), details = list(min.detections = 2))
  },
  clusters = function(type) {
    grid <- scenario_grid(type)
    animals <- scenario_animals(grid, model2D = "cluster", details = list(mu = 4, hsigma = 1))
    capthist <- sampled(grid, list(lambda0 = 0.25, sigma = 18), popn = animals)
    scenario(
      capthist, c(mu = log(4)), fixed = list(hsigma = 1), details = list(popmethod = "cluster")
    )
  },
  # A fifth of captures end in the animal's removal.
  losses = function(type) {
    grid <- scenario_grid(type)
    capthist <- night_by_night(grid, scenario_animals(grid), function(animals, earlier) {
      alive <- subset(animals, rowSums(earlier < 0) == 0)
      night <- sampled(grid, list(lambda0 = 0.2, sigma = 20), popn = alive, occasions = 1)
      night * ifelse(stats::runif(nrow(night)) < 0.2, -1, 1)
    })
    scenario(capthist, c(lambda0 = log(0.2)))
  }
)
