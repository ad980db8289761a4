# Seeded results may differ between types of processor, so the digits of new ones are masked.
expect_printed <- function(code, mask = TRUE) {
  masked <- function(lines) gsub(" +", " ", gsub("-?\\b[0-9][0-9.]*(e-?[0-9]+)?", "#", lines))
  eval.parent(bquote(
    testthat::expect_snapshot(.(substitute(code)), cran = TRUE, transform = .(if (mask) masked))
  ))
}

test_that("a fit and its summary are printed", {
  expect_printed(ipsecrdemo, mask = FALSE)
  expect_printed(summary(ipsecrdemo), mask = FALSE)
})

test_that("a verbose fit shows its boxes, and its warnings are printed with it", {
  one_box <- list(min.nbox = 1, boxsize1 = 0.2, precision = 0.2)
  start <- suppressWarnings(rough_fit(captdata, buffer = 30))
  expect_printed(
    fit <- ipsecr.fit(captdata, buffer = 30, start = start, details = one_box, seed = 1)
  )
  fit$starttime <- "today"
  expect_printed(summary(fit))
})

test_that("a comparison, a test and a study are printed", {
  expect_printed(ipsecr.compare(small_constant, small_trend, nsim = 300, sort = FALSE))
  mice <- rough_fit(deermouse.ESG, buffer = 80, detectfn = "HHN")
  test <- ipsecr.test(mice, nsim = 500, seed = 1)
  test$statistics <- test$statistics[c("move.familiar", "caught.once"), ]
  expect_printed(test)
  expect_printed(small_study(noccasions = c(4, 6)))
})

test_that("progress is shown at a console, and not in a log or a knitted document", {
  shows_bar <- function(verbose = TRUE) {
    capture.output(type = "message", {
      shown <- with_progress_bar(1, verbose, function(advance) is_progressr_listening())
    })
    shown
  }
  withr::local_options(rlang_interactive = FALSE)
  expect_false(shows_bar())
  withr::local_options(rlang_interactive = TRUE)
  expect_true(shows_bar())
  expect_false(shows_bar(verbose = FALSE))
  chunk <- "```{r}\nstudy <- ipsecr.study(small_traps, small_mask, small_truth, nrepl = 2)\n```"
  withr::local_options(rlang_interactive = NULL)
  expect_no_match(knitr::knit(text = chunk, quiet = TRUE), "##|%")
})
