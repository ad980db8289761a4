# The time of a comparison and of a test, each as a ratio to one secr.fit in the same run.
suppressMessages(library(ipsecrj))

seconds <- function(expr) system.time(expr)[["elapsed"]]
likelihood <- function() {
  seconds(suppressWarnings(
    secr.fit(captdata, buffer = 100, detectfn = "HHN", trace = FALSE, ncores = 2)
  ))
}

# The first round is left out for all alike, since first calls also load and compile code.
rounds <- replicate(6, {
  fitting <- seconds({
    constant <- ipsecr.fit(captdata, buffer = 100, detectfn = "HHN", verbose = FALSE, ncores = 2)
    fits <- list(
      constant, update(constant, D ~ x), update(constant, lambda0 ~ b),
      update(constant, detectfn = "HEX")
    )
  })
  comparing <- seconds(ipsecr.compare(fits, ncores = 2, seed = NULL))
  c(
    secr.fit = likelihood(), "four fits" = fitting, comparison = comparing,
    test = seconds(ipsecr.test(constant, ncores = 2))
  )
})
times <- apply(rounds[, -1], 1, stats::median)
print(round(cbind(seconds = times, "in secr.fits" = times / times[["secr.fit"]]), 2))
