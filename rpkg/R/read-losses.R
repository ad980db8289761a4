# The captures that each session lost. A loss that is small for the whole study may be most of one
# session, whose density is then far too low.

# A session is named if it loses at least `least` captures to one cause, and over `share` of them.
session_losses <- list(
  unplaced = list(
    rules = c("no date", "unknown site", "night not listed", "night not trapped", "unknown trap"),
    least = 3, share = 0.25, text = "captures that have no known trap, night or site"
  ),
  untagged = list(
    rules = c("no tag", "no species", "no record"), least = 3, share = 0.4,
    text = "captures that have no tag, species or record"
  ),
  clashing = list(
    rules = c("shared trap", "twice in a night"), least = 5, share = 0.25,
    text = "captures that share a trap or an animal with another of that night"
  )
)

# A session with no detection is left out if it lost this many captures. It did not catch nothing.
min_unread <- 3

without_unread_sessions <- function(reading) {
  rows <- reading$rows
  first <- first_nights(reading)
  names <- names_of_sessions(reading)
  session <- match(visits_of_rows(reading), first$visit)
  in_sessions <- function(records) tabulate(session[records], nrow(first))
  detected <- in_sessions(rows$outcome %in% match("detection", outcomes))
  is_capture <- replace(rows$is_animal, reading$flagged[["no record"]], TRUE)
  counts <- is_capture & (is.na(rows$species) | as.integer(rows$species) %in% reading$wanted)
  # An animal with no tag and no species may be of any kind. Those count only in a session that has
  # many, and only if most sessions do not.
  is_nameless <- is_capture & is.na(rows$animal) & is.na(rows$species) &
    (!anyNA(reading$wanted) | !rows$is_animal)
  shares <- in_sessions(is_nameless) / in_sessions(is_capture)
  are_many <- in_sessions(is_nameless) >= min_common_cases &
    shares > session_losses$untagged$share & stats::median(shares, na.rm = TRUE) <= tolerated[1]
  lost <- lapply(session_losses, function(loss) {
    records <- unlist(reading$flagged[loss$rules], use.names = FALSE)
    is_excused <- "no tag" %in% loss$rules & is_nameless[records] & !are_many[session[records]]
    records[counts[records] & !is_excused %in% TRUE]
  })
  all <- detected + in_sessions(unlist(lost))
  is_unread <- detected == 0 & all >= min_unread & any(detected > 0)
  for (i in if (nrow(first) > 1) seq_along(lost)) {
    loss <- session_losses[[i]]
    own <- in_sessions(lost[[i]])
    named <- which(own >= loss$least & own > loss$share * all | own > 0 & detected == 0)
    warn_session_losses(
      reading, loss, lost[[i]][session[lost[[i]]] %in% named],
      paste0(in_quotes(names), " ", own, " of ", all)[named], names[named[is_unread[named]]]
    )
  }
  warn_lost_visits(reading, lost$unplaced[is.na(session[lost$unplaced])])
  if (!any(is_unread)) {
    return(reading)
  }
  unread <- which(is_unread[reading$nights$session[rows$night]])
  unread <- unread[!rows$outcome[unread] %in% match("left out", outcomes)]
  reading$rows$outcome[unread] <- match("left out", outcomes)
  with_only_nights(noted(reading, "unread session", unread), !is_unread[reading$nights$session])
}

# A record with no night belongs to the visit that its site and session's label show, if one does.
visits_of_rows <- function(reading) {
  rows <- reading$rows
  first <- first_nights(reading)
  open <- which(is.na(rows$visit))
  keys <- paste(first$site, first$label)
  own <- match(
    paste(as.integer(rows$site[open]), as.integer(rows$session[open])), keys,
    incomparables = keys[duplicated(keys)]
  )
  replace(rows$visit, open, first$visit[own])
}

warn_session_losses <- function(reading, loss, records, sessions, unread) {
  if (length(sessions) > 0) {
    warn(
      "density is too low in ", counted(length(sessions), "session"), " with many ", loss$text,
      " (", listed(sessions), ")", describe_unread(reading, records),
      if (length(unread) > 0) {
        paste0(
          "; no capture can be used in ", counted_and_named(unread, "session"),
          ", which must not pass for empty and so has been left out"
        )
      },
      "; see trapping.report(), and correct those rows or leave out the sessions"
    )
  }
}

# Captures that are in no session, where a site or visit has enough to be much of one.
warn_lost_visits <- function(reading, records) {
  rows <- reading$rows
  # Those that are common in the whole sheet have had their warning.
  if (is_common(length(records), sum(rows$is_animal))) {
    return(invisible())
  }
  group <- group_id(rows$site[records], rows$session[records], rows$visit[records])
  at_sites <- function(site) tabulate(site, nlevels(rows$site))
  per_session <- at_sites(rows$site[rows$is_animal]) / pmax(1, at_sites(first_nights(reading)$site))
  size <- tabulate(group)[group]
  is_whole <- !is.na(rows$when[records]) |
    size > session_losses$unplaced$share * per_session[rows$site[records]]
  records <- records[which(size >= min_unread & is_whole)]
  if (length(records) > 0) {
    sites <- setdiff(as.character(rows$site[records]), c(NA, ""))
    warn(
      length(records), " captures", if (length(sites) > 0) paste(" at", quoted(sites, 60)),
      " are in no session", describe_unread(reading, records),
      "; correct them, or a session may be missing or pass for empty"
    )
  }
}
