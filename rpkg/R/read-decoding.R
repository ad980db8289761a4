# The bytes of a file as text in UTF-8.

usual_encoding <- "windows-1252"

# A file that was compressed with gzip, bzip2 or xz is unpacked this many bytes at a time.
bytes_unpacked <- 1e7

file_bytes <- function(path) {
  connection <- file(path)
  is_packed <- summary(connection)$class != "file"
  on.exit(close(connection))
  if (!is_packed) {
    return(readBin(path, "raw", file.size(path)))
  }
  parts <- list()
  unpacking <- function(expr) {
    tryCatch(expr, condition = function(e) {
      refuse(quoted(basename(path)), " is a compressed file that is damaged; copy it again")
    })
  }
  unpacking(open(connection, "rb"))
  while (length(part <- unpacking(readBin(connection, "raw", bytes_unpacked))) > 0) {
    parts <- c(parts, list(part))
    check_file_size(sum(lengths(parts)), basename(path))
  }
  c(raw(), unlist(parts))
}

# Returns the `text`, and a `note` if its encoding had to be assumed.
decode_file <- function(path, encoding) {
  bytes <- file_bytes(path)
  start <- utils::head(bytes, 200)
  # In UTF-16, every other byte of plain text is 0.
  zeros <- tabulate(1 + which(start == 0) %% 2, 2) > length(start) / 4
  encoding <- encoding %||% if (any(zeros)) c("UTF-16LE", "UTF-16BE")[zeros][1]
  assumed <- NULL
  if (is.null(encoding)) {
    text <- tryCatch(rawToChar(bytes), error = function(e) rawToChar(bytes[bytes != 0]))
    if (stringi::stri_enc_isascii(text)) {
      return(list(text = text))
    }
    if (!validUTF8(text)) assumed <- encoding <- usual_encoding
  }
  if (!is.null(encoding)) {
    text <- tryCatch(
      stringi::stri_encode(bytes[bytes != 0 | any(zeros)], encoding, "UTF-8"),
      condition = function(e) {
        refuse(
          quoted(basename(path)), " is not text in the encoding ", quoted(encoding),
          "; give its encoding, or save it as a CSV file in UTF-8"
        )
      }
    )
  }
  Encoding(text) <- "UTF-8"
  list(text = text, note = if (!is.null(assumed)) {
    paste0(quoted(basename(path)), " is not in UTF-8, and was read as ", assumed, ".")
  })
}

with_one_line_end <- function(text) {
  if (stringi::stri_detect_fixed(text, "\r")) {
    text <- gsub("\r\n?", "\n", text, perl = TRUE, useBytes = TRUE)
    Encoding(text) <- "UTF-8"
  }
  text
}
