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
    is_filled <- function(row) any(is_time_cell(row[named]))
    fits <- vapply(below, function(row) !any(nzchar(row[-seq_len(length(cells) + 1)])), NA)
    # A title may name dates too, but a header then follows it.
    is_first <- is_filled(below[[1]]) || is_filled(below[[1]][-1]) ||
      (length(cells) > 1 && all(is_gap(below[[1]][named]) | is.na(below[[1]][named])) &&
         any(vapply(below, is_filled, NA)) && any(is_number(below[[1]])))
    if (is_first && mean(fits) > 0.5) {
      width <- max(length(cells), stats::median(lengths(below)))
      return(list(names = cells, start = filled[i] + 1, width = width, is_timed = TRUE))
    }
  }
}

is_time_cell <- function(cells) {
  is_time <- function(cell) {
    is_number(cell) || looks_like_dates(cell) || !is.null(marked_period(cell))
  }
  vapply(cells[grepl("\\d", cells)], is_time, NA)
}

# The layout, among those of each separator, whose header names a time and has the most columns.
# Failing that, each line may be one date, whose spaces and commas separate nothing.
find_time_layout <- function(layouts) {
  timed <- Filter(function(layout) isTRUE(layout$is_timed), layouts)
  sizes <- vapply(timed, function(layout) length(layout$names), 0) * (names(timed) != " ")
  if (any(sizes > 1)) {
    return(timed[[which.max(sizes)]])
  }
  single <- timed[["|"]]
  cells <- utils::head(unlist(single$rows[-seq_len(max(1, single$start) - 1)]), 20)
  is_read <- function(cell) {
    values <- suppressMessages(read_line_values(cell, single$names))
    values$type != "numeric"
  }
  if (length(cells) > 0 && tryCatch(is_read(cells), nearstat_error = function(error) FALSE)) single
}
