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
