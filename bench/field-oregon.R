# A raw sheet, as its owners saved it, to the density of chipmunks on each grid; and the reader's
# numbers of animals beside theirs.
#   Rscript bench/field-oregon.R FOLDER
# FOLDER/oregon has the files of the authors of github.com/tinytosa/SmammalCam_pub (CC0).
suppressMessages(library(ipsecrj))
options(width = 140, warn = 1)

path <- function(name) file.path(commandArgs(TRUE)[1], "oregon", name)
sheet <- path("WOOPS_2017_proofed_2019-06-10.csv")
if (!file.exists(sheet)) stop("give the folder that holds oregon/")
read <- function(...) read.trapping(sheet, path("traplocs.txt"), species = "TATO", ...)

cat("With no correction\n")
invisible(read(verbose = FALSE))

cat("\nWith the three that those warnings ask for\n")
all <- read(per.station = c(sherman = 1, tomahawk = 2), codes = list(disturbed = c("SPRU", "STCK")))
chipmunks <- subset(all, sessions = which(names(all) != "5_2017-10-13"))

in_tomahawks <- vapply(chipmunks, function(session) {
  sum(apply(session[, , covariates(traps(session))$ttype == "tomahawk", drop = FALSE] != 0, 1, any))
}, 1L)
owners <- subset(utils::read.csv(path("MNKA.txt")), sp == "TATO")
print(rbind(owners = owners$mnka, read = tapply(in_tomahawks, sessioncov(chipmunks)$site, sum)))

cat("\nThe owners' animals that the reader does not count there, or takes for another\n")
rows <- cbind(utils::read.csv(sheet), trapping.report(all, all = TRUE)[c("row", "outcome", "rule")])
rows <- subset(rows, Species == "TATO" & TT != "S" & Combined_Tag != "LR")
counts <- rows$outcome == "detection" & !grepl("tag's column", rows$rule)
lost <- rows[!stats::ave(counts, rows$Grid, rows$Combined_Tag, FUN = any), ]
print(lost[c("row", "Grid", "Combined_Tag", "outcome", "rule")], row.names = FALSE)

seconds <- system.time(fit <- ipsecr.fit(
  chipmunks, proxy.score, list(D ~ site, lambda0 ~ ttype), buffer = 150, detectfn = "HHN",
  verbose = FALSE, seed = 1
))[["elapsed"]]
theirs <- subset(utils::read.csv(path("SCR-B_separate.txt")), sp == "TATO" & param == "D")
densities <- subset(as.data.frame(fit), !duplicated(site), c(site, estimate, lcl, ucl))
print(cbind(densities, owners = theirs$mean[match(densities$site, theirs$grid)]), digits = 3)
cat("The fit took", round(seconds), "seconds\n")
