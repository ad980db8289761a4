# Every call of rJava is in this file. The JVM starts on first use.

engine <- new.env(parent = emptyenv())

start_engine <- function() {
  if (is.null(engine$process)) {
    tryCatch(
      rJava::.jpackage("ipsecrj", lib.loc = dirname(system.file(package = "ipsecrj"))),
      error = function(e) {
        fault(
          "Java could not be started (", conditionMessage(e), "); install Java 17 or later, ",
          "and run `R CMD javareconf`"
        )
      }
    )
    version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.version")
    if (numeric_version(sub("[^0-9.].*", "", version)) < "17.0.4") {
      fault("R is using Java ", version, "; install 17.0.4 or later, and run `R CMD javareconf`")
    }
    engine$process <- Sys.getpid()
  }
  # A forked process has the JVM's memory but none of its threads, and would hang.
  if (engine$process != Sys.getpid()) {
    fault(
      "Java cannot run in a forked process, such as those of mclapply(); use lapply(), as a fit ",
      "already uses ncores threads, or a cluster from parallel::makeCluster()"
    )
  }
}

java_returns <- c(
  nothing = "V", number = "D", integer = "I", numbers = "[D", integers = "[I"
)

# rJava would pass a vector of length 1 as a scalar. Marking it is slow, so others go as they are.
as_array <- function(x) if (length(x) == 1) rJava::.jarray(x) else x
doubles <- function(x) as_array(as.double(x))
integers <- function(x) as_array(as.integer(x))
strings <- function(x) as_array(as.character(x))

java_new <- function(class, ...) {
  start_engine()
  in_plain_words(rJava::.jnew(paste0("org/ipsecrj/bridge/", class), ...))
}

# `object` is a Java object, or the name of a class of the bridge for a static method.
java_call <- function(object, method, ..., returns = "nothing") {
  if (is.character(object)) {
    object <- paste0("org/ipsecrj/bridge/", object)
  }
  in_plain_words(rJava::.jcall(object, java_returns[[returns]], method, ...))
}

# Turns a Java exception into an R error that holds no Java object.
in_plain_words <- function(expr) {
  tryCatch(expr, Throwable = function(thrown) {
    text <- conditionMessage(thrown)
    if (inherits(thrown, "OutOfMemoryError")) {
      fault(
        "Java ran out of memory; restart R and, before the first fit, set ",
        "options(java.parameters = \"-Xmx4g\")"
      )
    }
    if (inherits(thrown, "IllegalArgumentException")) {
      refuse(sub("^[^:]*: ", "", text))
    }
    fault("the engine failed (", text, "); this is a fault in ipsecrj, so please report it")
  })
}
