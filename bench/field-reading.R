# NEON's files to a plot of each species' density in three lines; the reader's counts beside a plain
# count of the same files; and the same records in NEON's current layout.
#   Rscript bench/field-reading.R FOLDER [FOLDER FOR THE PLOTS]
# FOLDER/neon has NEON's small-mammal box trapping (DP1.10072.001) at HARV, OSBS and ONAQ, in the
# layout of 2017, from github.com/diazrenata/neon-mammal-size.
suppressMessages(library(ipsecrj))
options(width = 140, warn = 1)

folder <- file.path(commandArgs(TRUE)[1], "neon")
if (!dir.exists(folder)) stop("give the folder that holds neon/")
plots <- c(commandArgs(TRUE)[-1], tempdir())[1]
commonest <- list(
  HARV = c("PELE", "TAST", "MYGA"), OSBS = c("PEGO", "POFL"), ONAQ = c("PEMA", "PEPA", "PETR")
)

old_table <- function(site, name) {
  path <- list.files(folder, paste0(site, ".*mam_", name), full.names = TRUE)
  as.data.frame(
    suppressWarnings(vroom::vroom(path, ",", col_types = c(.default = "c"), altrep = FALSE))
  )
}

# One table of traps and animals, in another order, with the bouts in the table of plots.
in_current_layout <- function(site) {
  place <- c("plotID", "date", "trapCoordinate")
  animals <- old_table(site, "capt")
  rows <- merge(old_table(site, "pertrapnight")[c(place, "trapStatus")], animals, place, all = TRUE)
  rows$trapStatus[!is.na(rows$uid)] <- "5"
  rows$trapStatus <- paste(rows$trapStatus, "- status")
  classed <- animals[!is.na(animals$nlcdClass), ]
  rows$nlcdClass <- classed$nlcdClass[match(rows$plotID, classed$plotID)]
  tables <- list(
    mam_pertrapnight = rows[sample(nrow(rows)), names(rows) != "eventID"],
    mam_perplotnight = old_table(site, "perplotnight")
  )
  lapply(tables, function(table) {
    table$nightuid <- paste(table$plotID, table$date)
    names(table) <- sub("^date$", "collectDate", sub("individualID", "tagID", names(table)))
    table
  })
}

# The change in detections from the rows that have a tag and the species' own code, by rule.
differences <- function(capthist, site, species) {
  rows <- old_table(site, "capt")
  report <- subset(trapping.report(capthist, all = TRUE), table == "captures")
  plain <- rows$taxonID %in% species & !is.na(rows$individualID)
  change <- (report$outcome == "detection") - plain[report$row - 1]
  c(plain = sum(plain), tapply(change[change != 0], report$rule[change != 0], sum))
}

for (site in names(commonest)) {
  one <- read.neon(folder, commonest[[site]][1], site)
  animals <- vapply(one, nrow, 1L)
  current <- read.neon(in_current_layout(site), commonest[[site]][1], verbose = FALSE)
  print(data.frame(
    site, sessions = length(one), empty = sum(animals == 0), animals = sum(animals),
    detections = sum(abs(unlist(one))), same.in.current.layout = identical(c(one), c(current))
  ))
  print(cbind(detections = differences(one, site, commonest[[site]][1])))

  grDevices::png(file.path(plots, paste0(site, ".png")), 900, 900, res = 110)
  captures <- read.neon(folder, commonest[[site]], site, verbose = FALSE)
  fit <- ipsecr.fit(captures, list(D ~ g * session, g0 ~ g, sigma ~ g), groups = "species")
  plot(fit, by = c("date", "site"))
  grDevices::dev.off()
}
