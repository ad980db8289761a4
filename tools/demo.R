# The main job, as `make run` shows it.
library(ipsecrj)
fit <- ipsecr.fit(captdata, buffer = 100, detectfn = "HHN")
print(predict(fit))

# secr has no likelihood for single-catch traps, and warns that it treats them as multi-catch.
likelihood <- secr.fit(captdata, buffer = 100, detectfn = "HHN", trace = FALSE)
print(collate(fit, likelihood)[1, , , ])
