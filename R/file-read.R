#' Read a point pattern from a file
#'
#' Reads a table or a layer of points, and hands it to [point_pattern()], which finds the
#' coordinates and checks them.
#'
#' | kind of file | known by | needs |
#' |---|---|---|
#' | Excel | its content | readxl |
#' | GIS | shp, gpkg, geojson, json, kml, gml, gpx, fgb, mif, sqlite or gdb as extension | sf |
#' | Delimited text | being neither | data.table |
#'
#' A single file may be compressed with gzip, bzip2 or xz. Any but a gdb folder may be the one data
#' set in a zip archive.
#'
#' In text, the separator (a tab, semicolon, bar, comma or spaces) and the decimal mark are found
#' from the first 200 lines. The encoding is UTF-8, UTF-16 or UTF-32; a file that is none of these
#' is read as Windows-1252, with a message.
#'
#' In text and in a workbook, the header is the first row that names a pair of coordinates, or else
#' the row above the first numbers. Titles above it, a row of units under it, and notes and totals
#' below the table are left out. Rows are counted from the first row of data, without blank lines.
#'
#' @param file A string: the path of the file.
#' @param window The study region: anything that [study_window()] takes, or the path of a file of
#'   polygons or of vertices.
#' @param ... Options of [point_pattern()], such as `coords`, `crs` or `duplicates`.
#' @param layer A string or a number: the sheet of a workbook, or the layer of a GIS file. It is
#'   needed only if several have points.
#' @param encoding A string: the encoding of a text file, as [iconv()] names it.
#' @param dec A string: the decimal mark of a text file, `"."` or `","`.
#' @return A pattern: see [point_pattern()]. The columns keep their names from the file.
#' @examplesIf requireNamespace("data.table", quietly = TRUE)
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Nests on the north beach",
#'   "Nest;Northing (m);Easting (m)",
#'   "A;12,5;20", "B;15,25;24", "C;71;80,5",
#'   "Total;98,75;124,5"
#' ), file)
#' read_pattern(file, window = c(0, 100, 0, 80))
#' @export
read_pattern <- function(file, window = NULL, ..., layer = NULL, encoding = NULL, dec = NULL) {
  check_given(missing(file), "file")
  has_options(NULL, list(...), "point_pattern")
  if (!is.null(dec)) dec <- check_option(dec, c(".", ","))
  data <- read_file(file, "POINT", list(...)[["coords"]], layer, encoding, dec)
  point_pattern(data, window = window, ...)
}

gis_extensions <- c(
  "shp", "gpkg", "geojson", "json", "kml", "gml", "gpx", "fgb", "mif", "sqlite", "gdb"
)

# An sf object or a data frame. `geometry` picks among the layers of a GIS file, and `coords` helps
# to find a header.
read_file <- function(path, geometry = "POLYGON", coords = NULL, layer = NULL, encoding = NULL,
                      dec = NULL) {
  check_path(path)
  scratch <- tempfile()
  on.exit(unlink(scratch, recursive = TRUE))
  path <- unpack(path.expand(path), scratch)
  data <- if (extension(path) %in% gis_extensions) {
    read_gis_file(path, geometry, layer)
  } else if (!is.na(workbook_format(path))) {
    read_workbook(path, coords, layer)
  } else {
    read_delimited(path, coords, encoding, dec)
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

zip_members <- function(path) {
  if (starts_with_bytes(first_bytes(path), 0x50, 0x4b, 3, 4)) {
    reading(path, utils::unzip(path, list = TRUE)$Name)
  }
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

# The path of the data, once any compression is undone in the folder `scratch`.
unpack <- function(path, scratch) {
  if (dir.exists(path) || !is.na(workbook_format(path))) {
    return(path)
  }
  members <- zip_members(path)
  if (!is.null(members)) {
    return(unzip_data(path, members, scratch))
  }
  signatures <- list(c(0x1f, 0x8b), c(0x42, 0x5a, 0x68), c(0xfd, 0x37, 0x7a, 0x58))
  if (!any(vapply(signatures, starts_with_bytes, NA, bytes = first_bytes(path)))) {
    return(path)
  }
  dir.create(scratch)
  plain <- file.path(scratch, sub("\\.(gz|bz2|xz)$", "", basename(path), ignore.case = TRUE))
  from <- gzfile(path, "rb")
  to <- file(plain, "wb")
  on.exit(lapply(list(from, to), close))
  next_chunk <- function() reading(path, strictly(readBin(from, "raw", 2^24)))
  while (length(chunk <- next_chunk()) > 0) writeBin(chunk, to)
  plain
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

unzip_data <- function(path, members, scratch) {
  members <- members[!grepl("/$|(^|/)(__MACOSX/|\\.)", members)]
  # JSON beside a table is its description.
  kinds <- list(
    setdiff(gis_extensions, "json"), c("csv", "tsv", "xlsx", "xls"), "json", c("txt", "dat", "tab")
  )
  found <- Find(length, lapply(kinds, function(kind) members[extension(members) %in% kind]))
  if (length(found) != 1) {
    abort(
      "file",
      "{.file {basename(path)}} is an archive of {length(found)} data file{?s}, not of one.",
      "Unpack it and name one file. Save other spreadsheets than Excel's as .xlsx or .csv."
    )
  }
  # A shapefile needs the files that share its name.
  stem <- function(names) sub("\\.[^.]*$", "", names)
  wanted <- members[stem(members) == stem(found)]
  reading(path, strictly(utils::unzip(path, wanted, exdir = scratch, junkpaths = TRUE)))
  file.path(scratch, basename(found))
}

read_gis_file <- function(path, geometry, layer) {
  need_package("sf", "to read GIS files")
  utils::capture.output(layers <- reading(path, sf::st_layers(path)))
  types <- vapply(layers$geomtype, function(type) toupper(toString(type)), "")
  filled <- !layers$features %in% 0
  suitable <- filled & grepl(geometry, types)
  name <- choose_layer(layers$name, if (any(suitable)) suitable else filled, layer, path)
  reading(path, sf::st_read(path, name, quiet = TRUE, optional = TRUE))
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
