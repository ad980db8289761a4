# Simulated sheets with confusing extra columns: how often a clean one gives a warning, and what
# becomes of each kind of slip.
#   Rscript bench/reading-slips.R [SHEETS FOR EACH SLIP]
source("bench/replicates.R")
source("tests/testthat/helper-slips.R")
`%||%` <- rlang::`%||%`

sheets <- as.numeric(c(commandArgs(trailingOnly = TRUE), 25)[1])

clean <- replicated(20 * sheets, function(number) {
  tried <- try_sheet(random_sheet())
  c(warned = length(tried$said) > 0, misread = !tried$is_right)
})
cat("Of", nrow(clean), "clean sheets\n")
print(colSums(clean))

print(t(vapply(slips, FUN.VALUE = integer(3), function(slip) {
  outcomes <- replicated(sheets, function(number) outcome_of_slip(slip))
  c(table(factor(outcomes, c("right", "named", "missed"))))
})))
