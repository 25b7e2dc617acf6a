# A second set of points, brought into the space of X, and into its unit.

as_pattern_beside <- function(Y, X, arg = "Y") {
  check_given(missing(Y), arg)
  refuse_unread_class(Y, "coordinates")
  if (is_line_data(Y) != is_line(X)) {
    abort("argument", "{.arg X} and {.arg {arg}} must both be on a line, or neither.")
  }
  if (is_line(X)) as_line_beside(Y, X, arg) else space_of(X)$beside(Y, X, arg)
}

as_planar_beside <- function(Y, X, arg) {
  points <- read_points(Y)
  if (!is_planar(points)) {
    abort(
      "space", "{.arg {arg}} is in three dimensions, and {.arg X} is in the plane.",
      "Give both the same number of {.arg coords}, with {.fn point_pattern}."
    )
  }
  crs <- settle_crs(points$crs, NULL, points$named_degrees)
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

as_line_beside <- function(Y, X, arg = "Y") {
  Y <- read_events(Y)
  if (Y$type != X$type) {
    abort("interval", "{.arg X} and {.arg {arg}} must be of one kind: numbers, dates or times.")
  }
  positions <- scale_by(Y$x, conversion_ratio(Y$unit, X$unit, markup("{.arg {arg}}")))
  X[c("x", "rows", "n_rows")] <- list(positions, Y$rows, Y$n_rows)
  if (X$circular) check_events_inside(X)
  X
}

# Other points, in the space of X. A ppp has no coordinate system, and is in its plane already.
read_beside <- function(places, X, arg) {
  if (inherits(places, "ppp") && is_planar(X)) X["crs"] <- list(NULL)
  points_of(as_pattern_beside(places, X, arg))
}
