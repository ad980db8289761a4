# Two sessions of equal density. A tenth of the animals are young in spring, and seven tenths in
# autumn, and the young range half as far. The log ratio of the densities should be 0.
source("bench/replicates.R")
source("tests/testthat/helper-contradictions.R")

models <- list("one pmix" = NULL, "pmix ~ session" = pmix ~ session)
rows <- replicated(200, function(survey) {
  arguments <- contradictions$session$survey(TRUE)
  unlist(lapply(models, function(model) {
    arguments$model <- c(arguments$model, model)
    do.call(fit_row, c(
      list("D.sessionautumn", proxyfn = proxy.score, details = list(precision = 0.1)), arguments
    ))
  }))
})
for (i in seq_along(models)) {
  print(cbind(model = names(models)[i], performance(rows[, 2 * i - 1:0], c(D.sessionautumn = 0))))
}
