#' Read a point pattern from a file
#'
#' Reads a table or a layer of points, and hands it to [point_pattern()], which finds the
#' coordinates and checks them. A table with dates and no coordinates goes to [line_pattern()].
#'
#' | kind of file | known by | needs |
#' |---|---|---|
#' | Excel | its content | readxl |
#' | GIS | shp, gpkg, geojson, json, kml, gml, gpx, fgb, mif, sqlite or gdb as extension | sf |
#' | Delimited text | being neither | data.table |
#'
#' A single file may be compressed with gzip, bzip2 or xz. Any but a gdb folder may be the one data
#' set in a zip archive. One that is cut short is an error.
#'
#' In text, the separator (a tab, semicolon, bar, comma or spaces) and the decimal mark are found
#' from the first 200 lines. The encoding is UTF-8, UTF-16 or UTF-32; a file that is none of these
#' is read as Windows-1252, with a message.
#'
#' In text and in a workbook, the header is the first row that names a pair of coordinates, or else
#' the row above the first numbers. Titles above it, more rows of header under it, and notes and
#' totals below the table are left out. A row of units gives the pattern its unit. Rows are counted
#' from the first row of data, without blank lines.
#'
#' A layer of a GIS file, or a folder of KML, may mix shapes: its points are read as the pattern,
#' and its polygons as a window. GeoJSON is in degrees by definition, so give `crs = NA` for the
#' pixels that slide viewers write in it.
#'
#' # Counts and cases in time
#'
#' A table with dates, weeks or months and no coordinates gives events on a line: one for each row,
#' or as many as a column of counts says. So does one of years and counts, or any without
#' coordinates if you give `interval` or `counts`. Its header is the first row that names a date,
#' week, month or year. If several columns hold dates, name one as `coords`; other columns of dates
#' or numbers, apart from the counts, are then left out.
#'
#' # What a column holds
#'
#' Each column is decided as a whole, by the same rules for every kind of file.
#'
#' | its cells | read as |
#' |---|---|
#' | empty, or `NA` | missing; among numbers and dates, so are `n/a`, `-`, `#N/A` and the like |
#' | whole numbers, any with a leading zero (`007`) or over 15 digits | text |
#' | numbers, two of which differ only in spelling (`1.1`, `1.10`) | text, unless measurements |
#' | other numbers; `TRUE` and `FALSE` | numbers; logical values |
#' | whole dates that can be read in only one way: see [nearstat_tables] | dates, or date-times |
#' | a spreadsheet's day numbers, under a name with "date" in it | dates, with a message |
#' | anything else | text |
#'
#' Measurements have over 30 values, are not all whole numbers joined by a point, and are not named
#' as `by`. Nor do `12` and `12.0` differ, except in `by`. Coordinates are always numbers. A field
#' of text in a GIS file does not become numbers.
#'
#' @param file A string: the path of the file.
#' @param window The study region: anything that [study_window()] takes, or the path of a file of
#'   polygons or of vertices.
#' @param ... Options of [point_pattern()], such as `coords`, `crs` or `duplicates`; or of
#'   [line_pattern()]: `interval`, `counts`, `by`, `resolution` and `circular`.
#' @param layer A string or a number: the sheet of a workbook, or the layer or folder of a GIS
#'   file. It is needed only if several have points.
#' @param encoding A string: the encoding of a text file, as [iconv()] names it.
#' @param dec A string: the decimal mark of a text file, `"."` or `","`.
#' @return A pattern: see [point_pattern()] and [line_pattern()]. The columns keep their names from
#'   the file.
#' @examplesIf requireNamespace("data.table", quietly = TRUE)
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Nests on the north beach",
#'   "Nest;Northing (m);Easting (m)",
#'   "A;12,5;20", "B;15,25;24", "C;71;80,5",
#'   "Total;98,75;124,5"
#' ), file)
#' read_pattern(file, window = c(0, 100, 0, 80))
#'
#' writeLines(c("Week,Cases", "2024-W01,12", "2024-W02,0", "2024-W03,\"1,204\""), file)
#' read_pattern(file)
#' @export
read_pattern <- function(file, window = NULL, ..., layer = NULL, encoding = NULL, dec = NULL) {
  check_given(missing(file), "file")
  given <- list(...)
  is_for_line <- seq_along(given) %in% which(names(given) %in% c("interval", "counts", "circular"))
  has_options(NULL, given[!is_for_line], "point_pattern")
  if (!is.null(dec)) dec <- check_option(dec, c(".", ","))
  options <- c(list(...), list(layer = layer, encoding = encoding, dec = dec))
  data <- read_file(file, "POINT", options)
  is_table <- is.null(window) && !inherits(data, "sf")
  if (is_table && length(given$coords) == 1) {
    data <- with_one_time(data, given$coords, c(given$by, given$counts))
  } else if (!is_table || !is.null(given$coords) || !is_file_of_events(data, given[is_for_line])) {
    has_options(NULL, given, "point_pattern")
    return(point_pattern(data, window = window, ...))
  }
  if (is_numbered_and_dated(data) && is.null(c(given$by, given$counts))) {
    data <- data[dated_columns(data)]
  }
  given$coords <- NULL
  has_options(NULL, given[names(given) != "interval"], "line_pattern")
  do.call("line_pattern", c(list(quote(data)), given))
}

is_file_of_events <- function(data, options) {
  holds_times(data) || (!all(vapply(options, is.null, NA)) && !has_coordinates(data))
}

# The table without the columns that could be taken for the events in place of the one called
# `name`, or for their counts. The user has named the `others` too.
with_one_time <- function(table, name, others) {
  column <- if (is_text(name)) match_name(name, names(table)) else match(name, seq_along(table))
  if (is.na(column)) {
    abort(
      "columns", "{.arg coords} must name a column, not {describe(name)}.",
      "The columns are {.val {printable(names(table))}}."
    )
  }
  rivals <- vapply(table, could_be_events, NA) & !is_among(names(table), others)
  rivals[c(column, count_columns(table, column))] <- FALSE
  table[!rivals]
}

gis_extensions <- c(
  "shp", "gpkg", "geojson", "json", "kml", "gml", "gpx", "fgb", "mif", "sqlite", "gdb"
)

# An sf object or a data frame. `geometry` picks among the shapes of a GIS file, and `options` are
# the arguments of read_pattern().
read_file <- function(path, geometry = "POLYGON", options = list()) {
  check_path(path)
  scratch <- tempfile()
  on.exit(unlink(scratch, recursive = TRUE))
  path <- unpack(path.expand(path), scratch)
  data <- if (extension(path) %in% gis_extensions) {
    read_gis_file(path, geometry, options$layer, options$by)
  } else if (!is.na(workbook_format(path))) {
    read_workbook(path, options)
  } else {
    read_delimited(path, options)
  }
  if (NROW(data) == 0) abort("file", "{.file {basename(path)}} has no rows of data.")
  data
}

check_path <- function(path) {
  if (!is.character(path) || length(path) != 1 || is.na(path)) {
    abort("file", "A file's path must be one string, not {describe(path)}.")
  }
  if (!file.exists(path) || (dir.exists(path) && extension(path) != "gdb")) {
    abort(
      "file", "There is no file {.file {path}}.",
      if (grepl("://", path, fixed = TRUE)) "Download it first." else
        "Check the path; the working directory is {.file {getwd()}}."
    )
  }
}

extension <- function(path) tolower(sub("^.*\\.|^[^.]*$", "", basename(path)))

# The failures of other packages' readers, as our own.
reading <- function(path, code) {
  refuse <- function(condition) {
    if (inherits(condition, "nearstat_error")) stop(condition)
    abort("file", "{.file {basename(path)}} cannot be read: {conditionMessage(condition)}")
  }
  tryCatch(code, error = refuse)
}

starts_with_bytes <- function(bytes, ...) identical(bytes[seq_along(c(...))], as.raw(c(...)))

first_bytes <- function(path) {
  connection <- reading(path, suppressWarnings(file(path, "rb", raw = TRUE)))
  on.exit(close(connection))
  readBin(connection, "raw", 8)
}

workbook_format <- function(path) {
  if (starts_with_bytes(first_bytes(path), 0xd0, 0xcf, 0x11, 0xe0)) {
    "xls"
  } else if ("xl/workbook.xml" %in% zip_members(path)) {
    "xlsx"
  } else {
    NA
  }
}

# For readers that only warn when they stop short.
strictly <- function(code) {
  problem <- NULL
  value <- withCallingHandlers(code, warning = function(warning) {
    problem <<- conditionMessage(warning)
    invokeRestart("muffleWarning")
  })
  if (is.null(problem)) value else stop(problem)
}

choose_layer <- function(names, suitable, layer, path) {
  chosen <- if (is.null(layer)) {
    if (any(suitable)) which(suitable) else seq_along(names)
  } else if (length(layer) == 1 && (is.character(layer) || is_plain_number(layer))) {
    match(layer, if (is.character(layer)) names else seq_along(names))
  }
  if (length(chosen) != 1 || is.na(chosen)) {
    abort(
      "file",
      "It is not clear which part of {.file {basename(path)}} to read: it has {.val {names}}.",
      "Name one as {.arg layer}. For a window, read it yourself and give the result."
    )
  }
  names[chosen]
}
