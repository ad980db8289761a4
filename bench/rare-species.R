# A community of 13 species, from common to very rare, whose detection differs by chance. They share
# single-catch traps in four sessions, and are fitted with (1 | g) on lambda0 and sigma.
#   Rscript bench/rare-species.R [STUDIES]
source("bench/replicates.R")
source("tests/testthat/helper-unequal.R")
invisible(compiler::enableJIT(0))

studies <- as.numeric(c(commandArgs(TRUE), 40)[1])
grid <- make.grid(8, 8, spacing = 20, detector = "single")
mask <- make.mask(grid, buffer = 90, spacing = 15, type = "trapbuffer")
densities <- stats::setNames(5 * 0.75^(0:12), letters[1:13])

one_study <- function(study) {
  lambda0 <- 0.2 * exp(stats::rnorm(13, 0, 0.5))
  sigma <- 16 * exp(stats::rnorm(13, 0, 0.2))
  sessions <- lapply(stats::setNames(nm = 1:4), function(session) {
    animals <- sim.popn(rep(sum(densities), nrow(mask)), mask, model2D = "IHP")
    species <- sample(13, nrow(animals), TRUE, densities)
    capthist <- competing_captures(grid, animals, lambda0[species], sigma[species], 4)
    own <- factor(letters[species[as.integer(rownames(capthist))]], names(densities))
    structure(capthist, covariates = data.frame(species = own))
  })
  fit <- suppressWarnings(ipsecr.ml(
    MS.capthist(sessions), list(D ~ g, lambda0 ~ (1 | g), sigma ~ (1 | g)), mask, detectfn = "HHN",
    groups = "species", details = list(precision = 0.2), trace = FALSE, ncores = 1
  ))
  table <- as.data.frame(fit)
  animals <- tapply(table$animals, table$g, sum)
  table <- table[table$session == 1, ]
  truth <- densities[as.character(table$g)]
  areas <- pi * sigma[match(table$g, letters)]^2 * stats::qchisq(0.95, 2) / 1e4
  covers <- function(table, truth) table$lcl <= truth & truth <= table$ucl
  data.frame(
    study, abundance = cut(truth, c(0, 0.5, 2, Inf), c("rare", "middling", "common")), animals,
    D.coverage = 100 * covers(table, truth), range.coverage = 100 * covers(home.range(fit), areas),
    log.bias = log(table$estimate / truth)
  )
}

rows <- replicated(studies, one_study)
by_study <- stats::aggregate(rows[-(1:2)], rows[1:2], mean)
print(stats::aggregate(by_study[-(1:2)], by_study[2], function(values) {
  sprintf("%.2f (%.2f)", mean(values), stats::sd(values) / sqrt(length(values)))
}))
