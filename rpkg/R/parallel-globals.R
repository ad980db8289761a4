# What a worker needs of the caller's R session, so that a user's function behaves there as here.

# Returns a function that launches a future for `work(task, shared)`.
future_launcher <- function(work, shared) {
  found <- users_globals(shared)
  # Options of one word, such as "error", are R's own.
  options <- c("contrasts", "java.parameters", grep("[._]", found$strings, value = TRUE))
  call <- serialize(connection = NULL, list(
    work = work, shared = shared, options = options()[names(options()) %in% options],
    collation = Sys.getlocale("LC_COLLATE"), version = getNamespaceVersion("ipsecrj")
  ))
  function(task) {
    future::future(
      quote(asNamespace("ipsecrj")$on_worker(.ipsecrj$task, unserialize(.ipsecrj$call))),
      substitute = FALSE, envir = globalenv(), seed = NULL, packages = found$packages,
      globals = c(found$globals, list(.ipsecrj = list(task = task, call = call)))
    )
  }
}

on_worker <- function(task, call) {
  if (!identical(call$version, getNamespaceVersion("ipsecrj"))) {
    refuse("a worker has ipsecrj ", getNamespaceVersion("ipsecrj"), ", not ", call$version)
  }
  before <- options(call$options)
  on.exit(options(before))
  collation <- Sys.getlocale("LC_COLLATE")
  on.exit(Sys.setlocale("LC_COLLATE", collation), add = TRUE)
  suppressWarnings(Sys.setlocale("LC_COLLATE", call$collation))
  # A user's function may say the same thing in every simulation.
  said <- character()
  once <- function(condition) {
    if (conditionMessage(condition) %in% said) rlang::cnd_muffle(condition)
    said <<- c(said, conditionMessage(condition))
  }
  # Each simulation sets its own seed; this sets the generator.
  withCallingHandlers(with_seed(1, call$work(task, call$shared)), warning = once, message = once)
}

# The `globals` and `packages` of the user's functions and formulas among some objects, and the
# `strings` in their code. future cannot see an S3 method, what a string names, as in do.call("f"),
# or a global that the code also assigns. So those are added, and searched in turn.
users_globals <- function(objects) {
  workspace <- setdiff(ls(globalenv(), all.names = TRUE), ".Random.seed")
  names <- character()
  repeat {
    code <- users_code(objects)
    holder <- list2env(setNames(code, sprintf(".f%d", seq_along(code))), parent = globalenv())
    roots <- ls(holder, all.names = TRUE)
    seen <- future::getGlobalsAndPackages(
      rlang::call2("list", !!!rlang::syms(roots)), holder, maxSize = Inf
    )
    parts <- do.call(c, lapply(code, function(one) c(body(one), formals(one))))
    strings <- as.character(unlist(lapply(parts, strings_in)))
    words <- c(strings, unlist(lapply(parts, all.names)))
    methods <- Filter(function(name) {
      any(startsWith(name, paste0(words, "."))) && is.function(get(name, globalenv()))
    }, workspace)
    new <- setdiff(c(names(seen$globals), intersect(words, workspace), methods), c(names, roots))
    names <- c(names, new)
    visible <- Filter(function(name) exists(name, globalenv()), names)
    globals <- mget(visible, globalenv(), inherits = TRUE)
    if (length(new) == 0) {
      return(list(globals = globals, packages = seen$packages, strings = strings))
    }
    objects <- list(code, unclass(seen$globals)[intersect(new, names(seen$globals))], globals[new])
  }
}

# The user's functions at any depth in lists and environments, and their formulas as functions.
# `within` holds the environments on the way, which may refer to each other.
users_code <- function(object, within = list()) {
  if (inherits(object, "formula")) {
    object <- rlang::new_function(NULL, rlang::f_rhs(object), environment(object) %||% globalenv())
  }
  if (rlang::is_closure(object)) {
    return(if (!isNamespace(topenv(environment(object)))) list(object) else list())
  }
  # Packages' environments have names, and so has the workspace.
  if (is.environment(object) && environmentName(object) == "") {
    is_new <- !any(vapply(within, identical, NA, object))
    return(users_code(if (is_new) as.list.environment(object, TRUE), c(within, object)))
  }
  is_container <- is.list(object) && !is.data.frame(object)
  c(list(), if (is_container) do.call(c, lapply(unname(unclass(object)), users_code, within)))
}

strings_in <- function(code) {
  if (is.character(code)) code else if (is.call(code)) unlist(lapply(as.list(code), strings_in))
}
