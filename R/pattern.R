#' A point pattern
#'
#' Joins points to the region in which they were observed. The other functions call it for you
#' when given a table or a spatial object; call it yourself to use its options, or to check the
#' data once before several analyses.
#'
#' # Tables
#'
#' Coordinate columns are found by the words in their names, in either order: `x` and `y`,
#' `Centroid X um`, `UTM_Easting`, `location-long` and the like. Otherwise a table of exactly two
#' columns is read as x, y, as are the only two columns of numbers in a table with no names. Any
#' other needs `coords`. [nearstat_tables] has the rules, and the
#' warnings about degrees taken as a plane, strays and pooled patterns.
#'
#' Numbers stored as text or factors are read, with decimal points or commas. Rows with a missing
#' coordinate are dropped, with a warning.
#'
#' For a `SingleCellExperiment`, `SpatialExperiment` or `Seurat` object, an error gives the line of
#' code that takes out its table of cells.
#'
#' # Longitude and latitude
#'
#' Degrees (known by the data's CRS, by `crs`, or by the columns' names) and maps that distort do
#' not measure distance. They are projected, through the sf package, to a local plane in metres:
#' see [nearstat_coordinates]. The window is brought into the points' system; if only one of the
#' two has a system, they are taken to share it.
#'
#' Degrees that are too widely spread for any plane are analysed on the sphere: see
#' [nearstat_spaces].
#'
#' # Three dimensions
#'
#' A `pp3`, or three `coords`, make a pattern in three dimensions: see [nearstat_spaces]. A z column
#' that `coords` does not name is only a mark. Heights in another unit than x and y are converted:
#' see [nearstat_coordinates].
#'
#' # With no window
#'
#' The window is estimated, with a warning, as the convex hull of the \eqn{n} points enlarged
#' about its centroid by \eqn{1/\sqrt{1 - m/n}}, where the hull has \eqn{m} vertices (Ripley and
#' Rasson, 1977). If the real region is not convex, random points will look clustered in it.
#'
#' # With `gap`
#'
#' The window is the outline of the points, with its holes and parts: see [study_window()] for how
#' to choose `gap`. A `window` that is given too, or that a `ppp` brings, is the field of view. The
#' outline is cut to it, and runs right up to its edge wherever the points do. A window that was
#' itself made from points is replaced.
#'
#' With `by`, each image or polygon gets the outline of its own points, and squares are cut from the
#' outline of them all. An image with fewer than three points, or with all in a line, gets a warning
#' and no outline.
#'
#' @param x The points: a numeric vector of x coordinates; a matrix, data frame or
#'   `list(x, y)`; a spatstat `ppp` or `pp3`; sf, sp or terra points or multipoints;
#'   or a list of `ppp`s or patterns, which gives a list of patterns.
#' @param y A numeric vector of y coordinates, if `x` holds the x coordinates.
#' @param window The study region: anything that [study_window()] takes. A `ppp` brings its own.
#' @param coords The two or three coordinate columns, x (or longitude) first: their names or
#'   numbers. `c("X", "Y", "Z")` takes the Z of sf points.
#' @param crs The coordinate reference system, where the data carry none: anything that
#'   `sf::st_crs()` takes, such as `4326`. `NA` says that the points and the window are in a
#'   plane, whatever their values, their names or their file suggest.
#' @param duplicates A string: what to do with points that coincide. `"warn"` keeps them with a
#'   warning, `"keep"` keeps them quietly, and `"drop"` keeps only the first of each.
#' @param outside A string: what to do with points outside the window, `"error"` or `"drop"`. A
#'   point on the boundary, to rounding error, is inside.
#' @param resolution One number, or one for each axis: the step to which the coordinates were
#'   rounded, in their own unit; 0 for an exact axis. By default it is found from the data: see
#'   [nearstat_rounding].
#' @param by To make a pattern of each image, plot or district: names of columns, sf polygons, or
#'   the side of a grid's squares. The result is then a [collection][nearstat_collection].
#' @param gap One length, which may have a unit: makes the window the outline of the points, leaving
#'   out empty spaces wider than this. Only in the plane.
#' @return A list of class `nearstat_pattern`, with coordinates `x` and `y`, the `window`, `marks`
#'   (a data frame of the other columns, or `NULL`), and where known `crs` (as WKT) and `unit`.
#'   If rows were dropped, `rows` has each point's row in the table, and `n_rows` the table's size.
#'   `as.data.frame()` gives `x`, `y` and the marks.
#' @references Ripley, B. D. and Rasson, J.-P. (1977). Finding the edge of a Poisson forest.
#'   *Journal of Applied Probability* 14, 483--491.
#' @seealso [read_pattern()] for a file, [line_pattern()] for events on a line,
#'   [plot.nearstat_pattern()], [summary.nearstat_pattern()],
#'   and [nearstat_conversions] for the way back.
#' @examples
#' nests <- data.frame(
#'   species = c("tern", "tern", "gull", "gull"),
#'   Northing = c(12, 15, 71, 40),
#'   Easting = c(20, 24, 80, 55)
#' )
#' X <- point_pattern(nests, window = c(0, 100, 0, 80))
#' X
#' as.data.frame(X)
#' @export
point_pattern <- function(x, y = NULL, window = NULL, coords = NULL, crs = NULL,
                          duplicates = c("warn", "keep", "drop"), outside = c("error", "drop"),
                          resolution = NULL, by = NULL, gap = NULL) {
  check_given(missing(x), "x")
  duplicates <- check_option(duplicates, c("warn", "keep", "drop"))
  outside <- check_option(outside, c("error", "drop"))
  if (means_plane(crs)) crs <- NA
  by <- overrule_crs(by, crs)
  if (!is.null(by)) x <- overrule_crs(x, crs)
  if (!is.null(by) || (is.object(x) && is_several(x))) {
    return(collect_points(x, y, window, coords, crs, duplicates, outside, resolution, by, gap))
  }
  typed <- if (!is.null(y)) c(data_name(substitute(x)), data_name(substitute(y)))
  build <- function(x) {
    X <- build_pattern(x, y, window, coords, crs, duplicates, outside, resolution, typed, gap)
    finish_region(X, gap)
  }
  if (is_pattern_list(x)) lapply(x, build) else build(x)
}

# `frame` has the pattern's space, coordinate system and unit.
pattern_at <- function(points, window, marks = NULL, frame = window) {
  X <- list(
    x = points$x, y = points$y, window = window, marks = marks, crs = frame$crs, unit = frame$unit
  )
  X$z <- points[["z"]]
  X$radius <- frame[["radius"]]
  X$space <- space_of(frame)$tag
  class(X) <- "nearstat_pattern"
  X
}

empty_pattern <- function(window) {
  pattern_at(sapply(space_of(window)$axes, function(axis) numeric(), simplify = FALSE), window)
}

# The result has no window if the data came with none. `typed` is how the user wrote x and y.
build_pattern <- function(x, y = NULL, window = NULL, coords = NULL, crs = NULL,
                          duplicates = "warn", outside = "error", resolution = NULL, typed = NULL,
                          gap = NULL) {
  points <- read_points(overrule_crs(x, crs), y, coords)
  points$is_plane <- means_plane(crs)
  points$crs <- if (!points$is_plane) resolve_crs(points$crs, read_crs(crs), points$named_degrees)
  points <- drop_missing(points)
  if (!is.null(gap) && isTRUE(points$window$estimated)) {
    # The outline will replace it, so the points need not be checked against it.
    points$source_crs <- original_crs(points)
    points["window"] <- list(NULL)
  }
  window <- window %||% points$window
  check_data <- function(points) {
    # Strays do not stretch an outline.
    has_window <- !is.null(window) || !is.null(gap)
    if (!inherits(x, "nearstat_pattern")) warn_if_suspect(points, crs, has_window, typed)
  }
  X <- space_of(points)$build(points, window, outside, resolution, check_data)
  handle_duplicates(X, duplicates)
}

# In the plane, or on the globe if no plane will hold the data.
build_on_surface <- function(points, window, outside, resolution, check_data) {
  refuse_solid_window(window)
  outline <- if (!is.null(window)) {
    read_outline(window, if (isTRUE(points$is_plane)) NA, assumed_crs = points$crs)
  }
  points$crs <- points$crs %||% assume_points_crs(points, outline)
  check_data(points)
  check_degrees(cbind(points$x, points$y), points$crs)
  outline <- prefer_box(outline, points)
  frame <- choose_frame(points, outline)
  window <- if (!is.null(outline)) space_of(frame)$place_outline(outline, frame)

  space <- space_of(frame)
  locate <- function(x, y) space$locate(x, y, points$crs, frame)
  X <- keep_rows(pattern_at(locate(points$x, points$y), window, points$marks, frame), points)
  swap <- function() tryCatch(locate(points$y, points$x), nearstat_error = function(error) X)
  if (!is.null(window)) X <- handle_outsiders(X, outside, swapped = swap())
  # Kept only if original_crs() could not tell it from the window.
  came_in <- points$source_crs %||% if (!same_crs(points$crs, X$crs)) points$crs
  if (is_local(X$crs) && !same_crs(came_in, original_crs(X))) X$source_crs <- came_in
  # A density function gets longitudes from 0 to 360 if the points came so.
  if (isTRUE(points$passes_180) || (is_degrees(points$crs) && any(points$x > 180))) {
    X$passes_180 <- TRUE
  }
  keep_rounding(X, points, resolution)
}

check_coordinate_size <- function(x, y = x) {
  limit <- limits$coordinate
  size <- if (length(x) > 0) max(abs(c(cpp_extremes(x), cpp_extremes(y)))) else 0
  if (size > 0 && size < 1 / limit) {
    abort("coordinates", "The coordinates are too small to square.", "Use a smaller unit.")
  }
  if (size > limit) {
    abort(
      "coordinates",
      "{sum(pmax(abs(x), abs(y)) > limit)} point{?s} {?has/have} infinite coordinates, or ones
       beyond {limit}.",
      "Correct or remove such points."
    )
  }
}

#' @export
print.nearstat_pattern <- function(x, ...) {
  check_showable(x)
  cat(space_of(x)$title, " of ", format_counted(length(x$x), "point"), "\n", sep = "")
  if (is.null(x$window)) cat("Window: none\n") else print(x$window)
  if (!is.null(x$marks)) cat_wrapped(paste("Marks:", toString(names(x$marks))), exdent = 2)
  for (note in pattern_notes(x)) cat_wrapped(note, exdent = 2)
  invisible(x)
}

#' @export
as.data.frame.nearstat_pattern <- function(x, ...) {
  check_showable(x)
  with_marks(data.frame(space_of(x)$coordinates(x)), x$marks)
}

with_marks <- function(table, marks) {
  if (is.null(marks)) {
    return(table)
  }
  stats::setNames(cbind(table, marks), make.unique(c(names(table), names(marks))))
}
