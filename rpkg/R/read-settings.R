# The checked arguments of read.trapping(), other than its tables.

reader_settings <- function(species = NULL, columns = list(), detector = NULL, gap = NULL,
                            date.order = NULL, tags.within = "site", codes = list(), sheet = NULL,
                            encoding = NULL, dec = NULL, verbose = TRUE, per.station = NULL,
                            fill = FALSE) {
  optional <- function(x, check, ...) if (!is.null(x)) check(x, ...)
  if (!is.null(encoding) && !rlang::is_string(encoding)) {
    refuse("encoding must be one name, such as \"latin1\" or \"Shift_JIS\"")
  }
  if (is.factor(species) || is.numeric(species)) species <- as_text(species)
  if (!is.null(sheet) && is.null(names(sheet))) sheet <- list(captures = unlist(sheet))
  sheet <- check_named_list(sheet, "sheet")
  check_known(names(sheet), names(table_roles), "a table that sheet can name")
  list(
    species = if (!is.null(species)) clean_text(check_names(species, "species")),
    columns = check_columns(columns), codes = check_codes(codes), sheet = sheet,
    encoding = encoding,
    detector = optional(detector, check_choice, "detector", readable_detectors),
    gap = optional(gap, check_count, "gap"),
    date.order = optional(date.order, check_choice, "date.order", names(date_orders)),
    dec = optional(dec, check_choice, "dec", c(".", ",")),
    tags.within = check_choice(tags.within, "tags.within", c("site", "session", "study")),
    verbose = check_flag(verbose, "verbose"),
    per.station = optional(per.station, check_per_station),
    fill = if (is.character(fill)) check_names(fill, "fill") else check_flag(fill, "fill")
  )
}
