# The R half of tools/setup.sh.
#   Rscript tools/cran.R absent PACKAGE...    prints those that are not installed
#   Rscript tools/cran.R install PACKAGE...   installs those from CRAN
#   Rscript tools/cran.R local DIRECTORY      installs the package in a directory
#   Rscript tools/cran.R link LIBRARY PACKAGE...   makes a library of those and what they need

absent <- function(packages) {
  packages[!nzchar(vapply(packages, function(name) system.file(package = name), ""))]
}

writable_library <- function() {
  first <- .libPaths()[1]
  if (file.access(first, 2) == 0) {
    return(first)
  }
  personal <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1])
  dir.create(personal, recursive = TRUE, showWarnings = FALSE)
  .libPaths(c(personal, .libPaths()))
  personal
}

install <- function(packages) {
  if (length(packages) == 0) {
    return(invisible())
  }
  message("About to install from CRAN (secr takes about five minutes): ", toString(packages))
  if (is.null(getOption("repos")) || "@CRAN@" %in% getOption("repos")) {
    chooseCRANmirror(ind = 1)
  }
  if (!nzchar(Sys.getenv("MAKEFLAGS")) || nzchar(Sys.getenv("MAKELEVEL"))) {
    Sys.setenv(MAKEFLAGS = paste0("-j", min(4, parallel::detectCores(), na.rm = TRUE)))
  }
  install.packages(packages, lib = writable_library())
  # install.packages() only warns when it fails.
  failed <- absent(packages)
  if (length(failed) > 0) {
    stop(
      "could not install ", toString(failed), "; the cause is in the output above. ",
      "secr needs the GDAL, GEOS, PROJ and udunits libraries, and rJava needs `R CMD javareconf`.",
      call. = FALSE
    )
  }
}

install_local <- function(directory) {
  arguments <- c("CMD", "INSTALL", paste0("--library=", shQuote(writable_library())), directory)
  quit(status = system2(file.path(R.home("bin"), "R"), arguments))
}

# The library holds links, so it costs nothing to make afresh. R's own packages are always found.
link <- function(library, packages) {
  installed <- installed.packages()
  installed <- installed[!duplicated(rownames(installed)), ]
  needed <- tools::package_dependencies(packages, installed, c("Depends", "Imports"), TRUE)
  paths <- find.package(union(packages, unlist(needed)))
  unlink(library, recursive = TRUE)
  dir.create(library, recursive = TRUE)
  stopifnot(file.symlink(paths[dirname(paths) != normalizePath(.Library)], library))
}

arguments <- commandArgs(trailingOnly = TRUE)
switch(arguments[1],
  absent = cat(absent(arguments[-1])),
  install = install(absent(arguments[-1])),
  local = install_local(arguments[2]),
  link = link(arguments[2], arguments[-(1:2)])
)
