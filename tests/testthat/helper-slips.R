# Simulated trapping sheets whose right reading is known, with columns that could be mistaken for
# others, and the slips that people make in them.

one_of <- function(...) list(...)[[sample.int(...length(), 1)]]

random_layout <- function() {
  places <- expand.grid(line = seq_len(one_of(6, 7, 10)), stake = seq_len(one_of(6, 8, 10)))
  spacing <- one_of(10, 15)
  # Coordinates from a GPS are a metre or so out.
  error <- one_of(0, 0, 1)
  metres <- function(steps) round(spacing * steps + stats::rnorm(length(steps), 0, error), 1)
  data.frame(
    station = one_of(
      paste0(LETTERS[places$line], places$stake), paste0(places$line, "-", places$stake),
      paste(seq_len(nrow(places))), sprintf("T%03d", seq_len(nrow(places)))
    ),
    x = 512000 + metres(places$line), y = 4310000 + metres(places$stake)
  )
}

# One visit's captures in single-catch traps, from `density` animals per ha.
random_visit <- function(layout, density, nights) {
  sigma <- 12
  sides <- lapply(layout[c("x", "y")], function(axis) range(axis) + c(-3, 3) * sigma)
  count <- stats::rpois(1, density * diff(sides$x) * diff(sides$y) / 1e4)
  from_traps <- function(axis) {
    outer(stats::runif(count, sides[[axis]][1], sides[[axis]][2]), layout[[axis]], "-")^2
  }
  hazards <- 0.25 * exp(-(from_traps("x") + from_traps("y")) / (2 * sigma^2))
  do.call(rbind, lapply(seq_len(nights), function(night) {
    times <- stats::rexp(length(hazards)) / hazards
    visits <- arrayInd(order(times)[seq_len(sum(times < 1))], dim(times))
    caught <- logical(nrow(visits))
    for (i in seq_along(caught)) {
      caught[i] <- !any(visits[caught, 1] == visits[i, 1] | visits[caught, 2] == visits[i, 2])
    }
    visits <- visits[caught, , drop = FALSE]
    data.frame(night = rep(night, nrow(visits)), animal = visits[, 1], trap = visits[, 2])
  }))
}

# Columns that a sheet may have beside those that matter. Each is a function of the `truth`.
confusing_columns <- local({
  any_of <- function(values) function(truth) sample(values, nrow(truth), TRUE)
  of_animals <- function(values) {
    function(truth) sample(values, max(truth$animal), TRUE)[truth$animal]
  }
  list(
    ID = function(truth) seq_len(nrow(truth)), `Sample no` = function(truth) sample(nrow(truth)),
    Day = function(truth) format(truth$date, "%a"), Night = function(truth) truth$night,
    Year = function(truth) format(truth$date, "%Y"),
    Month = function(truth) format(truth$date, "%m"),
    Set = function(truth) format(truth$date - 1), Line = function(truth) truth$trap %% 6 + 1,
    Status = function(truth) ifelse(duplicated(truth$animal), "R", "N"),
    Time = any_of(sprintf("%02d:%02d", 6:9, 0:11 * 5)), Bag = any_of(1:12),
    Observer = any_of(c("A1", "B2", "C3")), `Trap type` = any_of(c("small", "large")),
    Mark = of_animals(c("left", "right")), Weight = of_animals(12:35),
    Sex = of_animals(c("F", "M")), Ear = of_animals(12:18), State = any_of("Oregon"),
    Animal = any_of("mouse"), Fate = any_of(c("released", "ok"))
  )
})

# Returns the `captures` and `traps` of a sheet with no slip, and the `truth` of each of its rows.
random_sheet <- function() {
  layout <- random_layout()
  sites <- c("Ridge", "Marsh", "Creek")[seq_len(one_of(1, 2, 3))]
  visits <- expand.grid(site = sites, visit = seq_len(one_of(3, 4)), stringsAsFactors = FALSE)
  nights <- one_of(3, 4, 5)
  start <- as.Date("2023-04-01") + sample(60, 1)
  truth <- do.call(rbind, lapply(seq_len(nrow(visits)), function(s) {
    # A sheet cannot show a night that caught nothing.
    own <- NULL
    while (!all(seq_len(nights) %in% own$night)) {
      own <- random_visit(layout, stats::runif(1, 12, 30), nights)
    }
    data.frame(
      own[c("night", "trap")], animal = 1000 * s + own$animal, session = s, site = visits$site[s],
      date = start + 35 * visits$visit[s] + own$night
    )
  }))
  truth$animal <- match(truth$animal, unique(truth$animal))
  captures <- data.frame(
    Grid = truth$site, Date = format(truth$date), Station = layout$station[truth$trap],
    Tag = sprintf(one_of("%d", "M%d", "R-%04d"), 100 + truth$animal),
    lapply(sample(confusing_columns, 5), function(column) column(truth)), check.names = FALSE
  )
  list(captures = captures[sample(ncol(captures))], traps = layout, truth = truth)
}

# Whether a capthist has the sessions, nights, animals, places and deaths of the `truth`, whatever
# they are called.
is_read_rightly <- function(capthist, sheet, layout) {
  histories <- function(animal, entries) sort(c(tapply(entries, animal, toString)))
  truth <- sheet$truth[order(sheet$truth$night), ]
  right <- lapply(split(truth, truth$session), function(own) {
    sign <- ifelse((own$dead %||% FALSE), -1, 1)
    histories(own$animal, paste(sign, own$night, layout$x[own$trap], layout$y[own$trap]))
  })
  read <- lapply(if (secr::ms(capthist)) capthist else list(capthist), function(session) {
    at <- which(session != 0, arr.ind = TRUE)
    at <- at[order(at[, 2]), , drop = FALSE]
    traps <- secr::traps(session)
    if (nrow(traps) == nrow(layout) && ncol(session) == max(truth$night)) {
      histories(at[, 1], paste(session[at], at[, 2], traps$x[at[, 3]], traps$y[at[, 3]]))
    }
  })
  as_text <- function(sessions) sort(unname(vapply(sessions, paste, "", collapse = "; ")))
  identical(as_text(read), as_text(right))
}

# The text of every warning and error, and whether the sheet was read rightly.
try_sheet <- function(sheet, layout = sheet$traps) {
  said <- character()
  hear <- function(condition) said <<- c(said, conditionMessage(condition))
  capthist <- tryCatch(
    withCallingHandlers(
      read.trapping(sheet$captures, sheet$traps, verbose = FALSE),
      ipsecrj_warning = function(w) {
        hear(w)
        invokeRestart("muffleWarning")
      }
    ),
    ipsecrj_error = function(e) hear(e)[0]
  )
  list(said = said, is_right = length(capthist) > 0 && is_read_rightly(capthist, sheet, layout))
}

# Each slip changes a sheet, and adds the `names` of which a warning must have one.
slips <- local({
  changed <- function(sheet, column, rows, values, names) {
    sheet$captures[rows, column] <- values
    c(sheet, list(names = names))
  }
  every <- function(sheet) seq_len(nrow(sheet$truth))
  one_row <- function(sheet) sample(every(sheet), 1)
  one_session <- function(sheet) which(sheet$truth$session == sample(sheet$truth$session, 1))
  session_name <- function(sheet, rows) format(min(sheet$truth$date[rows]))
  last_of_animals <- function(sheet, count) {
    sample(which(!duplicated(sheet$truth$animal, fromLast = TRUE)), count)
  }
  list(
    "trap is 1 or 2 within the station" = function(sheet) {
      changed(sheet, "Trap", every(sheet), sample(2, nrow(sheet$truth), TRUE), "'Trap'")
    },
    "tag says whether it is new" = function(sheet) {
      sheet$captures$Number <- sheet$captures$Tag
      changed(sheet, "Tag", every(sheet), ifelse(duplicated(sheet$truth$animal), 2, 1), "'Tag'")
    },
    "a star marks a new tag" = function(sheet) {
      rows <- which(!duplicated(sheet$truth$animal))
      changed(sheet, "Tag", rows, paste0(sheet$captures$Tag[rows], "*"), "*'")
    },
    "one tag is padded or punctuated" = function(sheet) {
      row <- sample(which(duplicated(sheet$truth$animal)), 1)
      tag <- sub("([0-9]+)$", one_of("0\\1", "#\\1"), sheet$captures$Tag[row])
      changed(sheet, "Tag", row, tag, tag)
    },
    "a spreadsheet rounded some tags" = function(sheet) {
      changed(sheet, "Tag", sample(every(sheet), 3), "1E+05", "1E+05")
    },
    "mortality is in other words" = function(sheet) {
      sheet$captures$Fate <- NULL
      sheet$truth$dead <- every(sheet) %in% last_of_animals(sheet, 2)
      words <- one_of(c("live", "dead"), c("nein", "ja"), c("L", "M"), c("vivo", "muerto"))
      changed(sheet, "Mortality", every(sheet), words[1 + sheet$truth$dead], words[2])
    },
    "a death is in an unknown word" = function(sheet) {
      sheet$truth$dead <- every(sheet) %in% last_of_animals(sheet, 2)
      word <- one_of("predated", "DIT", "hypothermia")
      changed(sheet, "Fate", every(sheet), ifelse(sheet$truth$dead, word, "released"), word)
    },
    "one visit names its traps otherwise" = function(sheet) {
      rows <- one_session(sheet)
      changed(sheet, "Station", rows, paste("north", sheet$captures$Station[rows]), "'north ")
    },
    "one visit was mostly untagged" = function(sheet) {
      rows <- one_session(sheet)
      changed(sheet, "Tag", sample(rows, 0.75 * length(rows)), NA, session_name(sheet, rows))
    },
    "one visit's dates cannot be read" = function(sheet) {
      changed(sheet, "Date", one_session(sheet), "see notebook", "see notebook")
    },
    "one date has the wrong year" = function(sheet) {
      row <- one_row(sheet)
      changed(sheet, "Date", row, sub("2023", "2013", sheet$captures$Date[row]), "2013")
    },
    "one site is mistyped" = function(sheet) {
      row <- one_row(sheet)
      site <- sub("(.)(.)$", "\\2\\1", sheet$captures$Grid[row])
      changed(sheet, "Grid", row, site, site)
    },
    "a blank means as above" = function(sheet) {
      changed(sheet, "Date", which(duplicated(sheet$truth[c("session", "night")])), NA, "fill")
    },
    "the date is the day of the month" = function(sheet) {
      date <- sheet$truth$date
      sheet$captures[c("Year", "Month")] <- list(format(date, "%Y"), format(date, "%b"))
      changed(sheet, "Date", every(sheet), format(date, "%d"), "'Date'")
    },
    "there are two checks a day" = function(sheet) {
      night <- sheet$truth$night
      sheet$captures[c("Night", "Time", "Day", "Set")] <- NULL
      sheet$captures$Occasion <- night
      changed(sheet, "Date", every(sheet), format(sheet$truth$date - night %/% 2), "'Occasion'")
    },
    "checks cross midnight" = function(sheet) {
      sheet$captures[c("Night", "Time")] <- NULL
      times <- as.POSIXct(paste(sheet$truth$date, "22:00"), "UTC") +
        stats::runif(nrow(sheet$truth), 0, 4 * 3600)
      changed(sheet, "Date", every(sheet), format(times, "%Y-%m-%d %H:%M"), "midnight")
    },
    "a coordinate is mistyped" = function(sheet) {
      trap <- sample(sheet$truth$trap, 1)
      sheet$traps$x[trap] <- sheet$traps$x[trap] + one_of(-100, 100, 1000)
      c(sheet, list(names = paste0("'", sheet$traps$station[trap], "'")))
    },
    "the layout ends in a total" = function(sheet) {
      sheet$traps <- rbind(sheet$traps, list("Total", sum(sheet$traps$x), sum(sheet$traps$y)))
      c(sheet, list(names = "Total"))
    }
  )
})

# "right", "named" if a message names what is wrong, or else "missed".
outcome_of_slip <- function(slip) {
  clean <- random_sheet()
  sheet <- slip(clean)
  tried <- try_sheet(sheet, clean$traps)
  is_named <- any(grepl(sheet$names, tried$said, fixed = TRUE))
  if (tried$is_right) "right" else if (is_named) "named" else "missed"
}
