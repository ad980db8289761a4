# Behaviour that shows only in an R process of its own.

wait_for <- function(process, pattern, seconds = 120) {
  said <- ""
  deadline <- Sys.time() + seconds
  while (!grepl(pattern, said) && process$is_alive() && Sys.time() < deadline) {
    process$poll_io(200)
    said <- paste0(said, process$read_error())
  }
  said
}

test_that("a saved fit needs no JVM, a long fit shows a bar, and an interrupt ends it cleanly", {
  saved <- withr::local_tempfile()
  saveRDS(captdata_fit, saved)
  process <- callr::r_bg(args = list(saved), function(saved) {
    library(ipsecrj)
    grDevices::pdf(NULL)
    fit <- readRDS(saved)
    shown <- list(predict(fit), plot(fit), utils::capture.output(print(fit)))
    java_used <- isNamespaceLoaded("rJava")
    endless <- list(precision = 0.0005, var.nsim = 1e7)
    ending <- tryCatch(
      ipsecr.fit(captdata, details = endless), interrupt = function(e) "interrupted"
    )
    threads <- rJava::J("java.lang.Thread")$getAllStackTraces()$keySet()$toString()
    forked <- if (.Platform$OS.type == "unix") {
      child <- parallel::mcparallel(tryCatch(ipsecr.fit(captdata), error = conditionMessage))
      parallel::mccollect(child, wait = FALSE, timeout = 60)[[1]]
    }
    again <- ipsecr.fit(captdata, buffer = 100, detectfn = "HHN", seed = 1, verbose = FALSE)
    list(
      forked = forked, shown = shown, java_used = java_used, ending = ending, threads = threads,
      beta = again$beta
    )
  })
  withr::defer(process$kill())
  expect_match(wait_for(process, "[0-9]%"), "\\|.*[0-9]%")
  process$interrupt()
  wait_for(process, "this never appears")
  result <- process$get_result()
  expect_identical(result$shown[[1]], predict(captdata_fit))
  expect_false(result$java_used)
  expect_identical(result$ending, "interrupted")
  expect_no_match(result$threads, "ipsecrj")
  if (.Platform$OS.type == "unix") expect_match(result$forked, "forked process.*makeCluster")
  expect_identical(result$beta, captdata_fit$beta)
})
