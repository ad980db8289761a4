# A survey and a model drawn at random, in detectors for which secr.fit has the right likelihood.
# Sigma differs between classes by a factor of up to four. The mask of our fit may be far coarser
# than sigma, and `fine` covers the same ground in cells that suit the smallest.
random_model <- function(detectfns, most_classes) {
  detectfn <- sample(detectfns, 1)
  ratios <- c(1, stats::runif(sample(most_classes, 1) - 1, 1, 4))
  sigmas <- 20 / ratios
  grid <- secr::make.grid(6, 6, spacing = 12, detector = sample(c("multi", "proximity"), 1))
  peak <- stats::runif(1, 0.1, 0.3)
  coarse <- secr::make.mask(grid, 60, spacing = sample(c(10, 20, 30), 1))
  parts <- lapply(seq_along(sigmas), function(class) {
    density <- 15 * ratios[class]
    animals <- secr::sim.popn(rep(density, nrow(coarse)), coarse, model2D = "IHP")
    detectpar <- list(g0 = peak, lambda0 = peak, sigma = sigmas[class])
    one <- secr::sim.capthist(grid, animals, detectfn, detectpar, 4)
    rownames(one) <- paste(class, rownames(one))
    secr::covariates(one) <- data.frame(class = factor(rep(class, nrow(one)), seq_along(sigmas)))
    one
  })
  divisions <- ceiling(secr::spacing(coarse) / (0.6 * min(sigmas)))
  list(
    capthist = if (length(parts) > 1) do.call(rbind, c(parts, verify = FALSE)) else parts[[1]],
    model = if (length(parts) > 1) sigma ~ class else sigma ~ 1, detectfn = detectfn,
    coarse = coarse, fine = divided_mask(coarse, divisions)
  )
}

divided_mask <- function(mask, divisions) {
  side <- secr::spacing(mask) / divisions
  offsets <- (seq_len(divisions) - (divisions + 1) / 2) * side
  within <- expand.grid(x = offsets, y = offsets)
  cells <- data.frame(x = c(outer(within$x, mask$x, `+`)), y = c(outer(within$y, mask$y, `+`)))
  secr::read.mask(data = cells, spacing = side)
}

# The greatest departures from secr.fit: of an `estimate` in its standard errors, and of an `SE` and
# of `derived` density as proportions. They are for the maximum on our lattice, which has no Monte
# Carlo error.
departures_from_secr <- function(case) {
  ours <- suppressWarnings(ipsecr.fit(
    case$capthist, proxy.score, case$model, mask = case$coarse, detectfn = case$detectfn, CL = TRUE,
    details = list(precision = 0.3), verbose = FALSE, ncores = 1, seed = 1
  ))
  ours$beta <- ours$auxiliary
  shared <- grep("^(g0|lambda0|sigma)", ours$betanames, value = TRUE)
  # It starts a standard error away, so that it cannot agree by standing still.
  level <- compiler::enableJIT(0)
  on.exit(compiler::enableJIT(level))
  theirs <- suppressWarnings(secr::secr.fit(
    case$capthist, case$model, mask = case$fine, detectfn = case$detectfn, CL = TRUE, ncores = 1,
    start = rowSums(coef(ours)[shared, 1:2]), trace = FALSE, biasLimit = NA, gradtol = 1e-4
  ))
  densities <- vapply(list(ours, theirs), function(fit) derived(fit, se.D = FALSE)["D", 1], 1)
  ours <- coef(ours)[shared, ]
  theirs <- coef(theirs)[shared, ]
  c(
    estimate = max(abs(ours$beta - theirs$beta) / theirs$SE.beta),
    SE = max(abs(ours$SE.beta / theirs$SE.beta - 1)), derived = abs(densities[1] / densities[2] - 1)
  )
}
