# What the records imply about traps that have no row. A reading's `implied` has the `night`,
# `detector`, `state` and `usage` of such trap-nights.

implied_states <- function(night, detector, state, usage = 1) {
  count <- length(detector)
  data.frame(
    night = rep_len(night, count), detector = detector,
    state = rep_len(trap_states[[state]], count), usage = rep_len(usage, count)
  )
}

# A night that lists only a few of the traps in use, none of them empty, has lost the rows of its
# empty traps if that is too unlikely by chance. Otherwise its density would be many times too high.
# The traps in use are those listed on the other nights of its session, or failing that of its site.
with_omitted_empties <- function(reading, is_set) {
  rows <- reading$rows
  nights <- reading$nights
  set <- tabulate(rows$night[is_set], nrow(nights))
  empty <- tabulate(rows$night[is_set & rows$state == trap_states[["empty"]]], nrow(nights))
  listed <- which(!is.na(rows$detector) & !rows$is_animal)
  all_full <- which(
    reading$lists_nights & !nights$others_set & empty == 0 &
      (1 - sum(empty) / sum(set))^set < max_chance
  )
  traps <- if (length(all_full) > 0) {
    split(rows$detector[listed], factor(rows$night[listed], seq_len(nrow(nights))))
  }
  for (night in all_full) {
    in_use <- Find(length, lapply(nights[c("session", "site")], function(key) {
      unique(unlist(traps[key == key[night] & empty > 0], use.names = FALSE))
    })) %||% seq_len(nights$traps[night])
    if (length(traps[[night]]) < length(in_use) / 2) {
      reading$implied <- rbind(reading$implied, implied_states(night, in_use, "empty"))
      reading <- noted(reading, "no empty trap", which(is_set & rows$night == night))
    }
  }
  reading
}

max_kinds <- 4

# Much less than max_chance, since a night's weather changes one kind's catch more than another's.
max_chance_idle <- 1e-6

# The covariates of the layouts that sort all their traps into a few kinds, such as makes of trap.
kinds_of_traps <- function(layouts) {
  tables <- lapply(unname(layouts), function(layout) as.list(covariates(layout)))
  kinds <- lapply(setNames(nm = Reduce(intersect, lapply(tables, names))), function(name) {
    own <- lapply(tables, `[[`, name)
    if (!is.numeric(own[[1]])) factor(unlist(lapply(own, as.character)))
  })
  Filter(function(kind) nlevels(kind) %in% 2:max_kinds && !anyNA(kind), kinds)
}

# Where the traps are not listed, one kind may have been set on only some nights. The sign of that
# is a night with no record at any trap of the kind, where the rest of the session gives it a large
# share. Once that is seen of any kind, whole sessions are judged by each one's share in the others.
with_idle_kinds <- function(reading) {
  rows <- reading$rows
  nights <- reading$nights
  kinds <- if (!reading$lists_traps) kinds_of_traps(reading$layouts)
  own <- if (length(kinds) > 0) undecided(reading, !is.na(rows$detector))
  kind_at <- function(kind, detector, site) {
    kind[among_all_traps(detector, reading$layout[site], reading$layouts)]
  }
  all <- tabulate(rows$night[own], nrow(nights))
  for (name in names(kinds)) {
    kind <- kinds[[name]]
    by_kind <- split(rows$night[own], kind_at(kind, rows$detector[own], rows$site[own]))
    idle_of_kind <- idle_nights(lapply(by_kind, tabulate, nrow(nights)), all, nights$session)
    for (level in names(idle_of_kind)) {
      of_nights <- lapply(idle_of_kind[[level]], function(night) {
        traps <- seq_len(nights$traps[night])
        implied_states(night, traps[kind_at(kind, traps, nights$site[night]) == level], "unset")
      })
      idle <- do.call(rbind, of_nights)
      if (NROW(idle) > 0) {
        reading$implied <- rbind(reading$implied, idle)
        reading <- told(
          reading, "The traps whose ", name, " is ", quoted(level), " have no record at all on ",
          counted(length(unique(idle$night)), "night"), ", and were taken as not set then, as ",
          "trapping.plot() shows. To overrule that, list the traps of each night in effort."
        )
      }
    }
  }
  reading
}

# `counts` has each kind's records on each night.
idle_nights <- function(counts, all, session) {
  is_idle <- function(own, group) {
    share <- c(rowsum(own, group) / rowsum(all * (own > 0), group))[group]
    (own == 0 & (1 - share)^all < max_chance_idle) %in% TRUE
  }
  within <- lapply(counts, is_idle, session)
  if (any(unlist(within))) {
    Map(function(own, seen) which(seen | is_idle(own, rep(1L, length(all)))), counts, within)
  }
}
