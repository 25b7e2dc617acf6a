# Finds the table in a text file or a workbook: below any titles, and above any notes.

head_rows <- 200

read_delimited <- function(path, options) {
  need_package("data.table", "to read text files")
  text <- read_text(path, options$encoding)
  ends <- utils::head(which(c(utf8ToInt(substr(text, 1, 2e6)), 10) == 10), head_rows)
  lines <- trimws(substring(text, c(0, ends[-length(ends)]) + 1, ends), "right", "\n")
  layout <- find_layout(lines, options$coords)
  if (layout$start > 1) text <- substring(text, ends[layout$start - 1] + 1, .Machine$integer.max)
  if (!grepl("[^[:space:]]", text, perl = TRUE)) {
    return(NULL)
  }
  dec <- options$dec %||% find_decimal_mark(unlist(layout$rows), layout$sep)
  # A column of row names moves the others along by one.
  keys <- outer(which(is_among(layout$names, options$by)), 0:1, `+`)
  finish_table(reading(path, read_cells(text, layout, dec, keys)), layout, path, dec, options)
}

# What is not data goes first, so that it cannot change what a column is taken to hold. The
# attributes are for read_coordinate_table().
finish_table <- function(cells, layout, path, dec, options) {
  if (length(layout$unread) > 0) {
    inform("header", "The row{?s} with {.val {layout$unread}} {?was/were} taken for more header.")
  }
  if (identical(layout$gap, "\t")) {
    inform(
      "header", "Runs of tabs were taken to line up the columns, and not to mark empty cells.",
      "If they mark empty cells, give every row the same number of tabs."
    )
  }
  table <- trim_foot(name_columns(cells, layout$names, path))
  n_rows <- nrow(table)
  totals <- find_totals(table)
  if (length(totals) > 0) table <- utils::head(table, -length(totals))
  # The margin of a sheet, or the extra tabs between columns.
  is_unnamed <- is.null(layout$names) | !nzchar(names(table))
  is_margin <- is_unnamed & vapply(table, function(cells) all(is.na(cells)), NA)
  kept <- which(!is_margin | is.numeric(options$coords))
  table <- read_columns(list2DF(as.list(table)[kept], nrow(table)), dec, options$by, options$coords)
  attr(table, "file_rows") <- n_rows
  attr(table, "file_units") <- layout$units[kept]
  table
}

name_columns <- function(table, header, path) {
  filled <- vapply(table, function(column) !all(is.na(column)), NA)
  header <- header %||% paste0("V", seq_len(max(1, which(filled))))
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

# Empty rows at the foot, and notes there: a phrase alone in the first column, or words alone under
# numbers or dates.
trim_foot <- function(table) {
  if (ncol(table) < 2) {
    return(table)
  }
  foot <- do.call(cbind, lapply(utils::tail(table, head_rows), as.character))
  filled <- !is.na(foot) & nzchar(foot)
  under_digits <- vapply(table, function(column) grepl("^-?\\d", first_text(column)[1]), NA)
  is_note <- col(foot) == 1 & grepl("^[#*]|[[:alpha:]]{2}.*[ :]", foot) |
    under_digits[col(foot)] & grepl("^\\D*[[:alpha:]]{2}", foot) & !is_gap(foot)
  count <- sum(cumprod(rev(rowSums(filled) <= 1 & rowSums(filled & !is_note) == 0)))
  notes <- t(foot)[t(filled & row(foot) > nrow(foot) - count)]
  if (length(notes) > 0) {
    inform("totals", "Left out {length(notes)} line{?s} below the table: {.val {notes}}.")
  }
  if (count > 0) utils::head(table, -count) else table
}

read_workbook <- function(path, options) {
  need_package("readxl", "to read Excel files")
  # readxl goes by the extension, which may be wrong.
  format <- workbook_format(path)
  copy <- path
  if (extension(path) != format) {
    copy <- tempfile(fileext = paste0(".", format))
    on.exit(unlink(copy))
    file.copy(path, copy)
  }
  read <- function(sheet, from, to, convert) {
    cells <- reading(path, readxl::read_excel(
      copy, sheet, readxl::cell_limits(c(from, 1), c(to, NA)),
      col_names = FALSE, col_types = "list", progress = FALSE, .name_repair = "minimal"
    ))
    list2DF(lapply(cells, convert))
  }
  sheets <- reading(path, readxl::excel_sheets(copy))
  layouts <- lapply(stats::setNames(nm = sheets), function(sheet) {
    top <- as.matrix(read(sheet, 1, head_rows, sheet_text))
    top[is.na(top)] <- ""
    find_header(lapply(seq_len(nrow(top)), function(row) as.character(top[row, ])), options$coords)
  })
  named <- vapply(layouts, `[[`, NA, "named")
  suitable <- if (any(named)) named else vapply(layouts, `[[`, 0, "score") > 0
  sheet <- choose_layer(sheets, suitable, options$layer, path)
  cells <- read(sheet, layouts[[sheet]]$start, NA, sheet_column)
  if (length(cells) > 0) finish_table(cells, layouts[[sheet]], path, ".", options)
}

# Text is slow to make and to read. So a column of nothing but numbers, or nothing but dates, goes
# straight to what read_column() would give.
sheet_column <- function(cells) {
  values <- unlist(cells)
  if (!is.double(values) || any(abs(values) >= 1e15, na.rm = TRUE)) {
    return(sheet_text(cells))
  }
  count <- function(class) length(rapply(cells, function(cell) TRUE, class))
  given <- values[!is.na(values)]
  if (count("numeric") == length(given)) {
    if (all(given %% 1 == 0 & abs(given) <= .Machine$integer.max)) as.integer(values) else values
  } else if (count("POSIXct") == length(given)) {
    seconds <- round(values, 3)
    is_timed <- any(seconds %% 86400 != 0, na.rm = TRUE)
    if (is_timed) .POSIXct(seconds, "UTC") else .Date(seconds / 86400)
  } else {
    sheet_text(cells)
  }
}

# A list of a sheet's cells, each of its own type, as a text file would have them.
sheet_text <- function(cells) {
  text <- rep(NA_character_, length(cells))
  numeric <- vapply(cells, is.double, NA)
  dated <- vapply(cells, is.object, NA)
  text[!numeric] <- vapply(cells[!numeric], as.character, "")
  numbers <- as.double(unlist(cells[numeric & !dated]))
  short <- sprintf("%.15g", numbers)
  text[numeric & !dated] <- ifelse(as.double(short) == numbers, short, sprintf("%.17g", numbers))
  seconds <- round(as.double(unlist(cells[dated])), 3)
  text[dated] <- paste0(
    format(.POSIXct(floor(seconds), "UTC"), if (any(seconds %% 86400 != 0)) "%F %T" else "%F"),
    if (any(seconds %% 1 != 0)) substring(sprintf("%.3f", seconds %% 1), 2)
  )
  text
}
