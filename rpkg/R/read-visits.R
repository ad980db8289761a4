# Visits that the end of a month, or a pause, would cut in two. The numbers of the nights show them
# to be whole, by running on from one piece to the next.

# `pieces` are in order of site and time. Each has the `lowest` and `highest` number of its nights,
# a `count` of its records, and whether it `follows` soon after the one before. Returns those that
# `run_on` from that one, and of these the ones that are `joined` to it.
#
# Numbers may also run on through separate visits. So two pieces are joined only if some other
# visit has as many nights unbroken; or, if `by_month`, if the cut has the marks of a month's end.
joined_pieces <- function(pieces, by_month) {
  before <- function(x, none) c(none, utils::head(x, -1))
  cut <- before(pieces$highest, 0)
  share <- cut / pieces$highest
  run_on <- pieces$follows & pieces$lowest == cut + 1 &
    share^before(pieces$count, 0) * (1 - share)^pieces$count < max_chance
  run_on <- run_on %in% TRUE
  goes_on <- c(run_on[-1], FALSE)
  longest <- max(0, pieces$highest[!run_on & !goes_on & pieces$lowest == 1], na.rm = TRUE)
  in_two <- run_on & !goes_on & !before(run_on, FALSE) & before(pieces$lowest, 0) <= 1
  is_one_length <- length(unique(pieces$highest[in_two])) == 1
  is_cut_by_chance <- by_month & is_one_length &
    (length(unique(cut[in_two])) > 1 | cut == 1 | pieces$highest == cut + 1)
  list(run_on = in_two, joined = run_on & pieces$highest <= longest | in_two & is_cut_by_chance)
}

ranges_by_piece <- function(numbers, piece, count) {
  sorted <- order(piece, numbers, na.last = NA)
  end <- function(rows) first_known(numbers[rows], piece[rows], count)
  list(lowest = end(sorted), highest = end(rev(sorted)))
}

# A visit with numbered nights that runs into the next month takes the label of the first.
with_months_joined <- function(reading) {
  month <- clock_values(reading, "month")
  rows <- reading$rows
  own <- undecided(reading, !is.na(month %||% NA))
  if (length(own) == 0) {
    return(reading)
  }
  year <- stringi::stri_match_first_regex(levels(rows$session), "^([0-9]+)_")[, 2]
  time <- 12 * replace(as.numeric(year), is.na(year), 0)[rows$session] + month
  own <- own[order(rows$site[own], time[own])]
  time <- time[own]
  piece <- group_id(rows$site[own], time)
  at <- first_of_groups(piece)
  first <- own[at]
  found <- joined_pieces(by_month = TRUE, c(
    ranges_by_piece(floor(rows$when[own]), piece, length(at)),
    list(
      count = tabulate(piece),
      follows = c(FALSE, diff(as.integer(rows$site[first])) == 0 & diff(time[at]) == 1)
    )
  ))
  column <- reading$clocks$captures$month$column
  if (any(found$run_on & !found$joined)) {
    warn(
      "the numbers of the nights run on from one ", quoted(column), " to the next, as in ",
      quoted(levels(rows$session)[rows$session[first[found$run_on & !found$joined][1]]]),
      ", and each month was taken as a session; if a visit ran over the end of a month, give a ",
      "column for the session, and if not give ",
      as_argument("session", reading$roles$captures$session)
    )
  }
  if (!any(found$joined)) {
    return(reading)
  }
  begun <- first[cummax(seq_along(first) * !found$joined)]
  reading$rows$session[own] <- rows$session[begun[piece]]
  reading$has_joined_months <- TRUE
  told(
    reading, "The numbers of the nights run on into the next ", quoted(column), " in ",
    counted(sum(found$joined), "visit"), ", each of which is one session."
  )
}

# Numbers the runs of dates at each site. `nights` have their `number`, or NA, and `count` of
# records. The attribute `joined` counts the pauses that were found to lie within a visit; a `gap`
# that was given divides those all the same.
runs_of_dates <- function(nights, gap) {
  sorted <- order(nights$site, nights$when)
  nights <- nights[sorted, ]
  pause <- ifelse(diff(nights$site) == 0, diff(nights$date), Inf)
  run <- cumsum(c(TRUE, (pause > (gap %||% usual_gap)) %in% TRUE))
  joined <- logical(max(run))
  if (!all(is.na(nights$number))) {
    joined <- joined_pieces(by_month = FALSE, c(
      ranges_by_piece(nights$number, run, max(run)),
      list(
        count = c(rowsum(nights$count, run)),
        follows = c(Inf, pause)[!duplicated(run)] <= long_pause[["dates"]]
      )
    ))$joined
  }
  structure(cumsum(!joined | !is.null(gap))[run][order(sorted)], joined = sum(joined))
}
