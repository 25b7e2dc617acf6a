# Finds the table in a text file or a workbook: below any titles, and above any notes.

head_rows <- 200

read_delimited <- function(path, coords, encoding, dec) {
  need_package("data.table", "to read text files")
  text <- read_text(path, encoding)
  ends <- utils::head(which(c(utf8ToInt(substr(text, 1, 2e6)), 10) == 10), head_rows)
  lines <- trimws(substring(text, c(0, ends[-length(ends)]) + 1, ends), "right", "[\r\n]")
  layout <- find_layout(lines, coords)
  rows <- layout$rows
  header <- if (layout$header > 0) rows[[layout$header]]
  if (layout$start > 1) text <- substring(text, ends[layout$start - 1] + 1, .Machine$integer.max)
  if (!grepl("[^[:space:]]", text, perl = TRUE)) {
    return(NULL)
  }
  table <- reading(path, strictly(data.table::fread(
    text = c(text, ""), sep = layout$sep, header = FALSE, skip = 0, fill = TRUE,
    dec = dec %||% find_decimal_mark(unlist(rows[-seq_len(layout$start - 1)]), layout$sep),
    blank.lines.skip = TRUE, na.strings = c("NA", ""), integer64 = "double", encoding = "UTF-8",
    data.table = FALSE, showProgress = FALSE
  )))
  trim_foot(name_columns(table, header, path))
}

# The first separator under which a line names the coordinates; else the one that gives most lines
# the same number of cells. Commas come late, as they may be decimal marks.
find_layout <- function(lines, coords) {
  layouts <- list()
  for (sep in c("\t", ";", "|", ",", " ")) {
    rows <- lapply(sub("^[#%]+ +", "", lines), split_line, sep = sep)
    layout <- c(find_header(rows, coords), list(sep = sep, rows = rows))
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

# `rows` is a list of each row's cells. Gives the `header` (0 if none), the `start` of the data,
# whether the header has `named` the coordinates, and a `score` for how like a table the rows are.
find_header <- function(rows, coords) {
  widths <- lengths(rows)
  numbers <- vapply(rows, function(cells) sum(is_number(cells)), 0)
  width <- which.max(tabulate(widths[widths > 1 & grepl("\\d", lapply(rows, toString))]))
  below <- rev(cummax(rev(c(numbers[-1], 0))))
  for (row in utils::head(which(widths >= max(2, width - 1) & numbers < pmax(1, below)), 50)) {
    cells <- rows[[row]]
    named <- if (is.character(coords)) {
      all(name_words(coords) %in% name_words(cells))
    } else {
      nrow(name_pairs(read_names(cells))) > 0
    }
    if (named) {
      return(list(header = row, start = row + 1, named = TRUE))
    }
  }
  first <- c(which(numbers >= 2 & widths >= width), 1)[1]
  above <- which(seq_along(rows) < first & vapply(rows, function(cells) sum(nzchar(cells)), 0) > 1)
  # Rows that lack coordinates may come first, so the header is the fullest row above.
  fullness <- vapply(rows[above], function(cells) sum(nzchar(cells) & !is_number(cells)), 0)
  header <- max(0, above[fullness == max(0, fullness) & widths[above] >= width - 1])
  list(
    header = header, start = if (header > 0) header + 1 else first, named = FALSE,
    score = sum(1 + pmin(2, numbers[widths == width & widths > 1]))
  )
}

# Loosely: angles and dates count too.
is_number <- function(cells) {
  grepl("^[NSEW]? ?[-+\u2212]?[.,]?\\d[^A-Za-z]*([eE].?\\d+|[NSEW])?$", cells)
}

# A comma that is not the separator marks decimals, unless it could be marking thousands.
find_decimal_mark <- function(cells, sep) {
  commas <- grep("^-?\\d+,\\d+$", cells, value = TRUE)
  sure <- !all(grepl("^-?[1-9]\\d{0,2},\\d{3}$", commas)) || (sep == ";" && length(commas) > 0)
  if (sep != "," && sure && !any(grepl("^-?\\d+\\.(\\d{1,2}|\\d{4,})$", cells))) "," else "."
}

name_columns <- function(table, header, path) {
  if (is.null(header)) {
    return(table)
  }
  filled <- vapply(table, function(column) !all(is.na(column)), NA)
  table <- table[seq_len(min(ncol(table), max(1, which(filled), which(nzchar(header)))))]
  # write.table() gives the row names no name.
  if (ncol(table) == length(header) + 1 && anyDuplicated(table[[1]]) == 0 &&
        !anyNA(table[[ncol(table)]])) {
    header <- c("", header)
  }
  if (ncol(table) > length(header)) {
    abort(
      "file",
      "Row {which(!is.na(table[[ncol(table)]]))[1]} of {.file {basename(path)}} has more cells than
       the header has names.",
      "Put quotes around any cell that holds the separator."
    )
  }
  stats::setNames(table, header[seq_along(table)])
}

# Empty rows at the foot, and notes there in the first column alone.
trim_foot <- function(table) {
  if (ncol(table) < 2) {
    return(table)
  }
  foot <- utils::tail(table, head_rows)
  is_note <- rowSums(!is.na(foot[-1])) == 0 &
    (is.na(foot[[1]]) | grepl("^[#*]|[[:alpha:]]{2}.*[ :]", foot[[1]]))
  count <- sum(cumprod(rev(is_note)))
  notes <- stats::na.omit(utils::tail(foot[[1]], count))
  if (length(notes) > 0) {
    inform("totals", "Left out {length(notes)} line{?s} below the table: {.val {notes}}.")
  }
  if (count > 0) utils::head(table, -count) else table
}

read_workbook <- function(path, coords, layer) {
  need_package("readxl", "to read Excel files")
  # readxl goes by the extension, which may be wrong.
  format <- workbook_format(path)
  if (extension(path) != format) {
    copy <- tempfile(fileext = paste0(".", format))
    on.exit(unlink(copy))
    file.copy(path, copy)
    path <- copy
  }
  read <- function(sheet, from, to, ...) {
    range <- readxl::cell_limits(c(from, 1), c(to, NA))
    cells <- reading(path, readxl::read_excel(path, sheet, range, ..., .name_repair = "minimal"))
    as.data.frame(cells)
  }
  sheets <- reading(path, readxl::excel_sheets(path))
  layouts <- lapply(stats::setNames(nm = sheets), function(sheet) {
    top <- as.matrix(read(sheet, 1, head_rows, col_names = FALSE, col_types = "text"))
    top[is.na(top)] <- ""
    find_header(lapply(seq_len(nrow(top)), function(row) as.character(top[row, ])), coords)
  })
  named <- vapply(layouts, `[[`, NA, "named")
  suitable <- if (any(named)) named else vapply(layouts, `[[`, 0, "score") > 0
  sheet <- choose_layer(sheets, suitable, layer, path)
  layout <- layouts[[sheet]]
  has_header <- layout$header > 0
  trim_foot(read(sheet, layout$start - has_header, NA, col_names = has_header, guess_max = 2^20))
}
