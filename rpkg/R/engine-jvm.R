# Starts the JVM, on first use, and checks that the engine can work in it.

jvm <- new.env(parent = emptyenv())

oldest_java <- "17.0.4"

# Notes the process in which the package was loaded, since a fork of it may hold a dead JVM.
note_loading <- function() jvm$loaded_in <- Sys.getpid()

start_jvm <- function() {
  if (!identical(jvm$process, Sys.getpid())) {
    # A forked process has the JVM's memory but none of its threads, and would hang.
    if (!is.null(jvm$process) || has_inherited_jvm()) {
      fault(
        "Java cannot run in a forked process, such as those of mclapply(); use lapply(), as a fit ",
        "already uses ncores threads, or a cluster from parallel::makeCluster()"
      )
    }
    start_java()
    check_java_version(java_property("java.version"))
    jvm$loader <- with_java_errors(new_class_loader())
    check_jars_readable()
    jvm$process <- Sys.getpid()
  }
}

start_java <- function() {
  # Java takes up the system's locale, whose decimal comma would break R's own numbers.
  numeric <- Sys.getlocale("LC_NUMERIC")
  on.exit(if (Sys.getlocale("LC_NUMERIC") != numeric) {
    suppressWarnings(Sys.setlocale("LC_NUMERIC", numeric))
  })
  running <- isNamespaceLoaded("rJava") && rJava::.jniInitialized
  tryCatch(
    {
      # Loaded in another locale, rJava could not later read its own files in this one.
      loadNamespace("rJava")
      if (!running) with_paths_readable(rJava::.jinit(parameters = java_parameters()))
    },
    error = function(e) {
      fault(
        "Java could not be started; ", java_advice(), " (rJava said: ",
        gsub("\\s+", " ", sub("(?s).*error: ", "", conditionMessage(e), perl = TRUE)), ")"
      )
    }
  )
}

# Before 1.0-13, rJava sets the option as it loads, so this must not be called before that. With
# later versions the heap has Java's own limit, a quarter of the memory.
#
# Without -Xrs Java takes Ctrl-C for itself, and ends the process. rJava adds that only on Unix.
java_parameters <- function() {
  parameters <- as.character(getOption("java.parameters"))
  jvm$has_whole_stack <- !any(startsWith(parameters, "-Xss"))
  c(parameters, setdiff("-Xrs", parameters), if (jvm$has_whole_stack) stack_parameter())
}

# All R packages share rJava's class path, on which the first jar to hold a class wins. So the
# engine has a loader of its own, which sees only the package's jars and Java's own classes. It gets
# no other package's EJML or Commons Math, and gives its own to none.
new_class_loader <- function() {
  jars <- list.files(file.path(package_path(), "java"), "[.]jar$", full.names = TRUE)
  # Recent versions of rJava would read an unmarked path in the locale's encoding, even in C's.
  if (has_utf8_path()) Encoding(jars) <- "UTF-8"
  urls <- lapply(jars, function(jar) {
    uri <- rJava::.jcall(rJava::.jnew("java/io/File", jar), "Ljava/net/URI;", "toURI")
    rJava::.jcall(uri, "Ljava/net/URL;", "toURL")
  })
  platform <-
    rJava::.jcall("java/lang/ClassLoader", "Ljava/lang/ClassLoader;", "getPlatformClassLoader")
  rJava::.jnew(
    "java/net/URLClassLoader", rJava::.jarray(urls, "java/net/URL"),
    rJava::.jcast(platform, "java/lang/ClassLoader")
  )
}

package_path <- function() getNamespaceInfo("ipsecrj", "path")

# Java runs on R's own C stack, and refuses a call from deeper in it than -Xss, which rJava sets to
# 2 MB. Twenty nested calls of tryCatch() use that much.
stack_parameter <- function() {
  sprintf("-Xss%.0fm", min(256, 1 + ceiling(Cstack_info()[["size"]] / 2^20), na.rm = TRUE))
}

# Java cannot describe that failure, as it has no stack to do so, and rJava's errors for it vary.
check_stack <- function(error) {
  unexplained <- !inherits(error, "Throwable") ||
    inherits(error, c("StackOverflowError", "LinkageError"))
  if (unexplained && !isTRUE(jvm$has_whole_stack) && isTRUE(Cstack_info()[["current"]] > 1e6)) {
    fault(
      "Java was started with too small a stack for a call this deeply nested; restart R and, ",
      "before any package starts Java, set options(java.parameters = c(\"", stack_parameter(),
      "\", \"-Xmx1g\"))"
    )
  }
}

# Java reads file names in the encoding of the locale in which it starts, and the C locale has no
# accents. So where a library's path has any, Java is started in a UTF-8 locale.
with_paths_readable <- function(start) {
  if (!has_utf8_path()) {
    return(start)
  }
  ctype <- Sys.getlocale("LC_CTYPE")
  variable <- Sys.getenv("LC_ALL", NA)
  on.exit({
    if (is.na(variable)) Sys.unsetenv("LC_ALL") else Sys.setenv(LC_ALL = variable)
    Sys.setlocale("LC_CTYPE", ctype)
  })
  for (locale in c(if (l10n_info()[["UTF-8"]]) ctype, "C.UTF-8", "en_US.UTF-8")) {
    if (nzchar(suppressWarnings(Sys.setlocale("LC_CTYPE", locale)))) {
      Sys.setenv(LC_ALL = locale)
      break
    }
  }
  start
}

has_utf8_path <- function() {
  paths <- c(package_path(), find.package("rJava", quiet = TRUE))
  accented <- grepl("[^ -~]", paths, useBytes = TRUE)
  .Platform$OS.type == "unix" && any(accented) && all(validUTF8(paths))
}

check_jars_readable <- function() {
  if (has_utf8_path() && java_property("sun.jnu.encoding") != "UTF-8") {
    found <- tryCatch(new_java("Engine"), error = function(e) NULL)
    if (is.null(found)) {
      fault(
        "Java cannot read the package's files, since their path has an accent and Java was not ",
        "started in a UTF-8 locale; start R in one (such as LANG=C.UTF-8), or install ipsecrj in ",
        "a library whose path has no accents"
      )
    }
  }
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
    return(jvm$loaded_in != Sys.getpid())
  }
  # On Linux, a live JVM shows in the names of its threads.
  !any(grepl("^(VM |Signal |Finalizer|JIT |GC )", unlist(lapply(threads, function(thread) {
    tryCatch(readLines(file.path("/proc/self/task", thread, "comm")), condition = function(e) "")
  }))))
}

java_property <- function(name) {
  with_java_errors(rJava::.jcall("java/lang/System", "S", "getProperty", name))
}

# The version, home and heap of the JVM, as text.
describe_jvm <- function() {
  start_jvm()
  runtime <- rJava::.jcall("java/lang/Runtime", "Ljava/lang/Runtime;", "getRuntime")
  list(
    Java = paste(java_property("java.version"), "from", java_property("java.vendor")),
    home = java_property("java.home"),
    heap = paste(round(rJava::.jcall(runtime, "J", "maxMemory") / 2^20), "MB")
  )
}
