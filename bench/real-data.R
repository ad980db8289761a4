# The new models beside secr.fit on secr's real data sets, all fitted as multi-catch or proximity.
source("bench/replicates.R")

compiler::enableJIT(0)
comparisons <- list(
  list("deermouse.ESG", deermouse.ESG, 60, g0 ~ b),
  list("deermouse.ESG", deermouse.ESG, 60, g0 ~ B),
  list("deermouse.ESG", deermouse.ESG, 60, g0 ~ bk),
  list("deermouse.WSG", deermouse.WSG, 60, g0 ~ t),
  list("deermouse.WSG", deermouse.WSG, 60, sigma ~ sex, h2 = sigma ~ h2),
  list(
    "deermouse.WSG", deermouse.WSG, 60, list(g0 ~ sex, sigma ~ sex),
    h2 = list(g0 ~ h2, sigma ~ h2)
  ),
  list("housemouse", housemouse, 20, g0 ~ tcov, timecov = rep(0:1, 5)),
  list("ovenCHp", ovenCHp, 300, g0 ~ T), # nolint: T_and_F_symbol.
  list("OVpossumCH[[2]]", OVpossumCH[[2]], 100, lambda0 ~ 1, detectfn = "HVP")
)
print(replicated(length(comparisons), function(i) {
  one <- comparisons[[i]]
  capthist <- one[[2]]
  details <- if (detector(traps(if (ms(capthist)) capthist[[1]] else capthist))[1] == "single") {
    list(newdetector = "multi")
  }
  arguments <- list(
    capthist,
    mask = make.mask(traps(capthist), one[[3]], nx = 20, type = "trapbuffer"), model = one[[4]],
    detectfn = c(one$detectfn, "HN")[1], timecov = one$timecov, details = as.list(details),
    ncores = 1
  )
  ours <- coef(suppressWarnings(do.call(ipsecr.fit, c(arguments, verbose = FALSE))))
  if (!is.null(one$h2)) arguments[c("model", "hcov")] <- list(one$h2, "sex")
  theirs <- coef(suppressWarnings(do.call(secr.fit, c(arguments, list(
    start = ours$beta, trace = FALSE, biasLimit = NA
  )))))
  shown <- function(table) sprintf("%.2f (%.2f)", table$beta, table$SE.beta)
  data.frame(
    data = one[[1]], coefficient = rownames(ours), ipsecrj = shown(ours), secr = shown(theirs)
  )[!rownames(ours) %in% c("g0", "lambda0", "sigma"), ]
}), row.names = FALSE)
