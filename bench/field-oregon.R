# A raw sheet, as its owners saved it, to the density of chipmunks on each grid; and the reader's
# numbers of animals beside theirs.
#   Rscript bench/field-oregon.R FOLDER
# FOLDER/oregon has the files of the authors of github.com/tinytosa/SmammalCam_pub (CC0).
suppressMessages(library(ipsecrj))
options(width = 140, warn = 1)

path <- function(name) file.path(commandArgs(TRUE)[1], "oregon", name)
sheet <- path("WOOPS_2017_proofed_2019-06-10.csv")
if (!file.exists(sheet)) stop("give the folder that holds oregon/")
read <- function(captures, ...) read.trapping(captures, path("traplocs.txt"), species = "TATO", ...)
corrections <- list(
  per.station = c(sherman = 1, tomahawk = 2), codes = list(disturbed = c("SPRU", "STCK"))
)

cat("With no correction\n")
invisible(read(sheet, verbose = FALSE))

cat("\nWith the arguments that those warnings ask for\n")
all <- do.call(read, c(sheet, corrections))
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

# Without the stray row, or grid 8's last two nights, on which few traps were set.
cat("\nOne session at each grid\n")
kept <- subset(utils::read.csv(sheet), !(Grid == 5 & Date == 13 | Grid == 8 & Day %in% 7:8))
whole <- do.call(read, c(list(kept, gap = 14, verbose = FALSE), corrections))
own <- list(D ~ site, g0 ~ ttype + site, sigma ~ site)
fit_of <- function(...) suppressWarnings(ipsecr.ml(whole, ..., seed = 1))
fits <- list(
  single = fit_of(c(own, NT ~ ttype)),
  proximity = fit_of(own, details = list(newdetector = "proximity", ignorenontarget = TRUE))
)
theirs <- subset(utils::read.csv(path("SCR-B_separate.txt")), sp == "TATO" & param == "D")
densities <- lapply(fits, function(fit) as.data.frame(fit)[c("estimate", "lcl", "ucl")])
grids <- sessioncov(whole)$site
print(data.frame(grids, densities, owners = theirs$mean[match(grids, theirs$grid)]), digits = 3)
cat("The fits took", round(vapply(fits, `[[`, 1, "proctime")), "seconds\n")
