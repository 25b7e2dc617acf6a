# The table of spaces. Patterns, windows and lists of points carry a tag, `space`, which names their
# row of it. A row is a list, made in space-<tag>.R, of all that the rest of the package knows of
# that space. It starts from new_space(), and so gives only what is its own.
#
# Words
#   where, title    "in the plane"; and what a pattern there is called
#   noun, region    what its points are called; and the field and argument that hold their region
#   tiles           the words before the size of the local model's tiles
#   overview        what can be done there, for errors
# Sizes
#   axes            the fields that hold coordinates; `points(X)` gives them, tagged, to the core
#   dimension       that of a window, whose size is its field `measure`
#   ball            function(r, window): the size of a ball; `ball_radius` is the inverse
#   breadth         function(window): the length across a quarter of which K looks by default
# What it offers
#   features        see has_feature()
#   corrections     those of nn_dist(); `indices` are those of clark_evans()
#   curves          function(window): each curve's corrections there, the default first
#   samplers        for each kind of null model, the function that makes its recipe (null-model.R)
# Reading
#   build           the rest of build_pattern(), for points that were read with these axes
#   window          function(X): the pattern's window, or NULL
#   enclose         function(X, others): the pattern with a region, estimated if it has none
#   outsiders       function(points, window): those that are `far` outside. It may add the `index`
#                   of all that are outside at all, with the nearest place inside as `x` and `y`
#   beside          function(Y, X, arg): a second set of points, brought into the space of X
#   read_places     the same, for the sites, controls or patterns of a null model
#   coordinates     function(X): the coordinates as users write them; `place` is the inverse
# Recording
#   find_recording, narrow_recording, apply_recording    see recording.R
#   chart_lattice   function(rounding, X): how the core measures places in steps, or NULL
#   widen           function(window, reach): a window that holds all within `reach` on each axis
# Cutting, for `by`
#   place_outline   function(outline, frame): the window of some polygons, if there can be one
#   cutter          function(window): a function of a box's ends, that gives the window's part in it
# Showing
#   format          function(window): its description; `tabulate` gives its table
#   flatten         function(X): its picture (see space-plot.R)
#
# new_space() explains the rest.

spaces <- NULL

# The rows name functions from all over the package, so the table waits until those exist.
.onLoad <- function(libname, pkgname) {
  spaces <<- list(
    plane = plane_space(), line = line_space(), solid = solid_space(), globe = globe_space()
  )
}

space_of <- function(X) {
  tag <- .subset2(X, "space")
  space <- spaces[[if (is.null(tag)) infer_space(X) else tag]]
  if (is.null(space)) abort_damaged() else space
}

# Objects that were saved before release 0.3.0 have no tag.
infer_space <- function(X) {
  if (inherits(X, "nearstat_line")) {
    "line"
  } else if (!is.null(X[["radius"]])) {
    "globe"
  } else if (!is.null(X[["z"]] %||% X[["zrange"]])) {
    "solid"
  } else {
    "plane"
  }
}

# A pattern or a window, with its tags.
with_tag <- function(X) {
  if (is.null(X) || !is.null(.subset2(X, "space"))) {
    return(X)
  }
  for (part in c("window", "base", "map")) if (!is.null(X[[part]])) X[[part]] <- with_tag(X[[part]])
  X$space <- infer_space(X)
  X
}

window_of <- function(X) space_of(X)$window(X)

with_region <- function(X, others = NULL) space_of(X)$enclose(X, others)

has_region <- function(X) !is.null(X[[space_of(X)$region]])

window_size <- function(window) window[[space_of(window)$measure]]

window_sides <- function(window) {
  unname(vapply(window[paste0(space_of(window)$axes, "range")], diff, numeric(1)))
}

# The mean distance to the nearest neighbour among n random points, far from any edge.
random_spacing <- function(n, window) {
  space <- space_of(window)
  gamma(1 + 1 / space$dimension) * space$ball_radius(window_size(window) / n, window)
}

coordinates_of <- function(X) .subset(X, space_of(X)$axes)

points_of <- function(X) space_of(X)$points(X)

# The points with their window: what the kernels measure.
sample_of <- function(X) c(points_of(X), list(window = window_of(X)))

take_points <- function(X, index) move_points(points_of(X), lapply(coordinates_of(X), `[`, index))

join_points <- function(a, b) {
  move_points(points_of(a), Map(c, coordinates_of(a), coordinates_of(b)))
}

# An order that does not depend on that of the user's rows, so that a seed fixes every result.
canonical_order <- function(X) do.call(order, unname(coordinates_of(X)))

in_canonical_order <- function(X) take_points(X, canonical_order(X))

# The columns of a matrix, as x, y and z.
as_columns <- function(places) {
  axes <- seq_len(ncol(places))
  stats::setNames(lapply(axes, function(axis) places[, axis]), c("x", "y", "z")[axes])
}

# The ends of a window along each axis, as a column.
window_ends <- function(window) {
  unname(vapply(window[paste0(space_of(window)$axes, "range")], identity, numeric(2)))
}

move_points <- function(X, coordinates) {
  axes <- space_of(X)$axes
  X[axes] <- coordinates[axes]
  X
}
