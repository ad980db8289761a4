# NEON's tables of small mammals, from wherever they are.

# The captures had a table of their own until 2017.
neon_tables <- c(
  captures = "mam_capt(ure)?data", traps = "mam_pertrapnight", nights = "mam_perplotnight"
)

# A download is a zip file, which may hold one for each site and month.
max_zip_depth <- 2

# For each of those tables, a list of sheets.
neon_sheets <- function(x, site, settings) {
  if (is.data.frame(x)) x <- list(mam_pertrapnight = x)
  superseded <- NULL
  if (!is.list(x)) {
    scratch <- tempfile()
    on.exit(unlink(scratch, recursive = TRUE))
    x <- neon_files(check_paths(x), scratch)
    # A file that is named for a site holds no other.
    named <- stringi::stri_match_first_regex(basename(x), "^NEON[.]D[0-9]{2}[.]([A-Z]{4})[.]")[, 2]
    if (!is.null(site)) {
      check_known(if (!anyNA(named)) substr(site, 1, 4), named, "a site in these files")
      x <- x[is.na(named) | named %in% substr(site, 1, 4)]
    }
    superseded <- basename(x[are_superseded(x)])
    x <- x[!are_superseded(x)]
    names(x) <- basename(x)
  }
  sheets <- lapply(neon_tables, function(pattern) {
    lapply(grep(pattern, names(x), ignore.case = TRUE), function(i) {
      read_sheet(x[[i]], names(x)[i], settings)
    })
  })
  if (length(sheets$traps) == 0) {
    refuse(
      "x has no table 'mam_pertrapnight'; give the folder or zip file of NEON's product ",
      "DP1.10072.001, or the list from neonUtilities::loadByProduct()"
    )
  }
  if (length(superseded) > 0) {
    sheets$traps[[1]]$notes <- c(sheets$traps[[1]]$notes, paste0(
      "Not read, as a later version is there too: ", counted_and_named(superseded, "file"), "."
    ))
  }
  sheets
}

# Of the files for one table, site and month, that of a release comes before a provisional one, and
# then the latest by the time in its name.
are_superseded <- function(paths) {
  parts <- stringi::stri_match_first_regex(
    basename(paths), "^(NEON[.].*[.][0-9]{4}-[0-9]{2})[.](?:basic|expanded)[.]([0-9]{8}T[0-9]{6}Z)"
  )
  is_released <- !grepl("PROVISIONAL", basename(dirname(paths)), fixed = TRUE)
  version <- paste(+is_released, parts[, 3])
  sorted <- order(version, decreasing = TRUE, method = "radix")
  !is.na(parts[, 2]) & version != version[sorted][match(parts[, 2], parts[sorted, 2])]
}

check_paths <- function(x) {
  if (!is.character(x) || length(x) == 0) {
    refuse("x must be the path of a folder or a zip file, or a list of NEON's tables")
  }
  # On Windows, file.exists() is false of a folder whose name ends in a slash.
  for (path in x[!file.exists(x) & !dir.exists(x)]) {
    refuse("there is no folder or file ", quoted(path), "; check the path")
  }
  x
}

neon_files <- function(paths, scratch, depth = 0) {
  folders <- dir.exists(paths)
  files <- c(paths[!folders], list.files(paths[folders], recursive = TRUE, full.names = TRUE))
  zipped <- lapply(if (depth < max_zip_depth) files[is_zip(files)], function(zip) {
    neon_files(unzipped(zip, tempfile(tmpdir = scratch)), scratch, depth + 1)
  })
  c(files[is_neon_table(files)], unlist(zipped))
}

is_zip <- function(files) grepl("^[^.].*[.]zip$", basename(files), ignore.case = TRUE)

is_neon_table <- function(files) {
  tables <- paste(neon_tables, collapse = "|")
  grepl(paste0("^(?![.~]).*(", tables, ").*[.](csv|xlsx?)$"), basename(files), TRUE, perl = TRUE)
}

# Only the files that are needed, and without their folders.
unzipped <- function(zip, folder) {
  from_zip <- function(expr) {
    tryCatch(expr, condition = function(e) {
      refuse(quoted(basename(zip)), " is not a zip file that can be read; download it again")
    })
  }
  entries <- from_zip(utils::unzip(zip, list = TRUE))
  entries <- entries[is_neon_table(entries$Name) | is_zip(entries$Name), ]
  vapply(seq_len(nrow(entries)), function(i) {
    check_file_size(entries$Length[i], basename(entries$Name[i]))
    is_provisional <- grepl("PROVISIONAL", paste(basename(zip), entries$Name[i]), fixed = TRUE)
    own <- file.path(folder, paste0(i, if (is_provisional) "PROVISIONAL"))
    dir.create(own, recursive = TRUE)
    from_zip(utils::unzip(zip, entries$Name[i], junkpaths = TRUE, exdir = own))
  }, "")
}
