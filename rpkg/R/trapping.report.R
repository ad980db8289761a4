#' What became of each row of a trapping sheet
#'
#' Lists the rows of your tables to which [read.trapping()] or [read.neon()] applied one of its
#' rules, so that you can check them against the field sheets.
#'
#' @param capthist Data from [read.trapping()] or [read.neon()], before any subset.
#' @param all Whether to list every row, and not only those to which a rule applied.
#' @return A data frame with a line for each row, and these columns:
#' \describe{
#' \item{`table`, `source`, `row`}{`"captures"` or `"effort"`; the file; and the number that the row
#'   has there in a spreadsheet, or in a data frame.}
#' \item{`session`, `date`, `trap`, `tag`}{What the row records, where that is known.}
#' \item{`outcome`}{`"detection"` for an entry of the capthist, `"nontarget"` for one of its
#'   nontarget matrices, `"effort"` for a row that says only whether traps were set, or
#'   `"left out"`.}
#' \item{`rule`}{The rules that applied, separated by semicolons; see [read.trapping()].}
#' }
#' @examples
#' folder <- system.file("extdata", package = "ipsecrj")
#' captures <- read.trapping(
#'   file.path(folder, "captures.csv"), file.path(folder, "traps.csv"), verbose = FALSE
#' )
#' subset(trapping.report(captures), outcome == "left out")
#' table(trapping.report(captures, all = TRUE)$outcome)
#' @export
trapping.report <- function(capthist, all = FALSE) {
  report <- attr(capthist, "report", exact = TRUE)
  if (is.null(report)) {
    refuse(
      "these data have no report; give the result of read.trapping() or read.neon(), before any ",
      "subset"
    )
  }
  rows <- report$rows
  rule <- character(nrow(rows))
  for (name in names(report$flagged)) {
    own <- report$flagged[[name]]
    rule[own] <- paste0(rule[own], ifelse(nzchar(rule[own]), "; ", ""), name)
  }
  rows$rule <- rule
  sorted <- order(rows$table, rows$source, rows$row)
  rows <- rows[sorted[check_flag(all, "all") | nzchar(rule[sorted])], ]
  text <- c("table", "source", "session", "trap", "tag")
  rows[text] <- lapply(rows[text], as.character)
  `rownames<-`(rows, NULL)
}
