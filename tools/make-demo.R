# Makes data/ipsecrdemo.rda, from the installed package.
library(ipsecrj)
ipsecrdemo <- ipsecr.fit(
  captdata,
  buffer = 100, detectfn = "HHN", details = list(keep.sim = TRUE, precision = 0.05), seed = 1
)
save(ipsecrdemo, file = "data/ipsecrdemo.rda", compress = "xz")
