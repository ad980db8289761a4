# NEON's tags and taxa.

neon_tag_columns <- c("tagID", "replacedTag", "otherEar")

# A tag without the prefix of its domain, and without leading zeros.
short_tags <- function(tags) folded(sub("^(.*[.])?0*", "", tags))

# replacedTag holds either the ear that lost a tag, or that tag without the prefix of its domain.
with_replaced_tags <- function(sheet) {
  replaced <- as.character(sheet$cells$replacedTag)
  tags <- as.character(sheet$cells$tagID)
  own <- which(grepl("[0-9]", replaced) & !is.na(tags))
  key <- function(tags, written) paste(sub("[^.]*$", "", tags), short_tags(written))
  known <- levels(sheet$cells$tagID)
  found <- match(key(tags[own], replaced[own]), key(known, known))
  sheet$cells$replacedTag <- as_cells(replace(rep(NA_character_, length(tags)), own, known[found]))
  sheet
}

# An animal that was not tagged may have an ID made of its plot's number, its trap and perhaps the
# date, as in "O007A520160628" or "021E10".
stand_in_tags <- function(sheet) {
  tags <- sheet$cells$tagID
  plot <- stringi::stri_match_first_regex(
    short_tags(levels(tags)), "^[o0]*([0-9]{1,3})[a-jx](?:10|[1-9x])(?:20[0-9]{6})?$"
  )[, 2]
  own <- sub("^.*_0*", "", levels(sheet$cells$plotID))[sheet$cells$plotID]
  unique(as.character(tags[which(plot[tags] == own)]))
}

# One tag's number may be written with L on one night and with R on another. Within a bout at a
# plot these are one animal, unless they are caught on the same night, or differ in genus or sex.
with_other_ears <- function(sheet) {
  cells <- sheet$cells
  ears <- "(?i)(?<=^|[.])[O0]?[LR](?=[0-9]+$)"
  number <- stringi::stri_replace_first_regex(levels(cells$tagID), ears, "")
  own <- which((number != levels(cells$tagID))[cells$tagID])
  family <- group_id(cells$plotID[own], cells$eventID[own], number[cells$tagID[own]])
  tag <- as.integer(cells$tagID)[own]
  first <- tag[match(family, family)]
  disagree <- function(values) {
    family[which(values != first_known(values, family, max(0, family))[family])]
  }
  sex <- toupper(as.character(cells$sex))[own]
  night <- cells$collectDate[own]
  apart <- c(
    family[is_repeat(family, night) & !is_repeat(family, night, tag)],
    disagree(substr(cells$taxonID[own], 1, 2)), disagree(replace(sex, !sex %in% c("F", "M"), NA))
  )
  linked <- tag != first & !family %in% apart
  if (any(linked)) {
    other <- replace(rep(NA_integer_, length(sheet$row)), own[linked], first[linked])
    sheet$cells$otherEar <- as_cells(levels(cells$tagID)[other])
  }
  sheet
}

# A species may be given by its scientific name.
neon_taxa <- function(species, captures) {
  if (is.null(species) || is.null(captures$cells$scientificName)) {
    return(species)
  }
  names <- captures$cells$scientificName
  row <- match(match(folded(species), folded(levels(names))), as.integer(names), incomparables = NA)
  ifelse(is.na(row), species, as.character(captures$cells$taxonID[row]))
}

# The taxa that are a genus or a higher rank, or one of two species.
unidentified_taxa <- function(sheet) {
  has <- function(name, pattern) {
    cells <- sheet$cells[[name]] %||% no_cells(length(sheet$row))
    grepl(pattern, folded(levels(cells)))[cells] %in% TRUE
  }
  is_vague <- has("taxonRank", "genus|family|order|class|group") | has("scientificName", " spp?$|/")
  unique(as.character(sheet$cells$taxonID[is_vague]))
}
