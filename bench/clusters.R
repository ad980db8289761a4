# The published example of a user's own simulator and proxy: activity centres in clusters.
# Published, with standard errors: D 19.1 (6.0), lambda0 0.205, sigma 19.5, mu 7.0 (4.7).
source("tests/testthat/helper-clusters.R")
library(ipsecrj)

fit <- do.call(ipsecr.fit, c(clustered_case(), list(seed = 1, verbose = FALSE)))
print(predict(fit))
print(fit$stages)
cat(round(fit$proctime), "seconds\n")
