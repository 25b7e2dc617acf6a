# Reads whatever the user gave as a window into an outline: its rings as given, with
#   hole     for each ring, whether it is one; NULL where nesting decides
#   polygon  for each ring, the shell that it belongs to
#   feature  for each ring, its row; overlaps between rows are not faults
#   window   the finished window, if that is what was given

read_outline <- function(x, crs = NULL, assumed_crs = NULL) {
  if (inherits(x, c("nearstat_pattern", "ppp"))) x <- x$window
  outline <- read_rings(x, wraps = is_degrees(crs %||% assumed_crs))
  outline$crs <- settle_crs(outline$crs, crs, outline$named_degrees) %||% assumed_crs
  if (length(outline$rings) == 0) abort_no_area()
  for (ring in outline$rings) {
    if (!all(is.finite(ring)) || any(abs(ring) > limits$coordinate)) {
      abort(
        "window",
        "The window has missing, infinite or absurdly large coordinates.",
        "Remove those vertices. Give several rings as a list, not with NA between them."
      )
    }
  }
  outline
}

read_rings <- function(x, wraps) {
  if (inherits(x, "nearstat_window")) {
    c(oriented_outline(x$rings), list(crs = x$crs, unit = x$unit, window = x))
  } else if (inherits(x, "owin")) {
    c(read_owin(x), list(unit = spatstat_unit(x)))
  } else if (inherits(x, c("sf", "sfc", "sfg"))) {
    read_sf_polygons(x)
  } else if (inherits(x, "bbox")) {
    crs <- read_crs(attr(x, "crs"))
    c(read_box(unclass(x), wraps || is_degrees(crs)), list(crs = crs))
  } else if (is_coordinate_table(x)) {
    read_ring_table(x)
  } else if (is.list(x) && !inherits(x, c("nearstat_line", "nearstat_process"))) {
    combine_outlines(lapply(x, read_rings, wraps = wraps))
  } else {
    read_box(x, wraps)
  }
}

read_box <- function(x, wraps) {
  if (!is_plain_number(x) || length(x) != 4) {
    abort(
      "window",
      "A window cannot be made from {describe(x)}.",
      "Give {.code c(xmin, xmax, ymin, ymax)}, a two-column ring, a list of rings, an owin or
       sf polygons."
    )
  }
  sides <- c("xmin", "xmax", "ymin", "ymax")
  x <- as.double(if (setequal(names(x), sides)) x[sides] else x)
  # In degrees, 170 to -170 runs east across the 180th meridian.
  if (wraps && isTRUE(x[1] > x[2])) x[2] <- x[2] + 360
  if (isTRUE(x[1] >= x[2]) || isTRUE(x[3] >= x[4])) abort_no_area()
  ring <- rectangle_ring(x[1:2], x[3:4])
  # No edge may span 180 degrees, or it would be taken the short way round.
  if (wraps && all(is.finite(x)) && x[2] - x[1] >= 180) ring <- densify_ring(ring, diff(x[1:2]) / 4)
  list(rings = list(ring))
}

read_ring_table <- function(x) {
  table <- read_coordinate_table(x)
  # read.csv() turns a file's empty rows into NA; inside a ring, NA may part two rings.
  given <- which(!is.na(table$x) | !is.na(table$y))
  rows <- if (length(given) > 0) seq(min(given), max(given))
  # The `ring` column is as.data.frame()'s own.
  groups <- split(rows %||% integer(), table$marks[["ring"]][rows] %||% 1)
  list(
    rings = lapply(unname(groups), function(i) cbind(table$x[i], table$y[i])),
    named_degrees = table$named_degrees, unit = table$unit
  )
}

# Rings that are valid already, and whose direction tells the holes.
oriented_outline <- function(rings) {
  list(rings = rings, oriented = TRUE, feature = rep(1L, length(rings)))
}

read_owin <- function(x) {
  switch(x$type,
    rectangle = oriented_outline(list(rectangle_ring(as.double(x$xrange), as.double(x$yrange)))),
    polygonal = oriented_outline(lapply(x$bdry, as_ring)),
    mask = oriented_outline(mask_rings(x))
  )
}

mask_rings <- function(x) {
  x_edges <- c(x$xcol - x$xstep / 2, x$xcol[length(x$xcol)] + x$xstep / 2)
  y_edges <- c(x$yrow - x$ystep / 2, x$yrow[length(x$yrow)] + x$ystep / 2)
  strips <- lapply(seq_along(x$yrow), function(row) {
    change <- diff(c(FALSE, x$m[row, ], FALSE))
    Map(
      function(from, to) rectangle_ring(x_edges[c(from, to)], y_edges[row + 0:1]),
      which(change > 0), which(change < 0)
    )
  })
  strips <- unlist(strips, recursive = FALSE)
  if (length(strips) == 0) abort_no_area()
  polygon_clipper(strips)$fill(strips)
}

read_sf_polygons <- function(x) {
  geometry <- sf_geometry(x, c("POLYGON", "MULTIPOLYGON"), "window", "A window")
  features <- lapply(geometry, function(shape) {
    if (inherits(shape, "POLYGON")) list(unclass(shape)) else unclass(shape)
  })
  polygons <- unlist(features, recursive = FALSE)
  sizes <- lengths(polygons)
  list(
    rings = lapply(unlist(polygons, recursive = FALSE), function(ring) {
      as_ring(as_xy(unname(ring)))
    }),
    hole = sequence(sizes) > 1,
    polygon = rep(seq_along(polygons), sizes),
    feature = rep(rep(seq_along(features), lengths(features)), sizes),
    crs = read_crs(sf::st_crs(geometry))
  )
}

# Bare rings nest; anything more forms a union.
combine_outlines <- function(outlines) {
  outlines <- unname(outlines)
  field <- function(name) unique(unlist(lapply(outlines, `[[`, name)))
  crs <- field("crs")
  if (length(crs) > 1) {
    abort(
      "crs", "The windows in the list have different coordinate systems.",
      "Bring them into one with {.fn sf::st_transform}."
    )
  }
  parts <- lapply(outlines, `[[`, "rings")
  combined <- list(
    crs = crs, unit = field("unit")[1], named_degrees = any(field("named_degrees"))
  )
  if (!is.null(field("feature"))) {
    parts <- lapply(outlines, resolve_outline)
    combined$oriented <- TRUE
    combined$feature <- rep(seq_along(parts), lengths(parts))
  }
  c(list(rings = unlist(parts, recursive = FALSE)), combined)
}
