# Open populations in single-catch traps, from a simulator that shares no code with the engine. Each
# series has 8 sessions on a 10 x 10 grid. Beside the exact likelihood is openCR's, which takes the
# traps for multi-catch and knows nothing of disturbance; bench/open-reference.R shows that ours is
# then the same. That is fitted to a third of the series. Each bias is given over all the sessions,
# and then for those in which it is least and greatest.
#   Rscript bench/open-scenarios.R [SERIES [SCENARIO ...]]
source("bench/replicates.R")
source("tests/testthat/helper-open.R")

given <- commandArgs(TRUE)
traps <- make.grid(10, 10, spacing = 10, detector = "single")
steady <- rep(25, 8)
scenarios <- list(
  outbreak = list(density = c(22, 35, 60, 100, 160, 115, 80, 55)),
  growth = list(density = 22 * 1.33^(0:7), model = f ~ 1),
  disturbance = list(density = steady, nt = 0.2 * 0:7, model = list(f ~ 1, NT ~ session)),
  episode = list(
    density = steady, nt = ifelse(1:8 %in% 4:5, 1.2, 0.1), model = list(phi ~ session, NT ~ session)
  ),
  sparse = list(density = c(5, 8, 14, 22, 30, 22, 15, 10), nt = 0.1),
  nights = list(density = rep(40, 8), nights = 1, model = f ~ 1),
  moving = list(density = steady, step = 15, buffer = 80, movementmodel = "BVN"),
  staying = list(density = steady, step = 40, stay = 0.7, buffer = 130, movementmodel = "BVNzi")
)

one_series <- function(scenario, with_rival) {
  of_fit <- names(scenario) %in% c("model", "movementmodel")
  capthist <- do.call(open_survey, c(list(traps), scenario[!of_fit]))
  mask <- make.mask(traps, buffer = c(scenario$buffer, 60)[1], spacing = 10)
  density <- scenario$density
  truth <- c(density, rep(0.6, 7), NA, density[-1] / density[-8], NA)
  rivals <- list(
    exact = list(precision = 0.2), multi = list(newdetector = "multi", ignorenontarget = TRUE)
  )[c(TRUE, with_rival)]
  do.call(rbind, Map(names(rivals), rivals, f = function(likelihood, details) {
    fit <- suppressWarnings(do.call(ipsecr.open, c(
      utils::modifyList(list(movementmodel = "static"), scenario[of_fit]),
      list(capthist = capthist, mask = mask, details = details, trace = FALSE, ncores = 1)
    )))
    if (fit$code == 1) {
      table <- as.data.frame(fit, parameter = c("D", "phi", "lambda"))
      data.frame(likelihood, table[c("parameter", "session", "estimate", "lcl", "ucl")], truth)
    }
  }))
}

# Survival's bias is a difference, and the others are percentages. A ratio's mean is above its
# median, so growth is averaged on the log scale.
outcome <- function(rows) {
  name <- rows$parameter[1]
  ratio <- rows$estimate / rows$truth
  miss <- switch(as.character(name),
    phi = rows$estimate - rows$truth, D = 100 * (ratio - 1), lambda = 100 * log(ratio)
  )
  by_session <- split(miss, rows$session, drop = TRUE)
  digits <- if (name == "phi") 3 else 1
  covered <- 100 * (rows$lcl <= rows$truth & rows$truth <= rows$ucl)
  data.frame(
    likelihood = rows$likelihood[1], parameter = name, fitted = length(unique(rows$replicate)),
    bias = with_error(tapply(miss, rows$replicate, mean), digits),
    least = with_error(by_session[[which.min(lapply(by_session, mean))]], digits),
    greatest = with_error(by_session[[which.max(lapply(by_session, mean))]], digits),
    coverage = with_error(tapply(covered, rows$replicate, mean), 1)
  )
}

for (name in if (length(given) > 1) given[-1] else names(scenarios)) {
  series <- as.numeric(c(given, switch(name, disturbance = 300, moving = 180, 90))[1])
  rows <- replicated(series, function(replicate) {
    cbind(one_series(scenarios[[name]], with_rival = replicate <= series / 3), replicate)
  })
  rows <- rows[!is.na(rows$truth) & !is.na(rows$estimate), ]
  cat("\n", name, "\n", sep = "")
  parts <- split(rows, rows[c("parameter", "likelihood")])
  print(do.call(rbind, lapply(parts, outcome)), row.names = FALSE)
}
