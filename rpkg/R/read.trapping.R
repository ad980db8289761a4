#' Read a trapping sheet
#'
#' Makes a secr `capthist` from a table with a row for each capture. It builds the sessions, the
#' usage of the traps, the deaths and the record of disturbed traps, and settles conflicts by the
#' rules below. It says which columns it chose and what it assumed, and [trapping.report()] accounts
#' for every row.
#'
#' @section Columns:
#' Columns are found by name, ignoring case, punctuation, units in brackets and endings such as "ID"
#' and "number". Use `columns` where yours differ.
#'
#' | role | some usual names | notes |
#' |---|---|---|
#' | `tag` | tag, individual, animal, ID | text; tags in a row (left tag, right tag) are linked |
#' | `date` | date, capture date | or the three roles `year`, `month` and `day` |
#' | `night` | night, occasion, day | a number from 1, used if there is no date |
#' | `trap` | trap, station, stake, detector | or the trap's `x` and `y` |
#' | `site` | grid, plot, site | each set of traps; grids may lie within sites |
#' | `session` | session, bout, period, trip | with numbered nights, also year and month |
#' | `species`, `sex` | species, taxon; sex | |
#' | `fate` | fate, dead, mortality | a death becomes a loss on capture |
#' | `status` | trap status, status | set and empty, not set, disturbed, or a capture |
#' | `usage`, `disturbed` | effort, set; sprung | yes or no; or in `effort`, a number |
#' | `x`, `y` | x, easting; y, northing | in metres |
#'
#' Other columns of `captures` become individual covariates, with the first value that was recorded
#' in each session. Their names are put in lower case, unless they are like `lifeStage`, with a dot
#' for each space. Other columns of `traps` and `effort` become covariates of the traps or of the
#' sessions; see [sessioncov()].
#'
#' @section Sessions and effort:
#' A session is one site with one value of the session's column. Without that column, a new session
#' begins wherever a site's dates are over `gap` days apart. A time of day is ignored. If traps were
#' checked more than once a day, number the checks and name that column as `night`.
#'
#' A sheet of captures cannot show the nights and sessions that caught nothing. Without them, mean
#' density is too high, so give `effort`, in one of three forms:
#'
#' * A row for each night at each site. Every trap was set on those nights.
#' * A row for each trap on each night, with any `status`. A trap with no row was not set.
#' * Rows for only the traps that were disturbed or not set. Add a row with no trap for every
#'   night, or else the nights are those that have a record.
#'
#' Such rows may also be in `captures`, with a word such as "sprung" or "empty" in place of the
#' species or tag, or in a column of status.
#'
#' Disturbed traps, and those that held any animal that is not a detection, make up the `nontarget`
#' attribute, which [ipsecr.fit()] models as interference. Where a detector takes several animals,
#' the other animals are not in the way, and are left out.
#'
#' @section Rules:
#' | rule | what is done |
#' |---|---|
#' | no date, unknown site, unknown trap | the row is left out |
#' | night not listed, night not trapped | the row is left out, as `effort` has no trap set then |
#' | repeated row | the same tag, trap and night count once |
#' | two states | a capture comes before disturbed, then empty, then not set |
#' | trap's state | a capture holds, whatever is said of its trap |
#' | no empty trap | if a night lists a few traps, implausibly all full, the rest were set |
#' | no record | a trap with a capture that is not in `captures` is nontarget |
#' | other species, no species, no tag | the trap is nontarget |
#' | dead, no tag | an animal of its own, which died at its first capture |
#' | twice in a night | the first row is the detection, and the other trap is nontarget |
#' | shared trap | a single-catch trap keeps its first detection, and other rows are left out |
#' | species changed | the animal has its commonest species; in a tie, the latest |
#' | sex changed | the animal has its commonest sex; in a tie, `NA` |
#' | after death | the capture is kept, and a death earlier in that session is disregarded |
#' | other tag | tags that share a row are of one animal |
#' | not a number | text in a column that is mostly numbers is `NA` |
#' | spelling | case is ignored; the traps `a01` and `1A` are `A1`, if there is no doubt |
#' | not a record | titles, blank rows, totals and comments are passed over |
#'
#' There is a warning if over a tenth of the captures have no known time or place, or no tag, or
#' share a trap or a night. It is an error if over half have no known time or place.
#'
#' @section Files:
#' Text files may be separated by commas, semicolons, tabs or bars, with the header in their first
#' 50 rows. Dates may be in any usual spelling, or be Excel's numbers. If they could have either the
#' day or the month first, you must give `date.order`. A file may have up to 500 MB, and the result
#' up to 50 million trap-nights and 4 GB.
#'
#' @param captures A data frame, or the path of a CSV, TSV or Excel file, with a row for each
#'   capture. Several paths are read as one table.
#' @param traps Every trap, including those that caught nothing: a secr `traps` object, or a table
#'   or file with each trap's name, x and y. One layout serves every site, unless the table has a
#'   column for the site, or you give a list that is named by site.
#' @param effort A table or file of nights or of trap-nights; see below.
#' @param species One species, or several for a fit with `groups = "species"`. By default, all that
#'   were tagged.
#' @param columns A list that names the column for a role, as in `list(tag = "Ear", site = NA)`,
#'   where `NA` means none. Each table uses those of the names that it has. A tag, site, session or
#'   trap may take several columns.
#' @param detector `"single"`, `"multi"`, `"capped"` or `"proximity"`. By default, the type of a
#'   secr object, and `"single"` for a table.
#' @param gap The greatest number of days between successive dates of one session; by default 4.
#'   If you give it, it also divides the sessions of a column.
#' @param date.order `"dmy"`, `"mdy"` or `"ymd"`, for dates such as 03/04/24.
#' @param tags.within Where a tag always means the same animal: within a `"site"`, only within a
#'   `"session"`, or in the whole `"study"`. This matters for changes of species or sex, and for
#'   deaths.
#' @param codes A list of your own words for any of `dead` (a fate), `untagged` (a tag, by default
#'   0, "none" and the like), and the states `unset`, `empty`, `disturbed` and `capture`. Each entry
#'   replaces the usual words of its kind.
#' @param sheet The names or numbers of the sheets of a workbook that hold the captures, or a list
#'   of those for `captures`, `traps` and `effort`. By default, the one that has the right columns.
#' @param encoding That of text files; by default UTF-8 or UTF-16, or failing those Windows-1252.
#' @param dec The decimal mark, `"."` or `","`. It is needed only if numbers such as 1,234 leave it
#'   in doubt.
#' @param verbose Whether to print a summary, as a message.
#' @return A `capthist`, which `secr.fit` takes too. Its sessions are in order of site and date, and
#'   carry their [sessioncov()]. The columns of their `usage` are named by date.
#' @seealso [read.neon()], [trapping.report()], `vignette("trapping", "ipsecrj")`
#' @examples
#' # Simulated data, with the usual faults of a field sheet.
#' folder <- system.file("extdata", package = "ipsecrj")
#' mice <- read.trapping(
#'   file.path(folder, "captures.csv"), file.path(folder, "traps.csv"),
#'   effort = file.path(folder, "nights.csv"), species = "mouse"
#' )
#' summary(mice, terse = TRUE)
#' @export
read.trapping <- function(captures, traps, effort = NULL, species = NULL, columns = list(),
                          detector = NULL, gap = NULL, date.order = NULL, tags.within = "site",
                          codes = list(), sheet = NULL, encoding = NULL, dec = NULL,
                          verbose = TRUE) {
  if (missing(traps)) {
    refuse("traps is needed, since a sheet of captures does not show the traps that caught nothing")
  }
  settings <- reader_settings(
    species, columns, detector, gap, date.order, tags.within, codes, sheet, encoding, dec, verbose
  )
  tables <- c(list(captures = captures), if (!is.null(effort)) list(effort = effort))
  sheets <- Map(read_sheet, tables, names(tables), list(settings))
  traps <- read_layouts(traps, settings)
  layouts <- traps$layouts
  check_columns_exist(settings$columns, c(sheets, traps$sheets))
  reading <- begin_reading(sheets, traps, settings) |>
    with_traps(layouts) |>
    with_kind_of_effort(layouts) |>
    with_nights(settings$gap) |>
    with_trapped_nights(layouts) |>
    with_trap_nights() |>
    with_animals(settings$tags.within) |>
    without_repeats() |>
    with_species_and_sex() |>
    with_detections(settings$species, traps$detector) |>
    with_disturbances(takes_one_animal(traps$detector)) |>
    with_session_covariates(traps$covariates) |>
    with_histories(is_chosen = !is.null(species))
  names <- names_of_sessions(reading)
  warn_odd_sessions(reading, names)
  warn_separate_traps(reading, layouts)
  capthist <- reading_as_capthist(reading, layouts, names)
  report <- reading_report(reading, names)
  if (settings$verbose) message(reading_summary(reading, report, traps, capthist))
  attr(capthist, "report") <- report
  capthist
}
