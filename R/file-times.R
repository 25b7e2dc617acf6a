# Finds the header of a table of dates, which may have one column of numbers or none.

# As find_header(), for the first row that names a time above cells that hold one; or NULL.
find_time_header <- function(rows) {
  words <- c(date_words, unlist(period_words), "onset", "time", "period")
  filled <- which(vapply(rows, function(cells) any(nzchar(cells)), NA))
  for (i in utils::head(seq_along(filled)[-length(filled)], 50)) {
    cells <- rows[[filled[i]]]
    below <- rows[utils::head(filled[-seq_len(i)], 20)]
    named <- which(has_word(name_words(cells), words))
    if (length(named) == 0 || any(is_number(cells))) next
    fits <- vapply(below, function(row) !any(nzchar(row[-seq_len(length(cells) + 1)])), NA)
    if (mean(fits) > 0.5 && starts_with_times(below, named) && !is_preamble(cells, below)) {
      width <- max(length(cells), stats::median(lengths(below)))
      return(list(names = cells, start = filled[i] + 1, width = width, is_timed = TRUE))
    }
  }
}

# Whether these `cells`, and the first rows `below` them, only say when a survey was made: its table
# follows, and is wider or has a header of its own.
is_preamble <- function(cells, below) {
  is_header <- function(row) sum(is_word(row)) > 1 && !any(grepl("\\d", row), row[1] == cells[1])
  is_point <- function(row) sum(is_number(row)) > 1
  headers <- which(vapply(utils::head(below, -1), is_header, NA))
  stats::median(lengths(below)) > max(length(cells), length(below[[1]])) ||
    any(vapply(below[headers + 1], is_point, NA))
}

# Whether the `named` columns of these rows hold times from the start. A title may name dates too,
# but a header then follows it. Row names move the columns along, and a first date may be missing.
starts_with_times <- function(rows, named) {
  is_filled <- function(row) any(is_time_cell(row[named]))
  first <- rows[[1]]
  is_filled(first) || is_filled(first[-1]) ||
    (all(is_gap(first[named])) && any(is_number(first)) && any(vapply(rows, is_filled, NA)))
}

# Whether a table has dates, and no header above them.
starts_with_dates <- function(rows) {
  is_dated <- function(cells) looks_like_dates(cells) || !is.null(marked_period(cells))
  length(rows) > 1 && is_dated(rows[[1]]) && is_dated(rows[[2]])
}

is_time_cell <- function(cells) {
  is_time <- function(cell) {
    is_number(cell) || looks_like_dates(cell) || !is.null(marked_period(cell))
  }
  vapply(cells[grepl("\\d", cells)], is_time, NA)
}

# The layout, among those of each separator, whose header names a time and has the most columns.
# Failing that, each line may be one date, whose spaces and commas separate nothing.
find_time_layout <- function(layouts, is_split) {
  timed <- Filter(function(layout) isTRUE(layout$is_timed), layouts)
  sizes <- vapply(timed, function(layout) length(layout$names), 0) * (names(timed) != " ")
  if (any(sizes > 1)) {
    return(timed[[which.max(sizes)]])
  }
  single <- timed[["|"]] %||% if (!is_split) layouts[["|"]]
  cells <- utils::head(unlist(single$rows[seq_along(single$rows) >= single$start]), 20)
  is_read <- function(cell) {
    values <- suppressMessages(read_line_values(cell, single$names[1] %||% "x"))
    values$type != "numeric"
  }
  if (length(cells) > 0 && tryCatch(is_read(cells), nearstat_error = function(error) FALSE)) single
}
