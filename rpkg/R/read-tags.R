# Which animal each capture is of.

# More tags than this on one animal suggest that a column does not hold tags.
max_tags <- 4

# Gives each tagged capture the number of its `animal`, and adds the `tags` that name them. `scope`
# is that of `tags.within`.
with_animals <- function(reading, scope, codes) {
  rows <- reading$rows
  columns <- reading$tag_columns
  count <- length(columns[[1]])
  tags <- one_spelling(joined_cells(columns))
  row <- rep(seq_len(count), length(columns))
  reading <- noted(reading, "spelling", row[attr(tags, "respelled")])
  tags <- without_rounded_tags(tags, names(columns))
  own <- which(!is.na(tags) & rows$is_animal[row] & is.na(rows$outcome[row]))
  row <- row[own]
  column <- (own - 1) %/% count + 1
  written <- levels(tags)[tabulate(tags[own], nlevels(tags)) > 0]
  warn_words_as_tags(written, words_in_use(reading, codes$untagged, "tag"))
  warn_lists_as_tags(written)
  within <- switch(scope,
    site = rows$site[row], session = reading$nights$session[rows$night[row]], study = 0L * row
  )
  mark <- group_id(within, tags[own])
  first <- first_of_groups(mark)
  names <- levels(tags)[.subset(tags, own[first])]
  twin <- twin_marks(reading, mark, row, names, within[first])
  reading <- noted(reading, "tag's spelling", row[twin[mark] != mark])
  mark <- twin[mark]
  animal <- seq_along(names)
  if (length(columns) > 1) {
    animal <- linked_marks(mark, row, names)
    warn_many_tags(names[tabulate(animal, length(names)) > max_tags])
    reading <- noted(reading, "other tag", row[!duplicated(row) & animal[mark] != mark])
    is_alone <- tabulate(row, count)[row] == 1
    reading <- noted(reading, "tag's column", row[is_alone & column != column[first][mark]])
  }
  reading$rows$animal <- replace(rep(NA_integer_, length(rows$row)), row, animal[mark])
  reading$tags <- names
  reading
}

# A spreadsheet turns long numbers, and tags such as 1E5, into 1E+05. Different animals may then
# look alike.
without_rounded_tags <- function(tags, columns) {
  rounded <- grep("+", levels(tags), fixed = TRUE, useBytes = TRUE)
  rounded <- rounded[grepl("^[0-9]([.,][0-9]+)?[eE][+][0-9]{2,3}$", levels(tags)[rounded])]
  if (length(rounded) == 0) {
    return(tags)
  }
  counts <- tabulate(tags, nlevels(tags))
  is_few <- sum(counts[rounded]) <= tolerated[1] * sum(counts)
  (if (is_few) warn else refuse)(
    "in ", quoted(columns), ", ", counted(sum(counts[rounded]), "tag"), " such as ",
    quoted(levels(tags)[rounded[1]]), " have been rounded by a spreadsheet, so that different ",
    "animals may look alike", if (is_few) ", and were taken as no tag",
    "; take them again from the original, as text"
  )
  without_levels(tags, rounded)
}

warn_words_as_tags <- function(tags, untagged) {
  words <- tags[!grepl("[0-9]", tags, useBytes = TRUE)]
  if (length(words) > 0 && length(words) <= tolerated[1] * length(tags)) {
    warn(
      "nearly all tags have a number, but ", quoted(words), " has none, and each was taken as one ",
      "animal; if that means no tag, give ",
      codes_argument("untagged", c(untagged, utils::head(words, 5)))
    )
  }
}

# A tag may be a list of others, as "M1, M2" is. Toe codes may all look like that.
warn_lists_as_tags <- function(tags) {
  lists <- grep("[,;/+&]", tags, perl = TRUE, useBytes = TRUE)
  parts <- stringi::stri_split_regex(tags[lists], " ?[,;/+&] ?", omit_empty = TRUE)
  is_known <- unlist(parts) %in% tags & rep(lengths(parts) > 1, lengths(parts))
  lists <- if (length(lists) < length(tags) / 2) unique(tags[rep(lists, lengths(parts))[is_known]])
  if (length(lists) > 0) {
    warn(
      counted_and_named(lists, "tag"), " may be several tags in one cell, and each such cell was ",
      "taken as a new animal; give each animal a row, and each of its tags a column"
    )
  }
}

warn_many_tags <- function(animals) {
  if (length(animals) > 0) {
    warn(
      "over ", max_tags, " different tags are linked to ", counted_and_named(animals, "animal"),
      "; check for mistyped tags, and name in columns only the columns that hold tags"
    )
  }
}

# Marks that share a row are of one animal, which takes the number of the mark that sorts first.
linked_marks <- function(mark, row, names) {
  sorted <- order(names, method = "radix")
  rank <- order(sorted)
  from <- mark[match(row, row)]
  pairs <- which(from != mark)
  ends <- c(from[pairs], mark[pairs])
  repeat {
    least <- rep(pmin(rank[from[pairs]], rank[mark[pairs]]), 2)
    if (all(rank[ends] == least)) break
    falling <- order(-least)
    rank[ends[falling]] <- least[falling]
  }
  sorted[rank]
}
