# Runs the R blocks of the README and of each page of the manual, as if they were pasted in turn
# into R in an empty folder. Where a block shows its output, the numbers must still be those shown.
# Indented blocks are fragments of the package's source, and are passed over.

# Figures are shown rounded, and a seed may give other digits on another processor.
tolerance <- 0.05
options(width = 120)

blocks_of <- function(page) {
  lines <- readLines(page)
  ends <- which(lines == "```")
  lapply(which(lines == "```r"), function(start) lines[(start + 1):(ends[ends > start][1] - 1)])
}

numbers_in <- function(lines) {
  words <- unlist(strsplit(lines, " +"))
  as.numeric(grep("^-?[0-9][0-9.e+-]*$", words, value = TRUE))
}

run_block <- function(block, workspace) {
  printed <- utils::capture.output(suppressMessages(
    source(exprs = parse(text = block), local = workspace, print.eval = TRUE)
  ))
  shown <- numbers_in(grep("^#>", block, value = TRUE))
  found <- utils::tail(numbers_in(printed), length(shown))
  if (length(found) != length(shown) || any(abs(found - shown) > tolerance * (1 + abs(shown)))) {
    stop("the output is now\n", paste(printed, collapse = "\n"), call. = FALSE)
  }
}

run_page <- function(page) {
  blocks <- blocks_of(page)
  workspace <- new.env(parent = globalenv())
  withr::local_dir(withr::local_tempdir())
  withr::local_pdf(NULL)
  # Each page must load the package for itself.
  withr::defer(if ("package:ipsecrj" %in% search()) detach("package:ipsecrj"))
  for (block in blocks) {
    failed <- function(e) stop(page, ", at `", block[1], "`: ", conditionMessage(e), call. = FALSE)
    withCallingHandlers(run_block(block, workspace), error = failed, warning = function(w) {
      message(page, " warns: ", conditionMessage(w))
      invokeRestart("muffleWarning")
    })
  }
  length(blocks)
}

counts <- vapply(c("README.md", Sys.glob("docs/*.md")), run_page, 1L)
stopifnot(counts[["README.md"]] > 0)
cat("Ran", sum(counts), "R blocks of the manual.\n")
