# Makes the simulated field sheets in rpkg/inst/extdata: mice and voles that compete for the traps
# of two grids over six months, written down with the usual faults. It does not use this package.
suppressMessages(library(secr))
set.seed(2024)

grid <- expand.grid(row = 1:7, column = 1:7)
grid <- data.frame(
  Station = paste0(LETTERS[grid$column], grid$row), X = 15 * grid$column, Y = 15 * (8 - grid$row)
)
buffer <- 80
starts <- as.Date(
  c("2024-04-15", "2024-05-13", "2024-06-17", "2024-07-15", "2024-08-19", "2024-09-16")
)
kinds <- data.frame(
  lambda0 = c(0.3, 0.4, 0.1), sigma = c(16, 11, 10), weight = c(19, 30, 8),
  row.names = c("mouse", "vole", "shrew")
)
truth <- expand.grid(date = starts, site = c("Meadow", "Wood"), species = c("mouse", "vole"))
truth$D <- c(1, 2, 4, 6, 9, 8, 4, 6, 10, 14, 20, 17, 4, 10, 22, 26, 16, 8, 0, 1, 3, 4, 3, 2)
truth$D[truth$site == "Meadow" & truth$date == starts[1]] <- 0
sprung_hazard <- 0.04

# Each trap goes to whichever animal, or disturbance, reaches it first.
one_night <- function(animals) {
  kind <- kinds[animals$species, ]
  squares <- edist(animals[c("x", "y")], grid[c("X", "Y")])^2
  hazards <- rbind(kind$lambda0 * exp(-squares / (2 * kind$sigma^2)), sprung_hazard)
  times <- stats::rexp(length(hazards)) / hazards
  caught <- NULL
  while (min(times) < 1) {
    first <- arrayInd(which.min(times), dim(times))
    times[, first[2]] <- Inf
    if (first[1] <= nrow(animals)) times[first[1], ] <- Inf
    caught <- rbind(caught, data.frame(animals[first[1], ], Station = grid$Station[first[2]]))
  }
  caught[order(caught$Station), ]
}

one_session <- function(own) {
  side <- range(grid$X) + c(-buffer, buffer)
  counts <- stats::rpois(3, c(own$D, 3 * any(own$D > 0)) * diff(side)^2 / 1e4)
  if (sum(counts) == 0) {
    return(NULL)
  }
  species <- rep(rownames(kinds), counts)
  animals <- data.frame(
    id = paste(own$site[1], own$date[1], seq_along(species)), species = species,
    x = stats::runif(sum(counts), side[1], side[2]),
    y = stats::runif(sum(counts), side[1], side[2]),
    sex = sample(c("F", "M"), sum(counts), replace = TRUE),
    weight = kinds[species, "weight"] * exp(stats::rnorm(sum(counts), 0, 0.15))
  )
  records <- NULL
  for (night in 0:3) {
    caught <- cbind(one_night(animals), site = own$site[1], date = own$date[1] + night)
    caught$died <- !is.na(caught$id) & stats::runif(nrow(caught)) < 0.005
    animals <- animals[!animals$id %in% caught$id[caught$died], ]
    records <- rbind(records, caught)
  }
  records
}

records <- do.call(rbind, lapply(split(truth, truth[c("site", "date")]), one_session))
tagged <- records$species %in% c("mouse", "vole")
sheet <- data.frame(
  Grid = records$site, Date = format(records$date, "%d/%m/%Y"), Station = records$Station,
  Species = ifelse(is.na(records$species), "sprung", records$species),
  `Ear tag` = ifelse(tagged, sprintf("%04d", match(records$id, unique(records$id[tagged]))), ""),
  Sex = ifelse(tagged, records$sex, ""),
  `Weight (g)` = ifelse(tagged, sub(".", ",", round(records$weight, 1), fixed = TRUE), ""),
  Fate = ifelse(records$died, "dead", ""), check.names = FALSE
)
some <- function(count, among = tagged) sample(which(among), count)
slips <- some(12)
sheet$Species[slips] <- toupper(sheet$Species[slips])
slips <- some(8)
sheet$Station[slips] <- paste0(tolower(sheet$Station[slips]), " ")
sheet$Station[some(2)] <- "?"
sheet[some(3), c("Ear tag", "Sex", "Weight (g)", "Fate")] <- list("", "", "", "escaped")
slips <- some(4, tagged & duplicated(records$id))
sheet$Sex[slips] <- chartr("FM", "MF", sheet$Sex[slips])
sheet <- sheet[sort(c(seq_along(tagged), some(5))), ]

path <- function(name) file.path("rpkg", "inst", "extdata", name)
lines <- do.call(paste, c(sheet, sep = ";"))
lines <- unlist(lapply(split(lines, as.Date(sheet$Date, "%d/%m/%Y") > starts[4]), c, ""))
writeLines(
  c("Small mammals 2024 (simulated data)", "", paste(names(sheet), collapse = ";"), lines),
  path("captures.csv")
)
nights <- expand.grid(Date = rep(starts, each = 4) + 0:3, Grid = levels(truth$site))[2:1]
utils::write.csv(nights, path("nights.csv"), quote = FALSE, row.names = FALSE)
utils::write.csv(grid, path("traps.csv"), quote = FALSE, row.names = FALSE)
utils::write.csv(truth, path("true-densities.csv"), quote = FALSE, row.names = FALSE)
