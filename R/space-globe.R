# The globe. Its points have x, y and z in metres from its centre, and its `radius`. A window is
# stored as a planar one, its `map`, whose axes are longitude in radians and the sine of latitude.
# That map keeps areas.

globe_space <- function() {
  new_space(
    "globe",
    where = "on the globe", title = "Global pattern",
    overview = "distances, the Clark-Evans test, G, K, L, envelopes and the tests of types",
    axes = c("x", "y", "z"),
    points = function(X) c(coordinates_of(X), list(radius = X[["radius"]], space = "globe")),
    dimension = 2, measure = "area", ball = cap_area, ball_radius = cap_radius,
    breadth = function(window) sqrt(window$area),
    features = c("map", "group_curves"), corrections = "none", indices = "none",
    curves = function(window) list(G = "raw", K = "none", L = "none"),
    samplers = window_samplers(
      but = c("weighted", "local", "hard_core", "neyman_scott", "perturbed_grid")
    ),
    estimate = assume_whole_globe, outsiders = solid_outsiders, beside = as_globe_beside,
    coordinates = globe_degrees, place = place_on_globe, reread = reread_in_degrees,
    locate = locate_on_globe, place_outline = outline_on_globe,
    outline = function(window) {
      list(rings = globe_rings(window), frame = window[c("crs", "unit", "radius", "space")])
    },
    keep_rounding = keep_steps, assess_rounding = assess_axes, spread = axis_sampler,
    written_as = function(X) list(length = X$radius * pi / 180, crs = X$crs),
    format = format_globe, tabulate = tabulate_globe, flatten = flatten_globe,
    is_wide = function(X) TRUE
  )
}

# The sphere with the area of the WGS 84 ellipsoid.
earth_radius <- 6371007.2

# The frame (see projection.R) of data in `crs` that no plane can hold.
globe_frame <- function(crs) {
  inform(
    "globe", "The data span too much of the globe for a plane, so they are analysed on a sphere.",
    "Distances are in metres, along great circles."
  )
  if (is_on_earth(crs)) {
    return(list(crs = degrees_crs(), unit = "m", radius = earth_radius, space = "globe"))
  }
  planet <- crs_ellipsoid(crs)
  flattening <- if (planet$inverse_flattening == 0) 0 else 1 / planet$inverse_flattening
  radius <- planet$radius * (1 - flattening / 3)
  list(crs = globe_crs(crs), unit = "m", radius = radius, space = "globe")
}

cap_area <- function(r, window) pi * (2 * window$radius * sin(pmin(r / window$radius, pi) / 2))^2

cap_radius <- function(area, window) {
  2 * window$radius * asin(pmin(sqrt(area / pi) / (2 * window$radius), 1))
}

# From a list of longitudes and latitudes.
place_on_globe <- function(degrees, frame) {
  degrees <- list(x = degrees[[1]], y = degrees[[2]])
  c(call_kernel(cpp_place_on_globe, degrees, frame$radius), radius = frame$radius, space = "globe")
}

# Rounding to a hundredth of a millimetre restores the figures that were given.
globe_degrees <- function(X) {
  degrees <- round(from_rays(cbind(X$x, X$y, X$z)), 10)
  list(longitude = degrees[, 1], latitude = degrees[, 2])
}

reread_in_degrees <- function(X) {
  points <- unclass(X)
  points[c("x", "y")] <- globe_degrees(X)
  points[c("z", "radius", "unit")] <- NULL
  points
}

locate_on_globe <- function(x, y, crs, frame) {
  degrees <- transform_xy(cbind(x, y, deparse.level = 0), crs, frame$crs)
  if (anyNA(degrees)) abort_off_globe()
  place_on_globe(as_xy(degrees), frame)
}

# A second set of points, on the globe of X.
as_globe_beside <- function(Y, X, arg) {
  if (inherits(Y, "nearstat_pattern") && identical(Y[["radius"]], X$radius)) {
    return(unclass(check_intact(with_tag(Y))))
  }
  refuse_other_kind(Y, arg)
  points <- read_points(Y)
  crs <- resolve_crs(points$crs, NULL, points$named_degrees)
  if (is.null(crs) || points$space != "plane") {
    abort(
      "crs", "{.arg X} is on the globe, and {.arg {arg}} is not known to be.",
      "Call its columns longitude and latitude, or give its system with
       {.code point_pattern(crs =)}."
    )
  }
  points <- drop_missing(points)
  check_degrees(cbind(points$x, points$y), crs)
  utils::modifyList(points, locate_on_globe(points$x, points$y, crs, X))
}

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
  window$estimated <- outline$window$estimated
  window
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
