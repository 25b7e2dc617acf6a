# Turns a raster or a function into a density on a window: see place_planar_density().

place_raster <- function(raster, X, reach, source) {
  crs <- density_crs(raster, X)
  if (!is.null(crs)) {
    return(place_foreign_raster(raster, crs, X, reach, source))
  }
  scale <- density_scale(raster, X)
  raster[c("origin", "step")] <- lapply(raster[c("origin", "step")], scale_by, scale)
  raster <- fill_edge_pixels(crop_raster(raster, source), function(xy) xy, X$window)
  at <- function(xy) raster_at(raster, xy)
  if (identical(source, X$window) || covered_share(raster, source) > 1 - 1e-9) {
    return(placed_raster(raster, at, X, reach))
  }
  # The raster ends at the window, and the bins of a rounding go on a little.
  carried_on <- function(xy) {
    values <- at(xy)
    beyond <- which(is.na(values))
    replace(values, beyond, at(nearest_in_window(xy[beyond, , drop = FALSE], X$window)))
  }
  placed_raster(rasterise_density(carried_on, X, source, c(256, 1024)^2)$grid, at, X, reach)
}

# `at` gives the density itself, which `raster` may only approximate.
placed_raster <- function(raster, at, X, reach) {
  list(
    density = raster, covered = covered_share(raster, X$window),
    supported = is_supported(at, X, reach)
  )
}

# A raster in another coordinate system is resampled on a fine grid in the pattern's plane.
place_foreign_raster <- function(raster, crs, X, reach, source) {
  raster <- fill_edge_pixels(raster, function(xy) transform_xy(xy, crs, X$crs), X$window)
  middle <- raster$origin[1] + raster$step[1] * nrow(raster$values) / 2
  at <- function(xy) {
    xy <- transform_xy(xy, X$crs, crs)
    if (is_degrees(crs)) xy[, 1] <- xy[, 1] - 360 * round((xy[, 1] - middle) / 360)
    raster_at(raster, xy)
  }
  grid <- rasterise_density(at, X, source, pixels = c(256, 1024)^2)$grid
  placed_raster(grid, at, X, reach)
}

place_function <- function(density, X, reach, source) {
  crs <- original_crs(X)
  if (!is.null(crs)) announce_original_crs("The density function is given", crs)
  at <- function(xy) {
    xy <- nearest_in_window(xy, X$window)
    if (!is.null(crs)) xy <- transform_xy(xy, X$crs, crs)
    if (isTRUE(X$passes_180)) xy[, 1] <- xy[, 1] %% 360
    call_density(density$at, xy)
  }
  placed_raster(rasterise_function(at, X, source, tolerance = 0.01), at, X, reach)
}

rasterise_function <- function(at, X, source, tolerance) {
  sampled <- rasterise_density(at, X, source, c(256, 724, 2048)^2, tolerance)
  sampled$grid$values <- check_density_values(sampled$grid$values)
  if (sampled$error > 5 * tolerance) {
    warn(
      "density",
      "The density function varies so finely that a grid of four million values misses it by
       {round(100 * sampled$error)}% at the points.",
      "Give its values on a finer grid."
    )
  }
  sampled$grid
}

# `axes` are those that the function takes. They are passed as names, since an error would print
# them.
call_density <- function(at, places, axes = c("x", "y")) {
  # spatstat's functions leave out the places that they take to be outside, unless told not to.
  keep <- if (inherits(at, "funxy") && "drop" %in% names(formals(at))) list(drop = FALSE)
  call <- as.call(c(at, lapply(axes, as.name), keep))
  values <- withCallingHandlers(eval(call, as_columns(places)), error = function(error) {
    abort(
      "density", "The density function failed: {conditionMessage(error)}",
      "It must take vectors {axes}, and return a number for each place: see {.fn Vectorize}."
    )
  })
  if (length(values) != nrow(places) || !(is.numeric(values) || is.logical(values))) {
    abort(
      "density",
      "The density function returned {describe(values)} for {format_count(nrow(places))} places.",
      "It must return a number for each: see {.fn Vectorize}."
    )
  }
  as.double(values)
}

# Moves each place outside the window to just inside its boundary. The insets differ, since some
# density functions complain of duplicate points.
nearest_in_window <- function(xy, window) {
  found <- call_kernel(cpp_outsiders, as_xy(xy), window)
  step <- cbind(found$x, found$y) - xy[found$index, , drop = FALSE]
  inset <- (boundary_slack(window) - window$slack) * (1 + seq_len(nrow(step)) / nrow(step)) / 4
  xy[found$index, ] <- c(found$x, found$y) + inset * step / pmax(inset, sqrt(rowSums(step^2)))
  xy
}

# Evaluates at() on a `grid` over the `source` window, with the first of these numbers of `pixels`
# whose mean relative `error` at the points is within the tolerance.
rasterise_density <- function(at, X, source, pixels, tolerance = 0.01) {
  sides <- window_sides(source)
  points <- do.call(cbind, unname(coordinates_of(X)))
  exact <- at(points)
  # A rounded point may lie where the density is zero.
  least <- stats::median(exact, na.rm = TRUE) / 10
  for (count in pixels) {
    counts <- pmin(count, ceiling(sides * (count / prod(sides))^(1 / length(sides)) - 1e-9))
    grid <- list(origin = window_ends(source)[1, ], step = sides / counts)
    grid$values <- array(0, counts)
    grid$values[] <- at(pixel_centres(grid, seq_along(grid$values)))
    near <- raster_at(grid, points)
    error <- max(0, mean(abs(near - exact) / pmax(near, exact, least), na.rm = TRUE), na.rm = TRUE)
    if (error <= tolerance) break
  }
  list(grid = grid, error = error)
}

pixel_centres <- function(raster, pixels) {
  index <- arrayInd(pixels, dim(raster$values)) - 0.5
  t(raster$origin + raster$step * t(index))
}

raster_at <- function(raster, places) {
  index <- function(axis) {
    pixel <- floor((places[, axis] - raster$origin[axis]) / raster$step[axis]) + 1
    replace(pixel, which(pixel < 1 | pixel > dim(raster$values)[axis]), NA)
  }
  raster$values[do.call(cbind, lapply(seq_len(ncol(places)), index))]
}

# Whether the density is positive at each point or `reach` from it along some of the axes, as for
# one on a pixel's edge.
is_supported <- function(at, X, reach) {
  points <- do.call(rbind, unname(coordinates_of(X)))
  found <- rep(FALSE, ncol(points))
  shifts <- expand.grid(lapply(reach, `*`, c(0, -1, 1)))
  for (i in seq_len(nrow(shifts))) {
    rest <- which(!found)
    if (length(rest) == 0) break
    values <- at(t(points[, rest, drop = FALSE] + unlist(shifts[i, ])))
    found[rest] <- !is.na(values) & values > 0
  }
  found
}

crop_raster <- function(raster, window) {
  pixels <- Map(function(ends, origin, step, count) {
    centres <- origin + step * (seq_len(count) - 0.5)
    which(centres > ends[1] - 2 * step & centres < ends[2] + 2 * step)
  }, window[c("xrange", "yrange")], raster$origin, raster$step, dim(raster$values))
  if (prod(lengths(pixels)) < length(raster$values)) {
    raster$origin <- raster$origin + raster$step * (c(pixels[[1]][1], pixels[[2]][1]) - 1)
    raster$values <- raster$values[pixels[[1]], pixels[[2]], drop = FALSE]
  }
  raster
}

# A raster that was masked by the window lacks the pixels whose centres are outside, though parts of
# them are inside. They take the mean of their neighbours.
fill_edge_pixels <- function(raster, to_plane, window) {
  for (pass in 1:2) {
    if (!anyNA(raster$values)) break
    pixels <- call_kernel(cpp_missing_fringe, raster$values)
    centres <- as_xy(to_plane(pixel_centres(raster, pixels$index)))
    outside <- !in_window(centres, window)
    raster$values[pixels$index[outside]] <- pixels$mean[outside]
  }
  raster
}

covered_share <- function(raster, window) {
  if (length(raster$values) == 0) {
    return(0)
  }
  if (anyNA(raster$values)) {
    raster$values <- 1 - is.na(raster$values)
  } else {
    raster[c("step", "values")] <- list(raster$step * dim(raster$values), matrix(1))
  }
  call_kernel(cpp_density_mass, raster, window) / window$area
}
