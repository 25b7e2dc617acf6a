plane_space <- function() {
  new_space(
    "plane",
    where = "in the plane", title = "Planar pattern", axes = c("x", "y"),
    dimension = 2, measure = "area",
    ball = function(r, window) pi * r^2, ball_radius = function(size, window) sqrt(size / pi),
    breadth = function(window) min(window_sides(window)),
    features = c(
      "boundary", "map", "group_curves", "polygons", "quadrats", "formulae", "shifts", "outlines"
    ),
    corrections = window_corrections, indices = c("none", "donnelly", "guard", "cdf"),
    curves = function(window) lapply(curve_kinds, `[[`, "corrections"),
    samplers = window_samplers(),
    build = build_on_surface, estimate = estimate_window, outsiders = planar_outsiders,
    beside = as_planar_beside, read_places = read_planar_places,
    locate = function(x, y, crs, frame) {
      if (is.null(crs)) list(x = x, y = y) else project_points(x, y, crs, frame$crs)
    },
    place_outline = place_planar_outline,
    outline = function(window) list(rings = window$rings, unit = window$unit),
    chart_lattice = chart_planar_lattice, widen = widen_polygon, cutter = polygon_cutter,
    place_density = place_planar_density,
    chains = simulate_planar_chains,
    format = format_polygon, tabulate = function(window) tabulate_rings(window$rings),
    flatten = flatten_plane
  )
}

# See projection.R.
plane_frame <- function(crs, unit) list(crs = crs, unit = unit, space = "plane")

planar_outsiders <- function(points, window) {
  found <- call_kernel(cpp_outsiders, points, window)
  gap <- sqrt((found$x - points$x[found$index])^2 + (found$y - points$y[found$index])^2)
  c(found, list(far = found$index[gap > boundary_slack(window)]))
}

widen_polygon <- function(window, reach) {
  rings <- if (window$type == "rectangle") {
    list(rectangle_ring(window$xrange + c(-1, 1) * reach[1], window$yrange + c(-1, 1) * reach[2]))
  } else {
    polygon_clipper(window$rings)$grow(window$rings, sqrt(sum(reach^2)))
  }
  new_window(rings, window$crs, window$unit, window$source_crs, window$slack)
}

polygon_cutter <- function(window) {
  clipper <- polygon_clipper(window$rings)
  function(ends) {
    rings <- list(rectangle_ring(ends[, 1], ends[, 2]))
    if (window$type != "rectangle") {
      rings <- clipper$minus(rings, clipper$minus(rings, window$rings))
    }
    if (length(rings) > 0) {
      new_window(rings, window$crs, window$unit, window$source_crs, window$slack)
    }
  }
}

as_planar_beside <- function(Y, X, arg) {
  refuse_other_kind(Y, arg)
  points <- read_points(Y)
  if (points$space != "plane") {
    abort(
      "space", "{.arg {arg}} is in three dimensions, and {.arg X} is in the plane.",
      "Give both the same number of {.arg coords}, with {.fn point_pattern}."
    )
  }
  crs <- resolve_crs(points$crs, NULL, points$named_degrees)
  points <- drop_missing(points)
  xy <- cbind(points$x, points$y)
  if (!is.null(crs) && !is.null(X$crs)) {
    check_degrees(xy, crs)
    points[c("x", "y")] <- project_points(points$x, points$y, crs, X$crs)
    if (is_local(X$crs)) check_distortion(local_distortion(points, X$crs))
    return(points)
  }
  if (is_local(X$crs) || !is_true_to_scale(xy, crs)) {
    abort(
      "crs", "Only one of {.arg X} and {.arg {arg}} has a known coordinate system.",
      "Give the other its own with {.code point_pattern(crs =)}."
    )
  }
  unit <- if (is.null(crs)) points$unit else crs_unit(crs)
  find_ratio <- if (is.null(X$crs)) conversion_ratio else nominal_ratio
  ratio <- find_ratio(unit, X$unit, markup("{.arg {arg}}"))
  points[c("x", "y")] <- lapply(points[c("x", "y")], scale_by, ratio)
  points
}

# A ppp has no coordinate system, and is in its plane already.
read_planar_places <- function(Y, X, arg) {
  if (inherits(Y, "ppp")) X["crs"] <- list(NULL)
  points_of(as_planar_beside(Y, X, arg))
}
