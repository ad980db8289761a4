# Whether a thousand fits leave anything behind. A tenth of them end in an error.
suppressMessages(library(ipsecrj))

held <- function() {
  in_r <- sum(gc()[, 2])
  rJava::J("java.lang.System")$gc()
  factory <- rJava::J("java.lang.management.ManagementFactory")
  runtime <- rJava::J("java.lang.Runtime")$getRuntime()
  c(
    "Java heap, MB" = (runtime$totalMemory() - runtime$freeMemory()) / 2^20, "R heap, MB" = in_r,
    "Java threads" = rJava::J("java.lang.Thread")$getAllStackTraces()$size(),
    "Java classes" = rJava::.jcall(factory$getClassLoadingMXBean(), "I", "getLoadedClassCount"),
    connections = nrow(showConnections(all = TRUE))
  )
}

fit_many <- function(count) {
  for (i in seq_len(count)) {
    tryCatch(ipsecrj_error = identity, suppressWarnings(ipsecr.fit(
      captdata,
      detectfn = "HHN", model = if (i %% 2 == 0) D ~ x, verbose = FALSE,
      details = list(precision = 0.3, Nmax = if (i %% 10 == 0) 10)
    )))
  }
  held()
}

invisible(fit_many(100))
before <- fit_many(100)
after <- fit_many(1000)
print(round(cbind(before, "1,000 fits later" = after, ratio = after / before), 2))
