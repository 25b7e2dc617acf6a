# Undoes compression, and finds the data in an archive.

# The path of the data, once any compression is undone in the folder `scratch`.
unpack <- function(path, scratch) {
  if (dir.exists(path) || !is.na(workbook_format(path))) {
    return(path)
  }
  members <- zip_members(path)
  if (!is.null(members)) {
    return(unzip_data(path, members, scratch))
  }
  signatures <- list(c(0x1f, 0x8b), c(0x42, 0x5a, 0x68), c(0xfd, 0x37, 0x7a, 0x58))
  kind <- which(vapply(signatures, starts_with_bytes, NA, bytes = first_bytes(path)))
  if (length(kind) == 0) {
    return(path)
  }
  dir.create(scratch)
  plain <- file.path(scratch, sub("\\.(gz|bz2|xz)$", "", basename(path), ignore.case = TRUE))
  writeBin(decompress(path, list(gzfile, bzfile, xzfile)[[kind]]), plain)
  plain
}

# Some programs pad a file with zeros. Up to nine of those at its end may be the stream's own.
decompress <- function(path, open) {
  check_file_size(file.size(path))
  packed <- readBin(path, "raw", file.size(path))
  bytes <- read_whole_stream(packed, open)
  if (is.null(bytes)) {
    ends <- max(which(packed != as.raw(0))) + 0:9
    for (end in ends[ends < length(packed)]) {
      bytes <- bytes %||% read_whole_stream(`length<-`(packed, end), open)
    }
  }
  bytes %||% abort_cut_short(path)
}

# NULL unless the `packed` bytes end where their stream does. R reads a stream that is cut short as
# far as it goes, and says nothing. But it goes on into a second stream only from the proper end of
# the first, so a copy is given a second, to look for.
read_whole_stream <- function(packed, open) {
  copy <- tempfile()
  on.exit(unlink(copy))
  writeBin(packed, copy)
  ending <- charToRaw("the end of the file")
  connection <- open(copy, "ab")
  writeBin(ending, connection)
  close(connection)

  connection <- open(copy, "rb")
  on.exit(close(connection), add = TRUE, after = FALSE)
  chunks <- list(raw())
  next_chunk <- function() {
    tryCatch(strictly(readBin(connection, "raw", 2^24)), error = function(error) NULL)
  }
  while (length(chunk <- next_chunk()) > 0) {
    chunks[[length(chunks) + 1]] <- chunk
    check_file_size(sum(as.double(lengths(chunks))))
  }
  bytes <- unlist(chunks)
  size <- length(bytes) - length(ending)
  is_whole <- !is.null(chunk) && size >= 0 && identical(bytes[size + seq_along(ending)], ending)
  if (is_whole) `length<-`(bytes, size)
}

abort_cut_short <- function(path) {
  abort(
    "file", "{.file {basename(path)}} is cut short, or damaged: it cannot be unpacked to its end.",
    "Download or copy it again."
  )
}

zip_members <- function(path) {
  if (starts_with_bytes(first_bytes(path), 0x50, 0x4b, 3, 4)) {
    tryCatch(utils::unzip(path, list = TRUE)$Name, error = function(error) abort_cut_short(path))
  }
}

unzip_data <- function(path, members, scratch) {
  members <- members[!grepl("/$|(^|/)(__MACOSX/|\\.)", members)]
  # JSON beside a table is its description.
  kinds <- list(
    setdiff(gis_extensions, "json"), c("csv", "tsv", "xlsx", "xls"), "json", c("txt", "dat", "tab")
  )
  found <- Find(length, lapply(kinds, function(kind) members[extension(members) %in% kind]))
  if (length(found) != 1) {
    abort(
      "file",
      "{.file {basename(path)}} is an archive of {length(found)} data file{?s}, not of one.",
      "Unpack it and name one file. Save other spreadsheets than Excel's as .xlsx or .csv."
    )
  }
  # A shapefile needs the files that share its name.
  stem <- function(names) sub("\\.[^.]*$", "", names)
  wanted <- members[stem(members) == stem(found)]
  reading(path, strictly(utils::unzip(path, wanted, exdir = scratch, junkpaths = TRUE)))
  file.path(scratch, basename(found))
}
