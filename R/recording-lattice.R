# A lattice in the plane, as the core rounds to it.

# The core's PlanarLattice. Worker threads cannot call PROJ, so a projection becomes a polynomial;
# NULL if that is not accurate, as around a pole.
kernel_lattice <- function(rounding, X) {
  slack <- boundary_slack(X$window)
  if (is.null(rounding$crs)) {
    affine <- function(centre, scale, shift) {
      list(centre = centre, scale = scale, degree = 1, x = c(1, 0, shift[1]), y = c(0, 1, shift[2]))
    }
    return(list(
      to_lattice = affine(rounding$origin, 1 / rounding$step, c(0, 0)),
      to_plane = affine(c(0, 0), rounding$step, rounding$origin), slack = slack
    ))
  }
  nodes <- function(ends, side) mean(ends) + (diff(ends) / 2 + side) * cos(pi * 0:15 / 15)
  plane <- as.matrix(expand.grid(
    nodes(X$window$xrange, rounding$sides[1]), nodes(X$window$yrange, rounding$sides[2])
  ))
  steps <- to_steps(plane, rounding, X)
  to_lattice <- fit_map(steps, plane, tolerance = 0.02)
  to_plane <- fit_map(plane, steps, tolerance = 0.02 * min(rounding$sides))
  if (!is.null(to_lattice) && !is.null(to_plane)) {
    list(to_lattice = to_lattice, to_plane = to_plane, slack = slack + to_plane$error)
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

lattice_sampler <- function(X, rounding) {
  steps <- to_steps(cbind(X$x, X$y), rounding, X)
  function(index) {
    moved <- steps[index, , drop = FALSE] + stats::runif(2 * length(index), -0.5, 0.5)
    as_xy(from_steps(moved, rounding, X))
  }
}
