# The summary that the reader prints.

reading_summary <- function(reading, report, traps, capthist) {
  roles <- c(reading$roles, list(traps = traps$roles))
  roles <- roles[lengths(roles) > 0]
  names_of <- function(what, names) if (length(names) > 0) paste0(what, ": ", toString(names), ".")
  species <- levels(reading$animals$covariates[["species"]])
  sentences <- c(
    describe_survey(reading, traps$detector),
    if (!isTRUE(reading$sheets$captures$is_renamed)) {
      paste0("Columns of ", names(roles), ": ", vapply(roles, describe_roles, ""), ".")
    },
    names_of("Individual covariates", names(reading$animals$covariates)),
    names_of("Session covariates", names(carried_covariates(capthist))),
    names_of("Columns not used", setdiff(reading$unused, reading$consulted)),
    unique(c(unlist(lapply(traps$sheets, `[[`, "notes")), reading$notes)),
    if (!is.null(reading$gap)) {
      paste0(
        "A gap of over ", reading$gap, " days between dates begins a new session; give gap to ",
        "join or divide them."
      )
    },
    describe_divided_sites(reading),
    if (!is.null(attr(capthist, "intervals"))) "The intervals between sessions are in years.",
    describe_effort(reading), describe_moves(reading),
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
    paste0(
      if (length(report$flagged) > 0) "trapping.report() lists these rows. ",
      "trapping.plot() shows what was read."
    )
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

# Where most sites were visited once, a site with several sessions may have been divided by mistake.
describe_divided_sites <- function(reading) {
  sessions <- tabulate(first_nights(reading)$site, nlevels(reading$rows$site))
  if (any(sessions > 1) && sum(sessions == 1) > sum(sessions > 1)) {
    paste0(
      "Each site has one session, except ", quoted(levels(reading$rows$site)[sessions > 1]), "."
    )
  }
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
