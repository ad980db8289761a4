sheet <- withr::with_seed(5, field_sheet(2))
right <- read_quietly(sheet, field_grid)
expect_right <- function(captures, traps = field_grid, ...) {
  expect_read_as(right, captures, traps, ...)
}
sited <- transform(sheet, site = ifelse(date < as.Date("2024-06-01"), "north", "south"))

test_that("a table of sites gives covariates of the sessions, by site or by site and year", {
  sites <- data.frame(Plot = c("South", "North", "West"), treatment = c("fed", "unfed", "fed"))
  read <- expect_right(sited, sites = sites)
  expect_identical(sessioncov(read)$treatment, factor(c("unfed", "fed")))
  yearly <- data.frame(site = c("north", "south"), year = rep(2023:2024, each = 2), food = 1:4)
  expect_identical(sessioncov(read_quietly(sited, field_grid, sites = yearly))$food, c(3, 4))
  expect_warning(read_quietly(sited, field_grid, sites = sites[1, ]), "no row for session 'north")
  expect_refusal(read_quietly(sited, field_grid, sites = yearly[-2]), "more than one 'food'")
  expect_refusal(read_quietly(sited, field_grid, sites = sites[2]), "no column that names")
})

test_that("a column that is constant within sessions is a covariate of the sessions", {
  read <- expect_right(transform(sited, Treatment = ifelse(site == "north", "fed", "unfed")))
  expect_identical(sessioncov(read)$treatment, factor(c("fed", "unfed")))
  fit <- suppressWarnings(score_fit(read, D ~ treatment, buffer = 50))
  by_site <- suppressWarnings(score_fit(read, D ~ site, buffer = 50))
  expect_equal(unname(fit$beta), unname(by_site$beta))
})

test_that("blank cells mean 'as above' only on request", {
  blank <- function(x) replace(x, c(FALSE, x[-1] == x[-length(x)]), NA)
  sparse <- transform(sited, date = blank(format(date)), site = blank(site))
  expect_refusal(read_quietly(sparse, field_grid), "'date' is blank.*fill = TRUE")
  expect_right(sparse, fill = TRUE)
  expect_right(transform(sparse, date = replace(date, is.na(date), "\"")), fill = c("date", "site"))
  expect_refusal(read_quietly(sparse, field_grid, fill = "dates"), "did you mean 'date'")
})

test_that("a sheet may have a column for each night, and a row for each animal or trap", {
  widened <- function(rows, cells, nights) {
    table <- tapply(sheet[[cells]], list(sheet[[rows]], nights), identity)
    data.frame(stats::setNames(list(rownames(table)), rows), table, check.names = FALSE)
  }
  expect_right(widened("tag", "station", format(sheet$date)))
  expect_right(widened("station", "tag", format(sheet$date)))
  numbered <- widened("tag", "station", paste("Night", nights_in(sheet)))
  expect_right(cbind(numbered, session = substr(numbered$tag, 2, 2)))
  effort <- data.frame(trap = stations$trap, N1 = 1, N2 = rep(0:1, c(2, 7)))
  read <- read_quietly(data.frame(night = 1, trap = "A1", tag = 1), effort = effort)
  expect_identical(marked(usage(traps(read)) == 0, read), c("2 A1", "2 A2"))
})

test_that("longitude and latitude become metres", {
  # At 45 degrees, a degree of latitude has 111,132 m and one of longitude 78,847 m.
  degrees <- data.frame(
    station = field_grid$station, lon = -123 + field_grid$x / 78847,
    lat = 45 + field_grid$y / 111132
  )
  expect_silent(read <- read_quietly(sheet, degrees))
  # On a zone's central meridian, the projection's scale is 0.9996.
  expect_equal(c(dist(traps(read[[1]]))), 0.9996 * c(dist(field_grid[-1])), tolerance = 1e-4)
  expect_match(summary_of(sheet, degrees), "EPSG:32610")
  points <- sf::st_as_sf(degrees, coords = c("lon", "lat"), crs = 4326)
  expect_read_as(read, sheet, points)
  expect_read_as(read, merge(sheet, degrees)[-1], degrees)
  with_names <- function(...) read_quietly(sheet, stats::setNames(degrees, c(...)))
  expect_warning(with_names("trap", "x", "y"), "'x' was taken as longitude")
  expect_refusal(with_names("trap", "y", "x"), "other way round")
})

test_that("secr's own text files give secr's capthist, deaths and usage included", {
  withr::local_dir(withr::local_tempdir())
  write.capthist(ovenCH, "oven")
  # secr leaves out the sign of this bird's death when it writes the file.
  writeLines(sub("52289 3 36", "52289 -3 36", readLines("ovencapt.txt")), "ovencapt.txt")
  read <- read_quietly("ovencapt.txt", "oventrap.txt", detector = "multi")
  expect_identical(lapply(read, detections_of), lapply(ovenCH, detections_of))
  expect_identical(sum(unlist(read) < 0), 1L)
  grid <- traps(captdata)
  usage(grid) <- replace(matrix(1, 100, 5), which(apply(captdata, 3:2, sum) == 0)[1:9], 0)
  write.traps(grid, "traps.txt")
  for (form in c("trapID", "XY")) {
    lines <- as.data.frame(captdata, fmt = form)
    utils::write.table(lines, "captures.txt", quote = FALSE, row.names = FALSE, col.names = FALSE)
    read <- read_quietly("captures.txt", "traps.txt")
    expect_identical(detections_of(read), detections_of(captdata))
    expect_equal(unname(usage(traps(read))), unname(usage(grid)))
  }
})
