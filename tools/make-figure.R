# Makes docs/test.png, the plot in the README, from the installed package.
library(ipsecrj)
options(width = 100)
fit <- ipsecr.fit(captdata, buffer = 100, detectfn = "HHN", seed = 1)
print(predict(fit), digits = 3)
exponential <- update(fit, detectfn = "HEX", seed = 1)
print(ipsecr.compare(fit, exponential))

grDevices::png("docs/test.png", 760, 580, res = 96)
plot(ipsecr.test(exponential, seed = 1))
grDevices::dev.off()
