# The page on troubleshooting quotes each warning, and nothing that is no longer said.

quotations <- function(part = tools::Rd_db("ipsecrj")[["ipsecr.troubleshooting.Rd"]]) {
  if (identical(attr(part, "Rd_tag"), "\\dQuote")) {
    return(paste(unlist(part), collapse = ""))
  }
  if (is.list(part)) unlist(lapply(part, quotations))
}

strings_in <- function(code) {
  if (is.character(code)) code else if (is.call(code)) unlist(lapply(as.list(code), strings_in))
}

# Each call of paste() or paste0() that is not within another, as the text that it is made of.
wordings_in <- function(code) {
  if (rlang::is_call(code, c("paste", "paste0"))) {
    paste(strings_in(code), collapse = if (rlang::is_call(code, "paste")) " " else "")
  } else if (is.call(code)) {
    unlist(lapply(as.list(code), wordings_in))
  } else if (is.character(code)) {
    code
  }
}

# The text of each call of a function that warns. `tell` is that of a study.
warnings_in <- function(code) {
  if (rlang::is_call(code, c("warn", "warning", "report_if_common", "tell"))) {
    paste(strings_in(code), collapse = "")
  } else if (is.call(code)) {
    unlist(lapply(as.list(code), warnings_in))
  }
}

all_wordings <- function() {
  package <- asNamespace("ipsecrj")
  code <- lapply(as.list(package), function(one) if (is.function(one)) body(one) else one)
  # A fit collects its warnings from these, and gives them at its end.
  makers <- c(grep("_warnings?$", names(code), value = TRUE), "failure_advice")
  of_fits <- c(
    unlist(lapply(code[setdiff(makers, "unlimited_warnings")], wordings_in)),
    package$assumption_wording, package$shared_wording[["<varies>"]]
  )
  # Calls that only pass on a text are left out.
  direct <- unlist(lapply(code[!names(code) %in% c("warn", "report_if_common")], warnings_in))
  direct <- direct[nzchar(direct) & !startsWith(direct, "in the scenario")]
  # Anything shorter is a part of some other wording.
  unname(c(of_fits[nchar(of_fits) > 50], direct))
}

test_that("the page and the warnings are in step", {
  quoted <- quotations()
  wordings <- all_wordings()
  expect_gt(length(wordings), 130)
  matches <- vapply(quoted, grepl, logical(length(wordings)), wordings, fixed = TRUE)
  expect_identical(wordings[rowSums(matches) == 0], character())
  expect_identical(quoted[colSums(matches) == 0], character())
})

test_that("a warning about a fit points to the page", {
  said <- capture_warnings(fit <- ipsecr.ml(captdata, buffer = 20, trace = FALSE))
  expect_match(said, "^the buffer is too narrow", all = FALSE)
  expect_identical(said, paste0(fit$doubts, "\nSee ?ipsecr.troubleshooting."))
})

test_that("so does any other, and a fit keeps each without the pointer", {
  mask <- make.mask(traps(captdata), 100, nx = 24)
  said <- capture_warnings(fit <- ipsecr.ml(captdata, mask = mask, buffer = 100, trace = FALSE))
  expect_identical(fit$doubts, "buffer is not used, since a mask is given")
  expect_identical(said, paste0(fit$doubts, "\nSee ?ipsecr.troubleshooting."))
})
