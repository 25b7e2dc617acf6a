# Cuts delimited text into a data frame. fread() can crash on ragged rows and on quotes that are
# not closed, so it is given a rectangle, with one row on each line.

# The cells are text, but for the plain columns of a long file. `keys` are the numbers of columns
# that must be text.
read_cells <- function(text, layout, dec, keys = NULL) {
  text <- plain_lines(text, layout$gap)
  sep <- if (is.null(layout$gap)) layout$sep else "\t"
  bytes <- charToRaw(text)
  quoted <- quoted_bytes(text, bytes, sep, layout$width)
  bytes[quoted[bytes[quoted] == charToRaw("\n")]] <- charToRaw(" ")
  file <- tempfile()
  on.exit(unlink(file))
  writeBin(pad_rows(bytes, sep, quoted), file)
  # Each default that a session's options could change is set.
  read <- function(..., zeros = TRUE) {
    strictly(data.table::fread(
      file = file, sep = sep, dec = dec, quote = if (is.null(quoted)) "" else "\"", header = FALSE,
      skip = 0, na.strings = c("NA", ""), integer64 = "double", logical01 = FALSE,
      keepLeadingZeros = zeros, tz = "UTC", encoding = "UTF-8", data.table = FALSE,
      verbose = FALSE, showProgress = FALSE, ...
    ))
  }
  table <- read(colClasses = "character", nrows = first_rows)
  if (nrow(table) == first_rows) table <- read_long_table(read, table, dec, keys)
  if (!grepl("\"", text, fixed = TRUE, useBytes = TRUE)) {
    return(table)
  }
  unquote <- function(column) {
    if (is.null(quoted)) column <- sub("^\"(.*)\"$", "\\1", column)
    gsub("\"\"", "\"", column, fixed = TRUE)
  }
  rapply(table, unquote, "character", how = "replace")
}

first_rows <- 1000

# Making text of a million numbers is slow. So fread() is left the columns whose `first` cells show
# that it would read them as read_column() does. One that turns out otherwise is read again as text.
read_long_table <- function(read, first, dec, keys) {
  kinds <- replace(vapply(first, plain_kind, "", dec), seq_along(first) %in% keys, "character")
  table <- read(colClasses = list(character = unname(which(kinds == "character"))))
  # fread() reads no dates while it keeps leading zeros. It takes 05-03-21 for a day of the year 5.
  dated <- which(kinds %in% c("Date", "POSIXct"))
  if (length(dated) > 0) table[dated] <- read(select = dated, zeros = FALSE)
  is_as_foreseen <- function(column, kind) {
    is.character(column) || inherits(column, kind) &&
      (!is.object(column) || as.POSIXlt(min(column, na.rm = TRUE))$year + 1900 > 1500)
  }
  again <- unname(which(!mapply(is_as_foreseen, table, kinds)))
  if (length(again) > 0) table[again] <- read(colClasses = "character", select = again)
  rapply(table, function(days) .Date(as.double(days)), "IDate", how = "replace")
}

plain_kind <- function(cells, dec) {
  text <- unique(cells[!is.na(cells)])
  is_all <- function(pattern) length(text) > 0 && all_match(pattern, text)
  if (is_all("^-?(0|[1-9]\\d{0,8})$")) {
    "integer"
  } else if (is_all(sprintf("^-?\\d+([%s]\\d+)?([eE][-+]?\\d+)?$", dec))) {
    if (are_measurements(chartr(dec, ".", text))) "numeric" else "character"
  } else if (is_all("^(19|20)\\d\\d-\\d\\d-\\d\\d($|[T ]\\d\\d:\\d\\d:\\d\\d)")) {
    if (is_all("^.{10}$")) "Date" else "POSIXct"
  } else {
    "character"
  }
}

# Every line ends in one line feed, and none is blank. A tab stands for each run of the characters
# in `gap`, if there are any.
plain_lines <- function(text, gap) {
  change <- function(pattern, by) gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
  if (!endsWith(text, "\n")) text <- paste0(text, "\n")
  if (!is.null(gap)) {
    text <- change("(?m)^[ \t]+|[ \t]+$", "")
    text <- change(sprintf("(?<![^ \t\n])\"[^\"\n]*\"(*SKIP)(*FAIL)|[%s]+", gap), "\t")
  }
  change("(?m)^ *\n", "")
}

# The places of the bytes in quoted cells that hold a separator or a line break. NULL if the quotes
# are not quoting: one is left open, or a pair would swallow a whole row of `width` cells.
quoted_bytes <- function(text, bytes, sep, width) {
  rest <- function(but) sprintf("(?:[^\"%s]++|\"\")*+\" *(?![^%s\n])", but, sep)
  pattern <- sprintf(
    "(?<![^%s\n]) *\"(?:%s(*SKIP)(*FAIL)|(%s)|)", sep, rest(paste0(sep, "\n")), rest("")
  )
  found <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]]
  if (found[1] < 0) {
    return(integer())
  }
  sizes <- as.vector(attr(found, "capture.length"))
  if (any(sizes < 1)) {
    return(NULL)
  }
  inside <- sequence(sizes, attr(found, "capture.start"))
  cell <- rep(seq_along(sizes), sizes)
  count <- function(sign) tabulate(cell[bytes[inside] == charToRaw(sign)], length(sizes))
  if (!any(count("\n") > 0 & count(sep) >= max(1, width - 1))) inside
}

# Adds separators to the end of each line that has fewer than the longest.
pad_rows <- function(bytes, sep, quoted) {
  places <- function(sign) grepRaw(sign, bytes, fixed = TRUE, all = TRUE)
  ends <- places("\n")
  hidden <- as.integer(quoted[bytes[quoted] == charToRaw(sep)])
  counts <- diff(c(0, findInterval(ends, places(sep)) - findInterval(ends, hidden)))
  lacking <- max(counts) - counts
  if (all(lacking == 0)) {
    return(bytes)
  }
  check_limit(sum(lacking), limits$values, "The count of empty cells", "Correct the longest row.")
  padded <- rep(charToRaw(sep), length(bytes) + sum(lacking))
  added <- sequence(lacking, ends + cumsum(lacking) - lacking)
  padded[-added] <- bytes
  padded
}
