# Finds the separator, the header and the decimal mark of a table, from its first rows.

# The first separator under which a line names the coordinates; else the one that gives most lines
# the same number of cells. Commas come late, as they may be decimal marks.
find_layout <- function(lines, coords) {
  layouts <- list()
  for (sep in c("\t", ";", "|", ",", " ")) {
    rows <- lapply(sub("^[#%]+ +", "", lines), split_line, sep = sep)
    layout <- c(find_header(rows, coords, ragged = sep != " "), list(sep = sep, rows = rows))
    if (layout$named) {
      return(layout)
    }
    layouts[[sep]] <- layout
  }
  # Spaces are also found in titles and inside cells.
  layouts[[which.max(vapply(layouts, `[[`, 0, "score") / ifelse(names(layouts) == " ", 3, 1))]]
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
      start <- row + 1 + (row < length(rows) && is_units_row(rows[[row + 1]]))
      return(list(names = rows[[row]], start = start, width = width, named = TRUE))
    }
  }
  first <- c(which(numbers >= 2 & widths >= width), 2)[1]
  # Rows that lack coordinates may come first, so the header is the wordiest row above.
  words <- vapply(rows, function(cells) sum(nzchar(cells)), 0) - numbers
  words[!fits | seq_along(rows) >= first] <- 0
  header <- max(0, which(words > 1 & words == max(0, words)))
  list(
    names = if (header > 0) rows[[header]], start = if (header > 0) header + 1 else first,
    width = width, named = FALSE, score = sum(1 + pmin(2, numbers[widths == width & widths > 1]))
  )
}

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
