test_that("every export has a help page, and every example runs", {
  pages <- tools::Rd_db("ipsecrj")
  aliases <- unlist(lapply(pages, function(page) page[sapply(page, attr, "Rd_tag") == "\\alias"]))
  expect_identical(setdiff(getNamespaceExports("ipsecrj"), aliases), character())
  withr::local_pdf(NULL)
  for (name in names(pages)) {
    script <- withr::local_tempfile()
    tools::Rd2ex(pages[[name]], script)
    if (file.exists(script)) {
      expect_no_warning(
        capture.output(suppressMessages(source(script, new.env(), print.eval = TRUE)))
      )
    }
  }
})
