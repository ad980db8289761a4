# Calls of the engine. Only this file and engine-start.R use rJava.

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
  tryCatch(expr, error = function(thrown) {
    if (!inherits(thrown, c("ipsecrj_error", "ipsecrj_user_error"))) check_stack(thrown)
    if (!inherits(thrown, "Throwable")) stop(thrown)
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
