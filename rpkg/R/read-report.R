# The account of what became of each row, and the summary that the reader prints.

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
  "other tag" = "linked to another tag of the same animal",
  "not a number" = "text in a column of numbers; that value is NA",
  "spelling" = "a name or code matched to its usual spelling"
)

# The rules by which a capture is lost because its time or place is not known.
placing_rules <- c(
  "no date" = "fill in every date, night and session; see date.order too",
  "unknown site" = "use the same names for the sites in every table",
  "night not listed" = "list every night in effort, with the same sites and sessions",
  "night not trapped" = "correct effort",
  "unknown trap" = "use the same names for the traps in every table"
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
      values <- switch(rule, "unknown site" = rows$site, "unknown trap" = rows$trap)[lost]
      values <- setdiff(as.character(values), NA)
      report_if_common(length(lost), sum(own), paste0(
        " rows of ", table, " cannot be used: ", reading_rules[[rule]], ", as in ",
        if (length(lost) > 0) counted_and_named(rows$row[lost], "row"),
        if (length(values) > 0) paste0(", with ", quoted(values, 60)),
        "; ", placing_rules[[rule]]
      ))
    }
  }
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

reading_summary <- function(reading, report, traps, capthist) {
  roles <- c(reading$roles, list(traps = traps$roles))
  roles <- roles[lengths(roles) > 0]
  names_of <- function(what, names) if (length(names) > 0) paste0(what, ": ", toString(names), ".")
  species <- levels(reading$animals$covariates[["species"]])
  sentences <- c(
    describe_survey(reading, traps$detector),
    paste0("Columns of ", names(roles), ": ", vapply(roles, describe_roles, ""), "."),
    names_of("Individual covariates", names(reading$animals$covariates)),
    names_of("Session covariates", names(carried_covariates(capthist))),
    names_of("Columns not used", unique(reading$unused)),
    unique(c(unlist(lapply(traps$sheets, `[[`, "notes")), reading$notes)),
    if (!is.null(reading$gap)) {
      paste0("A gap of over ", reading$gap, " days between dates begins a new session.")
    },
    describe_effort(reading),
    if (!takes_one_animal(traps$detector)) {
      paste(
        "These detectors take several animals, so only disturbed ones are nontarget. If each takes",
        "one, give detector = \"single\"."
      )
    },
    if (length(species) > 1) {
      paste0(
        "The species (", listed(species, 6), ") are pooled, unless a fit has groups = \"species\"."
      )
    }
  )
  paste(collapse = "\n", c(
    strwrap(sentences, exdent = 2),
    unlist(lapply(levels(report$rows$table), describe_rows, report)),
    if (length(report$flagged) > 0) "trapping.report() lists these rows."
  ))
}

describe_survey <- function(reading, detector) {
  nights <- reading$nights
  sessions <- max(nights$session)
  lengths <- unique(range(tabulate(nights$session)))
  paste0(
    "Read ", counted(sessions, "session"), " of ", paste(lengths, collapse = " to "),
    if (max(lengths) == 1) " night" else " nights",
    if (reading$has_sites) paste(" at", counted(length(unique(nights$site)), "site")),
    if (reading$has_dates) paste0(", ", paste(as_date(range(nights$date)), collapse = " to ")),
    ", with detectors of type '", detector, "': ", counted(length(reading$animals$tag), "animal"),
    if (sessions > 1) {
      paste0(
        ", counted once in each session; ", sessions - length(unique(reading$animals$session)),
        " of the sessions caught none"
      )
    }, "."
  )
}

# The outcomes of one table's rows, and a line for each rule.
describe_rows <- function(table, report) {
  rows <- report$rows
  is_own <- as.integer(rows$table) == match(table, levels(rows$table))
  counts <- tabulate(rows$outcome[is_own], length(outcomes))
  flagged <- Filter(length, lapply(report$flagged, function(records) records[is_own[records]]))
  c(
    paste0(
      "Rows of ", table, ": ", sum(counts), " = ",
      paste(paste(counts, outcomes)[counts > 0], collapse = " + ")
    ),
    unlist(lapply(names(flagged), function(rule) {
      decides <- match(rule, names(reading_rules)) < match("trap's state", names(reading_rules))
      outcome <- if (decides) paste0("; ", rows$outcome[flagged[[rule]][1]])
      lines <- strwrap(
        paste0(rule, ": ", reading_rules[[rule]], outcome), 0.9 * getOption("width") - 8
      )
      paste(
        format(
          c(length(flagged[[rule]]), rep("", length(lines) - 1)), width = 7, justify = "right"
        ), lines
      )
    }))
  )
}

once_each <- function(records) which(tabulate(records) > 0)
