# Two sessions of equal density. A tenth of the animals are young in spring, and seven tenths in
# autumn, and the young range half as far. The log ratio of the densities should be 0.
source("bench/replicates.R")
source("tests/testthat/helper-contradictions.R")

truth <- c(D.sessionautumn = 0)
models <- list("one pmix" = NULL, "pmix ~ session" = pmix ~ session)
rows <- replicated(200, function(survey) {
  arguments <- contradictions$session$survey(TRUE)
  unlist(lapply(models, function(model) {
    arguments$model <- c(arguments$model, model)
    error_row(do.call(quiet_fit, c(arguments, precision = 0.1)), truth)
  }))
})
for (i in seq_along(models)) {
  print(cbind(model = names(models)[i], performance(rows[, 2 * i - 1:0], truth)))
}
