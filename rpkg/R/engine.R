# Every call of rJava is in this file. The JVM starts on first use.

engine <- new.env(parent = emptyenv())

oldest_java <- "17.0.4"

# Notes the process in which the package was loaded, since a fork of it may hold a dead JVM.
note_loading <- function() engine$loaded_in <- Sys.getpid()

start_engine <- function() {
  if (!identical(engine$process, Sys.getpid())) {
    # A forked process has the JVM's memory but none of its threads, and would hang.
    if (!is.null(engine$process) || has_inherited_jvm()) {
      fault(
        "Java cannot run in a forked process, such as those of mclapply(); use lapply(), as a fit ",
        "already uses ncores threads, or a cluster from parallel::makeCluster()"
      )
    }
    start_java()
    check_java_version(java_property("java.version"))
    engine$process <- Sys.getpid()
  }
}

start_java <- function() {
  # Java takes up the system's locale, whose decimal comma would break R's own numbers.
  numeric <- Sys.getlocale("LC_NUMERIC")
  on.exit(if (Sys.getlocale("LC_NUMERIC") != numeric) {
    suppressWarnings(Sys.setlocale("LC_NUMERIC", numeric))
  })
  tryCatch(
    rJava::.jpackage("ipsecrj", lib.loc = dirname(getNamespaceInfo("ipsecrj", "path"))),
    error = function(e) {
      fault(
        "Java could not be started; ", java_advice(), " (rJava said: ",
        gsub("\\s+", " ", sub("(?s).*error: ", "", conditionMessage(e), perl = TRUE)), ")"
      )
    }
  )
}

java_advice <- function() {
  paste0(
    "install Java ", oldest_java, " or later, such as Temurin or your system's OpenJDK, then ",
    if (.Platform$OS.type == "windows") "set JAVA_HOME to it" else "run `R CMD javareconf`",
    " and restart R"
  )
}

check_java_version <- function(version) {
  number <- regmatches(version, regexpr("^[0-9]+([.][0-9]+)*", version))
  if (length(number) == 0 || numeric_version(paste0(number, ".0")) < oldest_java) {
    fault("R is using Java ", version, ", which is too old; ", java_advice())
  }
}

# Whether another package started the JVM, in a process of which this one is a fork.
has_inherited_jvm <- function() {
  if (!isNamespaceLoaded("rJava") || !rJava::.jniInitialized) {
    return(FALSE)
  }
  threads <- list.files("/proc/self/task")
  if (length(threads) == 0) {
    return(engine$loaded_in != Sys.getpid())
  }
  # On Linux, a live JVM shows in the names of its threads.
  !any(grepl("^(VM |Signal |Finalizer|JIT |GC )", unlist(lapply(threads, function(thread) {
    tryCatch(readLines(file.path("/proc/self/task", thread, "comm")), condition = function(e) "")
  }))))
}

java_property <- function(name) rJava::.jcall("java/lang/System", "S", "getProperty", name)

# In megabytes.
java_heap <- function() {
  runtime <- rJava::.jcall("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
  rJava::.jcall(runtime, "J", "maxMemory") / 2^20
}

# The name of one of the engine's constants. In a Turkish locale toupper() would give another I.
constant_name <- function(x) chartr(paste(letters, collapse = ""), paste(LETTERS, collapse = ""), x)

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
