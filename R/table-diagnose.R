# Recognises the ways in which read.csv() misreads a file. Returns only if it finds none.

diagnose_table <- function(table) {
  if (!is.data.frame(table) || ncol(table) == 0) {
    return(invisible())
  }
  top <- lapply(table, function(column) if (is_column(column)) printable(utils::head(column, 12)))
  # With one name too few in the header, read.csv() makes the first column the row names.
  if (is.character(attr(table, "row.names"))) {
    top$rows <- printable(utils::head(rownames(table), 12))
  }
  header <- printable(names(table))
  diagnose_separator(top)
  diagnose_title(top[!c(vapply(table, is.numeric, NA), FALSE)[seq_along(top)]], length(top))
  diagnose_encoding(header, table)
  diagnose_header(header, table)
}

reader_advice <- "`read_pattern()` finds the layout by itself."

diagnose_encoding <- function(header, table) {
  marked <- grepl(
    "^(X\\.\\.|\u00ff\u00fe|\u00fe\u00ff|<ff><fe>|<fe><ff>|X\\.ff\\.\\.fe)", header[1]
  )
  if (ncol(table) == 1 && nrow(table) > 0 && (marked || all(is.na(table[[1]])))) {
    abort(
      "encoding", "The table has one column and no usable values.",
      "If its file is in UTF-16, read it again with {.code fileEncoding = \"UTF-16\"}; if it has
       lines above the header, with {.arg skip}.",
      reader_advice
    )
  }
}

diagnose_separator <- function(top) {
  # "Jan 5, 2024" is one value.
  top <- lapply(top, sub, pattern = "^([[:alpha:]]+, )?([[:alpha:].]+ \\w+), (\\d{4})\\b",
                replacement = "\\2 \\3")
  separators <- c(semicolons = ";", tabs = "\t", bars = "|", commas = ",")
  for (name in names(separators)) {
    pattern <- paste0("[", separators[[name]], "]")
    # One comma between digits may be a decimal comma.
    if (name == "commas") pattern <- "^[^,]*[^-+0-9, ][^,]*,|,.*[,.]"
    shares <- vapply(top, function(cells) sum(grepl(pattern, cells)) / max(1, length(cells)), 0)
    if (any(shares > 0.5) && length(top) <= switch(name, commas = 1, tabs = Inf, 3)) {
      abort(
        "separator",
        "The file's columns are separated by {name}, but were not read so.",
        "Read it again with {.code sep = {deparse(separators[[name]])}}{if (name == 'semicolons')
         ', or with `read.csv2()`' else ''}.",
        reader_advice
      )
    }
  }
}

diagnose_title <- function(top, width) {
  is_name <- function(cells) {
    parsed <- read_names(cells)
    parsed$words %in% c("date", "time") | (!is.na(parsed$axis) & parsed$family != "compass")
  }
  # A word that a column repeats, such as North, is data.
  rows <- unlist(lapply(top, function(cells) {
    found <- which(is_name(cells))
    if (length(found) == 1) found
  }))
  # One stray word is no header, unless it stands in the only column.
  if (width > 1 && anyDuplicated(rows) == 0) rows <- rows[names(rows) == "rows"]
  if (length(rows) > 0) {
    abort(
      "title",
      "The column names stand in row {rows[max(1, anyDuplicated(rows))]}: the file has a title
       above its header, or was read without one.",
      "Read it again with {.arg skip} set to the number of lines above the header.",
      reader_advice
    )
  }
}

# X1 and X2 are what data.frame() calls a matrix's columns.
diagnose_header <- function(header, table) {
  numeric <- vapply(table, is.numeric, NA)
  if (sum(numeric) > 1) header <- header[numeric]
  numbers <- grepl("^(X\\.?|-)?[0-9]+([.,][0-9]+)*$", header)
  ordinals <- all(sub("^X", "", header) == seq_along(header))
  if (all(numbers) && !ordinals) {
    abort(
      "header",
      "The column names are numbers ({.val {header}}): the first row was taken for a header.",
      "Read the file again with {.code header = FALSE}."
    )
  }
}
