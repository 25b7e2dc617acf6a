# Reads whatever the user gave as points into a list of `x`, `y` and `space`, with whichever of
# `z`, `marks`, `window`, `crs`, `unit` and `named_degrees` the data carry.

read_points <- function(x, y = NULL, coords = NULL) {
  refuse_unread_class(x, "coordinates")
  points <- if (!is.null(y)) {
    read_vector_pair(x, y)
  } else if (inherits(x, "nearstat_pattern")) {
    space_of(x)$reread(check_intact(with_tag(x)))
  } else if (inherits(x, "pp3")) {
    read_pp3(x)
  } else if (inherits(x, "ppp")) {
    read_ppp(x)
  } else if (is_vector_layer(x)) {
    read_sf_points(x, coords)
  } else if (is_coordinate_table(x)) {
    read_coordinate_table(x, coords)
  } else {
    abort(
      "coordinates",
      "Points in the plane cannot be read from {describe(x)}.",
      if (is_several(x)) {
        "This takes one pattern at a time: use {.code X[[1]]}, or {.fn lapply}."
      } else if (is_line_data(x)) {
        "Give both coordinates. For events on a line, see {.fn line_nn_test}."
      } else {
        "Give a matrix, a data frame, {.code list(x, y)}, a ppp, or sf, sp or terra points."
      }
    )
  }
  points$space <- if (is.null(points[["z"]])) "plane" else "solid"
  points
}

read_vector_pair <- function(x, y) {
  if (!is_column(x) || !is_column(y) || length(x) != length(y)) {
    abort(
      "coordinates",
      "{.arg x} and {.arg y} must be vectors of one length, not {describe(x)} and {describe(y)}.",
      if (!is_column(x)) "If the second argument is the study region, name it: {.code window =}."
    )
  }
  read_coordinate_pair(x, y)
}

read_ppp <- function(x) {
  marks <- x$marks
  if (!is.null(marks) && !is.data.frame(marks)) {
    marks <- if (is.atomic(marks)) data.frame(marks = marks) else as.data.frame(marks)
  }
  list(
    x = as.double(x$x), y = as.double(x$y), window = x$window,
    marks = if (!is.null(marks)) renumber(marks), unit = spatstat_unit(x$window)
  )
}

read_sf_points <- function(x, coords = NULL) {
  layer <- as_sf_layer(x, c("POINT", "MULTIPOINT"), "coordinates", "A pattern")
  geometry <- sf::st_geometry(layer)
  row <- seq_along(geometry)
  if (inherits(geometry, "sfc_POINT") && length(geometry) > 0) {
    xy <- sf::st_coordinates(geometry)
    heights <- if ("Z" %in% colnames(xy)) xy[, "Z"]
  } else {
    heights <- sf_heights(geometry)
    pieces <- lapply(geometry, function(shape) {
      shape <- rbind(unclass(shape))[, 1:2, drop = FALSE]
      if (nrow(shape) == 0) cbind(NA, NA) else shape
    })
    xy <- do.call(rbind, c(list(matrix(0, 0, 2)), pieces))
    row <- rep(row, vapply(pieces, nrow, integer(1)))
  }
  marks <- if (inherits(layer, "sf")) as.data.frame(sf::st_drop_geometry(layer))
  crs <- read_crs(sf::st_crs(geometry))
  if (is.null(coords)) warn_if_heights_vary(heights)
  axes <- sf_axes(crs, x)
  points <- list(
    x = as.double(xy[, axes[1]]), y = as.double(xy[, axes[2]]), crs = crs,
    marks = if (length(marks) > 0) renumber(marks[row, , drop = FALSE])
  )
  if (length(coords) == 3) with_sf_heights(points, geometry, coords) else points
}

# A height for each point, and NA where it has none.
sf_heights <- function(geometry) {
  as.double(unlist(lapply(geometry, function(shape) {
    places <- rbind(unclass(shape))
    if (nrow(places) > 0 && inherits(shape, c("XYZ", "XYZM"))) places[, 3] else NA
  })))
}

warn_if_heights_vary <- function(heights) {
  if (any(heights != heights[!is.na(heights)][1], na.rm = TRUE)) {
    warn(
      "unused_z",
      "The points' Z varies, but is not used: distances are measured in the plane of x and y.",
      "To use it, give {.code point_pattern(coords = c(\"X\", \"Y\", \"Z\"))}.
       Otherwise drop it with {.fn sf::st_zm}."
    )
  }
}
