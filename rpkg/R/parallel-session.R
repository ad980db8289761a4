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
  rlang::local_options(!!!call$options)
  collation <- Sys.getlocale("LC_COLLATE")
  on.exit(Sys.setlocale("LC_COLLATE", collation), add = TRUE)
  suppressWarnings(Sys.setlocale("LC_COLLATE", call$collation))
  # Each simulation sets its own seed; this sets the generator.
  with_seed(1, call$work(task, call$shared))
}

# The `globals` and `packages` of the user's functions and formulas among some objects, and the
# `strings` in their code. future finds what the code names. It cannot see what a string names, as
# in do.call("f"), or an S3 method, so those are added and searched in turn.
users_globals <- function(objects) {
  workspace <- ls(globalenv())
  names <- character()
  repeat {
    code <- users_code(objects)
    holder <- list2env(setNames(code, sprintf(".f%d", seq_along(code))), parent = globalenv())
    roots <- ls(holder, all.names = TRUE)
    seen <- future::getGlobalsAndPackages(
      rlang::call2("list", !!!rlang::syms(roots)), holder, maxSize = Inf
    )
    bodies <- lapply(code, body)
    strings <- as.character(unlist(lapply(bodies, strings_in)))
    generics <- paste0(c(strings, unlist(lapply(bodies, all.names))), ".")
    methods <- Filter(function(name) {
      any(startsWith(name, generics)) && is.function(get(name, globalenv()))
    }, workspace)
    new <- setdiff(c(names(seen$globals), intersect(strings, workspace), methods), c(names, roots))
    names <- c(names, new)
    visible <- Filter(function(name) exists(name, globalenv()), names)
    globals <- mget(visible, globalenv(), inherits = TRUE)
    if (length(new) == 0) {
      return(list(globals = globals, packages = seen$packages, strings = strings))
    }
    objects <- list(code, unclass(seen$globals)[intersect(new, names(seen$globals))], globals[new])
  }
}

# The user's functions at any depth in a list, and their formulas as functions.
users_code <- function(object) {
  if (inherits(object, "formula")) {
    object <- rlang::new_function(NULL, rlang::f_rhs(object), environment(object) %||% globalenv())
  }
  if (rlang::is_closure(object)) {
    return(if (!isNamespace(topenv(environment(object)))) list(object) else list())
  }
  is_container <- is.list(object) && !is.data.frame(object)
  c(list(), if (is_container) do.call(c, lapply(unname(unclass(object)), users_code)))
}

strings_in <- function(code) {
  if (is.character(code)) code else if (is.call(code)) unlist(lapply(as.list(code), strings_in))
}
