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

# One process goes through every fault in turn, since each takes seconds to start.
through_faults <- function(saved) {
  library(ipsecrj)
  grDevices::pdf(NULL)
  fit <- readRDS(saved)
  seen <- list(predicted = predict(fit), drawn = plot(fit), text = utils::capture.output(fit))
  seen$java_used <- isNamespaceLoaded("rJava")
  forked <- function() {
    if (.Platform$OS.type == "unix") {
      child <- parallel::mcparallel(tryCatch(ipsecr.fit(captdata), error = conditionMessage))
      on.exit(tools::pskill(child$pid, tools::SIGKILL))
      parallel::mccollect(child, wait = FALSE, timeout = 60)[[1]]
    }
  }
  recovery <- function() {
    threads <- rJava::J("java.lang.Thread")$getAllStackTraces()$keySet()$toString()
    again <- ipsecr.fit(captdata, buffer = 100, detectfn = "HHN", seed = 1, verbose = FALSE)
    list(threads = grepl("ipsecrj", threads), beta = again$beta)
  }
  # Another package starts Java first, with a small heap and a locale that has a decimal comma.
  rJava::.jinit(parameters = c("-Xmx48m", "-Duser.language=tr", "-Duser.country=TR"))
  seen$forked <- forked()
  seen$interrupt <- tryCatch(
    ipsecr.fit(captdata, details = list(precision = 0.0005, var.nsim = 5e5)),
    interrupt = function(e) recovery()
  )
  seen$forked <- c(seen$forked, forked())
  seen$heap <- lapply(
    list(list(details = list(var.nsim = 1e7)), list(start = list(D = 7e4))),
    function(greedy) {
      tryCatch(
        do.call(ipsecr.fit, c(list(captdata, verbose = FALSE), greedy)),
        error = function(e) c(said = conditionMessage(e), recovery())
      )
    }
  )
  faulty <- function(capthist) if (nrow(capthist) == 76) 1:3 else stop("no")
  seen$user <- tryCatch(ipsecr.fit(captdata, faulty), error = function(e) recovery())
  seen
}

test_that("a saved fit needs no JVM, and after any fault the next fit is right", {
  saved <- withr::local_tempfile()
  saveRDS(captdata_fit, saved)
  process <- callr::r_bg(through_faults, list(saved))
  withr::defer(process$kill())
  said <- wait_for(process, "Box 1")
  expect_match(said, "Box 1")
  process$interrupt()
  # A log gets no progress bar.
  expect_no_match(paste0(said, wait_for(process, "this never appears")), "\r|%")
  seen <- process$get_result()
  expect_identical(seen$predicted, predict(captdata_fit))
  expect_false(seen$java_used)
  if (.Platform$OS.type == "unix") {
    expect_identical(grepl("forked process.*makeCluster", seen$forked), c(TRUE, TRUE))
  }
  sound <- list(threads = FALSE, beta = captdata_fit$beta)
  expect_identical(seen$interrupt, sound)
  expect_identical(seen$user, sound)
  for (exhausted in seen$heap) {
    expect_match(exhausted$said, "ran out of memory.*java.parameters")
    expect_identical(exhausted[-1], sound)
  }
})

in_deep_call <- function(parameters) {
  if (!is.null(parameters)) rJava::.jinit(parameters = parameters)
  deep <- function(n) {
    if (n == 0) ipsecrj::rpsv(secr::captdata) else tryCatch(deep(n - 1), unused = identity)
  }
  # The first call starts Java, and is itself deep.
  values <- lapply(c(30, 0, 45), function(n) tryCatch(deep(n), error = conditionMessage))
  list(values = values, heap = rJava::J("java.lang.Runtime")$getRuntime()$maxMemory() / 2^20)
}

test_that("Java is told to leave Ctrl-C to R, whatever else it is given", {
  has_whole_stack <- jvm$has_whole_stack
  withr::defer(jvm$has_whole_stack <- has_whole_stack)
  given <- function(option) withr::with_options(list(java.parameters = option), java_parameters())
  expect_identical(given("-Xmx1g")[1:2], c("-Xmx1g", "-Xrs"))
  expect_identical(given(c("-Xrs", "-Xss9m")), c("-Xrs", "-Xss9m"))
})

test_that("a deep call works, or if another package started Java says what to do", {
  right <- RPSV(captdata, CC = TRUE)
  ours <- callr::r(in_deep_call, list(NULL))
  expect_equal(ours$values, list(right, right, right))
  # The larger stack must not cost the limit on the heap that older versions of rJava set.
  if (packageVersion("rJava") < "1.0-13") expect_lte(ours$heap, 512)
  said <- callr::r(in_deep_call, list("-Xmx512m"))$values
  # Whether such a call is too deep depends on the versions of R and of Java.
  for (one in said[-2]) {
    if (is.character(one)) expect_match(one, "too small a stack.*java.parameters = c\\(\"-Xss") else
      expect_equal(one, right)
  }
  expect_equal(said[[2]], right)
})

from_accented_library <- function(folder, java_first) {
  library <- file.path(folder, rawToChar(as.raw(c(0x62, 0x69, 0x62, 0xc3, 0xa9))))
  dir.create(library, showWarnings = FALSE)
  file.copy(find.package(c("ipsecrj", if (!java_first) "rJava")), library, recursive = TRUE)
  .libPaths(c(library, .libPaths()))
  if (java_first) rJava::.jinit()
  list(
    value = tryCatch(ipsecrj::rpsv(secr::captdata), error = conditionMessage),
    locale = c(Sys.getlocale("LC_CTYPE"), Sys.getenv("LC_ALL"))
  )
}

test_that("a library's path may have an accent in the C locale", {
  in_c_locale <- function(java_first) {
    callr::r(
      from_accented_library, list(withr::local_tempdir(), java_first),
      env = c(callr::rcmd_safe_env(), LC_ALL = "C")
    )
  }
  expect_equal(in_c_locale(FALSE), list(value = RPSV(captdata, CC = TRUE), locale = c("C", "C")))
  expect_match(in_c_locale(TRUE)$value, "path has an accent.*UTF-8")
})

# Another package has put its own, useless, versions of the engine's libraries on both class paths.
beside_other_jars <- function(folder) {
  classes <- c("org/ejml/data/DMatrixRMaj", "org/apache/commons/math3/special/Erf")
  for (path in file.path(folder, paste0(classes, ".class"))) {
    dir.create(dirname(path), recursive = TRUE)
    writeBin(as.raw(1:16), path)
  }
  Sys.setenv(CLASSPATH = folder)
  rJava::.jinit(folder, "-Xss16m")
  fit <- ipsecrj::ipsecr.fit(
    secr::captdata, buffer = 100, detectfn = "HHN", seed = 1, verbose = FALSE
  )
  shared <- rJava::.jfindClass("org/ejml/dense/row/CommonOps_DDRM", silent = TRUE)
  list(beta = fit$beta, leaked = !rJava::is.jnull(shared))
}

test_that("another package's jars do not replace the engine's, nor the engine's theirs", {
  seen <- callr::r(beside_other_jars, list(withr::local_tempdir()))
  expect_identical(seen, list(beta = captdata_fit$beta, leaked = FALSE))
})

test_that("a likelihood with many classes of sigma fits in a small heap, with the same digits", {
  grid <- make.grid(7, 7, spacing = 30, detector = "single")
  mask <- make.mask(grid, buffer = 150, spacing = 20, type = "trapbuffer")
  capthist <- withr::with_seed(1, {
    unequal_survey(grid, mask, 14, 0.25, 20, c(sigma = 0.35, lambda0 = 0), nights = 5)
  })
  arguments <- list(
    capthist, sigma ~ (1 | animal), mask, detectfn = "HHN", details = list(precision = 0.5),
    trace = FALSE, ncores = 1, seed = 1
  )
  fitted <- function(arguments, heap = getOption("java.parameters")) {
    options(java.parameters = heap)
    suppressWarnings(do.call(ipsecrj::ipsecr.ml, arguments))$beta
  }
  environment(arguments[[2]]) <- globalenv()
  expect_identical(callr::r(fitted, list(arguments, "-Xmx300m")), fitted(arguments))
})
