# Real worker processes, on this machine's loopback. Each takes seconds to start, so they are few.

# Puts a proxy function and all that it uses in the workspace, as a user's script would. It notes
# each process that calls it, and kills the first worker that finds the folder's fuse.
local_script <- function(folder, frame = parent.frame()) {
  names <- c("notes", "caller", "offsets", "shifted", "shifted.default", "own_proxy")
  withr::defer(rm(list = names, envir = globalenv()), frame)
  list2env(list(notes = folder, caller = Sys.getpid(), offsets = list(by = 2)), globalenv())
  eval(envir = globalenv(), quote({
    shifted <- function(x) UseMethod("shifted")
    shifted.default <- function(x) x + offsets$by
    own_proxy <- function(capthist, ...) {
      dir.create(file.path(notes, Sys.getpid()), showWarnings = FALSE)
      fuse <- file.path(notes, "fuse")
      if (Sys.getpid() != caller && file.exists(fuse) && file.rename(fuse, paste(fuse, "blown"))) {
        tools::pskill(Sys.getpid(), tools::SIGKILL)
      }
      do.call("shifted", list(proxy.ms(capthist))) + rnorm(3, sd = 1e-3) + 0 * nrow(traps(capthist))
    }
  }))
}

workers_in <- function(folder) setdiff(list.files(folder, "^[0-9]+$"), Sys.getpid())

own_fit <- function(..., proxyfn = globalenv()$own_proxy) {
  fit <- quiet_fit(small_data, proxyfn, mask = small_mask, details = list(precision = 0.4), ...)
  numbers_of(fit)
}

own_study <- function(...) {
  small_study(..., proxyfn = globalenv()$own_proxy, details = list(precision = 0.5))
}

test_that("with no plan, ncores gives processes that end with the call, and one may die", {
  folder <- withr::local_tempdir()
  local_script(folder)
  alone <- own_fit(ncores = 1)
  expect_length(workers_in(folder), 0)
  file.create(file.path(folder, "fuse"))
  connections <- nrow(showConnections())
  expect_identical(expect_silent(own_fit(ncores = 2)), alone)
  expect_s3_class(future::plan("next"), "sequential")
  expect_true(file.exists(file.path(folder, "fuse blown")))
  expect_gte(length(workers_in(folder)), 2)
  expect_identical(nrow(showConnections()), connections)
})

test_that("under a plan, results are the same, and a worker that is killed costs nothing", {
  folder <- withr::local_tempdir()
  local_script(folder)
  withr::local_seed(1, .rng_kind = "Knuth-TAOCP-2002")
  alone <- list(own_fit(ncores = 1), own_study(ncores = 1), small_study(nrepl = 9))
  withr::defer(future::plan("sequential"))
  cluster <- future::makeClusterPSOCK(2, rscript_libs = .libPaths())
  withr::defer(priority = "last", for (i in 1:2) {
    tryCatch(parallel::stopCluster(cluster[i]), error = function(e) close(cluster[[i]]$con))
  })
  future::plan("cluster", workers = cluster)
  expect_identical(own_fit(), alone[[1]])
  of_plan <- future::value(lapply(1:2, function(i) future::future(Sys.getpid())))
  expect_length(workers_in(folder), 2)
  expect_true(all(unlist(of_plan) %in% workers_in(folder)))
  expect_identical(small_study(nrepl = 9), alone[[3]])

  here <- Sys.getpid()
  homebound <- function(capthist) if (Sys.getpid() == here) proxy.ms(capthist) else stop("no DLL")
  expect_warning(own_fit(proxyfn = homebound), "workers could not.*no DLL")
  moody <- function(capthist) proxy.ms(capthist) + (Sys.getpid() == here)
  expect_warning(fit <- own_fit(proxyfn = moody), "other values on a worker")
  expect_equal(fit$beta, own_fit(proxyfn = function(x) proxy.ms(x) + 1)$beta)
  fragile <- function(capthist) if (nrow(capthist) == nrow(small_data)) 1:3 else stop("too thin")
  expect_error(own_fit(proxyfn = fragile), "proxyfn failed: too thin", class = "ipsecrj_user_error")

  file.create(file.path(folder, "fuse"))
  expect_warning(study <- own_study(), "1 of the cluster's workers died")
  expect_identical(study, alone[[2]])
  expect_true(file.exists(file.path(folder, "fuse blown")))
})

test_that("a study runs as the jobs of a scheduler", {
  alone <- small_study(nrepl = 1)
  withr::local_envvar(R_FUTURE_CACHE_PATH = withr::local_tempdir())
  withr::local_dir(withr::local_tempdir())
  withr::defer(future::plan("sequential"))
  future::plan(future.batchtools::batchtools_local)
  expect_identical(expect_no_warning(small_study(nrepl = 1)), alone)
})

test_that("a task whose worker keeps dying is given up alone", {
  launch <- function(task) {
    future::future(if (3 %in% task) stop(future::FutureError("the worker died")) else task^2)
  }
  squares <- numeric()
  keep <- function(task, value) squares[task] <<- value
  left <- run_tasks(
    list(1:2, 3:5), done = keep, parts_of = as.list, restart = restart_plan, launch = launch
  )
  expect_identical(squares, c(1, 4, NA, 16, 25))
  expect_identical(left$lost, list(3L))
})

test_that("the globals of a function are found however it reaches them", {
  names <- c("in_holder", "by_string", ".hidden", "reassigned", "holder", "unused")
  withr::defer(rm(list = names, envir = globalenv()))
  proxy <- eval(envir = globalenv(), quote({
    in_holder <- reassigned <- unused <- 2
    by_string <- .hidden <- function() 1
    holder <- new.env()
    holder$self <- holder
    holder$f <- function() in_holder
    function(capthist, how = "by_string", k = getOption("my.k")) {
      if (k < 0) reassigned <- 1
      c(holder$f(), do.call(how, list()), do.call(".hidden", list()), reassigned)
    }
  }))
  found <- users_globals(list(proxy))
  expect_setequal(names(found$globals), setdiff(names, "unused"))
  expect_true("my.k" %in% found$strings)
})

test_that("a worker passes on each warning once a task", {
  call <- list(
    work = function(task, shared) for (i in task) warning("the same again"), options = list(),
    collation = Sys.getlocale("LC_COLLATE"), version = getNamespaceVersion("ipsecrj")
  )
  expect_identical(capture_warnings(on_worker(1:5, call)), "the same again")
})
