# How well the data bear out one way of reading a sheet.
#
# A reading gains up to 1 for each recapture that is nearer to the animal's last trap than other
# captures at its site are, and loses as much for one that is further. If tags or traps are
# meaningless, that `nearness` has mean 0 and a variance of at most 1/2 for each recapture. It
# loses 1 for each row that has no trap of the layout (`unplaced`), that has an animal in two places
# at once (`twice`), or that shares a single-catch trap (`shared`). If its captures are in under
# half as many traps as chance would give, it loses up to 1 more for each (`crowded`).

max_rows_tried <- 20000

# A difference of this many standard deviations is clear.
clear_deviations <- 3

# An event is put down to chance unless its probability is below this.
max_chance <- 0.001

min_spread <- 0.5
chance_partners <- 5

# For each move, from one record to another, the mean sign of how much further other `records` of
# its site are. Those are picked by multiples of the golden ratio, which follow no order of a sheet.
nearness <- function(from, to, records, site, x, y) {
  records <- records[order(site[records])]
  size <- tabulate(site[records])
  before <- cumsum(size) - size
  distance <- function(other) round((x[from] - x[other])^2 + (y[from] - y[other])^2, 3)
  signs <- lapply(seq_len(chance_partners), function(k) {
    share <- ((chance_partners * seq_along(from) + k) * (1 + sqrt(5)) / 2) %% 1
    sign(distance(records[before[site[from]] + ceiling(share * size[site[from]])]) - distance(to))
  })
  Reduce(`+`, signs) / chance_partners
}

are_clearly_near <- function(signs) sum(signs) > clear_deviations * sqrt(length(signs) / 2)

# Each of an animal's `records` but its last (`from`), with the next (`to`).
successive <- function(records, animal) {
  records <- records[order(animal[records], method = "radix")]
  again <- which(diff(animal[records]) == 0)
  list(from = records[again], to = records[again + 1])
}

# The first rows of a sheet, on which readings are tried: their `cells`, `site`, `occasion` and
# `layout`. Any of the `clocks` may yet divide a date into checks.
new_trial <- function(sheet, rows, clocks, traps) {
  own <- seq_len(min(length(sheet$row), max_rows_tried))
  part <- function(cells) if (is.null(cells)) no_cells(length(own)) else cells_in_rows(cells, own)
  site <- one_spelling(part(rows$site))
  session <- one_spelling(part(rows$session))
  layouts <- traps$layouts
  layout <- layouts_of(levels(site), layouts)[site]
  if (all(is.na(layout))) layout <- layouts_of(levels(session), layouts)[session]
  if (all(is.na(layout))) {
    layouts <- list(pooled_layout(layouts))
    layout <- rep(1L, length(own))
  }
  checks <- Map(function(clock, kind) as_checks(clock$values, kind)[own], clocks, names(clocks))
  list(
    cells = lapply(sheet$cells, function(cells) without_words(part(cells))),
    site = group_id(site, layout),
    occasion = do.call(group_id, c(list(site, session, rows$when[own]), unname(checks))),
    layout = layout, layouts = layouts, detector = traps$detector
  )
}

pooled_layout <- function(layouts) {
  of_all <- function(part) unlist(lapply(layouts, part), use.names = FALSE)
  kept <- !duplicated(of_all(rownames))
  data.frame(
    x = of_all(function(one) one$x)[kept], y = of_all(function(one) one$y)[kept],
    row.names = of_all(rownames)[kept]
  )
}

# The `detector`, `x` and `y` of each row, if these columns name its trap.
tried_traps <- function(trial, columns) {
  cells <- role_cells(trial, list(trap = columns), "trap", "") %||% no_cells(length(trial$site))
  detector <- trap_numbers(cells, trial$layout, trial$layouts)
  c(list(detector = detector), trap_coordinates(detector, trial$layout, trial$layouts))
}

# The animal of each row, if these columns hold its tags.
tried_animals <- function(trial, columns, codes) {
  count <- length(trial$site)
  if (length(columns) == 0) {
    return(rep(NA_integer_, count))
  }
  tags <- one_spelling(joined_cells(tag_columns(trial$cells[columns], codes)))
  row <- rep(seq_len(count), length(columns))[!is.na(tags)]
  mark <- group_id(trial$site[row], tags[!is.na(tags)])
  linked <- linked_marks(mark, row, seq_len(max(0, mark)))
  replace(rep(NA_integer_, count), row, linked[mark])
}

# The traps that were used, as a proportion of those that as many animals would fill by chance.
spread_of <- function(detector, animal, layout, layouts) {
  placed <- which(!is.na(detector))
  first <- placed[is.na(animal[placed]) | !duplicated(animal[placed])]
  traps <- vapply(layouts, nrow, 1L)
  expected <- sum(traps * (1 - (1 - 1 / traps)^tabulate(layout[first], length(traps))))
  if (expected > 0) sum(!is_repeat(layout[placed], detector[placed])) / expected else 0
}

evidence_of <- function(trial, traps, animal) {
  placed <- which(!is.na(traps$detector))
  tagged <- placed[!is.na(animal[placed])]
  moves <- successive(tagged, animal)
  signs <- nearness(moves$from, moves$to, placed, trial$site, traps$x, traps$y)
  repeats <- function(key) sum(is_repeat(trial$occasion[tagged], key[tagged]))
  spread <- spread_of(traps$detector, animal, trial$layout, trial$layouts)
  doubts <- c(
    unplaced = length(animal) - length(placed),
    crowded = length(placed) * max(0, 1 - spread / min_spread),
    twice = if (holds_animal(trial$detector)) repeats(animal) else 0,
    shared = if (takes_one_animal(trial$detector)) repeats(traps$detector) else 0
  )
  list(
    score = sum(signs) - sum(doubts), doubts = doubts, signs = signs, spread = spread,
    placed = length(placed), moves = sum(traps$detector[moves$from] != traps$detector[moves$to])
  )
}

is_clearly_better <- function(one, other) {
  recaptures <- length(one$signs) + length(other$signs)
  one$score - other$score >= max(min_common_cases, clear_deviations * sqrt(recaptures / 2))
}

# The main way in which one reading is better than another.
describe_evidence <- function(one, other) {
  gains <- c(other$doubts - one$doubts, nearness = sum(one$signs) - sum(other$signs))
  switch(names(which.max(gains)),
    unplaced = paste(one$placed, "rows then have a trap of the layout, against", other$placed),
    crowded = "the captures are then spread over the layout, and not in a few of its traps",
    twice = "fewer animals are then in two places at once",
    shared = "fewer traps then hold two animals",
    nearness = "animals are then recaptured near where they were"
  )
}
