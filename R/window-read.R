# Reads whatever the user gave as a window into an outline: its rings as given, with
#   hole     for each ring, whether it is one; NULL where nesting decides
#   polygon  for each ring, the shell that it belongs to
#   feature  for each ring, its row; overlaps between rows are not faults
#   window   the finished window, if that is what was given
#   frame    that window's frame (see projection.R), if no other will do
#   box      the one ring before its edges were bent, if it is a box (see window-sides.R)
# and whichever of `crs`, `unit`, `sag`, `estimated` and `gap` apply.

# A `crs` of NA makes a plane of `x`, whatever system it has.
read_outline <- function(x, crs = NULL, assumed_crs = NULL) {
  outline <- read_rings(x, crs %||% assumed_crs)
  if (length(outline$rings) == 0) abort_no_area()
  check_vertices(outline$rings)
  if (means_plane(crs)) {
    return(outline)
  }
  outline$crs <- resolve_crs(outline$crs, crs, outline$named_degrees) %||% assumed_crs
  if (!is.null(outline$crs) && is.null(outline$window$crs)) {
    ratio <- nominal_ratio(outline$unit, crs_unit(outline$crs), "The window")
    outline <- scale_outline(outline, ratio)
  }
  check_degrees(do.call(rbind, outline$rings), outline$crs)
  outline
}

check_vertices <- function(rings) {
  if (!isTRUE(all(abs(c(0, unlist(rings))) <= limits$coordinate))) {
    abort(
      "window",
      "The window has missing, infinite or absurdly large coordinates.",
      "Remove those vertices. Give several rings as a list, not with NA between them."
    )
  }
}

# `crs` is the system of whatever names none, or NA.
read_rings <- function(x, crs) {
  refuse_unread_class(x, "window")
  if (looks_like_path(x)) x <- read_file(x, "POLYGON")
  if (inherits(x, c("nearstat_pattern", "ppp"))) x <- x$window
  if (is_solid_window(x) && !is.atomic(x)) {
    abort("window", "A window in three dimensions cannot be joined to others, or given a depth.")
  }
  if (is.list(x) && is_window_list(x)) {
    return(combine_outlines(lapply(x, read_rings, crs = crs)))
  }
  if (!means_plane(crs)) {
    return(read_shape(overrule_crs(x, crs), crs))
  }
  outline <- read_shape(overrule_crs(x, crs), NULL, is_plane = TRUE)
  if (!is.null(outline$crs)) outline[c("crs", "window", "frame")] <- NULL
  outline
}

is_window_list <- function(x) {
  single <- c("nearstat_window", "owin", "nearstat_line", "nearstat_process")
  !inherits(x, single) && !is_vector_layer(x) && !is_ring_table(x)
}

read_shape <- function(x, crs, is_plane = FALSE) {
  if (inherits(x, "nearstat_window")) {
    read_own_window(with_tag(check_window(x)))
  } else if (inherits(x, "owin")) {
    c(read_owin(x), list(unit = spatstat_unit(x)))
  } else if (is_vector_layer(x)) {
    read_sf_polygons(x, crs)
  } else if (inherits(x, "bbox")) {
    own <- read_crs(attr(x, "crs"))
    sides <- matrix(as.double(x[c("xmin", "xmax", "ymin", "ymax")]), 2)[, sf_axes(own)]
    c(read_box(c(sides), own %||% crs), list(crs = own))
  } else if (inherits(x, "SpatExtent")) {
    read_box(as.vector(x), crs)
  } else if (is.matrix(x) && identical(colnames(x), c("min", "max"))) {
    read_box(c(t(x)), crs) # From sp::bbox().
  } else if (is_ring_table(x)) {
    read_ring_table(x, crs, is_plane)
  } else {
    read_box(x, crs)
  }
}

read_own_window <- function(window) {
  own <- space_of(window)$outline(window)
  outline <- c(oriented_outline(own$rings), own[-1], list(crs = window$crs, window = window))
  made_from(outline, window)
}

looks_like_path <- function(x) {
  is.character(x) && length(x) == 1 && (file.exists(x) || grepl("[./]", x))
}

# A list of two paths would pass for x and y.
is_ring_table <- function(x) {
  is_coordinate_table(x) && (is.object(x) || !is.list(x) || !any(vapply(x, looks_like_path, NA)))
}

read_box <- function(x, crs) {
  if (!is.numeric(x) || length(x) != 4) {
    abort(
      "window",
      "A window cannot be made from {describe(x)}.",
      "Give {.code c(xmin, xmax, ymin, ymax)}, a two-column ring, a list of rings, an owin,
       sf polygons or a file; or in three dimensions, six numbers."
    )
  }
  unit <- unit_of(x)
  x <- strip_unit(x)
  sides <- c("xmin", "xmax", "ymin", "ymax")
  x <- as.double(if (setequal(names(x), sides)) x[sides] else x)
  # In degrees, 170 to -170 runs east across the 180th meridian.
  if (is_degrees(crs) && isTRUE(x[1] > x[2])) x[2] <- x[2] + full_turn(crs)
  if (isTRUE(x[1] >= x[2]) || isTRUE(x[3] >= x[4])) abort_no_area()
  list(rings = list(rectangle_ring(x[1:2], x[3:4])), unit = unit)
}

read_ring_table <- function(x, crs, is_plane) {
  table <- read_coordinate_table(x, window = TRUE)
  # read.csv() turns a file's empty rows into NA; inside a ring, NA may part two rings.
  given <- which(!is.na(table$x) | !is.na(table$y))
  rows <- if (length(given) > 0) seq(min(given), max(given))
  # The `ring` column is as.data.frame()'s own.
  groups <- split(rows %||% integer(), table$marks[["ring"]][rows] %||% 1)
  outline <- list(
    rings = lapply(unname(groups), function(i) cbind(table$x[i], table$y[i])),
    named_degrees = isTRUE(table$named_degrees) && !is_plane, unit = table$unit
  )
  check_vertices(outline$rings)
  if (outline$named_degrees && !is_degrees(crs)) crs <- degrees_crs()
  trace_outline(outline, crs)
}

# Rings that are valid already, and whose direction tells the holes.
oriented_outline <- function(rings) {
  list(rings = rings, oriented = TRUE, feature = rep(1L, length(rings)))
}

read_sf_polygons <- function(x, crs) {
  layer <- as_sf_layer(x, c("POLYGON", "MULTIPOLYGON"), "window", "A window")
  own <- read_crs(sf::st_crs(layer))
  outline <- sf_rings(sf::st_geometry(layer), sf_axes(own, x))
  outline$rings <- lapply(outline$rings, function(ring) as_ring(as_xy(ring)))
  check_vertices(outline$rings)
  geodesic <- is_degrees(own) && sf::sf_use_s2()
  if (is_degrees(own)) outline$rings <- lapply(outline$rings, expand_full_ring, full_turn(own))
  outline <- c(outline, list(crs = own, box = if (geodesic) box_ring(outline$rings)))
  outline <- trace_outline(outline, own %||% crs, geodesic)
  if (geodesic) choose_sides(outline, is_s2_oriented(sf::st_geometry(layer))) else outline
}

# The `rings` of sf polygons; and for each, whether it is a `hole`, and its `polygon` and `feature`.
sf_rings <- function(geometry, axes) {
  features <- lapply(geometry, function(shape) {
    if (inherits(shape, "POLYGON")) list(unclass(shape)) else unclass(shape)
  })
  polygons <- unlist(features, recursive = FALSE)
  rings <- unlist(polygons, recursive = FALSE)
  sizes <- lengths(polygons)
  list(
    rings = lapply(rings, function(ring) unname(ring)[, axes, drop = FALSE]),
    hole = sequence(sizes) > 1, polygon = rep(seq_along(polygons), sizes),
    feature = rep(rep(seq_along(features), lengths(features)), sizes)
  )
}

# Bare rings nest; anything more forms a union.
combine_outlines <- function(outlines) {
  field <- function(name) Filter(Negate(is.null), lapply(unname(outlines), `[[`, name))
  first <- function(name) Find(Negate(is.null), field(name))
  if (!all(vapply(field("crs"), same_crs, NA, first("crs")))) {
    abort(
      "crs", "The windows in the list have different coordinate systems.",
      "Bring them into one with {.fn sf::st_transform}."
    )
  }
  combined <- list(
    crs = first("crs"), named_degrees = any(unlist(field("named_degrees"))),
    sag = max(0, unlist(field("sag")))
  )
  combined$unit <- if (is.null(combined$crs)) first("unit") else crs_unit(combined$crs)
  outlines <- lapply(unname(outlines), function(outline) {
    check_vertices(outline$rings)
    scale_outline(outline, conversion_ratio(outline$unit, combined$unit, "A part of the window"))
  })
  gaps <- unlist(field("gap"))
  if (length(gaps) > 0) combined[c("estimated", "gap")] <- list(TRUE, min(gaps))
  parts <- lapply(outlines, `[[`, "rings")
  if (length(field("feature")) > 0) {
    parts <- lapply(outlines, resolve_outline)
    combined$oriented <- TRUE
    combined$feature <- rep(seq_along(parts), lengths(parts))
  }
  c(list(rings = unlist(parts, recursive = FALSE)), combined)
}
