# What the tables say of each session.

# Adds `sessioncov`, a list with a vector for each covariate of the sessions. Those that depend on
# the nights are not among them; see data-session-covariates.R. The `shared_covariates` come from
# the captures, and describe the animals too.
with_session_covariates <- function(reading, of_layouts) {
  rows <- reading$rows
  first <- first_nights(reading)
  session <- reading$nights$session[rows$night]
  found <- lapply(of_layouts, `[`, reading$layout[first$site])
  for (table in names(reading$sheets)) {
    sheet <- reading$sheets[[table]]
    roles <- reading$roles[[table]]
    is_own <- as.integer(rows$table) == match(table, levels(rows$table))
    own <- session[is_own]
    # Each column of a site or session is a covariate too, as when grids lie within sites.
    parts <- c(
      if (length(roles$site) > 1 || !identical(name_key(roles$site), "site")) roles$site,
      if (length(roles$session) > 1 || !reading$has_dates) roles$session
    )
    labels <- lapply(sheet$cells[parts], function(cells) {
      with_sorted_levels(one_spelling(without_words(cells)))
    })
    if (isTRUE(reading$has_joined_months)) {
      # A visit has the month of its first night.
      earliest <- order(rows$night[is_own])
      labels <- lapply(labels, function(x) {
        first_known(x[earliest], own[earliest], nrow(first))[own]
      })
    }
    names(labels) <- covariate_names(parts)
    others <- if (table == "effort") other_columns(sheet, roles)
    values <- c(labels, typed_covariates(sheet, others, seq_along(own))$values)
    constant <- vapply(values, function(x) is_constant_within(x, own), NA)
    # A value for only some of a session's nights describes those nights.
    for (name in setdiff(names(values), names(labels))) {
      constant[name] <- constant[name] && is_constant_within(is.na(values[[name]]), own)
    }
    reading$unused <- c(reading$unused, names(values)[!constant])
    values <- lapply(values[constant], first_known, own, nrow(first))
    # The effort has the sessions that caught nothing too.
    found <- with_defaults(values, found)
  }
  shared <- constant_columns(reading, session)
  shared <- shared[setdiff(names(shared), c(names(found), "site", "date", "year", "month"))]
  reading$shared_covariates <- names(shared)
  found <- c(found, shared)
  site <- if (reading$has_sites) list(site = relabelled(first$site, levels(rows$site)))
  reading$sessioncov <- with_defaults(found[setdiff(names(found), c("session", "nights"))], site)
  reading
}

# The columns of the captures that have one value in each session, for many animals, and differ
# between sessions. A session with no value takes that of its site, if each site has only one.
constant_columns <- function(reading, session) {
  sheet <- reading$sheets$captures
  site <- first_nights(reading)$site
  own <- which(!is.na(session[seq_along(sheet$row)]))
  names <- Filter(function(name) {
    if (nlevels(sheet$cells[[name]]) < 2 || nlevels(sheet$cells[[name]]) > 2 * length(site) + 2) {
      return(FALSE)
    }
    cells <- one_spelling(without_words(sheet$cells[[name]]))[own]
    is_constant_within(cells, session[own]) && {
      known <- own[!is.na(cells)]
      animals <- known[!is_repeat(session[known], reading$rows$animal[known])]
      # The chance that the animals of each session would all be alike.
      alike <- sum(proportions(tabulate(cells))^2)^sum(duplicated(session[animals]))
      length(known) > length(own) / 2 && alike < max_chance
    }
  }, other_columns(sheet, reading$roles$captures))
  lapply(typed_covariates(sheet, names, own)$values, function(values) {
    values <- first_known(values, session[own], length(site))
    if (is_constant_within(values, site)) first_known(values, site, max(site))[site] else values
  })
}

# Adds the columns of a table of sites, or of sessions, to `sessioncov`.
with_site_table <- function(reading, sheet, columns) {
  if (is.null(sheet)) {
    return(reading)
  }
  names <- names_of_sessions(reading)
  keys <- site_table_keys(sheet, sheet_roles(sheet, "sites", columns), session_keys(reading))
  row <- vctrs::vec_match(list2DF(keys$sessions), list2DF(keys$table))
  entry <- do.call(group_id, unname(keys$table))
  others <- setdiff(names(sheet$cells), names(keys$table))
  values <- typed_covariates(sheet, others, seq_along(sheet$row))$values
  for (name in names(Filter(function(x) !is_constant_within(x, entry), values))) {
    refuse(
      "sites gives more than one ", quoted(name), " for the same ", quoted(names(keys$table)),
      "; give each site one row, or add a column for the session or the year"
    )
  }
  if (anyNA(row)) {
    warn(
      "sites has no row for ", counted_and_named(names[is.na(row)], "session"), ", where its ",
      "covariates are NA; add them, with the same ", quoted(names(keys$table)), " as in captures"
    )
  }
  values <- lapply(values, function(x) first_known(x, entry, max(entry))[entry[row]])
  taken <- c("session", "nights", if (reading$has_dates) c("date", "year", "month"))
  names(values) <- ifelse(names(values) %in% taken, paste0("site.", names(values)), names(values))
  reading$shared_covariates <- setdiff(reading$shared_covariates, names(values))
  reading$sessioncov[names(values)] <- values
  reading
}

# For each role of a table of sites, the things known of the sessions that its column might hold.
session_keys <- function(reading) {
  first <- first_nights(reading)
  factors <- Filter(is.factor, reading$sessioncov)
  of_sites <- vapply(factors, is_constant_within, NA, first$site)
  keys <- list(
    site = factors[of_sites],
    session = c(
      list(levels(reading$rows$session)[first$label], names_of_sessions(reading)),
      factors[!of_sites]
    ),
    year = if (reading$has_dates) list(format(as_date(first$date), "%Y")) else
      factors[name_key(names(factors)) %in% usual_names$year]
  )
  lapply(keys, lapply, function(values) label_keys(as.character(values)))
}

# The columns by which rows are matched to sessions, as they are in the `table` and for the
# `sessions`. Each column with a role, and then the first, is used if it matches something `known`,
# until the rows are told apart. A covariate of the same name is that thing.
site_table_keys <- function(sheet, roles, known) {
  keys <- list(table = list(), sessions = list())
  role_of <- setNames(rep(names(roles), lengths(roles)), unlist(roles))
  for (name in union(names(role_of), names(sheet$cells)[1])) {
    own <- label_keys(as.character(sheet$cells[[name]]))
    choices <- if (name %in% names(role_of)) known[[role_of[[name]]]] else do.call(c, unname(known))
    matches <- vapply(choices, function(values) length(intersect(values, own)), 1L)
    is_namesake <- rlang::names2(choices) == covariate_names(name)
    if (any(matches > 0)) {
      keys$table[[name]] <- own
      keys$sessions[[name]] <- choices[[order(!(is_namesake & matches > 0), -matches)[1]]]
      if (!anyDuplicated(list2DF(keys$table))) break
    }
  }
  if (length(keys$table) == 0) {
    refuse(
      "sites has no column that names the sites or sessions of captures, among ",
      quoted(names(sheet$cells)), "; add one, or name it as in columns = list(site = \"...\")"
    )
  }
  keys
}
