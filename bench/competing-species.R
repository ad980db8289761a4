# Two and four species in the same single-catch traps, about 70% of which are full each night. They
# are fitted together, and each alone. The data come from a simulator that is written out here.
source("bench/replicates.R")

grid <- make.grid(10, 10, spacing = 20, detector = "single")
mask <- make.mask(grid, buffer = 70, spacing = 10, type = "trapbuffer")
scaled_x <- (mask$x - mean(mask$x)) / stats::sd(mask$x)
nights <- 5

# D is at the middle of the grid, and the trend is the slope of its log in scaled x.
communities <- list(
  two = data.frame(
    species = c("a", "b"), D = c(10, 12), trend = c(0, 0.8), lambda0 = c(0.5, 0.7),
    sigma = c(15, 18)
  ),
  four = data.frame(
    species = c("a", "b", "c", "d"), D = c(8, 8, 8, 7.5), trend = c(0, 0.9, -0.3, 0.5),
    lambda0 = c(0.35, 0.45, 0.4, 0.3), sigma = c(15, 17, 13, 15)
  )
)

# Every pair of animal and trap has a time of meeting, and they are taken in order.
simulate_community <- function(truth) {
  animals <- do.call(rbind, lapply(split(truth, truth$species), function(one) {
    counts <- stats::rpois(nrow(mask), one$D * exp(one$trend * scaled_x) * attr(mask, "area"))
    cells <- rep(seq_along(counts), counts)
    jitter <- function() stats::runif(length(cells), -0.5, 0.5) * spacing(mask)
    data.frame(one, x = mask$x[cells] + jitter(), y = mask$y[cells] + jitter(), row.names = NULL)
  }))
  hazards <- animals$lambda0 * exp(-edist(animals[c("x", "y")], grid)^2 / (2 * animals$sigma^2))
  histories <- array(0, c(nrow(animals), nights, nrow(grid)), list(seq_len(nrow(animals))))
  for (night in seq_len(nights)) {
    times <- stats::rexp(length(hazards)) / hazards
    pairs <- which(times < 1, arr.ind = TRUE)[order(times[times < 1]), ]
    free <- rep(TRUE, nrow(animals))
    open <- rep(TRUE, nrow(grid))
    for (i in seq_len(nrow(pairs))) {
      if (free[pairs[i, 1]] && open[pairs[i, 2]]) {
        histories[pairs[i, 1], night, pairs[i, 2]] <- 1
        free[pairs[i, 1]] <- open[pairs[i, 2]] <- FALSE
      }
    }
  }
  caught <- rowSums(histories) > 0
  structure(
    histories[caught, , ], class = "capthist", traps = grid, session = "1",
    covariates = data.frame(species = factor(animals$species[caught])),
    size = table(animals$species)
  )
}

quick_fit <- function(capthist, ...) {
  quiet_fit(capthist, ..., mask = mask, detectfn = "HHN", precision = 0.2)
}

errors_of <- function(density, trend, truth) {
  covers <- function(row, value) row[["lcl"]] <= value && value <= row[["ucl"]]
  data.frame(
    D.bias = 100 * (density[["estimate"]] / truth$D - 1),
    D.coverage = 100 * covers(density, truth$D), trend.bias = trend[["beta"]] - truth$trend,
    trend.coverage = 100 * covers(trend, truth$trend)
  )
}

# The formula gives each species its own trend as a coefficient.
together <- function(capthist, truth) {
  fit <- quick_fit(capthist, model = list(D ~ g + g:x, lambda0 ~ g, sigma ~ g), groups = "species")
  real <- predict(fit)
  sizes <- region.N(fit)
  do.call(rbind, lapply(seq_len(nrow(truth)), function(g) {
    trend <- coef(fit)[paste0("D.g", truth$species[g], ":x"), ]
    realised <- sizes[[g]]["R.N", ]
    size <- attr(capthist, "size")[[g]]
    data.frame(
      species = truth$species[g], animals = realised$n,
      full = 100 * sum(capthist) / (nights * nrow(grid)),
      errors_of(real[[g]]["D", ], trend, truth[g, ]), N.bias = 100 * (realised$estimate / size - 1),
      N.coverage = 100 * (realised$lcl <= size && size <= realised$ucl)
    )
  }))
}

alone <- function(capthist, truth) {
  do.call(rbind, lapply(seq_len(nrow(truth)), function(g) {
    own <- subset(capthist, covariates(capthist)$species == truth$species[g], dropunused = FALSE)
    fit <- quick_fit(own, model = D ~ x)
    data.frame(
      species = truth$species[g], errors_of(predict(fit)["D", ], coef(fit)["D.x", ], truth[g, ])
    )
  }))
}

report <- function(title, rows) {
  cat("\n", title, ": means, with Monte Carlo SEs; all but the trend's bias in percent\n", sep = "")
  print(row.names = FALSE, stats::aggregate(rows[-1], rows[1], function(values) {
    error <- stats::sd(values) / sqrt(length(values))
    sprintf(if (error < 0.03) "%.3f (%.3f)" else "%.1f (%.1f)", mean(values), error)
  }))
}

surveys <- c(together = 300, alone = 100)
for (name in names(communities)) {
  truth <- communities[[name]]
  for (way in names(surveys)) {
    rows <- replicated(surveys[[way]], function(survey) get(way)(simulate_community(truth), truth))
    report(paste(name, "species", way, "in", surveys[[way]], "surveys"), rows)
  }
}
