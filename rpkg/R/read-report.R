# The account of what became of each row.

outcomes <- c("detection", "nontarget", "effort", "left out")

# Each rule, with what the summary says of it.
reading_rules <- c(
  "not a record" = "titles, blank rows, totals or comments",
  "no date" = "no date, or night and session, that can be read",
  "unknown site" = "no site, or one that is not in traps",
  "night not listed" = "on a night that is not in effort",
  "night not trapped" = "on a night when no trap was set",
  "unknown trap" = "no trap, or one that is not in traps",
  "repeated row" = "the same as an earlier row",
  "two states" = "another row gives that trap another state",
  "unread session" = "in a session none of whose captures can be used",
  "shared trap" = "the trap already held an animal",
  "other species" = "not a species that was asked for, or that is ever tagged",
  "no tag" = "an animal that cannot be identified",
  "no species" = "none recorded for that tag",
  "twice in a night" = "that tag was already caught at another trap",
  "disturbed" = "a disturbed trap",
  "no record" = "a trap with a capture that is not in captures",
  "trap's state" = "a capture at a trap said to be empty, disturbed or not set; the capture holds",
  "no empty trap" = "on a night that lists only a few traps, none empty; the rest are taken as set",
  "dead, no tag" = "counted as an animal of its own",
  "after death" = "kept; a death earlier in the same session is disregarded",
  "species changed" = "given the species of most of that animal's records",
  "sex changed" = "given the sex of most of that animal's records, or NA",
  "genus only" = "given the species of that animal's other records",
  "tag's spelling" = "the same animal as a tag that differs only in punctuation or zeros",
  "tag's column" = "the same animal as a tag that other rows have in another column",
  "other tag" = "linked to another tag of the same animal",
  "not a number" = "text in a column of numbers; that value is NA",
  "spelling" = "a name or code matched to its usual spelling"
)

# The rules by which a capture is lost because its time or place is not known.
placing_rules <- c(
  "no date" = "correct them or give date.order, or if a blank means 'as above' give fill = TRUE",
  "unknown site" = "use the same names for the sites in every table, or see fill",
  "night not listed" = "list every night in effort, with the same sites and sessions",
  "night not trapped" = "correct effort",
  "unknown trap" = "use the same names for the traps in every table, or name their column"
)

# A conflict is worth a warning in over the first proportion of cases, and an error in over the
# second.
tolerated <- c(0.1, 0.5)

is_common <- function(cases, all) cases >= min_common_cases & cases > tolerated[1] * all

report_if_common <- function(cases, all, text) {
  if (cases > tolerated[2] * all && (cases >= min_common_cases || cases == all)) {
    refuse(cases, " of the ", all, text)
  }
  if (is_common(cases, all)) warn(cases, " of the ", all, text)
}

undecided <- function(reading, among = NULL) {
  if (is.null(among)) which(is.na(reading$rows$outcome)) else still_open(reading, which(among))
}

still_open <- function(reading, records) records[is.na(reading$rows$outcome[records])]

noted <- function(reading, rule, records) {
  if (length(records) > 0) reading$flagged[[rule]] <- c(reading$flagged[[rule]], records)
  reading
}

told <- function(reading, ...) {
  reading$notes <- c(reading$notes, paste0(...))
  reading
}

# Gives an outcome to those of the records that have none yet.
decided <- function(reading, rule, records, outcome) {
  records <- still_open(reading, records)
  if (length(records) > 0) reading$rows$outcome[records] <- match(outcome, outcomes)
  if (is.null(rule)) reading else noted(reading, rule, records)
}

check_left_out <- function(reading) {
  rows <- reading$rows
  for (rule in intersect(names(placing_rules), names(reading$flagged))) {
    for (table in levels(rows$table)) {
      own <- as.integer(rows$table) == match(table, levels(rows$table))
      # Nights that were called off are ordinary.
      own <- own & (rows$is_animal | table == "effort" & rule != "night not trapped")
      lost <- reading$flagged[[rule]][own[reading$flagged[[rule]]]]
      report_if_common(length(lost), sum(own), paste0(
        " rows of ", table, " cannot be used: ", reading_rules[[rule]],
        describe_unread(reading, lost), "; ", placing_rules[[rule]]
      ))
    }
  }
}

# Some of these records, and what the first has in the columns that made it unusable.
describe_unread <- function(reading, records) {
  rows <- reading$rows
  record <- records[1]
  rule <- Find(function(one) record %in% reading$flagged[[one]], names(reading_rules))
  table <- as.character(rows$table[record])
  times <- c("date", "year", "month", "day", "night", if (!reading$has_dates) "session")
  roles <- switch(rule,
    "unknown site" = "site", "unknown trap" = c("trap", "x", "y"), "no date" = times,
    "no tag" = "tag", "no species" = "species", c("site", times)
  )
  row <- record - match(table, rows$table) + 1
  columns <- unlist(reading$roles[[table]][roles])
  cells <- reading$sheets[[table]]$cells[if (rule == "no tag") columns[1] else columns]
  values <- vapply(cells, function(own) as.character(own[row]), "")
  paste0(
    ", as in ", counted_and_named(unique(rows$row[records]), "row"),
    if (length(values) > 0) {
      paste0(
        ", where ", paste(collapse = " and ", in_quotes(names(values)), "is",
                          ifelse(is.na(values), "blank", in_quotes(values))),
        if (length(records) > 1) " in the first"
      )
    }
  )
}

# What a capthist keeps for trapping.report(): the `rows`, and the numbers of those to which each
# rule applied.
reading_report <- function(reading, names) {
  rows <- reading$rows
  table <- data.frame(
    table = rows$table, source = rows$source, row = rows$row,
    session = relabelled(reading$nights$session[rows$night], names), date = as_date(rows$date),
    trap = rows$trap, tag = rows$tag, outcome = relabelled(rows$outcome, outcomes)
  )
  others <- do.call(rbind, Map(function(sheet, name) {
    data.frame(
      table = factor(rep(name, nrow(sheet$not_records))), source = factor(sheet$not_records$source),
      row = sheet$not_records$row, outcome = factor(rep("left out", nrow(sheet$not_records)))
    )
  }, reading$sheets, names(reading$sheets)))
  flagged <- noted(reading, "not a record", nrow(table) + seq_len(nrow(others)))$flagged
  list(
    rows = if (nrow(others) > 0) vctrs::vec_rbind(table, `rownames<-`(others, NULL)) else table,
    flagged = lapply(flagged[intersect(names(reading_rules), names(flagged))], once_each)
  )
}

once_each <- function(records) which(tabulate(records) > 0)
