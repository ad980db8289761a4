# The time of the work that follows a fit, each as a ratio to one secr.fit in the same run.
suppressMessages(library(ipsecrj))
source("tests/testthat/helper-cases.R")

seconds <- function(expr) system.time(expr)[["elapsed"]]
likelihood <- function() {
  seconds(suppressWarnings(
    secr.fit(captdata, buffer = 100, detectfn = "HHN", trace = FALSE, ncores = 2)
  ))
}

# The first round is left out for all alike, since first calls also load and compile code.
rounds <- replicate(6, {
  fitting <- seconds({
    constant <- ipsecr.ml(captdata, buffer = 100, detectfn = "HHN", trace = FALSE, ncores = 2)
    fits <- list(
      constant, update(constant, D ~ x), update(constant, lambda0 ~ b),
      update(constant, detectfn = "HEX")
    )
  })
  c(
    secr.fit = likelihood(), "four fits" = fitting,
    "their AIC" = seconds(do.call(AIC, c(fits, ncores = 2))),
    "profile intervals" = seconds(confint(constant)),
    test = seconds(ipsecr.test(constant, ncores = 2))
  )
})
possums <- suppressWarnings(do.call(ipsecr.ml, c(cases$possum_constant_nt(), trace = FALSE)))
times <- c(
  apply(rounds[, -1], 1, stats::median),
  "study of 1,000 surveys" = seconds(ipsecr.study(
    traps(captdata), truth = list(D = 5.6, lambda0 = 0.44, sigma = 28), noccasions = 5,
    nrepl = 1000, seed = 1, ncores = 2, verbose = FALSE, estimator = ipsecr.ml
  )),
  "fit of two sessions of possums" = possums$proctime, "its AIC" = seconds(AIC(possums, ncores = 2))
)
print(round(cbind(seconds = times, "in secr.fits" = times / times[["secr.fit"]]), 2))
