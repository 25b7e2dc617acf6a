# Finds the separator, the header and the decimal mark of a table, from its first rows.

# The first separator under which a line names the coordinates; else the one that gives most lines
# the same number of cells. Commas come late, as they may be decimal marks. Where cells are lined up
# by runs of characters, those are the layout's `gap`.
find_layout <- function(lines, coords) {
  layouts <- list()
  for (sep in c("\t", ";", "|", ",", " ")) {
    rows <- lapply(sub("^[#%]+ +", "", lines), split_line, sep = sep)
    gap <- if (sep == " ") " \t" else if (sep == "\t" && is_lined_up(rows)) "\t"
    if (identical(gap, "\t")) rows <- lapply(rows, function(cells) cells[nzchar(cells)])
    layout <- find_header(rows, coords, ragged = sep != " ")
    layout <- c(layout, list(sep = sep, gap = gap, rows = rows))
    if (layout$named) {
      return(layout)
    }
    layouts[[sep]] <- layout
  }
  # Spaces are also found in titles and inside cells.
  scores <- vapply(layouts, `[[`, 0, "score") / ifelse(names(layouts) == " ", 3, 1)
  best <- layouts[[which.max(scores)]]
  find_time_layout(layouts, is_split = best$sep != " " && max(scores) > 0) %||% best
}

# Whether the rows have the same number of values, and as many tabs between them as looked right.
# They are not if they fit under a first row that has single tabs.
is_lined_up <- function(rows) {
  filled <- Filter(function(at) length(at) > 1, lapply(rows, function(cells) which(nzchar(cells))))
  spans <- vapply(filled, function(at) diff(range(at)), 0)
  widths <- lengths(rows)[lengths(rows) > 1]
  length(unique(lengths(filled))) == 1 && length(unique(spans)) > 1 &&
    length(unique(widths)) > 1 && (any(diff(filled[[1]]) > 1) || max(widths) > widths[1])
}

split_line <- function(line, sep) {
  split <- function(quote) {
    scan(
      text = line, what = "", sep = if (sep == " ") "" else sep, quote = quote, quiet = TRUE,
      strip.white = TRUE, na.strings = character(), encoding = "UTF-8"
    )
  }
  # A lone quote is a sign for inches or seconds.
  tryCatch(split("\""), warning = function(warning) split(""))
}

# `rows` is a list of each row's cells; if `ragged`, rows may stop short of the header's width.
# Gives the header's `names`, if any, the `start` and usual `width` of the data, whether the header
# has `named` the coordinates, and if not a `score` for how like a table the rows are.
find_header <- function(rows, coords, ragged = TRUE) {
  widths <- lengths(rows)
  numbers <- vapply(rows, function(cells) sum(is_number(cells)), 0)
  width <- which.max(tabulate(widths[widths > 1 & grepl("\\d", lapply(rows, toString))]))
  fits <- widths >= max(2, width - 1) & (ragged | widths <= width)
  below <- rev(cummax(rev(c(numbers[-1], 0))))
  for (row in utils::head(which(fits & numbers < pmax(1, below)), 50)) {
    if (names_coordinates(rows[[row]], coords)) {
      return(c(read_header(rows, row, coords), list(width = width, named = TRUE)))
    }
  }
  first <- which(numbers >= 2 & widths >= width)[1]
  first <- if (is.na(first)) 2 - starts_with_dates(rows) else first_data_row(rows, first, fits)
  # Rows that lack coordinates may come first, so the header is the wordiest row above.
  words <- vapply(utils::head(rows, first - 1), function(cells) sum(is_word(cells)), 0)
  words[!fits[seq_along(words)]] <- 0
  header <- max(0, which(words > 1 & words == max(0, words)))
  layout <- c(
    if (header > 0) read_header(rows, header, coords) else list(start = first),
    list(
      width = width, named = FALSE, score = sum(1 + pmin(2, numbers[widths == width & widths > 1]))
    )
  )
  timed <- find_time_header(rows)
  # A row of units may follow the header.
  if (identical(timed$names, layout$names)) timed$start <- NULL
  utils::modifyList(layout, as.list(timed))
}

# The rows just above the `first` with two numbers are data too, if they differ from it by gaps, or
# by a slip.
first_data_row <- function(rows, first, fits) {
  numeric <- is_number(rows[[first]])
  for (row in rev(seq_len(first - 1))) {
    if (!any(nzchar(rows[[row]]))) next
    cells <- c(rows[[row]], character(length(numeric)))[which(numeric)]
    if (!fits[row] || sum(is_word(cells)) > sum(is_number(cells))) break
    first <- row
  }
  first
}

# The `names` in a row, and where the data `start`. A header may go on for more rows: they give
# the names again, or the `units`, or are `unread`.
read_header <- function(rows, row, coords) {
  header <- list(names = rows[[row]], start = row + 1)
  above <- if (row > 1) rows[[row - 1]]
  if (all(length(above) == length(header$names), sum(is_word(above)) > 1, !is_number(above))) {
    header$names <- ifelse(nzchar(header$names), header$names, above)
  }
  axes <- header_axes(rows[[row]], coords)
  for (cells in utils::head(rows[-seq_len(row)], 5)) {
    # A first point with no coordinates may have marks that read like units.
    if (is_units_row(cells) && (length(axes) == 0 || !all(is_gap(cells[axes])))) {
      header$units <- named_unit(name_words(cells))
    } else if (any(is_number(cells)) || length(axes) == 0 || !all(is_heading(cells[axes]))) {
      break
    } else if (!names_coordinates(cells, NULL)) {
      header$unread <- c(header$unread, cells[axes[1]])
    }
    header$start <- header$start + 1
  }
  header
}

header_axes <- function(names, coords) {
  if (is.character(coords)) {
    which(name_words(names) %in% name_words(coords))
  } else {
    c(name_pairs(read_names(names)))
  }
}

is_word <- function(cells) !is_number(cells) & !is_gap(cells)

# A word that is not a coordinate in any notation.
is_heading <- function(cells) grepl("^\\D*[[:alpha:]]\\D*$", cells) & !is_gap(cells)

names_coordinates <- function(cells, coords) {
  if (is.character(coords)) {
    all(name_words(coords) %in% name_words(cells))
  } else {
    nrow(name_pairs(read_names(cells))) > 0
  }
}

is_units_row <- function(cells) {
  units <- has_word(name_words(cells), c(unlist(unit_words), "deg(rees?)?"))
  sum(units) >= 2 && !any(is_number(cells))
}

# Loosely: angles and dates count too.
is_number <- function(cells) {
  grepl("^[NSEW]? ?[-+\u2212]?[.,]?\\d[^A-Za-z]*([eE].?\\d+|[NSEW])?$", cells)
}

# A comma that is not the separator marks decimals, unless it could be marking thousands.
find_decimal_mark <- function(cells, sep) {
  commas <- grep("^-?\\d+(\\.\\d{3})*,\\d+$", cells, value = TRUE)
  sure <- !all(grepl("^-?[1-9]\\d{0,2},\\d{3}$", commas)) || (sep == ";" && length(commas) > 0)
  if (sep != "," && sure && !any(grepl("^-?\\d+\\.(\\d{1,2}|\\d{4,})$", cells))) "," else "."
}
