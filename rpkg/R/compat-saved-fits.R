# What the fits and studies that earlier releases saved need of this one.

# The version of the layout of a fit's fields. A change that older fits do not meet needs a
# migration.
fit_format <- 1L

# A saved fit may hold one of these, with the body that it had then, which calls internal functions
# that may be gone. The built-in proxies have bodies that stay the same.
savable_exports <- c("simCH", "simpop", "rpsv")

# The name of such a function, of any release; NULL for anything else.
export_name <- function(x) {
  if (rlang::is_closure(x) && identical(environment(x), environment(export_name))) {
    Find(function(name) identical(names(formals(name)), names(formals(x))), savable_exports)
  }
}

with_current_functions <- function(fit) {
  current <- function(x) {
    name <- export_name(x)
    if (!is.null(name)) get(name) else if (rlang::is_bare_list(x)) lapply(x, current) else x
  }
  for (name in intersect(c("proxyfn", "details", "asked"), names(fit))) {
    fit[name] <- list(current(fit[[name]]))
  }
  fit
}

# A study's fingerprint has those functions by name, but an older one has their deparsed code.
with_exports_named <- function(fingerprint) {
  if (is.list(fingerprint)) {
    return(lapply(fingerprint, with_exports_named))
  }
  marks <- c(
    simCH = "check_no_dots(\"simCH\"", simpop = "check_no_dots(\"simpop\"",
    rpsv = "java_call(job, \"rpsv\""
  )
  code <- if (is.character(fingerprint)) fingerprint
  has <- function(mark) any(grepl(mark, code, fixed = TRUE, useBytes = TRUE))
  Find(function(name) has(marks[[name]]), names(marks)) %||% fingerprint
}

# kcov and tcov are the first covariates of the detectors and occasions. In a saved fit that has no
# field `assumptions`, they are the covariates of those names wherever these exist.
with_named_covariates_first <- function(inputs, used) {
  first <- function(table, name) {
    if (!is.list(table) || !name %in% used) {
      table
    } else if (name %in% names(table)) {
      table[order(names(table) != name)]
    } else if (is.data.frame(table)) {
      table
    } else {
      lapply(table, first, name)
    }
  }
  inputs$timecov <- first(inputs[["timecov"]], "tcov")
  sessions <- lapply(sessions_of(inputs$capthist), function(session) {
    attr(attr(session, "traps"), "covariates") <- first(covariates(traps(session)), "kcov")
    session
  })
  inputs$capthist <- like_capthist(inputs$capthist, sessions, "capthist")
  inputs
}
