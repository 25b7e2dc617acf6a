# Turns a raster or a function into a density on a pattern's window: see sample_by_density().

place_raster <- function(raster, X, reach) {
  crs <- density_crs(raster, X)
  if (!is.null(crs)) {
    return(place_foreign_raster(raster, crs, X, reach))
  }
  scale <- density_scale(raster, X)
  raster[c("origin", "step")] <- lapply(raster[c("origin", "step")], scale_by, scale)
  raster <- fill_edge_pixels(crop_raster(raster, X$window), function(xy) xy, X$window)
  placed_raster(raster, function(xy) raster_at(raster, xy), X, reach)
}

# `at` gives the density itself, which `raster` may only approximate.
placed_raster <- function(raster, at, X, reach) {
  list(
    density = raster, covered = covered_share(raster, X$window),
    supported = is_supported(at, X, reach)
  )
}

# A raster in another coordinate system is resampled on a fine grid in the pattern's plane.
place_foreign_raster <- function(raster, crs, X, reach) {
  raster <- fill_edge_pixels(raster, function(xy) transform_xy(xy, crs, X$crs), X$window)
  middle <- raster$origin[1] + raster$step[1] * nrow(raster$values) / 2
  at <- function(xy) {
    xy <- transform_xy(xy, X$crs, crs)
    if (is_degrees(crs)) xy[, 1] <- xy[, 1] - 360 * round((xy[, 1] - middle) / 360)
    raster_at(raster, xy)
  }
  grid <- rasterise_density(at, X, sides = c(256, 1024))$grid
  placed_raster(grid, at, X, reach)
}

place_function <- function(density, X, reach) {
  crs <- if (is_local(X$crs)) X$window$source_crs %||% degrees_crs()
  if (!is.null(crs)) {
    inform(
      "density",
      "The density function is given the original coordinates{if (is_degrees(crs))
       ': longitude and latitude' else ''}."
    )
  }
  at <- function(xy) {
    xy <- nearest_in_window(xy, X$window)
    call_density(density$at, if (is.null(crs)) xy else transform_xy(xy, X$crs, crs))
  }
  sampled <- rasterise_density(at, X, sides = c(256, 724, 2048))
  grid <- sampled$grid
  grid$values <- check_density_values(grid$values)
  if (sampled$error > 0.05) {
    warn(
      "density",
      "The density function varies so finely that a grid of four million pixels misses it by
       {round(100 * sampled$error)}% at the points.",
      "Give it as a finer raster, or as polygons."
    )
  }
  placed_raster(grid, at, X, reach)
}

call_density <- function(at, xy) {
  # spatstat's functions leave out the places that they take to be outside, unless told not to.
  keep <- if (inherits(at, "funxy") && "drop" %in% names(formals(at))) list(drop = FALSE)
  arguments <- c(list(xy[, 1], xy[, 2]), keep)
  values <- withCallingHandlers(do.call(at, arguments), error = function(error) {
    abort(
      "density", "The density function failed: {conditionMessage(error)}",
      "It must take vectors x and y, and return a number for each place: see {.fn Vectorize}."
    )
  })
  if (length(values) != nrow(xy) || !(is.numeric(values) || is.logical(values))) {
    abort(
      "density",
      "The density function returned {describe(values)} for {format_count(nrow(xy))} places.",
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

# Evaluates at() on a `grid` of side^2 pixels over the window, for the first of `sides` whose mean
# relative `error` at the points is within 1%.
rasterise_density <- function(at, X, sides) {
  window <- X$window
  size <- c(diff(window$xrange), diff(window$yrange))
  points <- cbind(X$x, X$y)
  exact <- at(points)
  for (side in sides) {
    counts <- pmin(side^2, ceiling(side * size / sqrt(prod(size))))
    grid <- list(origin = c(window$xrange[1], window$yrange[1]), step = size / counts)
    grid$values <- matrix(0, counts[1], counts[2])
    grid$values[] <- at(pixel_centres(grid, seq_along(grid$values)))
    near <- raster_at(grid, points)
    error <- max(0, mean(abs(near - exact) / pmax(near, exact), na.rm = TRUE), na.rm = TRUE)
    if (error <= 0.01) break
  }
  list(grid = grid, error = error)
}

pixel_centres <- function(raster, pixels) {
  index <- arrayInd(pixels, dim(raster$values)) - 0.5
  t(raster$origin + raster$step * t(index))
}

raster_at <- function(raster, xy) {
  index <- function(axis) {
    pixel <- floor((xy[, axis] - raster$origin[axis]) / raster$step[axis]) + 1
    replace(pixel, which(pixel < 1 | pixel > dim(raster$values)[axis]), NA)
  }
  raster$values[cbind(index(1), index(2))]
}

# Whether the density is positive at each point or `reach` from it, as for one on a pixel's edge.
is_supported <- function(at, X, reach) {
  found <- rep(FALSE, length(X$x))
  for (shift in c(0, reach * exp(2i * pi * (1:8) / 8))) {
    rest <- which(!found)
    if (length(rest) == 0) break
    values <- at(cbind(X$x[rest] + Re(shift), X$y[rest] + Im(shift)))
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
