#' The study region
#'
#' Builds the window of a pattern: the region in which points were looked for. Every test
#' compares the data with random points in this region, so it should be the real one, not a box
#' drawn around the points.
#'
#' Rings may run either way round, be closed or not, and repeat vertices. In a list of rings, a
#' ring inside another is a hole, and one inside a hole is an island. Several rows of an sf object,
#' or a list of windows or files, form their union; a box in such a list needs `study_window()`
#' around it. A boundary that crosses itself, or parts that overlap, are repaired with a warning:
#' whatever a ring encloses is inside.
#'
#' A ring's area is \eqn{\sum (x_i y_{i+1} - x_{i+1} y_i) / 2}, which is negative for a hole.
#' Unions and repairs use Vatti's algorithm, through the polyclip package. For units, and for
#' longitude and latitude, see [nearstat_coordinates].
#'
#' # The outline of some points
#'
#' Holes in a section of tissue look like clustering, and there is seldom a file of its boundary.
#' With `gap`, `x` holds points, and the window is what a disc of that diameter cannot reach without
#' covering one, with a margin. It has holes and several parts, and holds every point: a stray has a
#' small part of its own. Points that coincide count as one. A vast `gap` gives the convex hull,
#' with its margin. Longitudes and latitudes are projected first, so `gap` is then in metres.
#'
#' Being made from the points, an outline hides any clustering that leaves spaces wider than `gap`,
#' and results say so. Make it from all the cells, and then choose some with `subset()`.
#'
#' Let the spacing be \eqn{\sqrt{A/n}}, for \eqn{n} points in an area \eqn{A}. Choose a `gap` of at
#' least 4 spacings in the sparsest tissue, and less than the narrowest hole that matters. For 300
#' or more random points, the area, the mean of L and the Clark--Evans R are then within about 0.5%
#' of those in the true region, on average. At 3 spacings the disc fits between random points, and L
#' is about 1% too low. Below 2.5 there is a warning.
#'
#' The margin is about half a spacing, and less for a wide `gap`. It is chosen to give the points on
#' the edge as much area each as the points inside.
#'
#' @param x One of:
#'   * a numeric vector `c(xmin, xmax, ymin, ymax)`, which may have a unit;
#'   * a ring: a matrix, data frame or list with the vertices' coordinates, or a list of rings;
#'   * a spatstat `owin` (a mask becomes the polygon around its pixels), or a list of them;
#'   * polygons from sf, sp or terra, or the bounding box or extent of one of those;
#'   * a string: the path of a file of polygons or vertices (see [read_pattern()]);
#'   * in three dimensions, six numbers, a `box3`, or a logical array: see [nearstat_spaces];
#'   * a pattern, for its window;
#'   * with `gap`, points in the plane: anything that [point_pattern()] takes, or a file's path.
#' @param crs The coordinate reference system of `x` where it carries none: anything that
#'   `sf::st_crs()` takes, such as `4326`. `NA` makes a plane of it, whatever it carries.
#' @param depth One number, or `c(zmin, zmax)`: makes a slab of a planar window, from 0 to that
#'   height or between those.
#' @param spacing One number, or one for each axis: the sides of the voxels of an array. By
#'   default 1.
#' @param gap One length, which may have a unit: makes the outline of the points `x`, leaving out
#'   empty spaces wider than this.
#' @param W A window, anything that `study_window()` takes, or a pattern.
#' @return `study_window()` returns a list of class `nearstat_window`. In the plane it has `type`
#'   (`"rectangle"` or `"polygon"`), `xrange`, `yrange`, `rings` (two-column matrices;
#'   anticlockwise, holes clockwise), `area`, `perimeter`, and where known `crs` (as WKT) and
#'   `unit`; and its `as.data.frame()` has columns `x`, `y`, `ring` and `hole`. Elsewhere the type
#'   is `"box"`, `"slab"`, `"voxels"` or `"globe"`: see [nearstat_spaces]. `estimated` is `TRUE` if
#'   the window was estimated from a pattern's points, and otherwise absent. An outline also has
#'   its `gap`, in the window's unit.
#'
#'   `window_area()` and `window_perimeter()` return a number. The edges of holes count towards
#'   the perimeter. In three dimensions `window_area()` gives the volume.
#' @references Vatti, B. (1992). A generic solution to polygon clipping. *Communications of the
#'   ACM* 35, 56--63.
#' @examples
#' study_window(c(0, 10, 0, 5))
#'
#' wood <- cbind(c(0, 10, 10, 0), c(0, 0, 8, 6))
#' pond <- cbind(c(4, 6, 5), c(2, 2, 4))
#' W <- study_window(list(wood, pond))
#' window_area(W)
#' window_perimeter(W)
#' plot(W)
#'
#' set.seed(1)
#' cells <- data.frame(x = runif(900), y = runif(900))
#' cells <- subset(cells, (x - 0.5)^2 + (y - 0.5)^2 > 0.25^2)
#' plot(study_window(cells, gap = 0.2))
#' points(cells)
#' @export
study_window <- function(x, crs = NULL, depth = NULL, spacing = NULL, gap = NULL) {
  check_given(missing(x), "x")
  if (!is.null(gap)) {
    if (!is.null(spacing)) {
      abort("argument", "{.arg spacing} is for voxels, and {.arg gap} for points.", "Give one.")
    }
    window <- outline_of(x, crs, gap)
    return(if (is.null(depth)) window else new_slab(window, depth))
  }
  if (is.null(depth) && (is_solid_window(x) || !is.null(spacing))) {
    crs <- read_crs(crs)
    return(place_solid_in(read_solid_window(box_in_system(x, crs), spacing), crs))
  }
  if (!is.null(depth) && (is_solid_window(x) || !is.null(spacing))) {
    abort("argument", "{.arg depth} makes a slab of a planar window.", "Leave it out here.")
  }
  outline <- read_outline(x, if (means_plane(crs)) NA else read_crs(crs))
  frame <- choose_frame(NULL, outline)
  window <- space_of(frame)$place_outline(outline, frame)
  if (is.null(depth)) window else new_slab(window, depth)
}

#' @rdname study_window
#' @export
window_area <- function(W) {
  check_given(missing(W), "W")
  window_size(study_window(W))
}

#' @rdname study_window
#' @export
window_perimeter <- function(W) {
  check_given(missing(W), "W")
  check_feature(study_window(W), "polygons", "The perimeter")$perimeter
}

# The rings must be valid: see resolve_outline().
new_window <- function(rings, crs = NULL, unit = NULL, source_crs = NULL, slack = 0) {
  rings <- standard_rings(rings)
  perimeter <- sum(vapply(rings, function(ring) sum(edge_lengths(ring)), numeric(1)))
  measured_window(rings, region_area(rings), perimeter, crs, unit, source_crs, slack)
}

# The rings are those of standard_rings().
measured_window <- function(rings, area, perimeter, crs, unit, source_crs, slack = 0) {
  vertices <- do.call(rbind, rings)
  if (!(area > limits$coordinate^-2)) abort_no_area()
  xrange <- range(vertices[, 1])
  yrange <- range(vertices[, 2])
  on_frame <- vertices[, 1] %in% xrange | vertices[, 2] %in% yrange
  is_rectangle <- all(on_frame) && area >= (1 - 1e-14) * diff(xrange) * diff(yrange)
  if (is_rectangle) {
    rings <- list(rectangle_ring(xrange, yrange))
    perimeter <- sum(edge_lengths(rings[[1]]))
  }
  structure(
    list(
      type = if (is_rectangle) "rectangle" else "polygon",
      xrange = xrange, yrange = yrange, rings = rings, area = area, perimeter = perimeter,
      crs = crs, unit = unit, source_crs = source_crs, slack = slack, space = "plane"
    ),
    class = "nearstat_window"
  )
}

abort_no_area <- function() {
  abort(
    "window",
    "The window has no area.",
    "Give {.code c(xmin, xmax, ymin, ymax)} with each minimum below its maximum, or a ring of at
     least three vertices that are not in line."
  )
}

# A point this far outside is on the boundary, but for rounding or projection.
boundary_slack <- function(window) {
  magnitude <- max(abs(c(window$xrange, window$yrange, window$zrange)))
  window$slack + 1e-9 * max(window_sides(window)) + 64 * .Machine$double.eps * magnitude
}

format_polygon <- function(window) {
  format_extent(window, c(describe_shape(window), if (window$type == "polygon") "within"))
}

describe_shape <- function(window) {
  holes <- sum(is_hole(window$rings))
  parts <- length(window$rings) - holes
  c(
    window$type,
    if (parts > 1) paste("in", parts, "parts"),
    if (holes > 0) paste("with", format_counted(holes, "hole"))
  )
}

# The words of its `shape`, and then its box and its size.
format_extent <- function(window, shape) {
  space <- space_of(window)
  unit <- if (!is.null(window$unit)) split_unit(window$unit)
  scale <- unit$multiplier %||% 1
  ends <- matrix(format_number(scale * c(window$xrange, window$yrange, window$zrange), 7), 2)
  box <- paste(sprintf("[%s, %s]", ends[1, ], ends[2, ]), collapse = " x ")
  paste0(
    paste(c(shape, box, if (!is.null(unit)) unit_name(window$unit)), collapse = " "),
    ", ", space$measure, " ",
    format_number(scale^space$dimension * window_size(window), digits = 7),
    if (scale != 1) paste0(" (coordinates are in ", unit_label(window$unit), ")"),
    if (is_stand_in(window)) " (estimated from the points)",
    if (is_outline(window)) paste0(" (", describe_outline(window), ")")
  )
}

#' @export
print.nearstat_window <- function(x, ...) {
  check_showable(x)
  cat_wrapped(paste("Window:", space_of(x)$format(x)), exdent = 2)
  invisible(x)
}

#' @export
as.data.frame.nearstat_window <- function(x, ...) space_of(x)$tabulate(check_showable(x))

tabulate_rings <- function(rings) {
  vertices <- do.call(rbind, rings)
  ring <- rep(seq_along(rings), vapply(rings, nrow, integer(1)))
  data.frame(x = vertices[, 1], y = vertices[, 2], ring = ring, hole = is_hole(rings)[ring])
}

window_note <- function(window) {
  if (is_outline(window)) {
    paste("the window is", describe_outline(window))
  } else if (isTRUE(window$estimated)) {
    "the window was estimated from the points"
  } else if (isTRUE(window$assumed)) {
    "the window was taken to be the whole globe"
  }
}
