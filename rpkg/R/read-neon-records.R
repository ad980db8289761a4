# NEON's tables as the captures, effort and traps of read.trapping().

# The names that these columns had until 2017.
neon_old_names <- c(collectDate = "date", tagID = "individualID")

# By the number that begins a trapStatus, from 0, which stands for no data.
neon_states <- c("unset", "unset", "disturbed", "disturbed", "capture", "capture", "empty")

neon_place <- c("plotID", "eventID", "collectDate", "trapCoordinate")
neon_flags <- c("gridCompletion", "mammalGridSamplingMethod")
neon_covariates <- c(
  "sex", "lifeStage", "testes", "nipples", "pregnancyStatus", "vagina", "hindfootLength",
  "earLength", "tailLength", "totalLength", "weight"
)

# Letters run east, and numbers south.
neon_grid <- function() {
  places <- expand.grid(row = 1:10, column = 1:10)
  read.traps(detector = "single", data = data.frame(
    x = 10 * (places$column - 1), y = 10 * (10 - places$row),
    row.names = paste0(LETTERS[places$column], places$row)
  ))
}

# Returns the sheets `captures` and `effort`, with the current names; the codes of the `species`;
# and the `codes` of read.trapping().
neon_records <- function(sheets, site, species) {
  sheets <- lapply(sheets, lapply, function(sheet) without_provisional(with_neon_names(sheet)))
  for (sheet in sheets$traps) check_neon_columns(sheet, c(neon_place[-2], "trapStatus"))
  traps <- lapply(sheets$traps, with_neon_states)
  is_current <- vapply(traps, function(sheet) "tagID" %in% names(sheet$cells), NA)
  if (!all(is_current) && length(sheets$captures) == 0) {
    refuse(
      "mam_pertrapnight has no column 'tagID', and there is no table of captures beside it; give ",
      "all the files of the download"
    )
  }
  # The table of plots gives the bouts. Where it has a night and the traps do not, data are missing.
  nights <- lapply(sheets$nights, function(sheet) {
    sheet$cells$trapStatus <- relabelled(rep(1L, length(sheet$row)), "unset")
    sheet
  })
  captures <- stacked_sheets(c(sheets$captures, lapply(traps[is_current], neon_captures)))
  effort <- stacked_sheets(c(traps, nights))
  check_neon_columns(captures, c(neon_place[-2], "tagID", "taxonID"))
  species <- neon_taxa(species, captures)
  taxa <- levels(captures$cells$taxonID)
  captures <- with_replaced_tags(at_neon_sites(with_neon_bouts(captures, effort), site))
  effort <- with_neon_plots(at_neon_sites(with_neon_bouts(effort, effort), site, TRUE), captures)
  effort <- with_neon_flags(effort)
  stand_ins <- stand_in_tags(captures)
  captures <- with_other_ears(captures)
  # The order of NEON's rows means nothing, and must not decide which of two captures is kept.
  keys <- lapply(unname(captures$cells[c("trapCoordinate", "tagID", "taxonID")]), as.character)
  captures <- sheet_rows(captures, do.call(order, c(keys, method = "radix")))
  # A species may be absent from the plots that were asked for.
  levels(captures$cells$taxonID) <- union(levels(captures$cells$taxonID), taxa)
  list(
    captures = with_only_columns(
      captures, c(neon_place, neon_tag_columns, "taxonID", "fate", "trapStatus", neon_covariates)
    ),
    effort = with_only_columns(
      effort, c(neon_place, "trapStatus", "plot", "siteID", "nlcdClass", neon_flags)
    ),
    species = species, codes = list(
      untagged = c(usual_codes$untagged, stand_ins),
      unidentified = c(usual_codes$unidentified, unidentified_taxa(captures))
    )
  )
}

with_neon_names <- function(sheet) {
  current <- c(
    neon_place, neon_covariates, "tagID", "replacedTag", "taxonID", "scientificName", "fate",
    "trapStatus", "nightuid", "nlcdClass", "taxonRank", "release", neon_flags
  )
  keys <- name_key(names(sheet$cells))
  old <- neon_old_names[!name_key(names(neon_old_names)) %in% keys]
  found <- c(current, names(old))[match(keys, name_key(c(current, old)))]
  sheet$cells <- setNames(sheet$cells, found)[!is.na(found)]
  sheet
}

check_neon_columns <- function(sheet, names) {
  lacking <- setdiff(names, names(sheet$cells))
  if (length(lacking) > 0) {
    refuse(
      quoted(levels(sheet$source)[1]), " has no column ", quoted(lacking), "; give NEON's tables ",
      "with all their columns, or use read.trapping()"
    )
  }
}

with_only_columns <- function(sheet, names) {
  sheet$cells <- sheet$cells[intersect(names, names(sheet$cells))]
  sheet
}

with_neon_states <- function(sheet) {
  status <- without_words(sheet$cells$trapStatus)
  text <- c(levels(status), "0")
  known <- neon_states[match(sub("[^0-9].*", "", text), seq_along(neon_states) - 1)]
  codes <- replace(as.integer(status), is.na(status), length(text))
  sheet$cells$trapStatus <- relabelled(codes, ifelse(is.na(known), text, known))
  # A row with no position must not stand for all the traps of its night.
  traps <- as.character(without_words(sheet$cells$trapCoordinate))
  sheet$cells$trapCoordinate <-
    as_cells(replace(traps, is.na(traps) & sheet$cells$trapStatus != "unset", "XX"))
  sheet
}

# In the current layout, the rows of traps that held an animal.
neon_captures <- function(sheet) {
  named <- lapply(sheet$cells[intersect(c("tagID", "taxonID"), names(sheet$cells))], without_words)
  sheet$not_records <- sheet$not_records[0, ]
  sheet_rows(sheet, Reduce(`|`, lapply(named, Negate(is.na)), sheet$cells$trapStatus == "capture"))
}

# A bout is named without its site, as in "2014.22".
with_neon_bouts <- function(sheet, effort) {
  bouts <- without_words(sheet$cells$eventID %||% no_cells(length(sheet$row)))
  bouts <- as.character(bouts)
  if (all(c("nightuid", "eventID") %in% names(effort$cells)) && !is.null(sheet$cells$nightuid)) {
    known <- which(!is.na(without_words(effort$cells$eventID)) & !is.na(effort$cells$nightuid))
    night <- match(levels(sheet$cells$nightuid), as.character(effort$cells$nightuid[known]))
    joined <- as.character(effort$cells$eventID[known])[night][sheet$cells$nightuid]
    bouts <- ifelse(is.na(bouts), joined, bouts)
  }
  bouts <- as_cells(bouts)
  sheet$cells$eventID <- relabelled(bouts, sub("^(MAM[.])?[A-Z]{4}[._]", "", levels(bouts)))
  sheet
}

at_neon_sites <- function(sheet, site, must_exist = FALSE) {
  if (is.null(site)) {
    return(sheet)
  }
  plots <- upper_case(levels(sheet$cells$plotID))
  if (must_exist) {
    check_known(site, unique(c(substr(plots, 1, 4), plots)), "a site or plot in these tables")
  }
  sheet_rows(sheet, which((plots %in% site | substr(plots, 1, 4) %in% site)[sheet$cells$plotID]))
}

# What is known of each plot becomes a covariate of its sessions.
with_neon_plots <- function(effort, captures) {
  plots <- effort$cells$plotID
  effort$cells$plot <- plots
  effort$cells$siteID <- relabelled(plots, substr(levels(plots), 1, 4))
  habitats <- stacked_sheets(
    lapply(list(effort, captures), with_only_columns, c("plotID", "nlcdClass"))
  )$cells
  if (!is.null(habitats$nlcdClass)) {
    plot <- match(levels(habitats$plotID), levels(plots))[habitats$plotID]
    effort$cells$nlcdClass <- first_known(
      without_words(habitats$nlcdClass), plot, nlevels(plots)
    )[plots]
  }
  effort
}

# What is said of some nights of a bout becomes a covariate of all of it. An incomplete night comes
# before a complete one. Traps that were not set have their own status, but animals that were let go
# unprocessed may have no record.
with_neon_flags <- function(effort) {
  cells <- effort$cells
  if (!any(neon_flags %in% names(cells))) {
    return(effort)
  }
  bout <- group_id(
    cells$plotID, cells$eventID, replace(cells$collectDate, !is.na(cells$eventID), NA)
  )
  for (name in intersect(neon_flags, names(cells))) {
    flags <- without_words(cells[[name]])
    sorted <- order(-stringi::stri_count_fixed(folded(levels(flags)), "incomplete")[flags])
    effort$cells[[name]] <- first_known(flags[sorted], bout[sorted], max(bout))[bout]
  }
  flags <- cells$gridCompletion %||% no_cells(0)
  unprocessed <- which(grepl("processing (incomplete|not)", folded(levels(flags)))[flags])
  if (length(unprocessed) > 0) {
    nights <- unique(paste(cells$plotID, substr(cells$collectDate, 1, 10))[unprocessed])
    warn(
      "by NEON's gridCompletion, not all animals were processed on ",
      counted_and_named(nights, "night"), ", so density may be too low there; sessioncov() has ",
      "that flag, by which you can leave those sessions out"
    )
  }
  effort
}

# A table may have provisional rows for nights that a release has since corrected.
without_provisional <- function(sheet) {
  cells <- sheet$cells
  if (is.null(cells$release) || is.null(cells$plotID) || is.null(cells$collectDate)) {
    return(sheet)
  }
  night <- group_id(cells$plotID, cells$collectDate)
  is_provisional <- is_word(cells$release, "provisional")
  superseded <- is_provisional & night %in% night[!is_provisional]
  if (any(superseded)) {
    sheet$notes <- c(sheet$notes, paste0(
      "Not read, as a release has the same nights: ", counted(sum(superseded), "provisional row"),
      " of ", quoted(levels(sheet$source)), "."
    ))
  }
  sheet_rows(sheet, !superseded)
}
