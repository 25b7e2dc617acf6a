# Reads a text file, whatever its encoding and line endings.

# The whole file as one string in UTF-8.
read_text <- function(path, encoding) {
  check_file_size(file.size(path))
  if (!is.null(encoding) && !(is.character(encoding) && length(encoding) == 1)) {
    abort("argument", "{.arg encoding} must be one string, not {describe(encoding)}.")
  }
  bytes <- readBin(path, "raw", file.size(path))
  encoding <- encoding %||% wide_encoding(utils::head(bytes, 4000))
  decode <- function(from) {
    tryCatch(
      if (is.null(from)) `Encoding<-`(rawToChar(bytes), "UTF-8") else
        iconv(list(bytes), from, "UTF-8"),
      error = function(error) NA_character_
    )
  }
  text <- decode(encoding)
  if (is.null(encoding) && (is.na(text) || !validUTF8(text))) {
    text <- stats::na.omit(c(decode("CP1252"), decode("latin1"), NA))[1]
    if (!is.na(text)) {
      inform(
        "encoding", "The file is not in UTF-8, and was read as Windows-1252.",
        "If its letters look wrong, give its {.arg encoding}."
      )
    }
  }
  if (is.na(text) || !validUTF8(text)) {
    abort(
      "encoding", "{.file {basename(path)}} is not text in {encoding %||% 'a known encoding'}.",
      "Give its {.arg encoding}, or save it as .csv, .xlsx or a GIS file."
    )
  }
  if (startsWith(text, "\ufeff")) text <- substring(text, 2, .Machine$integer.max)
  `Encoding<-`(gsub("\r+\n?", "\n", text, perl = TRUE, useBytes = TRUE), "UTF-8")
}

check_file_size <- function(size) {
  check_limit(size, 2e9, "The file's size in bytes", "Read it with {.fn data.table::fread}.")
}

# By the byte-order mark, or by where the zero bytes of plain letters fall.
wide_encoding <- function(bytes) {
  zeros <- vapply(1:4, function(i) mean(bytes[seq_along(bytes) %% 4 == i %% 4] == 0) > 0.5, NA)
  if (starts_with_bytes(bytes, 0xff, 0xfe)) zeros[1:2] <- c(FALSE, TRUE)
  if (starts_with_bytes(bytes, 0xfe, 0xff)) zeros[1:2] <- c(TRUE, FALSE)
  if (isTRUE(xor(zeros[1], zeros[2]) && !all(zeros[2:3]))) {
    if (zeros[2]) "UTF-16LE" else "UTF-16BE"
  } else if (isTRUE(all(zeros[2:3]) && xor(zeros[1], zeros[4]))) {
    if (zeros[4]) "UTF-32LE" else "UTF-32BE"
  }
}
