# Finds the table in a text file or a workbook: below any titles, and above any notes.

head_rows <- 200

read_delimited <- function(path, coords, encoding, dec) {
  need_package("data.table", "to read text files")
  text <- read_text(path, encoding)
  ends <- utils::head(which(c(utf8ToInt(substr(text, 1, 2e6)), 10) == 10), head_rows)
  lines <- trimws(substring(text, c(0, ends[-length(ends)]) + 1, ends), "right", "\n")
  layout <- find_layout(lines, coords)
  if (layout$start > 1) text <- substring(text, ends[layout$start - 1] + 1, .Machine$integer.max)
  if (!grepl("[^[:space:]]", text, perl = TRUE)) {
    return(NULL)
  }
  dec <- dec %||% find_decimal_mark(unlist(layout$rows), layout$sep)
  table <- reading(path, read_cells(text, layout$sep, layout$width, dec))
  table <- name_columns(table, layout$names, path)
  trim_foot(if (dec == ",") read_thousands(table) else table)
}

# Beside decimal commas, the point in 181.072 marks thousands.
read_thousands <- function(table) {
  for (j in which(vapply(table, is.character, NA))) {
    given <- table[[j]][!is.na(table[[j]])]
    if (length(given) > 0 && all(grepl("^-?[1-9]\\d{0,2}(\\.\\d{3})*$", given, perl = TRUE))) {
      inform(
        "thousands",
        "The file has decimal commas, so the points in {.field {names(table)[j]}} were taken to mark
         thousands.",
        "If they mark decimals, give {.code dec = \".\"}."
      )
      table[[j]] <- as.double(gsub(".", "", table[[j]], fixed = TRUE))
    }
  }
  table
}

name_columns <- function(table, header, path) {
  header <- header %||% paste0("V", seq_along(table))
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
  copy <- path
  if (extension(path) != format) {
    copy <- tempfile(fileext = paste0(".", format))
    on.exit(unlink(copy))
    file.copy(path, copy)
  }
  read <- function(sheet, from, to, ...) {
    range <- readxl::cell_limits(c(from, 1), c(to, NA))
    cells <- reading(path, readxl::read_excel(copy, sheet, range, ..., .name_repair = "minimal"))
    as.data.frame(cells)
  }
  sheets <- reading(path, readxl::excel_sheets(copy))
  layouts <- lapply(stats::setNames(nm = sheets), function(sheet) {
    top <- as.matrix(read(sheet, 1, head_rows, col_names = FALSE, col_types = "text"))
    top[is.na(top)] <- ""
    find_header(lapply(seq_len(nrow(top)), function(row) as.character(top[row, ])), coords)
  })
  named <- vapply(layouts, `[[`, NA, "named")
  suitable <- if (any(named)) named else vapply(layouts, `[[`, 0, "score") > 0
  sheet <- choose_layer(sheets, suitable, layer, path)
  layout <- layouts[[sheet]]
  table <- read(sheet, layout$start, NA, col_names = FALSE, guess_max = 2^20)
  if (length(table) > 0) trim_foot(name_columns(table, layout$names, path))
}
