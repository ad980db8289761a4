#' Read a trapping sheet
#'
#' Makes a secr `capthist` from a table with a row for each capture. It builds the sessions, the
#' usage of the traps, the deaths and the record of disturbed traps, and settles conflicts by the
#' rules below. It checks its reading against the data, and says what it chose and what it assumed.
#' [trapping.report()] accounts for every row, and [trapping.plot()] shows the result.
#'
#' @section Columns:
#' Columns are found by name, ignoring case, punctuation, units in brackets and endings such as "ID"
#' and "number". The data may overrule a name; see Evidence. They never overrule `columns`.
#'
#' | role | some usual names | notes |
#' |---|---|---|
#' | `tag` | tag, individual, animal, ID | text; tags in a row (left tag, right tag) are linked |
#' | `date` | date, capture date | or the three roles `year`, `month` and `day` |
#' | `night` | night, occasion, day | a number from 1; a minus sign marks a death |
#' | `check`, `time` | check, round; time | for several checks a day: 1 or 2, AM or PM, 06:30 |
#' | `trap` | trap, station, stake, detector | or two columns (line, stake), or `x` and `y` |
#' | `site` | grid, plot, site | each set of traps; grids may lie within sites |
#' | `session` | session, bout, period, trip | with numbered nights, also year and month |
#' | `species`, `sex` | species, taxon; sex | |
#' | `fate` | fate, dead, mortality | a death becomes a loss on capture |
#' | `status` | trap status, status | set and empty, not set, disturbed, or a capture |
#' | `usage`, `disturbed` | effort, set; sprung | yes or no; or in `effort`, a number |
#' | `x`, `y` | x, easting, longitude; y, northing, latitude | metres, or degrees (WGS 84) |
#'
#' Degrees are projected to the UTM zone of the traps, which the summary names; a mask must be in
#' that projection too.
#'
#' Other columns of `captures` become individual covariates, with the first value that was recorded
#' in each session. Their names are put in lower case, unless they are like `lifeStage`, with a dot
#' for each space. One that is constant within sessions, such as a treatment, is also a covariate of
#' the sessions, as are the other columns of `effort` and `sites`; see [sessioncov()]. Other columns
#' of `traps` become covariates of the traps.
#'
#' A sheet may instead have a column for each night, headed by its date or as in "night 1". A row is
#' then an animal, with its trap on each night; or a trap, with its tags or, in `effort`, its
#' states.
#'
#' @section Evidence:
#' Where a sheet could be read in two ways, each reading is tried on its first 20,000 rows. One that
#' the data clearly favour is taken, and the summary says why. If they do not decide, a warning
#' gives the argument that does.
#'
#' | the doubt | what decides it |
#' |---|---|
#' | which column is the trap | it matches the layout and spreads over it; recaptures are near |
#' | which column is the tag | recaptures are near; no animal is in two places at once |
#' | whether M12, M012 and M12* are one animal | many such pairs are near, on different nights |
#' | whether a word is a death | the dead are not caught again; an unknown word is warned of |
#' | whether a date has several checks | they explain the tags and traps that come twice in a day |
#' | whether the date changes at midnight | a visit begins in an evening and ends in a morning |
#' | whether a visit runs into the next month, or over a pause | the numbers of its nights run on |
#' | whether one kind of trap was set on a night | it has no record, where it would have many |
#'
#' @section Sessions and effort:
#' A session is one site with one value of the session's column. Without that column, a new session
#' begins wherever a site's dates are over `gap` days apart. Each check of the traps is an occasion,
#' and one that crosses midnight has the date of its evening. The dated sessions of one site get
#' secr's `intervals`, in years.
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
#' @section Several traps at a station:
#' With `per.station = 2`, the station `A1` becomes the single-catch traps `A1.1` and `A1.2`, in one
#' place. They are taken to be alike, so the sheet need not say which caught an animal. Each row for
#' a disturbed or unset trap is of one of them, unless `effort` counts those that were set or
#' disturbed. If they differ, and the sheet tells them apart, give each a row of `traps`, and name
#' both columns, as in `columns = list(trap = c("station", "kind"))`. Both tables need both columns,
#' and a formula can use the kind if `traps` repeats it in a further column.
#'
#' @section Rules:
#' | rule | what is done |
#' |---|---|
#' | no date, unknown site, unknown trap | the row is left out |
#' | unread session | a session none of whose captures can be used is left out, not taken as empty |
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
#' | genus only | an animal that is "Peromyscus sp." in some rows has the species of the rest |
#' | tag's spelling | tags that differ in punctuation or zeros are one animal; see Evidence |
#' | after death | the capture is kept, and a death earlier in that session is disregarded |
#' | other tag | tags that share a row are of one animal |
#' | tag's column | a tag is the same in whichever column of tags it stands |
#' | not a number | text in a column that is mostly numbers is `NA` |
#' | spelling | case is ignored; the traps `a01` and `1A` are `A1`, if there is no doubt |
#' | not a record | titles, blank rows, totals and comments are passed over |
#'
#' @section Warnings:
#' There is a warning if over a tenth of the captures have no known time or place, or no tag, or
#' share a trap or a night. It is an error if over half have no known time or place. A session is
#' named if it loses over a quarter of its own captures in one of those ways (40% for no tag).
#'
#' There is also a warning for a session or a night so small that one typing error may have made it,
#' for a night with under a tenth of its session's usual 30 or more records, for a trap that is far
#' from those with neighbouring names, and for tags that differ only in punctuation or zeros and
#' were kept apart. [ipsecr.troubleshooting] explains each warning.
#'
#' @section Files:
#' Text files may be separated by commas, semicolons, tabs or bars, with the header in their first
#' 50 rows, or be in the form of secr's `read.capthist`. They may be compressed with gzip, bzip2 or
#' xz. Dates may be in any usual spelling, or be Excel's numbers. If they could have either the day
#' or the month first, you must give `date.order`. A worksheet's table ends at 1,000 blank rows, or
#' at 20 columns that are blank in the first 50 rows. A file may have up to 500 MB, and the result
#' up to 50 million trap-nights and 4 GB.
#'
#' @param captures A data frame, or the path of a CSV, TSV or Excel file, with a row for each
#'   capture. Several paths are read as one table.
#' @param traps Every trap, including those that caught nothing: a secr `traps` object, sf points,
#'   or a table or file with each trap's name, x and y. One layout serves every site, unless the
#'   table has a column for the site, or you give a list that is named by site.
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
#'   `"session"`, or in the whole `"study"`. This matters for changes of species or sex, for
#'   deaths, and for [trapping.counts()].
#' @param codes A list of your own words for any of `dead` (a fate), `untagged` (a tag, by default
#'   0, "none" and the like), `unidentified` (a species), and the states `unset`, `empty`,
#'   `disturbed` and `capture`. Each entry replaces the usual words of its kind.
#' @param sheet The names or numbers of the sheets of a workbook that hold the captures, or a list
#'   of those for `captures`, `traps`, `effort` and `sites`. By default, the one that has the right
#'   columns.
#' @param encoding That of text files; by default UTF-8 or UTF-16, or failing those Windows-1252.
#' @param dec The decimal mark, `"."` or `","`. It is needed only if numbers such as 1,234 leave it
#'   in doubt.
#' @param verbose Whether to print a summary, as a message.
#' @param sites A table or file with a row for each site, or for each site and year or session. Its
#'   other columns, such as a treatment, become covariates of the sessions.
#' @param per.station The number of traps at each place in `traps`: one number, the name of a column
#'   of `traps`, or a number for each kind of trap, as in `c(large = 2, small = 1)`. By default, a
#'   column called "traps" or "per station", or else 1.
#' @param fill `TRUE` if a blank or a ditto mark means "as above" in the columns of the site and the
#'   time; or the names of the columns in which it does.
#' @return A `capthist`, which `secr.fit` takes too. Its sessions are in order of site and date, and
#'   carry their [sessioncov()]. The columns of their `usage` are named by date.
#' @seealso [read.neon()], [trapping.report()], [trapping.plot()],
#'   `vignette("trapping", "ipsecrj")`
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
                          verbose = TRUE, sites = NULL, per.station = NULL, fill = FALSE) {
  if (missing(traps)) {
    refuse("traps is needed, since a sheet of captures does not show the traps that caught nothing")
  }
  settings <- reader_settings(
    species, columns, detector, gap, date.order, tags.within, codes, sheet, encoding, dec, verbose,
    per.station, fill
  )
  tables <- c(list(captures = captures), if (!is.null(effort)) list(effort = effort))
  sheets <- Map(read_sheet, tables, names(tables), list(settings))
  sheets <- Map(with_long_shape, sheets, names(sheets), list(settings))
  traps <- read_layouts(traps, sheets$captures, settings)
  sheets$captures <- with_secr_coordinates(sheets$captures, traps$layouts)
  counts <- station_counts(traps, settings$per.station)
  if (!is.null(counts) && !is.null(effort)) {
    sheets$effort <- with_row_for_each_trap(sheets$effort, settings$columns)
  }
  if (!is.null(sites)) sites <- filled_down(read_sheet(sites, "sites", settings), "sites", settings)
  check_columns_exist(settings, c(sheets, traps$sheets, list(sites)))
  reading <- begin_reading(sheets, traps, settings) |>
    with_traps() |>
    with_checks(settings$columns) |>
    with_months_joined() |>
    with_kind_of_effort(settings$codes) |>
    with_nights(settings$gap) |>
    with_trapped_nights() |>
    with_idle_kinds() |>
    with_animals(settings$tags.within, settings$codes) |>
    with_stations(counts, settings$species) |>
    with_trap_nights() |>
    without_repeats() |>
    with_fates(settings$codes) |>
    with_species_and_sex(settings$codes) |>
    with_detections(settings$species, traps$detector) |>
    with_other_species_told(settings$codes) |>
    with_disturbances(takes_one_animal(traps$detector)) |>
    without_unread_sessions() |>
    with_session_covariates(traps$covariates) |>
    with_site_table(sites, settings$columns) |>
    with_histories(is_chosen = !is.null(species))
  names <- names_of_sessions(reading)
  warn_odd_sessions(reading, names)
  warn_separate_traps(reading)
  warn_few_traps(reading)
  capthist <- reading_as_capthist(reading, names, settings$tags.within)
  report <- reading_report(reading, names)
  if (settings$verbose) message(reading_summary(reading, report, traps, capthist))
  attr(capthist, "report") <- report
  capthist
}
