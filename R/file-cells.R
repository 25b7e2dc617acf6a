# Cuts delimited text into a data frame. fread() can crash on ragged rows and on quotes that are
# not closed, so it is given a rectangle, with one row on each line.

read_cells <- function(text, sep, width, dec) {
  text <- plain_lines(text, spaced = sep == " ")
  if (sep == " ") sep <- "\t"
  bytes <- charToRaw(text)
  quoted <- quoted_bytes(text, bytes, sep, width)
  bytes[quoted[bytes[quoted] == charToRaw("\n")]] <- charToRaw(" ")
  file <- tempfile()
  on.exit(unlink(file))
  writeBin(pad_rows(bytes, sep, quoted), file)
  table <- strictly(data.table::fread(
    file = file, sep = sep, dec = dec, quote = if (is.null(quoted)) "" else "\"", header = FALSE,
    skip = 0, na.strings = c("NA", ""), integer64 = "double", encoding = "UTF-8",
    data.table = FALSE, showProgress = FALSE
  ))
  if (is.null(quoted)) {
    unquote <- function(column) sub("^\"(.*)\"$", "\\1", column)
    table <- rapply(table, unquote, "character", how = "replace")
  }
  table
}

# Every line ends in one line feed, and none is blank. If `spaced`, a tab stands for each gap.
plain_lines <- function(text, spaced) {
  change <- function(pattern, by) gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
  if (!endsWith(text, "\n")) text <- paste0(text, "\n")
  if (spaced) {
    text <- change("(?m)^[ \t]+|[ \t]+$", "")
    text <- change("(?<![^ \t\n])\"[^\"\n]*\"(*SKIP)(*FAIL)|[ \t]+", "\t")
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
