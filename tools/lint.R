# Runs lintr on all R code. Checks the layers of the package, and that the help pages are
# those that the comments give.
library(ipsecrj)
library(lintr)
# So that the linter knows the functions that tests and benchmarks share.
for (helper in list.files("tests/testthat", "^helper", full.names = TRUE)) source(helper)
source("bench/replicates.R")
source("bench/sparse-surveys.R")
source("tools/lint-layers.R")

files <- list.files(
  c("rpkg", "tests", "bench", "tools"), "[.]R(md)?$", full.names = TRUE, recursive = TRUE
)
lints <- unlist(parallel::mclapply(files, lint, mc.cores = 2), recursive = FALSE)
for (found in lints) print(found)

breaches <- layer_breaches(list.files("rpkg/R", full.names = TRUE), getNamespaceExports("ipsecrj"))
writeLines(breaches)

copy <- file.path(tempfile(), "rpkg")
dir.create(dirname(copy))
invisible(file.copy("rpkg", dirname(copy), recursive = TRUE))
suppressMessages(roxygen2::roxygenise(copy))
generated <- function(root) {
  names <- c("NAMESPACE", file.path("man", list.files(file.path(root, "man"), "[.]Rd$")))
  stats::setNames(tools::md5sum(file.path(root, names)), names)
}
stale <- !identical(generated(copy), generated("rpkg"))
if (stale) message("The help pages or NAMESPACE are out of date; run `make docs`.")

quit(status = length(lints) + length(breaches) > 0 || stale)
