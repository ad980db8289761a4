# One thread, and so no workers, unless a test asks for more; other checks run beside these.
withr::local_envvar(RCPP_PARALLEL_NUM_THREADS = 1, .local_envir = teardown_env())
