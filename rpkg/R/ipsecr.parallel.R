#' Threads, worker processes and clusters
#'
#' How [ipsecr.fit()], [ipsecr.compare()], [ipsecr.test()] and [ipsecr.study()] spread their work.
#' Every simulation has its own random numbers, so the result is the same however that is done.
#'
#' | | no plan is set | under a `future::plan()` |
#' |---|---|---|
#' | a fit, comparison or test | `ncores` threads | the same |
#' | the same, with your R functions | `ncores` worker processes | the plan's workers |
#' | a study | `ncores` threads | the plan's workers, each with `ncores` threads (1 unless set) |
#' | a study, with your R functions | `ncores` worker processes | the plan's workers |
#'
#' A worker takes several seconds to load secr. So if `ncores` is not given, a fit stays in your own
#' process until it has run for ten seconds. Without a plan, a multisession plan is set for the
#' call, and its workers end with the call. To keep workers between calls, set
#' `future::plan("multisession")`.
#'
#' You can use any plan, such as `plan(cluster, workers = c("host1", "host2"))` or
#' `plan(future.batchtools::batchtools_slurm)`. Each host needs Java and the same version of this
#' package. Results may differ in the last digits between types of processor. Java cannot be
#' forked, so `plan(multicore)` is replaced for the call by a multisession plan with as many
#' workers.
#'
#' Your functions find their global variables and attached packages on the workers. They work on
#' copies, so what they assign with `<<-` is not seen in your session. If one fails on a worker, as
#' compiled code from `Rcpp::cppFunction()` does, or gives other values there, you get a warning and
#' the work continues in your session.
#'
#' If a worker dies, its work is given to another. A study counts a replicate as lost if that
#' happens twice, and tries it again when it is resumed.
#'
#' Progress is reported through the package progressr. With `verbose = TRUE` it is shown at a
#' console, but not in a log or a knitted document. To show it in your own way anywhere, use
#' `progressr::with_progress()` or `progressr::handlers(global = TRUE)`.
#'
#' @name ipsecr.parallel
NULL
