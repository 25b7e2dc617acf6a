# One row for each space of two or more dimensions: all that the rest of the package knows of it.
# Points on the globe have x, y and z in metres from its centre, and its `radius`.
#
#   where, title  its name in a sentence, and that of a pattern; `offers` sums up what can be done
#   axes          the fields that hold coordinates
#   dimension     that of a region, whose size is its field `measure`
#   ball          function(r, window): the size of a ball; `ball_radius` is the inverse
#   breadth       function(window): the length of which K looks across a quarter, by default
#   corrections   those of nn_dist(); `indices` are those of clark_evans()
#   nulls         the kinds of null model
#   curves        each curve's corrections, the default first; `box_curves` are those in a box
#   estimate      function(X): a window for points that came with none
#   beside        function(Y, X, arg): a second set of points, brought into the space of X
#   coordinates   function(X): the coordinates as users write them; `place` is the inverse
#   format        function(window): its description; `tabulate` gives its table
#   flatten       function(X): its picture (see space-plot.R)

spaces <- list(
  plane = list(
    where = "in the plane", title = "Planar pattern", axes = c("x", "y"),
    dimension = 2, measure = "area",
    ball = function(r, window) pi * r^2, ball_radius = function(size, window) sqrt(size / pi),
    breadth = function(window) min(window_sides(window)),
    corrections = planar_corrections, indices = c("none", "donnelly", "guard", "cdf"),
    nulls = c(
      "even", "weighted", "local", "site", "control", "hard_core", "uniform", "poisson",
      "neyman_scott", "perturbed_grid", "given"
    ),
    curves = lapply(curve_kinds, `[[`, "corrections"),
    estimate = function(X) estimate_window(X), beside = as_planar_beside,
    coordinates = function(X) X[c("x", "y")],
    format = function(window) format_polygon(window),
    tabulate = function(window) tabulate_rings(window$rings), flatten = flatten_plane
  ),
  solid = list(
    where = "in three dimensions", title = "Three-dimensional pattern", axes = c("x", "y", "z"),
    offers = "distances, the Clark-Evans test, G, F, J, K, L, envelopes and the tests of types",
    dimension = 3, measure = "volume",
    ball = function(r, window) 4 / 3 * pi * r^3,
    ball_radius = function(size, window) (0.75 * size / pi)^(1 / 3),
    # Sections are thin, so the curve may reach most of the way through one.
    breadth = function(window) min(3 * min(window_sides(window)), window$volume^(1 / 3)),
    corrections = c("none", "boundary", "mirror"), indices = c("none", "guard", "cdf"),
    nulls = c("even", "local", "site", "control", "hard_core", "uniform", "poisson", "given"),
    curves = list(
      G = c("km", "rs", "raw"), F = empty_space_corrections, J = empty_space_corrections,
      K = c("border", "none"), L = c("border", "none")
    ),
    box_curves = list(
      G = c("fs", "km", "rs", "han", "raw"), F = empty_space_corrections,
      J = empty_space_corrections, K = pair_corrections[-1], L = pair_corrections[-1]
    ),
    estimate = estimate_box, beside = as_solid_beside,
    coordinates = function(X) X[c("x", "y", "z")],
    place = function(coordinates, X) coordinates,
    format = format_solid, tabulate = tabulate_solid, flatten = flatten_solid
  ),
  globe = list(
    where = "on the globe", title = "Global pattern", axes = c("x", "y", "z"),
    offers = "distances, the Clark-Evans test, G, K, L, envelopes and the tests of types",
    dimension = 2, measure = "area", ball = cap_area, ball_radius = cap_radius,
    breadth = function(window) sqrt(window$area),
    corrections = "none", indices = "none",
    nulls = c("even", "site", "control", "uniform", "poisson", "given"),
    curves = list(G = "raw", K = "none", L = "none"),
    estimate = assume_whole_globe, beside = as_globe_beside,
    coordinates = globe_degrees, place = place_on_globe,
    format = format_globe, tabulate = tabulate_globe, flatten = flatten_globe
  )
)

# Of a pattern, some points, or a window. A line is searched as a row of points in the plane.
space_of <- function(X) {
  if (is_planar(X)) spaces$plane else if (is_on_globe(X)) spaces$globe else spaces$solid
}

is_on_globe <- function(X) !is.null(X[["radius"]])

is_planar <- function(X) is.null(X[["z"]]) && is.null(X[["zrange"]]) && !is_on_globe(X)

window_size <- function(window) window[[space_of(window)$measure]]

window_sides <- function(window) {
  unname(vapply(window[paste0(space_of(window)$axes, "range")], diff, numeric(1)))
}

# The mean distance to the nearest neighbour among n random points, far from any edge.
random_spacing <- function(n, window) {
  space <- space_of(window)
  gamma(1 + 1 / space$dimension) * space$ball_radius(window_size(window) / n, window)
}

# The coordinates alone, as the kernels take them.
points_of <- function(X) c(X[space_of(X)$axes], radius = X[["radius"]])

take_points <- function(points, index) {
  c(lapply(points[space_of(points)$axes], `[`, index), radius = points[["radius"]])
}

join_points <- function(a, b) {
  axes <- space_of(a)$axes
  c(Map(c, a[axes], b[axes]), radius = a[["radius"]])
}

move_points <- function(X, points) {
  axes <- space_of(X)$axes
  X[axes] <- points[axes]
  X
}

pattern_at <- function(points, window, marks = NULL, frame = window) {
  X <- new_pattern(points$x, points$y, window, marks, frame)
  X$z <- points[["z"]]
  X$radius <- points[["radius"]] %||% window[["radius"]]
  X
}
