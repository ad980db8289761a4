#' Read NEON's small-mammal trapping data
#'
#' [read.trapping()], set up for the small-mammal box trapping of the National Ecological
#' Observatory Network (product DP1.10072.001). It reads the current layout, and that used until
#' 2017, in which captures had a table of their own. It downloads nothing.
#'
#' A session is one bout (`eventID`) at one plot; where no bout is given, gaps between dates divide
#' the sessions. Every plot has 10 by 10 single-catch traps at 10 m, from `A1` in the north-west to
#' `J10`, with `A10` at the origin. On a grid of 7 by 7, those beyond `G7` are not set. A record at
#' an unknown position, such as `X10`, is left out.
#'
#' | `trapStatus` | taken as |
#' |---|---|
#' | 0 (no data), 1 (not set), blank, or no row for the trap | not set |
#' | 2 (disturbed, or closed but empty), 3 (spoor left) | disturbed |
#' | 4, 5 | a capture |
#' | 6 | set and empty |
#'
#' A night that is in `mam_perplotnight` and has no rows of traps is left out. Released data come
#' before provisional data for the same month or night. NEON's rows are in no order, so where a rule
#' keeps the first of two captures, that is the first by trap and then by tag.
#'
#' Tags hold across plots, and an old tag in `replacedTag` is linked to the new one. An ID that is
#' made of the plot and the trap, such as `O007A520160628`, is no tag. One number with both `L` and
#' `R` within a bout is one animal, unless the two are caught on the same night or differ in genus
#' or sex. An animal that is identified only to genus in some rows has the species of the rest;
#' there is a warning if many are never identified.
#'
#' The individual covariates are `species` (the `taxonID`), `sex`, `lifeStage`, `weight`, and the
#' lengths and signs of breeding. Other columns, such as those of samples, are not read. Among the
#' [sessioncov()], `site` and `plot` are both the plot, `siteID` is NEON's site, and `nlcdClass` is
#' the plot's vegetation. Newer releases also give `mammalGridSamplingMethod`, and the
#' `gridCompletion` of the bout's least complete night; unprocessed animals give a warning.
#'
#' @param x A folder or zip file of the product, which may hold further folders and zip files; the
#'   paths of its CSV files; or the list that `neonUtilities::loadByProduct()` returns.
#' @param species One or more species, by `taxonID` or scientific name; by default all that were
#'   tagged.
#' @param site The sites (`"HARV"`) or plots (`"HARV_001"`) to read; by default all.
#' @param ... The arguments `detector`, `gap`, `date.order`, `tags.within`, `encoding`, `dec`,
#'   `verbose` and `sites` of [read.trapping()].
#' @inherit read.trapping return
#' @seealso [trapping.report()], [sessioncov()]
#' @examples
#' # One made-up night at four traps. Real data come from neonUtilities::loadByProduct().
#' tables <- list(mam_pertrapnight = data.frame(
#'   plotID = "HARV_001", collectDate = "2022-07-04", trapCoordinate = c("A1", "A2", "B1", "B2"),
#'   trapStatus = c("5 - capture", "5 - capture", "6 - trap set and empty", "1 - trap not set"),
#'   tagID = c("NEON.MAM.D01.R0001", NA, NA, NA), taxonID = c("PELE", "BLBR", NA, NA)
#' ))
#' mice <- read.neon(tables, species = "PELE")
#' sessioncov(mice)
#' @export
read.neon <- function(x, species = NULL, site = NULL, ...) {
  given <- with_defaults(check_named_list(list(...), "..."), list(tags.within = "study"))
  passed <- c("detector", "gap", "date.order", "tags.within", "encoding", "dec", "verbose")
  check_known(names(given), c(passed, "sites"), "an argument of read.neon()")
  settings <- do.call(reader_settings, c(list(species), given[names(given) %in% passed]))
  settings$remarks_last <- TRUE
  if (!is.null(site)) site <- upper_case(check_names(site, "site"))
  found <- neon_records(neon_sheets(x, site, settings), site, settings$species)
  # The tables now have the columns of NEON's current layout, which the user's files may not.
  found$captures$is_renamed <- TRUE
  columns <- list(
    site = "plotID", tag = intersect(neon_tag_columns, names(found$captures$cells))
  )
  do.call(read.trapping, c(
    list(quote(found$captures), quote(neon_grid()), quote(found$effort), found$species, columns),
    given, list(codes = found$codes)
  ))
}
