# Three dimensions.

solid_space <- function() {
  new_space(
    "solid",
    where = "in three dimensions", title = "Three-dimensional pattern", axes = c("x", "y", "z"),
    where_by_shape = list(slab = "in a slab", voxels = "in a mask of voxels"),
    overview = "distances, the Clark-Evans test, every curve, envelopes and the tests of types",
    dimension = 3, measure = "volume", ball = function(r, window) 4 / 3 * pi * r^3,
    ball_radius = function(size, window) (0.75 * size / pi)^(1 / 3),
    # Sections are thin, so the curve may reach most of the way through one.
    breadth = function(window) min(3 * min(window_sides(window)), window$volume^(1 / 3)),
    features = c("boundary", "map", "group_curves"),
    corrections = c("none", "boundary", "mirror"), indices = c("none", "guard", "cdf"),
    curves = solid_curves, most_tiles = 1e5,
    samplers = window_samplers(but = c("neyman_scott", "perturbed_grid")),
    build = build_solid, estimate = estimate_box, outsiders = solid_outsiders,
    beside = as_solid_beside,
    widen = widen_solid, cutter = solid_cutter, place_density = place_solid_density,
    format = format_solid, tabulate = tabulate_solid, flatten = flatten_solid
  )
}

solid_curves <- function(window) {
  in_box <- window$type == "box"
  pairs <- c(if (in_box) "translation", "border", "none")
  list(
    G = if (in_box) c("fs", "km", "rs", "han", "raw") else c("km", "rs", "raw"),
    F = empty_space_corrections, J = empty_space_corrections, K = pairs, L = pairs,
    pcf = pairs
  )
}

solid_outsiders <- function(points, window) {
  list(far = which(!call_kernel(cpp_solid_holds, points, window, boundary_slack(window))))
}

# On each axis, the range of n uniform points is (n - 1) / (n + 1) of their box's.
estimate_box <- function(X) {
  n <- length(X$x)
  ends <- if (n >= 3) vapply(coordinates_of(X), range, numeric(2))
  sides <- ends[2, ] - ends[1, ]
  if (n < 3 || min(sides) <= 1e-12 * max(sides)) {
    abort(
      if (n < 3) "too_few_points" else "window",
      "No window was given, and no box can be estimated from
       {if (n < 3) format_counted(n, 'point') else 'points that share one coordinate'}.",
      "Give the study region as {.arg window}{if (n >= 3) ', or name only two `coords`' else ''}."
    )
  }
  warn(
    "estimated_window", "No window was given, so a box was estimated from the points' ranges.",
    "The answer depends on the window: give the real study region as {.arg window}."
  )
  window <- new_solid("box", ends + outer(c(-1, 1), sides) / (n - 1), X)
  window$estimated <- TRUE
  window
}
