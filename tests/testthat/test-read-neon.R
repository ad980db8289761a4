# Made-up records in NEON's two layouts: two bouts at one plot, of which the second caught nothing.
neon_traps <- expand.grid(
  trapCoordinate = paste0(LETTERS[1:10], rep(1:10, each = 10)),
  date = c("2015-06-13", "2015-06-14", "2015-06-15", "2015-07-20"), plotID = "TEST_001",
  stringsAsFactors = FALSE
)
neon_traps$eventID <- paste0("MAM.TEST.2015.", substr(neon_traps$date, 6, 7))
neon_traps$trapStatus <- replace(
  rep(6, 400), c(1, 2, 3, 4, 5, 111, 201:300, 301), c(5, 5, 2, 1, 0, 5, rep(1, 100), 3)
)
neon_animals <- data.frame(
  neon_traps[c(1, 2, 111), 1:4], individualID = c("NEON.MAM.D01.0L0001", NA, "NEON.MAM.D01.0R0002"),
  taxonID = c("PELE", "BLBR", "PELE"), replacedTag = c(NA, NA, "L0001"),
  fate = c(NA, "dead", "dead"),
  scientificName = c("Peromyscus leucopus", "Blarina brevicauda", "Peromyscus leucopus"), sex = "U",
  weight = c(20, NA, 21), uid = 1:3
)
old_layout <- list(mam_pertrapnight = neon_traps, mam_capturedata = neon_animals)

current_layout <- local({
  rows <- merge(neon_traps, neon_animals, all = TRUE)
  names(rows)[match(c("date", "individualID"), names(rows))] <- c("collectDate", "tagID")
  rows$nightuid <- paste0("n", match(rows$collectDate, rows$collectDate))
  rows$trapStatus <- paste(rows$trapStatus, "- as described")
  rows$collectDate <- as.POSIXct(rows$collectDate, "GMT")
  list(
    mam_perplotnight = unique(rows[c("nightuid", "plotID", "collectDate", "eventID")]),
    mam_pertrapnight = rows[names(rows) != "eventID"], variables_10072 = data.frame(table = "x")
  )
})
read_mice <- function(x, ...) read.neon(x, "PELE", ..., verbose = FALSE)

test_that("NEON's codes become detections, usage and disturbance on its grid", {
  read <- read_mice(old_layout)
  expect_named(read, c("2015.06", "2015.07"))
  expect_identical(
    detections_of(read[[1]]), paste0(c("-", ""), "NEON.MAM.D01.0L0001 ", c("2 A2", "1 A1"))
  )
  expect_identical(lapply(unname(read), nontarget_of), list(c("1 B1", "1 C1"), "1 A1"))
  expect_identical(marked(usage(traps(read[[1]])) == 0, read[[1]]), c("1 D1", "1 E1"))
  expect_equal(
    as.matrix(traps(read[[1]]))[c("A1", "J1", "A10"), ], cbind(c(0, 90, 0), c(90, 90, 0)),
    ignore_attr = TRUE
  )
  expect_identical(names(covariates(read[[1]])), c("species", "sex", "weight"))
  expect_identical(sessioncov(read)$nights, c(2L, 1L))
})

test_that("both layouts give the same, from a list, a folder or nested zip files", {
  expected <- without_report(read_mice(old_layout))
  folder <- withr::local_tempdir()
  month <- file.path(folder, "June (copy)")
  dir.create(month)
  for (table in names(current_layout)) {
    name <- paste0("NEON.D01.TEST.DP1.10072.001.", table, ".2015-06.basic.csv")
    utils::write.csv(current_layout[[table]], file.path(month, name), row.names = FALSE, na = "")
  }
  inner <- withr::local_tempfile(fileext = ".zip")
  outer <- withr::local_tempfile(fileext = ".zip")
  zip::zipr(inner, month)
  zip::zipr(outer, inner)
  for (x in list(current_layout, folder, outer, c(folder, inner))) {
    expect_identical(without_report(read_mice(x)), expected)
  }
  expect_identical(
    without_report(read.neon(folder, "Peromyscus leucopus", "test", verbose = FALSE)), expected
  )
  expect_refusal(read_mice(folder, "HARV"), "not a site in these files")
})

test_that("without the table of plots, gaps between dates give the same sessions", {
  read <- read_mice(current_layout$mam_pertrapnight)
  expect_identical(unname(lapply(read, c)), unname(lapply(read_mice(old_layout), c)))
})

test_that("what is not NEON's product is refused with the cause", {
  expect_refusal(read_mice(withr::local_tempdir()), "no table 'mam_pertrapnight'")
  expect_refusal(read_mice("absent"), "no folder or file")
  expect_refusal(read_mice(old_layout[1]), "no table of captures")
  expect_refusal(read_mice(neon_traps[-1]), "no column 'trapCoordinate'")
  expect_refusal(read_mice(saved_as("cut short", name = "x.zip")), "not a zip file")
  expect_refusal(read_mice(old_layout, "TEST_002"), "did you mean 'TEST_001'")
  expect_refusal(read_mice(old_layout, traps = 1), "not an argument of read.neon")
})

test_that("a night whose empty traps have no rows is not taken for a night of few traps", {
  tables <- old_layout
  tables$mam_pertrapnight <- neon_traps[-(4:100), ]
  read <- read_mice(tables)
  expect_equal(unname(colSums(usage(traps(read[[1]])))), c(100, 100))
  expect_match(rules_of(read, "effort")[c("1", "2", "3")], "no empty trap")
})

# Nights of one bout in the current layout. Each argument has the tags of a night, named by trap.
neon_nights <- function(..., traps = unique(neon_traps$trapCoordinate)) {
  rows <- do.call(rbind, Map(list(...), seq_len(...length()), f = function(tags, night) {
    tag <- unname(tags[traps])
    data.frame(
      plotID = "SRER_007", eventID = "SRER.2022.27", collectDate = paste0("2022-07-0", night),
      trapCoordinate = traps, trapStatus = ifelse(is.na(tag), "6 - empty", "5 - capture"),
      tagID = ifelse(is.na(tag), NA, paste0("NEON.MAM.D14.", tag)),
      taxonID = ifelse(is.na(tag), NA, "PELE"), taxonRank = "species", fate = NA, sex = NA
    )
  }))
  `rownames<-`(rows, paste(substring(rows$collectDate, 10), rows$trapCoordinate))
}
short_names <- function(capthist) sub("NEON.MAM.D14.", "", detections_of(capthist))

test_that("an ID that is made of the plot and the trap is no tag", {
  rows <- neon_nights(
    c(A1 = "R0001", B2 = "O007B220220701", C3 = "O007C3", D4 = "OL1001"),
    c(A1 = "R0001", B2 = "007B2", C3 = "O007C3", D4 = "0R1234")
  )
  rows[c("1 C3", "2 C3"), "fate"] <- "dead"
  read <- read_mice(rows)
  expect_identical(short_names(read), c(
    "-untagged.1 1 C3", "-untagged.2 2 C3", "0R1234 2 D4", "OL1001 1 D4", "R0001 1 A1", "R0001 2 A1"
  ))
  expect_identical(nontarget_of(read), c("1 B2", "2 B2"))
})

test_that("a tag's number on the other ear is the same animal, unless the data deny it", {
  rows <- neon_nights(
    c(A1 = "R0001", B1 = "R0002", C1 = "R0003", C2 = "L0003"), c(A2 = "L0001", B2 = "L0002")
  )
  rows[c("1 B1", "2 B2"), "sex"] <- c("F", "M")
  expect_identical(short_names(read_mice(rows)), c(
    "L0001 1 A1", "L0001 2 A2", "L0002 2 B2", "L0003 1 C2", "R0002 1 B1", "R0003 1 C1"
  ))
})

test_that("a grid of 7 by 7 has 49 traps set, even on a night when all are full", {
  small <- paste0(rep(LETTERS[1:7], each = 7), 1:7)
  caught <- function(count) stats::setNames(sprintf("R%04d", 1:count), small[1:count])
  read <- read_mice(neon_nights(caught(30), caught(49), caught(35), traps = small))
  expect_equal(unname(colSums(usage(traps(read)))), c(49, 49, 49))
})

test_that("an identification to genus gives way to one of the species, or is warned of", {
  tags <- stats::setNames(sprintf("R%04d", 1:10), paste0("A", 1:10))
  rows <- neon_nights(tags, tags[1], tags[1])
  to_genus <- function(names) {
    rows[names, c("taxonID", "taxonRank")] <- list("PESP", "genus")
    read_mice(rows)
  }
  expect_identical(detections_of(to_genus(c("2 A1", "3 A1"))), detections_of(read_mice(rows)))
  expect_warning(to_genus(paste0("1 A", 2:6)), "5 tagged animals are identified only as 'PESP'")
})

test_that("NEON's flags become covariates, and unprocessed animals give a warning", {
  rows <- neon_nights(c(A1 = "R0001"), c(A2 = "R0001"))
  rows$mammalGridSamplingMethod <- "pathogen"
  flagged <- function(flag) {
    flags <- rep(c("setting complete, processing complete", flag), each = 100)
    sessioncov(read_mice(cbind(rows, gridCompletion = flags)))
  }
  expect_silent(covariates <- flagged("setting incomplete, processing complete"))
  expect_identical(covariates$gridCompletion, factor("setting incomplete, processing complete"))
  expect_identical(covariates$mammalGridSamplingMethod, factor("pathogen"))
  expect_warning(flagged("setting complete, processing incomplete"), "'SRER_007 2022-07-02'")
})

test_that("a release comes before provisional data, in files or in one table", {
  versions <- list(
    PROVISIONAL = neon_nights(c(A1 = "R0021"), c(A2 = "R0012")),
    `RELEASE-2024` = neon_nights(c(A1 = "R0021"), c(A2 = "R0021"))
  )
  folder <- withr::local_tempdir()
  # The provisional file is the later.
  for (i in 1:2) {
    own <- file.path(folder, paste0("NEON.D14.SRER.2022-07.", names(versions)[i]))
    dir.create(own)
    name <- sprintf("NEON.D14.SRER.mam_pertrapnight.2022-07.basic.202%d0101T000000Z.csv", 5 - i)
    utils::write.csv(versions[[i]], file.path(own, name), row.names = FALSE)
  }
  for (x in list(folder, vctrs::vec_rbind(!!!versions, .names_to = "release"))) {
    expect_identical(short_names(read_mice(x)), c("R0021 1 A1", "R0021 2 A2"))
  }
})
