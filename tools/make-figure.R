# Makes docs/test.png, the plot in the README, from the installed package.
library(ipsecrj)
fit <- ipsecr.fit(captdata, buffer = 100, detectfn = "HHN", seed = 1)
print(predict(fit), digits = 3)
exponential <- update(fit, detectfn = "HEX", seed = 1)
print(ipsecr.compare(fit, exponential))

grDevices::png("docs/test.png", 1100, 850, res = 140)
plot(ipsecr.test(exponential, seed = 1))
grDevices::dev.off()
