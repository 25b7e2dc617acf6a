#' Rounded coordinates
#'
#' Rounded coordinates lie on a lattice, and some coincide. A test that compared them with exact
#' points would take the ties for clustering or, once duplicates were dropped, the lattice for
#' regularity. So every simulated test rounds its simulations as the data were rounded, and says so.
#'
#' # Finding the step
#'
#' Each coordinate has its own step, so sections in z are found even when x and y are exact. A step
#' is inferred only if its chance of arising by accident is below 1 in 1,000. Longitudes and
#' latitudes are examined before they are projected. A step is allowed for when, applied to every
#' axis, it would tie two points in one pattern in a hundred, or more. To state the steps yourself,
#' give `point_pattern(resolution =)`, in the coordinates' own unit, with 0 for an exact axis.
#'
#' * A lattice whose nodes are mostly filled, with few ties or few gaps for its ties, is taken to be
#'   planted, like an orchard, and not rounded. Such a pattern is regular.
#' * Points in evenly spaced rows are taken to be rounded across the rows, and are compared with
#'   random points in those rows. To test the rows too, give `resolution = 0`.
#' * Points that are only near a lattice, like those digitised from a figure, are moved onto it if
#'   some tie, or if it would tie two pairs in an even pattern. So are up to 2% of the points, if
#'   they were not rounded like the rest.
#' * If the coordinates are not on the stated lattice, as after a change of projection, there is
#'   nothing to round the simulations to. Each point is then spread over the places that round to
#'   it, in the same way for every seed. That does not allow for dropped duplicates, so give the
#'   coordinates as they were recorded if you can.
#'
#' # Ties
#'
#' If some points coincide, so do some in each simulation. If none do, because duplicates were
#' dropped or by chance, each simulation has as many distinct places as the data. But a model with
#' its own number of points, such as your simulator, loses its duplicates: give it the number from
#' before they were dropped. Duplicates that rounding explains should be kept. You are advised to
#' drop them only when there are more than that.
#'
#' # At the edge
#'
#' Values from 0 to 19 in a window from 0 to 20 may be rounded down, like the indices of pixels.
#' Values from 0 to 20 may be rounded to the nearest, so that 0 and 20 are half as common as the
#' rest; or be sections, of which the first and last are as thick as the others. The numbers of
#' points at the edge decide, for each axis. The result says so if they clearly show another way
#' than to the nearest. Few points cannot show it: of patterns of 40 that were cut down to ten
#' steps, under a steep density, 9% are called clustered at the 5% level. The whole globe has no
#' edge, so its degrees are taken as rounded to the nearest: latitudes that were cut down to 15
#' degrees are rejected about 10% of the time.
#'
#' When `by` cuts a rounded pattern into squares, cubes or polygons, a point on a border belongs to
#' one of them, and so does a simulated point.
#'
#' # With each null model
#'
#' * Tiles hold whole steps. Your own simulated patterns are rounded too.
#' * A hard core holds between the true places, so the rounded points may be a little nearer. If
#'   the data keep the distance even so, the simulations do too.
#' * Controls that are finer than the cases are rounded like them. Sites are taken as they stand.
#'   If sites or controls share places so often that a choice of them would have two ties, and the
#'   data have none, each simulation has distinct places.
#' * The asymptotic methods cannot allow for rounding, and warn when it matters.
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

# A rounding is a list of the `step` on each axis, which is 0 if that is exact; a node as its
# `origin`; the `crs` in which these are meant if it is not the pattern's; and whether it is
# `certain`. A pattern keeps one only if it could not be found again from the coordinates. A part
# that `by` cut from a pattern also has the whole's `convention`, and the parts `adjoining` it.

# `points` are the coordinates as they were given, before any projection.
keep_rounding <- function(X, points, resolution) {
  moved <- !is.null(points$crs) && !same_crs(points$crs, X$crs)
  step <- read_steps(resolution, X, if (moved || is_degrees(X$crs)) points$crs)
  given <- function() if (moved) points[c("x", "y")] else written_coordinates(X)
  rounding <- if (!is.null(step)) {
    list(step = step, origin = unname(vapply(given(), commonest, 0)), certain = TRUE)
  } else {
    points$rounding %||% if (moved) find_rounding(given())[c("step", "origin", "certain")]
  }
  if (is.null(step) && !any(rounding$step > 0) && !isTRUE(rounding$certain)) rounding <- NULL
  if (moved && !is.null(rounding)) rounding$crs <- rounding$crs %||% points$crs
  if (!identical(X$window, points$window)) rounding <- without_edges(rounding)
  X$rounding <- rounding
  X$duplicates_dropped <- points$duplicates_dropped
  X
}

# How a rounding treats the edge is judged in one window, and does not hold in another.
without_edges <- function(rounding) {
  rounding[c("convention", "is_clear", "adjoining")] <- NULL
  rounding
}

# The pattern, keeping any rounding that matters as certain.
with_known_rounding <- function(X, rounding = assess_rounding(X)) {
  if (identical(rounding$role, "rounded") && !rounding$certain) {
    X$rounding <- X$rounding %||% rounding[c("step", "origin")]
    X$rounding$certain <- TRUE
  }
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

# The share of the points that may be off the lattice of the rest, along each axis.
most_strays <- 0.02

commonest <- function(values) {
  values <- sort(values)
  c(values[which.max(tabulate(match(values, values)))], 0)[1]
}

# The rounding of a list of coordinates, with the number of distinct `values` of each. Fewer than
# eight points may lie on a lattice because somebody typed them.
find_rounding <- function(coordinates) {
  if (length(coordinates[[1]]) >= 8) {
    found <- call_kernel(cpp_find_lattice, coordinates, slack = 0.15, strays = most_strays)
    c(found, certain = FALSE)
  }
}
