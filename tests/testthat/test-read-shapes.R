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
  expect_read_as(read, cbind(merge(sheet, degrees)[-1], site = "a"), list(a = degrees))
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

test_that("a table of sites is matched by its own roles, though plots and sessions are numbers", {
  visits <- expand.grid(session = 1:2, plot = 1:3, night = 1, trap = "A1", tag = 1)
  cover <- function(sites) sessioncov(read_quietly(visits, sites = sites))$cover
  expect_identical(cover(cbind(visits[6:1, 1:2], cover = 6:1)), as.numeric(1:6))
  expect_warning(known <- cover(data.frame(plot = 1:2, cover = 8:9)), "no row for 2 sessions")
  expect_identical(known, c(8, 8, 9, 9, NA, NA))
})

test_that("a row that only heads the rows of a site is no record", {
  sited$date <- format(sited$date)
  headed <- do.call(rbind, lapply(split(sited, sited$site), function(own) {
    rbind(replace(own[1, ], 1:3, NA), replace(own, "site", NA))
  }))
  expect_right(headed, fill = TRUE)
})

test_that("columns that are not nights, and nights with no entry, are not mistaken", {
  expect_right(cbind(merge(sheet, field_grid)[-1], T1 = 12, T2 = 20))
  wide <- data.frame(tag = 1, N1 = "A1", N2 = "A2", N3 = NA)
  expect_warning(read_quietly(wide), "nothing is written under 'N3'")
  expect_identical(ncol(read_quietly(transform(wide, N3 = "-"))), 3L)
  effort <- data.frame(trap = stations$trap, N1 = "1", N2 = rep(c("1", "-"), c(8, 1)))
  read <- read_quietly(wide[1:3], effort = effort)
  expect_identical(marked(usage(traps(read)) == 0, read), "2 C3")
})

test_that("a title is not secr's form, and a weight there is not a coordinate", {
  expected <- detections_of(read_quietly(saved_as(clean_lines[1:5])))
  for (title in c("Trapping data, 12 June 2024", "Last updated 12/06/2024")) {
    expect_identical(detections_of(read_quietly(saved_as(c(title, clean_lines[1:5])))), expected)
  }
  numbered <- saved_as(paste(1:9, stations$x, stations$y))
  read <- read_quietly(saved_as(c("s a 1 2 20", "s a 2 3 21")), numbered)
  expect_identical(detections_of(read), c("a 1 2", "a 2 3"))
})
