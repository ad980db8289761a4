# Shows whether a change to the code changed any result.
#   Rscript bench/seeded.R FILE [PATTERN]
# If FILE does not exist, the results of the seeded calls are saved there. If it does, they are
# compared with those that it holds, digit for digit. Wording is compared apart from the numbers.
suppressMessages(library(ipsecrj))
for (helper in list.files("tests/testthat", "^helper", full.names = TRUE)) source(helper)
source("bench/seeded-calls.R")

timed_fields <- c("call", "starttime", "proctime", "version")
worded_fields <- c("doubts", "meaning", "note")

# Formulas, and the arguments of functions, become text: environments differ between processes.
as_plain <- function(x) {
  if (is.function(x) || is.language(x)) {
    return(deparse(if (is.function(x)) args(x) else x))
  }
  if (is.environment(x)) {
    return(NULL)
  }
  extras <- lapply(attributes(x)[setdiff(names(attributes(x)), "names")], as_plain)
  if (is.list(x)) {
    x <- unclass(x)
    x[intersect(names(x), timed_fields)] <- NULL
    worded <- intersect(names(x), worded_fields)
    x[worded] <- lapply(x[worded], is.na)
  }
  list(if (is.list(x)) lapply(x, as_plain) else c(unclass(x)), extras[sort(names(extras))])
}

record <- function(call) {
  wording <- character()
  value <- withCallingHandlers(
    tryCatch(as_plain(call()), error = function(e) {
      wording <<- c(wording, paste("ERROR:", conditionMessage(e)))
      "error"
    }),
    warning = function(w) {
      wording <<- c(wording, conditionMessage(w))
      invokeRestart("muffleWarning")
    }
  )
  list(value = value, wording = wording)
}

compare <- function(before, after) {
  same <- mapply(function(a, b) {
    identical(a$value, b$value) && length(a$wording) == length(b$wording)
  }, before, after)
  for (name in names(after)) {
    if (!same[[name]]) {
      cat(name, "differs:", head(all.equal(before[[name]], after[[name]], tolerance = 0)), "\n")
    }
    cat(sprintf("%s now says: %s\n", name, setdiff(after[[name]]$wording, before[[name]]$wording)))
  }
  cat(sum(same), "of", length(same), "results are identical\n")
  all(same)
}

arguments <- commandArgs(trailingOnly = TRUE)
results <- lapply(seeded_calls[grep(c(arguments, "")[2], names(seeded_calls))], record)
if (file.exists(arguments[1])) {
  quit(status = !compare(readRDS(arguments[1])[names(results)], results))
}
saveRDS(results, arguments[1])
