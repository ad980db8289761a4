sheet <- withr::with_seed(3, field_sheet(12))
fifth <- which(format(sheet$date, "%m") == "09")
changed <- function(column, rows, values, ...) {
  sheet[rows, column] <- values
  read_quietly(sheet, field_grid, ...)
}

test_that("a session whose captures cannot be used is named, and is not passed on as empty", {
  expect_warning(
    read <- changed("station", fifth, paste("north", sheet$station[fifth])),
    "'2024-09-08' .*'station' is 'north .*has been left out"
  )
  expect_identical(names(read), setdiff(names(read_quietly(sheet, field_grid)), "2024-09-08"))
  nights <- data.frame(date = unique(sheet$date))
  expect_warning(read <- changed("tag", fifth, NA, effort = nights), "'2024-09-08' .*left out")
  expect_length(read, 11)
})

test_that("a session that lost many captures is named, with the column and a value", {
  half <- fifth[c(TRUE, FALSE)]
  counts <- paste0("'2024-09-08' ", length(half), " of ", length(fifth))
  expect_warning(changed("station", half, "Z9"), paste0(counts, ".*'station' is 'Z9'"))
  expect_warning(changed("tag", half, NA), paste0("no tag.*", counts))
  text <- transform(sheet, date = replace(format(date), fifth, "Sept."))
  expect_warning(read_quietly(text, field_grid), "in no session.*'date' is 'Sept.'")
})

test_that("blanks are untagged animals if every trap is full on most nights", {
  full <- data.frame(session = rep(1:5, each = 9), night = 1, trap = stations$trap, tag = 1:45)
  full$tag[10:16] <- NA
  expect_warning(expect_warning(read_quietly(full), "7 of 45"), "'2' 7 of 9")
})

test_that("a session or a night that one typing error made is named, with its row", {
  expect_warning(changed("date", 7, sheet$date[7] - 3653), "typing error .*'2014-05-1.*row 7")
  expect_warning(changed("date", 1, sheet$date[1] - 3), "added nights .*row 1")
  expect_warning(
    read_quietly(cbind(sheet, grid = replace(rep("Ridge", nrow(sheet)), 9, "Rigde")), field_grid),
    "typing error .*'Rigde.*row 9"
  )
})

test_that("a night on which few traps were checked is named, unless the traps are listed", {
  # Four nights of 40 captures, but for the third, which has 3 or else 4.
  with_third <- function(count) {
    counts <- c(40, 40, count, 40)
    place <- sequence(counts)
    data.frame(night = rep(1:4, counts), station = field_grid$station[place], tag = 100 + place)
  }
  expect_warning(read_quietly(with_third(3), field_grid), "fewer .*night 3 .*has 3 against 40")
  expect_warning(read_quietly(with_third(0), field_grid), "night 3 .*has 0 against 40")
  without <- read_quietly(with_third(3), field_grid, effort = data.frame(night = c(1, 2, 4)))
  expect_identical(ncol(without), 3L)
  expect_no_warning(read_quietly(with_third(4), field_grid))
  set <- with_third(3)[c("night", "station")]
  expect_no_warning(read_quietly(with_third(3), field_grid, effort = set))
})

test_that("a layout's slips are named, and its total is no trap", {
  with_traps <- function(traps) read_quietly(sheet[fifth, ], traps)
  expect_warning(with_traps(transform(field_grid, x = replace(x, 25, 210))), "'D4' at 210, 60")
  # Still on the grid, but not beside A2 or A3.
  expect_warning(with_traps(transform(field_grid, x = replace(x, 1, 97))), "'A1' at 97, 15")
  expect_identical(nrow(traps(with_traps(rbind(field_grid, list("Total", 2940, 2940))))), 49L)
  expect_warning(with_traps(merge(sheet[fifth, ], field_grid)), "looks like a sheet of captures")
})

test_that("lines, webs and clusters of traps are not taken for slips", {
  few <- data.frame(night = 1, trap = 1:3, tag = 1:3)
  for (layout in list(
    make.grid(2, 20, spacex = 200, spacey = 10), make.circle(20, 60),
    make.grid(8, 8, hollow = TRUE), expand.grid(x = c(0, 10, 300, 310), y = c(0, 10, 300, 310)),
    traps(possumCH), traps(stoatCH), traps(ovenCH[[1]])
  )) {
    expect_silent(
      read_quietly(few, data.frame(trap = seq_along(layout$x), x = layout$x, y = layout$y))
    )
  }
})

test_that("the plot gives the effort and catch of each night, and restores the device", {
  withr::local_pdf(NULL)
  read <- read_quietly(sheet_of(clean_lines))
  expect_equal(trapping.plot(read), data.frame(
    site = rep(c("Nord", "S\u00fcd"), each = 2), session = rep(names(read), each = 2),
    night = c("2024-05-13", "2024-05-14", "2024-06-02", "2024-06-03"), traps = 9,
    new = c(2, 0, 1, 0), recaptures = c(0, 1, 0, 1), nontarget = c(0, 1, 0, 0)
  ))
  expect_identical(graphics::par("mfrow"), c(1L, 1L))
  expect_identical(unique(trapping.plot(read, "Nord")$site), "Nord")
  expect_refusal(trapping.plot(read, "Nort"), "did you mean 'Nord'")
  expect_equal(trapping.plot(captdata)$new, unname(unlist(summary(captdata)$counts["u", 1:5])))
  empty <- read_quietly(data.frame(night = 1:2, trap = c(NA, "A1"), tag = c(NA, 1), site = 1:2))
  expect_identical(sum(trapping.plot(empty)$new), 1L)
})

test_that("a far trap is named alone wherever it is, and a missing one is no slip", {
  small <- field_grid[field_grid$x < 80 & field_grid$y < 80, ]
  few <- data.frame(night = 1, trap = "C3", tag = 1)
  for (trap in 1:25) {
    moved <- transform(small, y = replace(y, trap, 1e4))
    expect_warning(read_quietly(few, moved), paste0("1 trap is .*'", small$station[trap], "'"))
    if (small$station[trap] != "C3") expect_silent(read_quietly(few, small[-trap, ]))
  }
  numbered <- transform(field_grid, station = 1:49, x = replace(x, 21, 5))
  expect_warning(read_quietly(transform(few, trap = 1), numbered), "1 trap is .*'21'")
  line <- c(1:18, 20)
  few$trap <- 1
  expect_silent(read_quietly(transform(few, trap = 3378), traps(OVpossumCH[[1]])))
  expect_silent(read_quietly(few, data.frame(trap = line, x = 9 * line, y = 0)))
})

test_that("no other way of losing a session's animals lets it pass for empty", {
  nights <- data.frame(date = unique(sheet$date))
  expect_warning(changed("tag", fifth, "none", effort = nights), "have the tag 'none'")
  sheet <- cbind(sheet, species = "deer mouse", sex = "F")
  mice <- function(columns, value) {
    sheet[fifth, columns] <- value
    read_quietly(sheet, field_grid, nights, species = "deer mouse")
  }
  expect_warning(mice(c("tag", "species"), NA), "'2024-09-08' .*left out")
  expect_warning(mice("species", "PEMA"), "'deer mouse' in session '2024-09-08', but many 'PEMA'")
})

test_that("captures that only effort knows of lose a session, unless every session has them", {
  effort <- cbind(sheet[c("date", "station")], status = "capture")
  effort <- rbind(effort, data.frame(date = unique(sheet$date), station = NA, status = "set"))
  expect_warning(read <- read_quietly(sheet[-fifth, ], field_grid, effort), "09-08'.*left out")
  expect_length(read, 11)
  # The sheet has only one species of those that were caught.
  rare <- sheet[setdiff(which(endsWith(sheet$tag, "1")), fifth), ]
  expect_length(expect_silent(read_quietly(rare, field_grid, effort)), 12)
})

test_that("the summary names species that are often written for each other, and a divided site", {
  summary_of <- function(sheet, ...) {
    said <- capture_messages(suppressWarnings(read.trapping(sheet, field_grid, ...)))
    gsub("\\s+", " ", paste(said, collapse = ""))
  }
  # Forty animals of each species are caught on three nights, and some are misnamed on the last.
  with_misnamed <- function(count) {
    rows <- expand.grid(place = 1:40, night = 1:3, grid = c("mouse", "vole"))
    is_misnamed <- rows$night == 3 & rows$place <= count & rows$grid == "mouse"
    data.frame(
      rows[-1], station = field_grid$station[rows$place], tag = paste0(rows$grid, rows$place),
      species = ifelse(is_misnamed, "vole", as.character(rows$grid))
    )
  }
  expect_match(summary_of(with_misnamed(20)), "each other are 'mouse' and 'vole', in 20 rows")
  expect_no_match(summary_of(with_misnamed(6)), "each other")
  visits <- match(format(sheet$date, "%Y-%m"), unique(format(sheet$date, "%Y-%m")))
  grids <- cbind(sheet, grid = letters[pmin(visits, 11)])
  expect_match(summary_of(grids), "one session, except 'k'")
  expect_no_match(summary_of(sheet), "one session, except")
  # The voles' grid pauses for ten days before its third night.
  paused <- with_misnamed(0)
  paused$date <- as.Date("2024-05-01") + with(paused, night + 10 * (night == 3 & grid == "vole"))
  expect_match(summary_of(paused), "Read 2 sessions .* which that gap does not divide")
  expect_match(summary_of(paused, gap = 7), "Read 3 sessions .* the gap that you gave divides")
})
