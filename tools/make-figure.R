# Makes docs/test.png, the plot in the README, from the installed package.
library(ipsecrj)
options(width = 100)
print(predict(ipsecr.fit(captdata, buffer = 100, detectfn = "HHN", seed = 1)), digits = 3)

mice <- ipsecr.fit(deermouse.ESG, buffer = 80, detectfn = "HHN", seed = 1)
grDevices::png("docs/test.png", 760, 600, res = 96)
plot(ipsecr.test(mice, seed = 1))
grDevices::dev.off()

learned <- update(mice, lambda0 ~ bk, seed = 1)
print(ipsecr.compare(mice, learned))
