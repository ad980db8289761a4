# Whether the detections, as they were finally read, lie as those of animals do.

min_animals_judged <- 20
min_recaptures_judged <- 50

# Under this, by spread_of(), captures are in too few traps for the traps' names to be right.
least_spread <- 0.2

warn_few_traps <- function(reading) {
  rows <- reading$rows
  own <- which(!is.na(rows$history))
  layout <- reading$layout[rows$site[own]]
  if (length(reading$animals$tag) < min_animals_judged || reading$lists_traps ||
        nrow(reading$implied) > 0 || isTRUE(reading$has_stations)) {
    return(invisible())
  }
  all <- which(!is.na(rows$detector) & !is.na(rows$night))
  spread <- spread_of(
    rows$detector[all], rows$animal[all], reading$layout[rows$site[all]], reading$layouts
  )
  if (spread < least_spread) {
    warn(
      "by ", describe_columns(unlist(reading$roles$captures[c("trap", "x", "y")])), ", the ",
      "captures are in only ", sum(!is_repeat(layout, rows$detector[own])), " of the ",
      sum(vapply(reading$layouts, nrow, 1L)[unique(layout)]), " traps, so that may not be the ",
      "column of the trap, or the others were not set; name the column, or give effort"
    )
  }
}

describe_moves <- function(reading) {
  rows <- reading$rows
  own <- utils::head(which(!is.na(rows$history)), max_rows_tried)
  moves <- successive(own, rows$history)
  places <- record_places(reading)
  signs <- nearness(moves$from, moves$to, own, as.integer(rows$site), places$x, places$y)
  if (length(signs) >= min_recaptures_judged && !are_clearly_near(signs)) {
    paste(
      "Recaptures are no nearer to each other than the captures of different animals are. Either",
      "animals range over all the traps, or the tags or the layout have been misread."
    )
  }
}
