# How far lengths on a map differ from those on the ground.

# The largest relative errors that are accepted: without a warning, and with one.
distortion_limits <- c(quiet = 0.01, most = 0.1)

# The least and the greatest scale of a projected system, in any direction, at the places `xy`:
# the semi-axes of Tissot's indicatrix (Snyder, 1987), by finite differences. 1 where unknown.
map_scales <- function(xy, crs) {
  ellipsoid <- crs_ellipsoid(crs)
  metres <- 1e-4 * ellipsoid$radius
  step <- metres / axis_unit(crs)$size
  if (nrow(xy) == 0 || !is.finite(step) || !requireNamespace("sf", quietly = TRUE)) {
    return(c(1, 1))
  }
  xy <- probe_places(xy)
  globe <- globe_crs(crs)
  stepped <- rbind(xy, cbind(xy[, 1] + step, xy[, 2]), cbind(xy[, 1], xy[, 2] + step))
  # A system that PROJ cannot invert is assumed to be true to scale.
  degrees <- tryCatch(call_proj(stepped, crs, globe), nearstat_error = function(error) NA * stepped)
  ground <- split.data.frame(on_ellipsoid(degrees, ellipsoid) / metres, gl(3, nrow(xy)))
  across <- ground[[2]] - ground[[1]]
  up <- ground[[3]] - ground[[1]]
  # The eigenvalues of the metric tensor are the squared ground lengths of a unit on the map.
  middle <- rowSums(across^2 + up^2) / 2
  spread <- sqrt((rowSums(across^2 - up^2) / 2)^2 + rowSums(across * up)^2)
  scales <- 1 / sqrt(c(middle + spread, middle - spread)[middle > spread])
  if (all(is.na(scales))) c(1, 1) else range(scales, na.rm = TRUE)
}

# Coordinates with no known system are assumed to be true to scale.
is_true_to_scale <- function(xy, crs) {
  is.null(crs) ||
    (!needs_projection(crs) && all(abs(map_scales(xy, crs) - 1) <= distortion_limits[["quiet"]]))
}

# In a local plane, a point at an angle c from the centre lies sin(c / 2) diameters from it.
local_distortion <- function(points, crs) {
  squared_sine <- max(0, points$x^2 + points$y^2) / (2 * units_per_radian(crs))^2
  1 / sqrt(max(1 - squared_sine, 1e-9)) - 1
}

# Scale changes slowly, so the outermost places, a few others and their middle show its range.
probe_places <- function(xy) {
  x <- xy[, 1]
  y <- xy[, 2]
  outermost <- c(which.min(x), which.max(x), which.min(y), which.max(y))
  probes <- xy[unique(c(outermost, round(seq(1, nrow(xy), length.out = 64)))), , drop = FALSE]
  rbind(probes, colMeans(probes, na.rm = TRUE))
}

# Longitudes and latitudes as unit vectors, which have no break at the 180th meridian or the poles.
to_rays <- function(degrees) {
  angle <- degrees * pi / 180
  cbind(cos(angle[, 2]) * cbind(cos(angle[, 1]), sin(angle[, 1])), sin(angle[, 2]))
}

from_rays <- function(rays) {
  cbind(atan2(rays[, 2], rays[, 1]), atan2(rays[, 3], sqrt(rays[, 1]^2 + rays[, 2]^2))) * 180 / pi
}

# Metres from the planet's centre, along three axes.
on_ellipsoid <- function(degrees, ellipsoid) {
  inverse <- ellipsoid$inverse_flattening
  squash <- if (inverse == 0) 1 else (1 - 1 / inverse)^2
  rays <- to_rays(degrees)
  normal <- ellipsoid$radius / sqrt(1 - (1 - squash) * rays[, 3]^2)
  normal * cbind(rays[, 1:2], squash * rays[, 3])
}

check_distortion <- function(distortion) {
  if (distortion > distortion_limits[["most"]]) {
    abort(
      "distortion",
      "The data span too much of the globe for a plane: distances would be distorted by more
       than 10%.",
      "Remove any stray rows, or work on the globe: give both sets of points a window that is too
       wide for a plane, such as {.code c(-180, 180, -90, 90)}."
    )
  }
  if (distortion > distortion_limits[["quiet"]]) {
    warn(
      "distortion",
      "The region is so large that projecting it distorts distances by up to
       {format_number(100 * distortion, 2)}%.",
      "For more accuracy, analyse smaller regions."
    )
  }
}
