# Reads a density into plain data: a list of its `form` and what that form needs.

read_density <- function(density, column) {
  if (inherits(density, "SpatRaster")) {
    read_terra_density(density, column)
  } else if (is_vector_layer(density)) {
    read_polygon_density(density, column)
  } else if (is.data.frame(density) || (is.matrix(density) && ncol(density) == 2)) {
    list(form = "table", table = as.data.frame(density), column = column)
  } else if (!is.null(column)) {
    abort("argument", "{.arg column} is for polygons, tables and rasters with several layers.")
  } else if (inherits(density, "im")) {
    read_image_density(density)
  } else if (length(dim(density)) == 3) {
    list(form = "array", values = check_density_values(density))
  } else if (is.function(density)) {
    list(form = "function", at = density)
  } else {
    abort(
      "argument", "A density cannot be read from {describe(density)}.",
      "Give a spatstat image, a terra raster, sf polygons with counts, or a function; on a line, a
       function or a table of starts and rates; in three dimensions, a function or an array."
    )
  }
}

# `values` has a row for each x and a column for each y, both rising.
new_raster <- function(values, origin, step, crs = NULL, unit = NULL) {
  list(
    form = "raster", values = check_density_values(values), origin = as.double(origin),
    step = as.double(step), crs = crs, unit = unit
  )
}

read_image_density <- function(image) {
  if (is.factor(image$v)) abort_categories()
  step <- c(image$xstep, image$ystep)
  origin <- c(image$xcol[1], image$yrow[1]) - step / 2
  new_raster(t(image$v), origin, step, unit = spatstat_unit(image))
}

read_terra_density <- function(raster, column) {
  need_package("terra", "to read rasters")
  if (!terra::hasValues(raster)) abort("density", "The raster has no values.")
  column <- choose_density_column(names(raster), column, "layer")
  if (sum(names(raster) == column) > 1) {
    abort(
      "density", "Several layers are called {.val {column}}.",
      "Give one of them, as in {.code raster[[1]]}."
    )
  }
  raster <- raster[[column]]
  if (terra::is.factor(raster)) abort_categories()
  check_limit(
    terra::ncell(raster), limits$points, "The number of pixels in the raster",
    "Cut it to the study region with {.fn terra::crop}."
  )
  values <- matrix(terra::values(raster, mat = FALSE), terra::ncol(raster))
  new_raster(
    values[, rev(seq_len(ncol(values))), drop = FALSE], c(terra::xmin(raster), terra::ymin(raster)),
    terra::res(raster), if (nzchar(terra::crs(raster))) read_crs(terra::crs(raster))
  )
}

abort_categories <- function() {
  abort("density", "The density holds categories, not numbers.", "Give each category a weight.")
}

# The vertices end to end, and for each ring its `size`, its `polygon`, and whether it is a `hole`.
read_polygon_density <- function(polygons, column) {
  layer <- as_sf_layer(polygons, c("POLYGON", "MULTIPOLYGON"), "density", "A density")
  geometry <- sf::st_geometry(layer)
  crs <- read_crs(sf::st_crs(geometry))
  axes <- sf_axes(crs, polygons)
  table <- if (inherits(layer, "sf")) sf::st_drop_geometry(layer)
  column <- choose_density_column(names(Filter(is.numeric, table)), column, "numeric column")
  parts <- sf_rings(geometry, axes)
  rings <- parts$rings
  if (is_degrees(crs)) rings <- lapply(rings, trace_long_edges, crs, sf::sf_use_s2())
  vertices <- do.call(rbind, c(list(matrix(0, 0, 2)), rings))
  list(
    form = "polygons", x = vertices[, 1], y = vertices[, 2],
    size = vapply(rings, nrow, integer(1)), polygon = parts$feature, hole = parts$hole,
    counts = check_density_values(strip_unit(table[[column]])), column = column, crs = crs
  )
}

# A closed ring in degrees, with the edges that a window would give it. Short ones hardly bend.
trace_long_edges <- function(ring, crs, geodesic) {
  if (nrow(ring) < 4 || max(abs(diff(ring[, 1]))) < 0.02) {
    return(ring)
  }
  ring <- trace_outline(list(rings = list(ring[-1, ])), crs, geodesic)$rings[[1]]
  rbind(ring, ring[1, ])
}

choose_density_column <- function(names, column, noun) {
  if (is.null(column) && length(names) == 1) {
    return(names)
  }
  if (length(names) == 0) {
    abort("density", "The density has no {noun}.", "Add one that holds each polygon's count.")
  }
  if (is.null(column) || !column %in% names) {
    abort(
      "density",
      if (is.null(column)) "There are several {noun}s." else "No {noun} is {.val {column}}.",
      "Give {.arg column}: {.or {.val {names}}}."
    )
  }
  column
}

# Missing values stay. Tiny negative values, as smoothing leaves, become zero.
check_density_values <- function(values) {
  if (!is.numeric(values) && !is.logical(values)) {
    abort("density", "The density must be numbers, not {describe(values)}.")
  }
  storage.mode(values) <- "double"
  most <- max(0, values, na.rm = TRUE)
  least <- min(0, values, na.rm = TRUE)
  if (most == Inf) {
    abort("density", "The density is infinite in places.", "Cap it, or set those places to NA.")
  }
  if (least < -1e-10 * most) {
    abort(
      "density", "The density is negative in places, down to {format_number(least, 3)}.",
      "Give values of zero or more, and NA where there are no data."
    )
  }
  if (most == 0) {
    abort("density", "The density is zero or missing everywhere.", "Give some values above zero.")
  }
  if (least < 0) values[which(values < 0)] <- 0
  # Only ratios matter, and these cannot overflow when summed.
  if (most > 1e100 || most < 1e-100) values / most else values
}
