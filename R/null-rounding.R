# Makes a null model record its points as the data were recorded.

# The pattern as it is to be measured, the `lattice` for the kernels (NULL if none is needed), and
# `notes` for the result.
read_recording <- function(X) {
  rounding <- assess_rounding(X)
  notes <- rounding_note(rounding, X)
  if (!identical(rounding$role, "rounded")) {
    return(list(pattern = X, notes = notes))
  }
  lattice <- if (rounding$on_sites) kernel_lattice(rounding, X)
  if (is.null(lattice)) {
    notes <- paste0(notes, ", so each point was spread at random over its cell")
    return(list(pattern = spread_points(X, rounding), notes = notes))
  }
  X[c("x", "y")] <- call_kernel(cpp_record_points, X, lattice)
  list(pattern = X, lattice = lattice, rounding = rounding, notes = notes)
}

with_recording <- function(recipe, recording) {
  if (is.null(recording$lattice)) {
    return(recipe)
  }
  list(
    kind = "rounded", exact = recipe, lattice = recording$lattice,
    has_ties = recording$rounding$ties > 0
  )
}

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

# Uniform in the part of each point's cell that is in the window.
spread_points <- function(X, rounding) {
  draw <- (if (is_planar(X)) lattice_sampler else axis_sampler)(X, rounding)
  waiting <- seq_along(X$x)
  for (attempt in 1:30) {
    moved <- draw(waiting)
    inside <- in_window(moved, X$window)
    for (axis in space_of(X)$axes) X[[axis]][waiting[inside]] <- moved[[axis]][inside]
    waiting <- waiting[!inside]
    if (length(waiting) == 0) break
  }
  X
}

lattice_sampler <- function(X, rounding) {
  steps <- to_steps(cbind(X$x, X$y), rounding, X)
  function(index) {
    moved <- steps[index, , drop = FALSE] + stats::runif(2 * length(index), -0.5, 0.5)
    as_xy(from_steps(moved, rounding, X))
  }
}

# Rounding shifts the mean distance by about 4 ties / sqrt(n) standard deviations.
warn_rounding_ignored <- function(X, test = "clark_evans_test") {
  rounding <- assess_rounding(X)
  if (identical(rounding$role, "rounded") && rounding$expected > 0.1 * sqrt(length(X$x))) {
    warn(
      "rounding",
      "The coordinates are rounded to {format_step(rounding, X)}, which is coarse beside the
       distances, and this method cannot allow for it.",
      "Use {.fn {test}} with {.code method = \"MonteCarlo\"}."
    )
  }
}
