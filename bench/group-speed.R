# The time of a default fit as the groups and the sessions grow in number. Every group has its own
# detection, and its own density in each session, where about 6 of its animals are caught.
suppressMessages(library(ipsecrj))

grid <- make.grid(12, 12, spacing = 20, detector = "single")
mask <- make.mask(grid, buffer = 70, spacing = 10, type = "trapbuffer")

community <- function(groups, sessions) {
  MS.capthist(lapply(stats::setNames(nm = seq_len(sessions)), function(session) {
    animals <- simpop(mask, D = groups)
    species <- factor(sample(groups, nrow(animals), replace = TRUE), seq_len(groups))
    covariates(animals) <- data.frame(species = species)
    simCH(grid, animals, "HHN", list(lambda0 = 0.3, sigma = 15), noccasions = 4)
  }))
}

fit_of <- function(groups, sessions) {
  ipsecr.fit(
    community(groups, sessions), list(D ~ g * session, lambda0 ~ g, sigma ~ g), mask,
    detectfn = "HHN", groups = "species", verbose = FALSE
  )
}

set.seed(1)
invisible(fit_of(2, 4))
table <- data.frame(groups = c(2, 4, 8, 2, 4), sessions = c(8, 8, 8, 32, 32))
fits <- Map(fit_of, table$groups, table$sessions)
table$simulations <- vapply(fits, function(fit) sum(fit$ip.nsim), 1)
table$seconds <- round(vapply(fits, `[[`, 1, "proctime"), 1)
table$microseconds <- with(table, round(1e6 * seconds / (simulations * groups * sessions), 1))
print(table, row.names = FALSE)
