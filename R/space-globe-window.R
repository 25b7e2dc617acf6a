# Windows on the globe: see space-globe.R.

assume_whole_globe <- function(X) {
  warn(
    "estimated_window", "No window was given, so it was taken to be the whole globe.",
    "If the points could lie only in part of it, such as the land, give that as {.arg window}.
     Otherwise give {.code c(-180, 180, -90, 90)}."
  )
  window <- new_globe_window(list(rectangle_ring(c(-180, 180), c(-90, 90))), X)
  window$assumed <- TRUE
  window
}

# The rings are valid, in degrees, and within the map. Their edges are true to `sag` radians.
new_globe_window <- function(rings, frame, sag = 0) {
  # Edges that are straight in degrees bend on the map: these pieces, by under 2.4e-6 radians.
  rings <- lapply(rings, function(ring) {
    ring <- densify_ring(ring, 0.25) * pi / 180
    drop_repeats(cbind(pmax(-pi, pmin(pi, ring[, 1])), sin(ring[, 2])))
  })
  map <- new_window(Filter(function(ring) nrow(ring) >= 3, rings))
  ends <- c(-1, 1) * frame$radius
  window <- list(
    type = "globe", xrange = ends, yrange = ends, zrange = ends, radius = frame$radius, map = map,
    area = map$area * frame$radius^2, crs = frame$crs, unit = frame$unit,
    slack = if (map$type == "rectangle") 0 else frame$radius * (5e-6 + 4 * sag),
    space = "globe"
  )
  structure(window, class = "nearstat_window")
}

# An outline (see window-read.R), cut at the 180th meridian.
outline_on_globe <- function(outline, frame) {
  if (!is.null(outline$frame)) {
    return(outline$window)
  }
  outline <- outline_in_degrees(drop_flat_rings(outline), frame$crs)
  clipper <- polygon_clipper(list(rectangle_ring(c(-900, 900), c(-90, 90))))
  wrap <- function(rings) wrap_rings(rings, clipper)
  rings <- if (is.null(outline$hole)) {
    outline$rings <- align_rings(outline$rings, 360)
    wrap(resolve_outline(outline))
  } else {
    # A hole may be written a whole turn away from its shell, so each is cut by itself.
    shells <- lapply(outline$rings, orient_ring, hole = FALSE)
    polygons <- lapply(split(seq_along(shells), outline$polygon), function(i) {
      shell <- wrap(shells[i[!outline$hole[i]]])
      if (length(i) == 1) shell else clipper$minus(shell, wrap(shells[i[outline$hole[i]]]))
    })
    do.call(c, unname(polygons))
  }
  # Clipping to the map also forms the rings' union.
  rings <- clipper$minus(rings, off_the_map())
  if (length(rings) == 0) abort_no_area()
  window <- new_globe_window(rings, frame, outline$sag %||% 0)
  made_from(window, with_gap_in(outline, frame))
}

outline_in_degrees <- function(outline, crs) {
  if (same_crs(outline$crs, crs)) {
    return(outline)
  }
  step <- rings_extent(outline$rings) / 1024
  outline$rings <- lapply(outline$rings, function(ring) {
    degrees <- transform_xy(densify_ring(ring, step), outline$crs, crs)
    if (anyNA(degrees)) abort_off_globe() else degrees
  })
  outline$oriented <- NULL
  trace_outline(outline, crs)
}

off_the_map <- function() {
  lapply(list(c(-1800, -180), c(180, 1800)), rectangle_ring, yrange = c(-91, 91))
}

# The parts of the rings in each turn of longitude, moved into the one from -180 to 180.
wrap_rings <- function(rings, clipper) {
  ends <- range(-180, 180, unlist(lapply(rings, function(ring) range(ring[, 1]))))
  if (all(abs(ends) == 180)) {
    return(rings)
  }
  turns <- lapply(360 * seq(round(ends[1] / 360), round(ends[2] / 360)), function(shift) {
    clipper$minus(lapply(rings, function(ring) cbind(ring[, 1] - shift, ring[, 2])), off_the_map())
  })
  do.call(c, turns)
}

# With a vertex at least every degree, so that edges follow the map however they are joined.
globe_rings <- function(window) {
  lapply(window$map$rings, function(ring) {
    densify_ring(cbind(ring[, 1], asin(ring[, 2])) * 180 / pi, 1)
  })
}

format_globe <- function(window) {
  share <- window$map$area / (4 * pi)
  paste0(
    if (share > 1 - 1e-9) "the whole" else paste0(format_number(100 * share, 3), "% of the"),
    " globe, area ", format_count(signif(window$area / 1e6, 7)), " km^2 (distances are in m)",
    if (isTRUE(window$assumed)) "; assumed, as none was given"
  )
}

tabulate_globe <- function(window) {
  stats::setNames(tabulate_rings(globe_rings(window)), c("longitude", "latitude", "ring", "hole"))
}
