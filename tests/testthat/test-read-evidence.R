sheet <- withr::with_seed(1, field_sheet(2))
right <- read_quietly(sheet, field_grid)
expect_right <- function(captures, traps = field_grid, ...) {
  expect_read_as(right, captures, traps, ...)
}

test_that("every slip in a sheet with confusing columns is read rightly, or warned of by name", {
  set.seed(1)
  outcomes <- vapply(rep(slips, 2), outcome_of_slip, "")
  expect_identical(names(which(outcomes == "missed")), character())
})

test_that("clean sheets with confusing columns are read rightly, and under 2% give a warning", {
  set.seed(2)
  tried <- replicate(100, try_sheet(random_sheet()), simplify = FALSE)
  expect_true(all(vapply(tried, `[[`, NA, "is_right")))
  expect_lt(mean(lengths(lapply(tried, `[[`, "said")) > 0), 0.02)
})

test_that("the trap is the column that matches the layout and spreads over it", {
  numbered <- transform(field_grid, station = 1:49)
  own <- transform(sheet, station = match(station, field_grid$station))
  by_station <- read_quietly(own, numbered)
  own$trap <- rep_len(1:2, nrow(own))
  expect_read_as(by_station, own, numbered)
  expect_match(summary_of(own, numbered), "from 'station' and not from 'trap', as the captures")
  expect_warning(
    read_quietly(own, numbered, columns = list(trap = "trap"), detector = "multi"),
    "'trap', the captures are in only 2 of the 49 traps"
  )
})

test_that("a trap's name may be in two columns, in the sheet or in the layout", {
  split_names <- function(table) {
    data.frame(
      No = substring(table$station, 2), Line = substr(table$station, 1, 1),
      table[names(table) != "station"]
    )
  }
  read <- expect_right(split_names(sheet))
  expect_length(rules_of(read), 0)
  expect_identical(c(read_quietly(sheet, split_names(field_grid))[[1]]), c(right[[1]]))
})

test_that("of two columns that fit the layout, that with near recaptures is the trap", {
  renamed <- withr::with_seed(1, sample(field_grid$station, nrow(sheet), TRUE))
  expect_right(cbind(sheet, trap = renamed))
  # A mirror image of the grid is as good as the grid.
  mirrored <- chartr("ABCDEFG", "GFEDCBA", sheet$station)
  expect_warning(
    read_quietly(cbind(sheet, trap = mirrored), field_grid),
    "could be 'trap' or 'station', and the data do not show which.*list\\(trap = \"station\"\\)"
  )
  expect_right(cbind(sheet, trap = mirrored), columns = list(trap = "station"))
})

test_that("the tag is the column by which animals are recaptured near where they were", {
  expect_right(cbind(sheet, individual = rep_len(1:20, nrow(sheet))))
  unnamed <- stats::setNames(sheet, c("date", "station", "Marke"))
  expect_warning(read <- read_quietly(unnamed, field_grid), "from 'Marke'.*list\\(tag = \"Marke\"")
  expect_identical(lapply(read, detections_of), lapply(right, detections_of))
})

test_that("tags that differ in a star or in padding are one animal if the data show it", {
  is_new <- !duplicated(sheet$tag)
  animals <- function(tags) {
    expect_silent(read <- read_quietly(transform(sheet, tag = tags), field_grid))
    lapply(read, c)
  }
  expected <- animals(sheet$tag)
  expect_identical(animals(paste0(sheet$tag, ifelse(is_new, "*", ""))), expected)
  expect_identical(animals(ifelse(is_new, sheet$tag, sub("M", "M-0", sheet$tag))), expected)
  # Codes such as 1-12 and 11-2 are different animals, which are often caught on one night.
  number <- match(sheet$tag, unique(sheet$tag))
  expect_identical(animals(paste0(c("1-1", "11-")[1 + number %% 2], number %/% 2 + 1)), expected)
})

test_that("a word is a death only if it is known as one, or with a warning", {
  is_last <- seq_len(nrow(sheet)) == nrow(sheet)
  with_fates <- function(name, words, ...) {
    sheet[[name]] <- words[1 + is_last]
    sum(unlist(read_quietly(sheet, field_grid, ...)) < 0)
  }
  for (words in list(c("live", "dead"), c("none", "yes"), c("lebt", "dead"))) {
    expect_identical(expect_silent(with_fates("mortality", words)), 1L)
  }
  expect_warning(deaths <- with_fates("mortality", c("nein", "ja")), "'ja', .* as a death")
  expect_identical(deaths, 1L)
  expect_warning(deaths <- with_fates("fate", c("ok", "DIT")), "'DIT', .* as a release")
  expect_identical(deaths, 0L)
  expect_identical(expect_silent(with_fates("fate", c("L", "DIT"), codes = list(dead = "DIT"))), 1L)
  # Animals that were "collected" and are caught again had only a sample taken.
  expect_identical(with_fates("fate", c("collected", "dead")), 1L)
})

test_that("a word for the state of a trap is never taken for a species in silence", {
  with_words <- function(words, ...) {
    free <- setdiff(field_grid$station, sheet$station[sheet$date == sheet$date[1]])
    rows <- data.frame(date = sheet$date[1], station = free[seq_along(words)], tag = NA)
    captures <- rbind(cbind(sheet, species = "mouse"), cbind(rows, species = words))
    read_quietly(captures, field_grid, ...)
  }
  expect_silent(read <- with_words(c("Trap malfunction", "Trap disturbance", "Trap not set")))
  expect_identical(c(sum(attr(read[[1]], "nontarget")), sum(usage(traps(read[[1]])) == 0)), c(2, 1))
  expect_warning(with_words(c("SPRU", "shrew")), "holds 'SPRU', which may be the state of a trap")
  expect_match(
    gsub("\\s+", " ", capture_messages(read.trapping(sheet_of(clean_lines), stations))),
    "taken as other species: 'shrew'"
  )
})

test_that("a status that describes the animals is not the state of their traps", {
  own <- transform(sheet, status = ifelse(duplicated(tag), "R", "N"), tag = replace(tag, 1, NA))
  expect_silent(read <- read_quietly(own, field_grid))
  expect_identical(rules_of(read), c(`1` = "no tag"))
})

test_that("the number of a row is never the tag, however often animals come twice in a day", {
  twice <- transform(sheet, date = date - nights_in(sheet) %/% 2, ID = seq_along(tag))
  expect_right(cbind(twice, check = 2 - nights_in(sheet) %% 2))
  expect_match(capture_warnings(read_quietly(twice, field_grid)), "already caught", all = FALSE)
})

test_that("the grid and the night of effort never make the name of a trap", {
  gridded <- cbind(sheet, grid = LETTERS[1 + (sheet$date > "2024-06-01")], night = nights_in(sheet))
  expect_right(gridded, effort = unique(gridded[c("grid", "date", "night")]))
})

test_that("advice on codes keeps the usual words that the sheet has", {
  advised <- function(captures) {
    said <- capture_warnings(read_quietly(captures, field_grid))
    call <- regmatches(said, regexpr("list\\([a-z]+ = c\\([^)]*\\)\\)", said))
    expect_silent(read <- read_quietly(captures, field_grid, codes = eval(str2lang(call))))
    read
  }
  ending <- function(usual, ...) c(rep_len(usual, nrow(sheet) - ...length()), ...)
  expect_identical(sum(unlist(advised(cbind(sheet, fate = ending("ok", "dead", "DIT")))) < 0), 2L)
  read <- advised(transform(sheet, tag = ending(tag, "0", "ripped")))
  expect_identical(unname(rules_of(read)), c("no tag", "no tag"))
  read <- advised(
    transform(sheet, tag = ending(tag, NA, NA), species = ending("vole", "sprung", "STCK"))
  )
  expect_identical(unname(rules_of(read)), c("disturbed", "disturbed"))
})

test_that("a cell with two tags is named, and toe codes are not", {
  both <- transform(sheet, tag = replace(tag, 1, toString(tag[1:2])))
  expect_warning(read_quietly(both, field_grid), "may be several tags in one cell")
  toes <- data.frame(night = 1:4, trap = c("A1", "C3"), tag = c("1-12", "11-2"))
  expect_silent(read_quietly(toes))
})
