# Which animal each capture is of, and its species and sex.

# More tags than this on one animal suggest that a column does not hold tags.
max_tags <- 4

# Tags may have been used again if over this proportion of recaptured animals change.
max_changing <- 0.25

sex_words <- list(c("f", "female"), c("m", "male"))
unknown_words <- c("u", "unk", "unknown", "undetermined")

# Gives each tagged capture the number of its `animal`, and adds the `tags` that name them. `scope`
# is that of `tags.within`.
with_animals <- function(reading, scope) {
  rows <- reading$rows
  columns <- reading$tag_columns
  count <- length(columns[[1]])
  tags <- one_spelling(joined_cells(columns))
  row <- rep(seq_len(count), length(columns))
  reading <- noted(reading, "spelling", row[attr(tags, "respelled")])
  own <- which(!is.na(tags) & rows$is_animal[row] & is.na(rows$outcome[row]))
  row <- row[own]
  check_tags(levels(tags)[tabulate(tags[own], nlevels(tags)) > 0])
  within <- switch(scope,
    site = rows$site[row], session = reading$nights$session[rows$night[row]], study = 0L * row
  )
  mark <- group_id(within, tags[own])
  names <- levels(tags)[.subset(tags, own[first_of_groups(mark)])]
  animal <- seq_along(names)
  if (length(columns) > 1) {
    animal <- linked_marks(mark, row, names)
    first <- !duplicated(row)
    reading <- noted(reading, "other tag", row[first & animal[mark] != mark])
  }
  reading$rows$animal <- replace(rep(NA_integer_, length(rows$row)), row, animal[mark])
  reading$tags <- names
  reading
}

check_tags <- function(tags) {
  rounded <- grep("+", tags, fixed = TRUE, useBytes = TRUE, value = TRUE)
  rounded <- grep("^[0-9]([.,][0-9]+)?[eE][+][0-9]{2}$", rounded, value = TRUE)
  if (length(rounded) > 0) {
    refuse(
      "tags such as ", quoted(rounded[1]), " are long numbers that have been rounded, so that ",
      "different animals may look alike; take them again from the original, as text"
    )
  }
  words <- tags[!grepl("[0-9]", tags, useBytes = TRUE)]
  if (length(words) > 0 && length(words) <= tolerated[1] * length(tags)) {
    warn(
      "nearly all tags have a number, but ", quoted(words), " has none, and each was taken as one ",
      "animal; if that means no tag, give it as in codes = list(untagged = \"", words[1], "\")"
    )
  }
  padded <- tags[startsWith(tags, "0")]
  twins <- padded[sub("^0+", "", padded) %in% tags]
  if (length(twins) > 0) {
    warn(
      "the tags ", quoted(twins[1]), " and ", quoted(sub("^0+", "", twins[1])), " were taken as ",
      "different animals",
      if (length(twins) > 1) paste(", as were", length(twins) - 1, "more pairs"),
      "; if a spreadsheet dropped the zeros, restore them"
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
  many <- which(tabulate(rank) > max_tags)
  if (length(many) > 0) {
    warn(
      "over ", max_tags, " different tags are linked to ",
      counted_and_named(names[sorted[many]], "animal"),
      "; check for mistyped tags, and name in columns only the columns that hold tags"
    )
  }
  sorted[rank]
}

# An animal has the species, and the sex, that most of its records give. A tie goes to the latest
# species, and leaves the sex unknown.
with_species_and_sex <- function(reading) {
  for (trait in intersect(c("species", "sex"), names(reading$roles$captures))) {
    cells <- reading$rows[[trait]]
    if (trait == "sex") cells <- without_words(cells, unknown_words)
    keys <- folded(levels(cells))
    for (words in if (trait == "sex") sex_words) keys[keys %in% words] <- words[1]
    cells <- one_spelling(cells, keys)
    reading <- noted(reading, "spelling", attr(cells, "respelled"))
    animal <- reading$rows$animal
    votes <- undecided(reading, !is.na(animal) & !is.na(cells))
    usual <- commonest(
      as.integer(cells)[votes], animal[votes], reading$rows$when[votes], length(reading$tags),
      break_ties = trait == "species"
    )
    changed <- votes[!(usual[animal[votes]] == as.integer(cells)[votes]) %in% TRUE]
    reading <- noted(reading, paste(trait, "changed"), changed)
    warn_many_changes(length(unique(animal[changed])), sum(tabulate(animal[votes]) > 1), trait)
    codes <- replace(as.integer(cells), !is.na(animal), usual[animal[!is.na(animal)]])
    reading$rows[[trait]] <- coded(codes, levels(cells), cells)
  }
  reading
}

# The commonest value for each of `count` animals.
commonest <- function(values, animal, when, count, break_ties) {
  usual <- replace(rep(NA_integer_, count), animal, values)
  changing <- which(tabulate(animal[values != usual[animal]], count)[animal] > 0)
  own <- changing[order(-when[changing], method = "radix")]
  id <- group_id(animal[own], values[own])
  votes <- tabulate(id, max(0, id))
  ranked <- own[first_of_groups(id)][order(-votes, method = "radix")]
  votes <- sort(votes, decreasing = TRUE, method = "radix")
  best <- match(animal[ranked], animal[ranked])
  usual[animal[ranked]] <- values[ranked[best]]
  tied <- animal[ranked][best != seq_along(best) & votes == votes[best]]
  replace(usual, if (!break_ties) tied, NA)
}

warn_many_changes <- function(changing, recaptured, trait) {
  if (changing >= min_common_cases && changing > max_changing * recaptured) {
    warn(
      changing, " of the ", recaptured, " recaptured animals change ", trait,
      "; if tags were used ",
      "again on other animals, give tags.within = \"session\""
    )
  }
}

# The levels of the species that are wanted: those named, or else all that have a tagged animal.
wanted_species <- function(reading, species) {
  cells <- reading$rows$species
  if (is.null(species)) {
    return(unique(as.integer(cells)[!is.na(reading$rows$animal)]))
  }
  if (is.null(reading$roles$captures$species)) {
    refuse_absent_column("species", reading$sheets$captures, "captures")
  }
  found <- match(folded(species), folded(levels(cells)))
  known <- levels(cells)[order(-tabulate(cells, nlevels(cells)))]
  check_known(species[is.na(found)], known, "a species in captures")
  unique(found)
}
