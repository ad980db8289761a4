# Replication that is not there: animals that recur, and detection that varies between sites.
#   Rscript bench/replication.R [STUDIES]
source("bench/replicates.R")
source("tests/testthat/helper-replication.R")

studies <- as.numeric(c(commandArgs(trailingOnly = TRUE), 100)[1])

fit_of <- function(capthist, model, ...) {
  quiet_fit(capthist, model, buffer = 90, detectfn = "HHN", ..., precision = 0.2)
}
covers <- function(fit, name, truth) prod(coef(fit)[name, c("lcl", "ucl")] - truth) < 0
says <- function(fit, text) any(grepl(text, fit$doubts))

show <- function(label, rows) {
  shares <- paste(colnames(rows), apply(100 * rows, 2, with_error))
  cat(label, ": ", toString(shares), "\n", sep = "")
}

for (survival in c(0.9, 0.5, 0)) {
  show(paste("survival", survival), replicated(studies, function(study) {
    capthist <- lasting_series(survival)
    plain <- fit_of(capthist, D ~ 1)
    allowed <- if (survival > 0) fit_of(capthist, D ~ 1, details = list(recurring = TRUE))
    c(
      warned = says(plain, "more than one session"), covered = covers(plain, "D", log(10)),
      "covered with the allowance" = if (survival > 0) covers(allowed, "D", log(10))
    )
  }))
}

for (case in list(list("sigma", 0.25), list("lambda0", 0.5), list("sigma", 0))) {
  name <- case[[1]]
  show(paste("SD of log", name, case[[2]]), replicated(studies, function(study) {
    capthist <- do.call(varying_sites, stats::setNames(case[2], paste0("of_", name)))
    fit <- function(terms) {
      model <- list(D ~ (1 | site), stats::reformulate(terms, name))
      fit_of(capthist, model, sessioncov = treated_sites)
    }
    plain <- fit("treated")
    effect <- paste0(name, ".treated")
    c(
      "warned of sigma" = says(plain, "^sigma varies"),
      "of lambda0" = says(plain, "^lambda0 varies"), covered = covers(plain, effect, 0),
      "covered with the term" = if (case[[2]] > 0) covers(fit("treated + (1 | site)"), effect, 0)
    )
  }))
}
