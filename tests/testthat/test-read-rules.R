test_that("a sheet gives the capthist that secr makes from the same records", {
  read <- read_quietly(sheet_of(clean_lines))
  expect_named(read, c("Nord_2024-05-13", "S\u00fcd_2024-06-02"))
  theirs <- make.capthist(
    data.frame(1, c("007", "007", "1E5"), c(1, 2, 1), c("A1", "A2", "B2")),
    read.traps(data = data.frame(stations[2:3], row.names = stations$trap), detector = "single")
  )
  expect_equal(read[[1]][, , ], theirs[, , ])
  expect_identical(detections_of(read[[2]]), c("-100000 2 B3", "100000 1 B2"))
  expect_identical(nontarget_of(read[[1]]), "2 C3")
  expect_identical(covariates(read[[1]]), data.frame(
    species = factor(c("mouse", "mouse")), sex = factor(c("M", "F")), weight = c(21.5, 1030.25)
  ))
  expect_false(verify(read, report = 0)$errors)
})

test_that("secr's real data survive being written down, shuffled and read back", {
  set.seed(1)
  rows <- as_sheet_rows(ovenCH, paste0(2005:2009, "-06-01"))
  nights <- data.frame(date = rep(as.Date(paste0(2005:2009, "-06-01")), c(9, 10, 10, 10, 10)))
  nights$date <- nights$date + sequence(c(9, 10, 10, 10, 10)) - 1
  nets <- traps(ovenCH[[1]])
  read <- read_quietly(rows[sample(nrow(rows)), ], nets, nights)
  for (s in 1:5) {
    own <- paste(names(ovenCH)[s], rownames(ovenCH[[s]]), sep = "-")
    expect_equal(unname(read[[s]][own, , ]), unname(ovenCH[[s]][, , ]))
  }
  likelihood <- function(capthist) {
    secr.fit(
      capthist, mask = make.mask(nets, 300, spacing = 60), start = c(0, -3.5, 4.4), trace = FALSE,
      details = list(LLonly = TRUE)
    )
  }
  expect_equal(c(likelihood(read)), c(likelihood(ovenCH)))
})

test_that("each kind of conflict follows its rule, and is reported by row", {
  read <- read_quietly(species = "mouse", sheet_of(
    "date,trap,tag,species,sex,fate",
    "2024-05-13,A1,1,mouse,F,", "2024-05-13,A1,1,mouse,F,", "2024-05-13,A2,1,mouse,F,",
    "2024-05-13,B1,9,vole,M,", "2024-05-13,B1,2,mouse,M,dead", "2024-05-13,B2,0,mouse,,",
    "2024-05-13,Z9,3,mouse,M,", ",C1,3,mouse,M,", "2024-05-14,a01,1,vole,M,",
    "2024-05-14,C2,2,mouse,F,", "2024-05-14,C3,,mouse,M,dead", "2024-05-14,B1,9,vole,M,",
    "2024-05-14,B3,4,,,", "2024-05-15,A3,1,mouse,F,dead"
  ))
  expect_identical(
    detections_of(read), c("-1 3 A3", "-untagged.1 2 C3", "1 1 A1", "1 2 A1", "2 1 B1", "2 2 C2")
  )
  expect_identical(nontarget_of(read), c("1 A2", "1 B2", "2 B1", "2 B3"))
  expect_identical(as.character(covariates(read)$sex), c("F", NA, "M"))
  expect_identical(rules_of(read), c(
    `2` = "repeated row", `3` = "twice in a night", `4` = "shared trap", `5` = "sex changed",
    `6` = "no tag", `7` = "unknown trap", `8` = "no date",
    `9` = "species changed; sex changed; spelling", `10` = "after death; sex changed",
    `11` = "dead, no tag", `12` = "other species", `13` = "no species"
  ))
})

test_that("every row of a random, contradictory sheet is accounted for, in a valid capthist", {
  set.seed(2)
  for (detector in rep(c("single", "multi", "capped", "proximity"), 3)) {
    draw <- function(values, ...) sample(values, 80, replace = TRUE, ...)
    when <- function() {
      data.frame(
        site = draw(c("a", "b")), date = draw(as.Date("2024-05-13") + c(0:2, 30:31)),
        trap = draw(c(stations$trap, "X"))
      )
    }
    captures <- data.frame(
      when(), tag = draw(c(NA, 1:12)), species = draw(c("mouse", "vole", NA), prob = 3:1),
      fate = draw(c("dead", NA), prob = c(1, 15))
    )
    effort <- data.frame(when(), status = draw(c("unset", "disturbed")))
    read <- suppressWarnings(read_quietly(
      captures, effort = effort, species = "mouse", detector = detector
    ))
    report <- trapping.report(read, all = TRUE)
    expect_identical(report$row, c(1:80, 1:80))
    expect_false(anyNA(report$outcome))
    expect_true(all(nzchar(report$rule[report$outcome %in% c("left out", "nontarget")])))
    expect_equal(sum(report$outcome == "detection"), sum(abs(unlist(read))))
    expect_equal(sum(report$outcome == "nontarget"), sum(unlist(lapply(read, attr, "nontarget"))))
    for (session in Filter(function(one) any(one > 0), read)) {
      expect_false(verify(session, report = 0)$errors)
    }
  }
})

test_that("species picks one or several, and the rest fill traps only where a trap takes one", {
  sheet <- sheet_of(
    "night,trap,tag,species", "1,A1,1,Mouse", "1,A2,2,vole", "2,A3,3,rat", "2,A1,1,Mouse",
    "2,B1,4,NA"
  )
  both <- read_quietly(sheet, species = c("vole", "MOUSE"))
  expect_identical(covariates(both)$species, factor(c("Mouse", "vole"), c("vole", "Mouse")))
  expect_identical(nontarget_of(both), c("2 A3", "2 B1"))
  expect_identical(detections_of(read_quietly(sheet, species = "NA")), "4 2 B1")
  expect_null(attr(read_quietly(sheet, species = "vole", detector = "multi"), "nontarget"))
  expect_refusal(read_quietly(sheet, species = "mose"), "did you mean 'Mouse'")
  expect_refusal(read_quietly(sheet[1:3], species = "vole"), "usual name for the species")
})

test_that("tags in either ear are one animal, even through a third tag", {
  read <- read_quietly(sheet_of(
    "date,grid,trap,l_ear,r_ear", "11/26/98,b,1a,10,", "11/27/98,b,2a,10,20", "11/28/98,b,3c,,20",
    "11/29/98,b,3c,05,20", "11/29/98,b,1b,7,"
  ))
  expect_identical(detections_of(read), c("05 1 A1", "05 2 A2", "05 3 C3", "05 4 C3", "7 4 B1"))
  expect_identical(sessioncov(read)$date, as.Date("1998-11-26"))
  either <- read_quietly(sheet_of("night,trap,tag1,tag2", "1,A1,10,", "2,A2,,10"))
  expect_identical(detections_of(either), c("10 1 A1", "10 2 A2"))
  expect_identical(rules_of(either), c(`2` = "tag's column"))
  measured <- read_quietly(sheet_of("night,trap,tag,left ear", "1,A1,a,15", "1,A2,b,15"))
  expect_identical(covariates(measured)$left.ear, c(15, 15))
})

test_that("tags.within says where a tag is one animal", {
  sheet <- sheet_of(
    "site,bout,night,trap,tag,species", "a,1,1,A1,1,vole", "a,1,2,A1,1,vole", "a,2,1,A1,1,mouse",
    "b,1,1,A1,1,mouse"
  )
  species <- function(scope) {
    vapply(covariates(read_quietly(sheet, tags.within = scope)), function(x) paste(x$species), "")
  }
  expect_identical(unname(species("session")), c("vole", "mouse", "mouse"))
  expect_identical(unname(species("site")), c("vole", "vole", "mouse"))
  expect_length(unique(species("study")), 1)
})

test_that("conflicts that are common give a warning or an error, even when the reader is quiet", {
  sheet <- data.frame(night = rep(1:4, each = 5), trap = stations$trap[1:5], tag = 1:20)
  changed <- function(...) read_quietly(transform(sheet, ...))
  expect_warning(changed(trap = replace(trap, 1:5, "Z")), "5 of the 20 rows .*'Z'")
  expect_refusal(changed(trap = "Z"), "20 of the 20 rows of captures cannot be used")
  expect_warning(changed(trap = "A1"), "detector = \"multi\"")
  expect_warning(changed(tag = replace(tag, 1:6, NA)), "no tag: 6 of 20")
  expect_warning(changed(tag = 1), "more than once a day")
  expect_warning(changed(tag = 1:5, sex = rep(c("F", "M"), 10)), "tags.within")
  expect_warning(changed(tag = c("007", "7", 13:30)), "'007' and '7'")
  expect_refusal(changed(tag = "9.85E+14"), "have been rounded")
})

test_that("the summary says what was chosen and assumed, and counts each rule", {
  withr::local_options(width = 100)
  expect_snapshot(
    invisible(read.trapping(sheet_of(clean_lines[c(1:5, 5)]), stations)), cran = TRUE
  )
})

test_that("arguments that cannot be followed are refused by name", {
  sheet <- sheet_of(clean_lines)
  expect_refusal(read.trapping(sheet), "traps is needed")
  expect_refusal(read_quietly(sheet[-4]), "usual name for the tag")
  expect_refusal(read_quietly(sheet[-2]), "usual name for the date or night")
  expect_refusal(read_quietly(sheet[0, ]), "no records")
  expect_refusal(read_quietly(sheet, columns = list(tag = "tagg")), "did you mean 'tag'")
  expect_refusal(read_quietly(sheet, columns = list(tags = "tag")), "not a role")
  expect_refusal(read_quietly(sheet, codes = list(died = "x")), "not a kind of code")
  expect_refusal(read_quietly(sheet, make.grid(detector = "count")), "read.capthist")
  expect_refusal(read_quietly(sheet, stations[c(1:9, 1), ] |> transform(y = 1:10)), "trap 'A1'")
  expect_refusal(read_quietly(sheet, transform(stations, x = c(NA, x[-1]))), "in row 1")
  expect_refusal(read_quietly(1:3), "must be a data frame")
  expect_refusal(trapping.report(captdata), "no report")
})

test_that("words beside tags, and columns with doubtful names, never merge animals", {
  tags <- function(...) {
    rownames(read_quietly(data.frame(night = 1:3, trap = "A1", ..., check.names = FALSE)))
  }
  expect_identical(tags(`Tag (left)` = 1:3, `Tag (right)` = "torn"), c("1", "2", "3"))
  expect_identical(tags(Tag = 1:3, `New tag?` = "Y"), c("1", "2", "3"))
  expect_identical(tags(ID = 1:3, Mark = "ear"), c("1", "2", "3"))
  expect_identical(tags(`Ear tag` = c(1, NA, 2), `PIT tag` = c(90, 90, NA)), c("1", "2"))
  many <- data.frame(night = 1:12, trap = "A1", tag = c(1:11, "ripped"))
  expect_warning(read_quietly(many), "'ripped' has none")
})

test_that("deaths are found however they are marked", {
  deaths <- function(..., codes = list()) {
    read <- read_quietly(data.frame(night = 1:2, trap = "A1", tag = 1:2, ...), codes = codes)
    rownames(read)[apply(read < 0, 1, any)]
  }
  expect_identical(deaths(fate = c("OK", "dead (cold)")), "2")
  expect_identical(deaths(dead = c("no", "*")), "2")
  expect_identical(deaths(status = c("N", "D"), codes = list(dead = "D")), "2")
})
