#' Rounded coordinates
#'
#' Rounded coordinates lie on a lattice, and some coincide. A test that compared them with exact
#' points would take the ties for clustering or, once duplicates were dropped, the lattice for
#' regularity. So every simulated test rounds its simulations as the data were rounded, and says so.
#'
#' # In the plane
#'
#' The step is found from the data, when both coordinates lie on one and chance could not have put
#' them there. Longitudes and latitudes are examined before they are projected. A step is allowed
#' for when it would tie two points in one pattern in a hundred, or more. Points that are only near
#' a lattice, like those digitised from a figure, are moved onto it if some tie, or if it would tie
#' two pairs in an even pattern. To state the step yourself, give
#' `point_pattern(resolution =)`, in the coordinates' own unit; `resolution = 0` says that they are
#' exact.
#'
#' * If some points coincide, so do some in each simulation. If none do, because duplicates were
#'   dropped or by chance, each simulation has as many distinct places as the data.
#' * A lattice whose nodes are mostly filled, but with few ties, is taken to be planted, like an
#'   orchard, and not rounded. Such a pattern is regular.
#' * If the coordinates are not on the stated lattice, as after a change of projection, each point
#'   is spread at random over the places that round to it.
#' * The site and control models draw from places that were recorded like the data, and need no
#'   rounding. The asymptotic methods cannot allow for it, and warn when it matters.
#'
#' Duplicates that rounding explains should be kept. You are advised to drop them only when there
#' are more than that.
#'
#' # In three dimensions, and on the globe
#'
#' Each axis has its own step, so sections in z are found even when x and y are exact. If a step is
#' coarse beside the distances, or is stated, each point is spread at random over the places that
#' round to it.
#'
#' # On a line
#'
#' Events may be rounded to a step, or to a calendar such as weekdays or months: see the section on
#' rounding in [line_pattern()].
#'
#' @seealso [null_models]
#' @examples
#' set.seed(1)
#' trees <- point_pattern(
#'   round(runif(500, 0, 100)), round(runif(500, 0, 100)), window = c(0, 100, 0, 100)
#' )
#' clark_evans_test(trees, nsim = 999)
#' @name nearstat_rounding
NULL

# A rounding is a list of the `step` on each axis, a node as its `origin`, the `crs` in which these
# are meant if it is not the pattern's, and whether it is `certain`. A pattern keeps one only if it
# could not be found again from the coordinates.

# `points` are the coordinates as they were given, before any projection.
keep_lattice <- function(X, points, resolution) {
  moved <- !is.null(points$crs) && !same_crs(points$crs, X$crs)
  step <- read_steps(resolution, X, if (moved) points$crs)
  if (sum(step == 0) == 1) {
    abort("argument", "{.arg resolution} must be above 0 for both x and y, or 0 if they are exact.")
  }
  source <- if (moved) points else X
  rounding <- if (!is.null(step)) {
    list(step = step, origin = c(source$x[1], source$y[1]), certain = TRUE)
  } else {
    points$rounding %||% if (moved) find_rounding(points)
  }
  if (moved && !is.null(rounding)) rounding$crs <- rounding$crs %||% points$crs
  X$rounding <- rounding
  X
}

# The user's step for each axis, if any: in the unit of X, or of the `crs` that the data came in.
read_steps <- function(resolution, X, crs = NULL) {
  if (is.null(resolution)) {
    return(NULL)
  }
  count <- space_of(X)$dimension
  unit <- if (is.null(crs)) X$unit else if (is_degrees(crs)) "degree" else crs_unit(crs)
  step <- as_quantity(resolution, unit, "resolution")
  step <- check_number(step, min = 0, max = limits$coordinate, several = TRUE, arg = "resolution")
  if (!length(step) %in% c(1, count)) {
    abort("argument", "{.arg resolution} must be one step, or one for each of the {count} axes.")
  }
  rep_len(step, count)
}

# Fewer points than this may lie on a lattice because somebody typed them.
find_rounding <- function(points, least = 8) {
  x <- if (length(points$x) >= least) axis_lattice(points$x)
  y <- if (length(x) > 0) axis_lattice(points$y)
  if (length(y) > 0) {
    list(step = c(x$step, y$step), origin = c(x$origin, y$origin), certain = FALSE)
  }
}

# The `origin` and the `step` of one coordinate, or an empty list.
axis_lattice <- function(values) call_kernel(cpp_axis_lattice, values)
