# The time to read a sheet of 100,000 rows and one of a million, beside that of parsing the files.
suppressMessages(library(ipsecrj))

grid <- make.grid(10, 10, spacing = 10, detector = "single")

# Sessions of 4 nights at 50 sites. A sheet has a row for each capture, in 40% of the traps, or for
# each trap. An animal is caught about twice.
sheet_file <- function(rows, lists_traps) {
  nights <- rows / if (lists_traps) 100 else 40
  night <- rep(seq_len(nights) - 1, each = rows / nights)
  session <- night %/% 4
  caught <- !lists_traps | rep_len(1:100, rows) <= 40
  animal <- session * 80 + c(replicate(nights, c(sample(80, 40), if (lists_traps) 1:60)))
  of_animals <- function(values) ifelse(caught, values, NA)
  path <- tempfile(fileext = ".csv")
  vroom::vroom_write(file = path, delim = ",", na = "", data.frame(
    site = paste0("grid", session %% 50),
    date = as.Date("2000-01-01") + session %/% 50 * 28 + night %% 4,
    trap = rownames(grid)[c(replicate(nights, sample(100, rows / nights)))],
    tag = of_animals(sprintf("T%07d", animal)),
    species = of_animals(c("mouse", "vole", "rat")[animal %% 3 + 1]),
    sex = of_animals(c("F", "M")[animal %% 2 + 1]),
    weight = of_animals(round(stats::runif(rows, 10, 40), 1))
  ))
  path
}

seconds <- function(work) stats::median(replicate(3, system.time(work())[["elapsed"]]))

set.seed(1)
table <- expand.grid(rows = c(1e5, 1e6), lists_traps = c(FALSE, TRUE))
table <- cbind(table, t(mapply(table$rows, table$lists_traps, FUN = function(rows, lists_traps) {
  path <- sheet_file(rows, lists_traps)
  c(
    read.trapping = seconds(
      function() read.trapping(path, grid, species = "mouse", verbose = FALSE)
    ),
    read.csv = seconds(function() utils::read.csv(path, colClasses = "character")),
    vroom = seconds(function() {
      vroom::vroom(path, ",", col_types = c(.default = "c"), altrep = FALSE, progress = FALSE)
    })
  )
})))
table$times.read.csv <- table$read.trapping / table$read.csv
table$times.vroom <- table$read.trapping / table$vroom
table$times.smaller <- table$read.trapping / rep(table$read.trapping[table$rows == 1e5], each = 2)
print(table, digits = 3, row.names = FALSE)
