two_bouts <- sheet_of(
  "date,trap,tag", "2024-05-13,A1,1", "2024-05-15,A2,1", "2024-06-13,A1,1", "2024-06-14,B1,2"
)
three_nights <- as.Date("2024-05-13") + 0:2
nights_of <- function(capthist) {
  unname(lapply(sessions_of(capthist), \(one) colnames(usage(traps(one)))))
}

test_that("sessions come from gaps, or from a column, or from both", {
  expect_identical(
    nights_of(read_quietly(two_bouts)),
    list(c("2024-05-13", "2024-05-15"), c("2024-06-13", "2024-06-14"))
  )
  expect_length(read_quietly(two_bouts, gap = 1), 3)
  labelled <- cbind(two_bouts, trip = c("May", NA, "June", "June"))
  expect_named(read_quietly(labelled), c("May", "June"))
  expect_warning(
    read_quietly(transform(labelled, trip = "x", date = sub("-06", "-08", date))), "pause"
  )
  expect_named(
    read_quietly(transform(labelled, trip = "x"), gap = 5), paste0("x_", two_bouts$date[c(1, 3)])
  )
  expect_warning(read_quietly(two_bouts[c(1, 3), ]), "only one night")
})

test_that("other people's layouts are read by their usual names", {
  voles <- read_quietly(sheet_of(
    "site,month,night,trap,x,y,tag", "p,10,1,A1,0,0,t1", "p,10,3,B1,12.5,0,t1", "p,9,1,A1,0,0,t2",
    "q,9,2,A2,0,10,t3"
  ))
  expect_named(voles, c("p_9", "p_10", "q_9"))
  expect_identical(nights_of(voles), list("1", c("1", "2", "3"), c("1", "2")))
  expect_identical(sessioncov(voles)$month, factor(c(9, 10, 9)))
  stakes <- data.frame(
    plot = rep(1:2, each = 2), stake = 11:12, east = 681000 + 1:4 * 6, north = 3.5e6
  )
  desert <- read_quietly(traps = stakes, data.frame(
    mo = 7, dy = 16:17, yr = 1977, period = 1, plot = c(2, 2, 1, 1), stake = 12, tag = c(5, 5, 6, 0)
  ))
  expect_identical(
    lapply(desert, detections_of), list(`1_1` = "6 1 12", `2_1` = c("5 1 12", "5 2 12"))
  )
  expect_identical(traps(desert[[2]])$x, 681000 + c(18, 24))
  by_place <- read_quietly(data.frame(night = 1, tag = 1:2, x = c(12.5, 25), y = c(20, 0)))
  expect_identical(detections_of(by_place), c("1 1 B3", "2 1 C1"))
  named <- read_quietly(
    data.frame(Nacht = 1, Reihe = "B", Nr = 2, Tier = "x"),
    stats::setNames(stations, c("Falle", "x", "y")),
    columns = list(night = "Nacht", trap = c("Reihe", "Nr", "Falle"), tag = "Tier")
  )
  expect_identical(detections_of(named), "x 1 B2")
})

test_that("each site has its own traps, however they are given", {
  sheet <- sheet_of("site,night,trap,tag", "b,1,A1,1", "a,1,A1,2")
  moved <- transform(stations, x = x + 500)
  both <- rbind(cbind(stations, site = "a", burnt = "no"), cbind(moved, site = "B", burnt = "yes"))
  for (traps in list(both, list(b = moved, a = stations))) {
    expect_identical(unname(vapply(read_quietly(sheet, traps), \(s) min(traps(s)$x), 1)), c(0, 500))
  }
  expect_identical(sessioncov(read_quietly(sheet, both))$burnt, factor(c("no", "yes")))
  expect_refusal(read_quietly(sheet[-1], both), "no column for the site")
  nested <- read_quietly(
    sheet_of("site,grid,night,trap,tag", "a,1,1,A1,1", "a,2,1,A1,2", "b,1,1,A1,3")
  )
  expect_named(nested, c("a_1", "a_2", "b_1"))
  expect_identical(sessioncov(nested)$site, factor(c("a", "a", "b")))
  line <- data.frame(trap = 1:60, x = 1:60 * 10, y = 0)
  apart <- data.frame(site = rep(1:2, each = 30), night = 1, trap = 1:60, tag = 1:60)
  expect_warning(read_quietly(apart, line), "no trap has captures at two sites")
})

test_that("a table of nights adds the nights and sessions that caught nothing", {
  nights <- data.frame(date = c(three_nights, three_nights + 31, three_nights + 62), set = "yes")
  nights$set[6] <- "no"
  nights$moon <- rep(c("new", "full", "new"), each = 3)
  read <- read_quietly(rbind(two_bouts, c("2024-09-01", "A1", "3")), effort = nights)
  expect_identical(unname(vapply(read, dim, 1:3)), matrix(c(1L, 3L, 9L, 2L, 2L, 9L, 0L, 3L, 9L), 3))
  expect_identical(detections_of(read[[1]]), c("1 1 A1", "1 3 A2"))
  expect_identical(rules_of(read), c(`5` = "night not listed"))
  expect_identical(rules_of(read, "effort"), c(`6` = "night not trapped"))
  expect_identical(sessioncov(read)$moon, factor(c("new", "full", "new")))
})

test_that("trap-nights give usage and disturbance, listed in full or as exceptions", {
  full <- expand.grid(
    trap = stations$trap, date = three_nights, status = "set", stringsAsFactors = FALSE
  )
  full$status[c(3, 14, 27)] <- c("not set", "Sprung", "not set")
  read <- read_quietly(two_bouts[1:2, ], effort = full)
  expect_identical(marked(usage(traps(read)) == 0, read), c("1 A3", "3 C3"))
  expect_identical(nontarget_of(read), "2 B2")
  exceptions <- full[full$status != "set", ]
  in_sheet <- merge(two_bouts[1:2, ], transform(full, date = format(date)), all = TRUE)
  for (other in list(
    read_quietly(two_bouts[1:2, ], effort = full[full$status != "not set", ]),
    read_quietly(two_bouts[1:2, ], effort = exceptions),
    read_quietly(merge(two_bouts[1:2, ], transform(exceptions, date = format(date)), all = TRUE)),
    read_quietly(in_sheet),
    read_quietly(transform(in_sheet, status = replace(status, status == "set", NA)))
  )) {
    expect_identical(without_report(other), without_report(read))
  }
  expect_refusal(read_quietly(two_bouts, effort = transform(full, status = "S")), "holds 'S'")
  expect_refusal(read_quietly(two_bouts[1:2, ], effort = full[c(3, 14, 27), 1:2]), "were not set")
  half <- read_quietly(two_bouts[1:2, ], effort = cbind(full, effort = 0.5))
  expect_identical(sum(usage(traps(half))), 12.5)
})

test_that("a capture holds against any state of its trap, and a disturbance against none", {
  read <- read_quietly(two_bouts[1:2, ], effort = sheet_of(
    "date,trap,status", "2024-05-13,A1,disturbed", "2024-05-13,A2,empty", "2024-05-13,A2,disturbed",
    "2024-05-15,A2,capture", "2024-05-15,A2,capture", "2024-05-15,A3,capture"
  ))
  expect_identical(detections_of(read), c("1 1 A1", "1 2 A2"))
  expect_identical(nontarget_of(read), c("1 A2", "2 A3"))
  expect_identical(rules_of(read), c(`1` = "trap's state"))
  expect_identical(
    rules_of(read, "effort"),
    c(`2` = "two states", `3` = "disturbed", `5` = "repeated row", `6` = "no record")
  )
})

test_that("a row with only a date is a night that caught nothing, and checks divide a day", {
  read <- read_quietly(rbind(two_bouts, c("2024-05-14", NA, NA), c("2024-07-14", "A1", "empty")))
  expect_identical(sessioncov(read)$nights, c(3L, 2L, 1L))
  expect_true(all(unlist(usage(traps(read))) == 1))
  twice <- data.frame(date = three_nights[c(1, 1, 2)], check = c(1, 2, 1), trap = "A1", tag = 1)
  expect_identical(
    detections_of(read_quietly(twice, columns = list(night = "check"))),
    c("1 1 A1", "1 2 A1", "1 3 A1")
  )
})

test_that("the usage of a secr object is kept, or refused if it cannot be matched to the nights", {
  grid <- traps(read_quietly(two_bouts)[[1]])
  usage(grid) <- cbind(1, rep(0:1, c(1, 8))[9:1])
  expect_equal(unname(usage(traps(read_quietly(two_bouts, grid)[[2]]))), unname(usage(grid)))
  expect_refusal(read_quietly(two_bouts[1, ], grid), "usage for 2 occasions")
})

example_file <- function(name) system.file("extdata", name, package = "ipsecrj", mustWork = TRUE)
community <- read_quietly(
  example_file("captures.csv"), example_file("traps.csv"), example_file("nights.csv"),
  species = c("mouse", "vole")
)

test_that("session covariates stay with their sessions through secr's subsets", {
  all <- sessioncov(community)
  expect_identical(all$site, factor(rep(c("Meadow", "Wood"), each = 6)))
  expect_identical(all$month, factor(rep(month.abb[4:9], 2), month.abb[4:9]))
  picked <- c(9, 2, 4)
  for (some in list(
    subset(community, sessions = picked), community[picked], MS.capthist(community[picked]),
    subset(community, sessions = picked, traps = 1:30)
  )) {
    expect_identical(sessioncov(some), droplevels(all[picked, ]))
  }
  later <- sessioncov(subset(community, sessions = picked, occasions = 2:3))
  expect_identical(
    later[c("date", "nights")],
    transform(all[picked, ], date = date + 1, nights = 2L)[c("date", "nights")]
  )
  expect_null(sessioncov(ovenCH))
})

test_that("a fit finds them, lets the user's replace them, and takes them afresh with new data", {
  some <- subset(community, sessions = c(4, 5, 10, 11))
  fit_of <- function(capthist, ...) {
    ipsecr.fit(
      capthist, proxy.score, D ~ site + month, make.mask(traps(some[[1]]), 60, spacing = 10),
      details = list(precision = 0.3), verbose = FALSE, seed = 1, ...
    )
  }
  fit <- suppressWarnings(fit_of(some))
  expect_identical(fit$betanames[1:3], c("D", "D.siteWood", "D.monthAug"))
  bare <- some
  for (s in 1:4) attr(attr(bare[[s]], "traps"), "sessioncov") <- NULL
  by_hand <- data.frame(site = rep(c("Meadow", "Wood"), each = 2), month = 0:1)
  expect_equal(unname(suppressWarnings(fit_of(bare, sessioncov = by_hand))$beta), unname(fit$beta))
  turned <- suppressWarnings(update(fit, capthist = subset(some, sessions = 4:1), buffer = 60))
  expect_identical(as.character(as.data.frame(turned)$site), rev(by_hand$site))
  expect_identical(all_session_covariates(some, by_hand[2])$month, by_hand$month)
})

test_that("the example sheet gives each species' true densities, and a panel for each", {
  withr::local_pdf(NULL)
  fit <- ipsecr.fit(
    community, list(D ~ g * session, lambda0 ~ g, sigma ~ g), groups = "species", detectfn = "HHN",
    mask = make.mask(traps(community[[1]]), 65, spacing = 10), details = list(precision = 0.2),
    verbose = FALSE, seed = 1
  )
  table <- plot(fit, by = c("date", "site"), alpha = 2 * stats::pnorm(-4))
  expect_identical(graphics::par("mfrow"), c(1L, 1L))
  truth <- utils::read.csv(example_file("true-densities.csv"), colClasses = c(date = "Date"))
  table <- merge(table, truth)
  expect_identical(nrow(table), 24L)
  expect_true(all(table$lcl <= table$D & table$D <= table$ucl))
})

test_that("numbered nights begin at 1 unless they run on, and months are in the calendar's order", {
  sparse <- data.frame(month = c("August", "May", "June"), night = c(2, 3, 3), trap = "A1", tag = 1)
  read <- read_quietly(sparse)
  expect_identical(vapply(read, ncol, 1L), c(May = 3L, June = 3L, August = 2L))
  running <- data.frame(trip = c(1, 1, 2, 2), night = c(1, 3, 4, 6), trap = "A1", tag = 1)
  expect_identical(nights_of(read_quietly(running))[[2]], c("4", "5", "6"))
  expect_refusal(read_quietly(data.frame(month = 5, day = 1, trap = "A1", tag = 1)), "no year")
  halves <- cbind(two_bouts[c(1, 2, 2), ], period = c("AM", "AM", "PM"))
  expect_warning(expect_warning(read_quietly(halves), "had not ended"), "'PM' 1 of 1")
})

test_that("a night's own row holds for its other traps, with its usage", {
  nights <- data.frame(
    date = three_nights[c(1:3, 2)], trap = c(NA, NA, NA, "B2"), effort = c(1, 0.5, 1, 1)
  )
  expect_equal(
    unname(colSums(usage(traps(read_quietly(two_bouts[1:2, ], effort = nights))))), c(9, 5, 9)
  )
  expect_identical(
    ncol(read_quietly(two_bouts[1:2, ], effort = saved_as(c("Date", format(three_nights))))), 3L
  )
  counts <- data.frame(date = three_nights, set = c(9, 4, 9))
  expect_warning(read_quietly(two_bouts[1:2, ], effort = counts), "how many traps")
  sites <- cbind(two_bouts, site = c("a", "a", "b", "b"))
  expect_refusal(read_quietly(sites, effort = nights), "effort has no column for the site")
})

test_that("a sheet of every trap says in its own words which were empty, sprung or not set", {
  full <- data.frame(night = 1, trap = stations$trap, tag = c(1, rep(NA, 8)))
  marks <- function(...) c(..., rep(NA, 9 - ...length()))
  for (read in list(
    read_quietly(cbind(full, species = c("vole", "sprung", "not set", rep("none", 6)))),
    read_quietly(cbind(full, sprung = marks(NA, "x"), set = c("x", "x", NA, rep("x", 6)))),
    read_quietly(
      cbind(full, status = c("C", "S", "U", rep("E", 6))),
      codes = list(disturbed = "S", unset = "U", empty = "E")
    )
  )) {
    expect_identical(nontarget_of(read), "1 A2")
    expect_identical(marked(usage(traps(read)) == 0, read), "1 A3")
  }
  expect_refusal(read_quietly(cbind(full, status = c("C", "S", rep("E", 7)))), "holds 'S', 'E'")
})
