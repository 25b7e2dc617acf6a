# Rounding in three dimensions and on the globe, where any one axis may be coarse by itself, as the
# sections of a microscope are. Spreading each point at random over its bin undoes the rounding.

# As assess_lattice(). An axis that is exact has a `step` of 0. The space's written_as() gives the
# `length` of one unit of the coordinates as they are written, and their `crs` if they are degrees.
assess_axes <- function(X) {
  n <- length(X$x)
  if (n < 2 || (n < 8 && is.null(X$rounding))) {
    return(NULL)
  }
  given <- space_of(X)$coordinates(X)
  step <- X$rounding$step %||% vapply(given, function(axis) axis_lattice(axis)$step %||% 0, 0)
  if (all(step == 0)) {
    return(NULL)
  }
  written <- space_of(X)$written_as(X)
  per_unit <- written$length
  spans <- vapply(given, function(axis) diff(range(axis)), numeric(1)) + step
  size <- if (has_region(X)) window_size(X$window) else prod(spans * per_unit)
  rounding <- list(
    step = unname(step), origin = NULL, on_nodes = FALSE, crs = written$crs,
    certain = isTRUE(X$rounding$certain),
    ties = length(call_kernel(cpp_duplicates, points_of(X))),
    expected = choose(n, 2) * prod(step * per_unit) / size
  )
  # The bias of the mean distance grows with the square of the step, and its error with n^-0.5.
  is_coarse <- step * per_unit > 0.5 * n^-0.25 * (size / n)^(1 / length(step))
  with_role(rounding, all(step > 0) && prod(spans / step) < 2 * n, any(is_coarse))
}

# The pattern with the rounding that it keeps, in steps of its coordinates as they are written.
keep_steps <- function(X, points, resolution) {
  in_degrees <- !is.null(space_of(X)$written_as(X)$crs)
  crs <- (if (is.null(resolution)) points$rounding$crs) %||% points$crs
  step <- read_steps(resolution, X, if (in_degrees) crs) %||% points$rounding$step
  if (!is.null(step)) {
    if (in_degrees) step <- step * 180 / (pi * units_per_radian(crs))
    X$rounding <- list(step = step, origin = c(points$x[1], points$y[1]), certain = TRUE)
  }
  X
}

# For some of the points, by their index: a random place in each one's bin.
axis_sampler <- function(X, rounding) {
  space <- space_of(X)
  given <- space$coordinates(X)
  function(index) {
    jitter <- function(axis, step) axis[index] + step * stats::runif(length(index), -0.5, 0.5)
    space$place(Map(jitter, given, rounding$step), X)
  }
}
