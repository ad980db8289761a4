# What a worker needs of the caller's session, so that a user's function behaves there as here.

carried_options <- c("contrasts", "java.parameters")

# `objects` holds, at any depth, the functions and formulas that will be used.
worker_context <- function(objects) {
  found <- new.env()
  found$globals <- list()
  found$seen <- list()
  find_globals(objects, found)
  attached <- search()
  # Options that the code may name. Those of one word, such as "error", are R's own.
  dotted <- grep("[._]", found$words, value = TRUE)
  list(
    globals = found$globals,
    packages = sub("package:", "", rev(attached[attached %in% found$packages]), fixed = TRUE),
    options = options()[intersect(names(options()), c(carried_options, dotted))],
    collation = Sys.getlocale("LC_COLLATE"), version = getNamespaceVersion("ipsecrj")
  )
}

# Any name or string in the code may be a global, so each is looked up. One too many does no harm.
find_globals <- function(object, found) {
  is_code <- is.function(object) || inherits(object, "formula")
  home <- if (is_code) environment(object) else if (is.environment(object)) object
  if (is.list(object) && !is.data.frame(object)) {
    for (i in seq_along(unclass(object))) find_globals(.subset2(object, i), found)
  }
  # Packages' environments have names, and so has the global one, of which only parts are sent.
  own <- !is.null(home) && (environmentName(home) == "" || is_code && identical(home, globalenv()))
  if (!own || any(vapply(found$seen, identical, NA, object))) {
    return(invisible())
  }
  found$seen <- c(found$seen, object)
  if (!is_code) {
    return(find_globals(as.list.environment(object, all.names = TRUE), found))
  }
  parameters <- if (is.function(object)) formals(object)
  words <- words_in(list(if (is.function(object)) body(object) else unclass(object), parameters))
  found$words <- c(found$words, words)
  possible <- c(words, paste0(words, "<-"), global_methods(words))
  for (word in setdiff(possible, c(names(parameters), "", "..."))) {
    find_name(word, home, found)
  }
}

words_in <- function(code) {
  if (is.name(code) || is.character(code)) {
    return(as.character(code)[nchar(as.character(code), "bytes") %in% 1:255])
  }
  if (is.call(code) || is.list(code)) unique(unlist(lapply(as.list(code), words_in)))
}

# The global functions that may be S3 methods of a generic among the words.
global_methods <- function(words) {
  Filter(function(name) {
    any(startsWith(name, paste0(words, "."))) && is.function(get(name, globalenv()))
  }, ls(globalenv(), pattern = "[.]"))
}

# A function's own environments travel with it. The global one, and those attached, do not.
find_name <- function(name, home, found) {
  beyond <- FALSE
  while (!identical(home, emptyenv())) {
    beyond <- beyond || identical(home, globalenv())
    if (exists(name, home, inherits = FALSE)) {
      place <- environmentName(home)
      if (startsWith(place, "package:")) {
        found$packages <- c(found$packages, place)
      } else if (!isNamespace(home) && place != "base" && !startsWith(place, "imports:")) {
        value <- tryCatch(get(name, home), error = function(e) NULL)
        if (beyond && !name %in% names(found$globals)) found$globals[name] <- list(value)
        find_globals(value, found)
        # R passes over other things when it looks for a function.
        if (!is.function(value)) {
          home <- parent.env(home)
          next
        }
      }
      return(invisible())
    }
    home <- parent.env(home)
  }
}

# Does a task in the caller's context, and puts the worker's own back. Returns the `value` or the
# text of an `error`, and what was printed and signalled, for replay().
on_worker <- function(task, work, shared, context) {
  conditions <- list()
  keep <- function(condition) {
    conditions <<- unique(c(conditions, list(condition)))
    tryInvokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  output <- utils::capture.output(ending <- tryCatch(
    withCallingHandlers(
      list(value = in_context(context, work(task, shared))), warning = keep, message = keep
    ),
    error = function(e) list(error = conditionMessage(e))
  ))
  c(ending, list(output = output, conditions = conditions))
}

in_context <- function(context, expr) {
  if (!identical(context$version, getNamespaceVersion("ipsecrj"))) {
    refuse("a worker has ipsecrj ", getNamespaceVersion("ipsecrj"), ", not ", context$version)
  }
  for (package in context$packages) {
    if (!paste0("package:", package) %in% search()) {
      suppressPackageStartupMessages(attachNamespace(loadNamespace(package)))
    }
  }
  names <- as.character(names(context$globals))
  own <- mget(intersect(names, ls(globalenv(), all.names = TRUE)), globalenv())
  before <- list(options = options(context$options), collation = Sys.getlocale("LC_COLLATE"))
  on.exit({
    rm(list = intersect(names, ls(globalenv(), all.names = TRUE)), envir = globalenv())
    list2env(own, globalenv())
    options(before$options)
    Sys.setlocale("LC_COLLATE", before$collation)
  })
  list2env(context$globals, globalenv())
  suppressWarnings(Sys.setlocale("LC_COLLATE", context$collation))
  # Each simulation sets its own seed; this sets the generator.
  with_seed(1, expr)
}

replay <- function(answer) {
  writeLines(answer$output)
  for (condition in answer$conditions) {
    if (inherits(condition, "warning")) warning(condition) else message(condition)
  }
}
