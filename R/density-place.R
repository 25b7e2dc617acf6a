# Places a density in a pattern's window, in each space: see sample_by_density(). The density is
# wanted all through the `source`, a window that may be a little wider.

place_planar_density <- function(density, X, reach, source) {
  place <- switch(density$form,
    raster = place_raster,
    polygons = place_polygons,
    "function" = place_function,
    refuse_density(
      density, X,
      "Give a spatstat image, a terra raster, sf polygons with counts, or a function of x and y."
    )
  )
  place(density, X, reach, source)
}

refuse_density <- function(density, X, advice) {
  form <- switch(density$form,
    table = "A table is a density on a line",
    array = "An array is a density in three dimensions",
    "A map is a density in the plane or on the globe"
  )
  abort("density", paste0(form, ", and `X` is ", space_of(X)$where, "."), advice)
}

# The density is placed in the plane of longitudes and latitudes.
place_globe_density <- function(density, X, reach, source) {
  window <- window_in_degrees(X$window)
  flat <- pattern_at(as_columns(do.call(cbind, globe_degrees(X))), window)
  flat$passes_180 <- X$passes_180
  if (density$form == "polygons") {
    density <- polygons_in_degrees(density, flat)
  } else if (density$form == "raster" && same_crs(density$crs %||% X$crs, X$crs)) {
    density <- wrap_raster(density)
  }
  place_planar_density(density, flat, reach, window_in_degrees(source))
}

# A raster in degrees that passes the 180th meridian, as one that runs from -180 to 180.
wrap_raster <- function(raster) {
  step <- raster$step[1]
  west <- raster$origin[1]
  raster$unit <- NULL
  if (west >= -180 - step / 2 && west + step * nrow(raster$values) <= 180 + step / 2) {
    return(raster)
  }
  check_degrees(rbind(raster$origin + raster$step / 2), degrees_crs())
  raster$origin[1] <- west + step * floor((-180 - west) / step)
  centres <- seq(raster$origin[1] + step / 2, 180 + step / 2, by = step)
  row <- floor((centres - west) %% 360 / step) + 1
  raster$values <- raster$values[replace(row, row > nrow(raster$values), NA), , drop = FALSE]
  raster
}

# The polygons in degrees, with a copy on the other side of any that passes the 180th meridian.
# Their counts are raised by as much as the core will thin their points: see globe_process.h.
polygons_in_degrees <- function(polygons, flat) {
  is_projected <- !same_crs(polygons$crs %||% flat$crs, flat$crs)
  if (is_projected) polygons <- project_polygons(polygons, polygons$crs, flat)
  check_degrees(cbind(polygons$x, polygons$y), flat$crs)
  vertices <- cbind(polygons$x, polygons$y)
  rings <- split.data.frame(vertices, rep(seq_along(polygons$size), polygons$size))
  areas <- vapply(rings, function(ring) {
    ring <- densify_ring(ring, 1) * pi / 180
    abs(c(ring_area(ring), ring_area(cbind(ring[, 1], sin(ring[, 2])))))
  }, numeric(2))
  areas <- rowsum(t(areas) * ifelse(polygons$hole, -1, 1), polygons$polygon)
  present <- unique(polygons$polygon)
  polygons$counts[present] <- polygons$counts[present] * areas[, 1] / pmax(areas[, 2], 1e-300)
  polygons$crs <- NULL
  owner <- rep(polygons$polygon, polygons$size)
  whole <- polygons
  for (side in c(-1, 1)) {
    copy <- take_rings(whole, whole$polygon %in% owner[side * whole$x > 180])
    copy$x <- copy$x - side * 360
    copy$polygon <- copy$polygon + length(polygons$counts)
    fields <- c("x", "y", "size", "polygon", "hole", "counts")
    polygons[fields] <- Map(c, polygons[fields], copy[fields])
  }
  polygons
}

# An array lies over the window's box.
place_solid_density <- function(density, X, reach, source) {
  window <- X$window
  ends <- solid_ends(window)
  base <- new_window(base_rings(window))
  inset <- boundary_slack(window) - window$slack
  nearest_inside <- function(places) {
    heights <- pmax(ends[1, 3] + inset, pmin(places[, 3], ends[2, 3] - inset))
    cbind(nearest_in_window(places[, 1:2, drop = FALSE], base), heights)
  }
  if (density$form == "array") {
    array <- list(values = density$values, origin = ends[1, ])
    array$step <- window_sides(window) / dim(array$values)
    at <- function(places) raster_at(array, nearest_inside(places))
    grid <- if (identical(source, window)) array else rasterise_density(at, X, source, 1e6)$grid
  } else if (density$form == "function") {
    at <- function(places) call_density(density$at, nearest_inside(places), solid_axes(density$at))
    grid <- rasterise_function(at, X, source, tolerance = 0.03)
  } else {
    refuse_density(density, X, "Give a function of x, y and z, or an array of three dimensions.")
  }
  covered <- 1
  if (anyNA(grid$values)) {
    covered <- mean(!is.na(raster_at(grid, do.call(cbind, probe_window(window)))))
    grid$values[is.na(grid$values)] <- 0
  }
  list(
    density = grid, covered = if (any(grid$values > 0)) covered else 0,
    supported = is_supported(at, X, reach)
  )
}

# The axes that a function takes: those that it names, or else as many as it requires. It is the
# same all along any other.
solid_axes <- function(at) {
  formals <- formals(args(at))
  named <- names(formals)[cumprod(names(formals) %in% c("x", "y", "z")) == 1]
  required <- names(formals)[!nzchar(vapply(formals, deparse1, ""))]
  if (length(named) > 0 && all(required %in% named)) {
    return(named)
  }
  if (length(required) == 2 && !"..." %in% required) c("x", "y") else c("x", "y", "z")
}

# Even points in the window, which are the same for every seed.
probe_window <- function(window) {
  recipe <- list(kind = "uniform", n = 20000)
  with_fixed_seed(run_replicates(cpp_simulate_points, recipe, window, nsim = 1))[[1]]
}

# To draw n distinct bins, points are drawn until that many bins have one. A bin that would get 30
# points meanwhile is all but sure to be among them, so more density there only wastes time.
cap_density <- function(density, bin, n) {
  is_grid <- !is.null(density$values)
  sizes <- if (is_grid) prod(density$step) else triangle_areas(density$triangles)
  values <- if (is_grid) density$values else density$masses / sizes
  surplus <- function(log_cap) {
    sum(-expm1(-30 * values / exp(log_cap)) * sizes, na.rm = TRUE) / bin - n
  }
  top <- log(max(values, 0, na.rm = TRUE))
  if (!is.finite(top) || surplus(top) >= 0 || surplus(top - 200) <= 0) {
    return(density)
  }
  capped <- pmin(values, exp(stats::uniroot(surplus, top - c(200, 0), tol = 0.05)$root))
  if (is_grid) density$values <- capped else density$masses <- capped * sizes
  density
}

# The system that the points came in, if they were projected from it.
original_crs <- function(X) {
  if (is_local(X$crs)) X$source_crs %||% X$window$source_crs %||% degrees_crs()
}

announce_original_crs <- function(subject, crs) {
  inform(
    "density",
    "{subject} the original coordinates{if (is_degrees(crs)) ': longitude and latitude' else ''}."
  )
}

# The system that a density must be brought from, or NULL if it is in the pattern's plane but for
# its unit.
density_crs <- function(density, X) {
  crs <- density$crs %||% assume_density_crs(density, X)
  if (!is.null(X$crs) && !is.null(crs) && !same_crs(crs, X$crs)) crs
}

# A density with no system is in the one that the points came in. But it may have been made from the
# projected pattern, if it misses the points in that system, or fits the projected window.
assume_density_crs <- function(density, X) {
  crs <- original_crs(X)
  if (is.null(crs)) {
    return(NULL)
  }
  ends <- if (density$form == "raster") {
    rbind(density$origin, density$origin + density$step * dim(density$values))
  } else {
    cbind(range(density$x), range(density$y))
  }
  share_held <- function(xy) mean(colSums(t(xy) >= ends[1, ] & t(xy) <= ends[2, ]) %in% 2)
  points <- cbind(X$x, X$y)
  in_plane <- share_held(points)
  could_be_original <- !is_degrees(crs) || max(abs(ends[, 2])) <= 100
  fits_window <- in_plane > 0.5 && prod(diff(ends)) <= 2 * prod(window_sides(X$window))
  in_original <- share_held(transform_xy(points, X$crs, crs))
  if (could_be_original && !fits_window && in_original >= in_plane) {
    announce_original_crs("The density has no coordinate system, and is taken to be in", crs)
    crs
  }
}

density_scale <- function(density, X) {
  is_map <- !is.null(density$crs) && !is_degrees(density$crs)
  unit <- if (is_map) crs_unit(density$crs) else density$unit
  conversion_ratio(unit, X$unit, "The density")
}
