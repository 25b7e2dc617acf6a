# A rounding's lattice: places measured in its steps, and the lattice as the core takes it.

# An exact axis is measured in the steps of the coarsest.
chart_steps <- function(rounding) replace(rounding$step, rounding$step == 0, max(rounding$step))

# Points of the space of X, as a matrix of steps from the origin; and back.
to_steps <- function(points, rounding, X) {
  written <- unname(do.call(cbind, space_of(X)$coordinates(points)))
  if (!is.null(rounding$crs)) written <- transform_xy(written, X$crs, rounding$crs)
  written <- t(written) - rounding$origin
  if (is_degrees(rounding$crs)) written[1, ] <- written[1, ] - 360 * round(written[1, ] / 360)
  t(written / chart_steps(rounding))
}

from_steps <- function(steps, rounding, X) {
  written <- t(rounding$origin + chart_steps(rounding) * t(steps))
  if (!is.null(rounding$crs)) written <- transform_xy(written, rounding$crs, X$crs)
  space_of(X)$place(as_columns(written), X)
}

# The points at `index`, each moved to a random place in its bin's part of the window.
spread_points <- function(X, rounding, index) {
  steps <- to_steps(take_points(X, index), rounding, X)
  for (attempt in 1:30) {
    shares <- matrix(stats::runif(length(steps)), ncol(steps))
    shifts <- t((shares - bin_leads(rounding)) * (rounding$step > 0))
    moved <- from_steps(steps + shifts, rounding, X)
    inside <- in_window(moved, X$window)
    for (axis in space_of(X)$axes) X[[axis]][index[inside]] <- moved[[axis]][inside]
    index <- index[!inside]
    steps <- steps[!inside, , drop = FALSE]
    if (length(index) == 0) break
  }
  X
}

# The core's Lattice, given its `chart`.
kernel_lattice <- function(chart, rounding) {
  c(chart, list(
    is_rounded = rounding$step > 0, lead = bin_leads(rounding),
    has_whole_edges = rounding$convention == "whole", adjoining = as.list(rounding$adjoining)
  ))
}

# The core's SolidChart, and the `slack` of the window. NULL for a lattice in another system.
chart_solid_lattice <- function(rounding, X) {
  if (is.null(rounding$crs)) {
    list(
      origin = c(rounding$origin, 0)[1:3], step = c(chart_steps(rounding), 1)[1:3],
      slack = boundary_slack(X$window)
    )
  }
}

# The same for a PlanarChart. Worker threads cannot call PROJ, so a projection becomes a polynomial;
# NULL if that is not accurate, as around a pole.
chart_planar_lattice <- function(rounding, X) {
  slack <- boundary_slack(X$window)
  if (is.null(rounding$crs)) {
    affine <- function(centre, scale, shift) {
      list(centre = centre, scale = scale, degree = 1, x = c(1, 0, shift[1]), y = c(0, 1, shift[2]))
    }
    return(list(
      to_steps = affine(rounding$origin, 1 / chart_steps(rounding), c(0, 0)),
      to_place = affine(c(0, 0), chart_steps(rounding), rounding$origin), slack = slack
    ))
  }
  nodes <- function(ends) mean(ends) + (diff(ends) / 2 + max(rounding$sides)) * cos(pi * 0:15 / 15)
  plane <- as.matrix(expand.grid(nodes(X$window$xrange), nodes(X$window$yrange)))
  steps <- to_steps(move_points(points_of(X), as_xy(plane)), rounding, X)
  to_steps <- fit_map(steps, plane, tolerance = 0.02)
  to_place <- fit_map(plane, steps, tolerance = 0.02 * min(rounding$sides[rounding$step > 0]))
  if (!is.null(to_steps) && !is.null(to_place)) {
    list(to_steps = to_steps, to_place = to_place, slack = slack + to_place$error)
  }
}

# The core's PolynomialMap of least degree that is as good as exact, or else the best.
fit_map <- function(to, from, tolerance) {
  if (anyNA(to) || anyNA(from)) {
    return(NULL)
  }
  ends <- apply(from, 2, range)
  map <- list(centre = unname(colMeans(ends)), scale = unname(2 / (ends[2, ] - ends[1, ])))
  uv <- t((t(from) - map$centre) * map$scale)
  for (degree in c(3, 5, 9)) {
    u_power <- rep(degree:0, 1:(degree + 1))
    v_power <- unlist(lapply(0:degree, function(most) most:0))
    fit <- stats::lm.fit(outer(uv[, 1], u_power, `^`) * outer(uv[, 2], v_power, `^`), to)
    error <- max(abs(fit$residuals))
    if (error <= 1e-6 * tolerance) break
  }
  terms <- unname(fit$coefficients)
  if (error <= tolerance && !anyNA(terms)) {
    c(map, list(degree = degree, x = terms[, 1], y = terms[, 2], error = error))
  }
}
