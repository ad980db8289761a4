#' Plot what was read from a trapping sheet
#'
#' Draws two panels for each site, so that a wrong reading can be seen before any model is fitted.
#' The map has the traps, a circle whose area is the number of captures at each, and a line for each
#' move of an animal within a session. The bars have the traps that were set on each night, and how
#' many of them held a new animal, a recapture, or something else.
#'
#' | what you see | what to suspect |
#' |---|---|
#' | circles at a few traps only | the column of the trap, or traps that were not set |
#' | long lines that cross the whole map | the column of the tag or the site, or the traps' names |
#' | a trap that stands apart | its coordinates |
#' | hardly any recaptures | tags that are spelled in two ways, or sessions that were cut short |
#' | a session of one thin bar | a mistyped date, site or session |
#' | a bar with no captures among full ones | rows that were left out; see [trapping.report()] |
#'
#' @param capthist Data from [read.trapping()] or [read.neon()], or any other `capthist` of traps or
#'   point detectors.
#' @param sites The names of the sites to draw; by default all, four to a page. Data that have no
#'   sites get a map for each different layout.
#' @param ask Whether to wait before each new page.
#' @return Invisibly, a data frame with a row for each night of each session. It has the `site`,
#'   `session` and `night`, and the numbers of `traps` that were set, of `new` animals, of
#'   `recaptures` within the session, and of `nontarget` traps.
#' @examples
#' folder <- system.file("extdata", package = "ipsecrj")
#' mice <- read.trapping(
#'   file.path(folder, "captures.csv"), file.path(folder, "traps.csv"),
#'   effort = file.path(folder, "nights.csv"), species = "mouse", verbose = FALSE
#' )
#' nights <- trapping.plot(mice)
#' head(nights)
#' @export
trapping.plot <- function(capthist, sites = NULL, ask = grDevices::dev.interactive()) {
  if (!inherits(capthist, "capthist")) refuse("capthist must be a secr capthist")
  sessions <- sessions_of(capthist)
  types <- unique(unlist(lapply(sessions, function(one) detector(traps(one)))))
  check_known(types, c(readable_detectors, "count"), "a type of detector that can be drawn")
  site <- sites_of_sessions(capthist)
  if (!is.null(sites)) {
    check_known(sites <- as_text(sites), unique(site), "a site of these data")
  }
  sites <- sites %||% unique(site)
  count <- min(length(sites), sites_on_page)
  if (length(sites) > count && !check_flag(ask, "ask")) {
    message(
      length(sites), " sites are drawn on ", ceiling(length(sites) / count), " pages. A file such ",
      "as a PNG keeps only the last, unless its name has %d; or give sites."
    )
  }
  before <- graphics::par(no.readonly = TRUE)[c("mfrow", "cex", "mar", "mgp", "oma")]
  asked <- grDevices::devAskNewPage(check_flag(ask, "ask") && length(sites) > count)
  on.exit({
    graphics::par(before)
    grDevices::devAskNewPage(asked)
  })
  graphics::layout(matrix(seq_len(2 * count), count, byrow = TRUE), widths = c(2, 3))
  graphics::par(mar = c(3, 3, 2.4, 0.6), mgp = c(1.8, 0.6, 0), cex = if (count > 2) 0.66 else 0.8)
  tables <- lapply(sites, function(name) {
    own <- which(site == name)
    nights <- do.call(rbind, Map(catch_by_night, sessions[own], session_names(capthist)[own]))
    draw_moves(sessions[own], name)
    draw_catch(nights)
    cbind(site = name, nights)
  })
  invisible(`rownames<-`(do.call(rbind, tables), NULL))
}
