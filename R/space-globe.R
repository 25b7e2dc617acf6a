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
    samplers = globe_samplers(),
    tiles = "tiles of side about", tiling = globe_tiling, place_density = place_globe_density,
    estimate = assume_whole_globe, outsiders = solid_outsiders, beside = as_globe_beside,
    coordinates = globe_degrees, place = place_on_globe, reread = reread_in_degrees,
    locate = locate_on_globe, place_outline = outline_on_globe,
    outline = function(window) {
      list(rings = globe_rings(window), frame = window[c("crs", "unit", "radius", "space")])
    },
    written_window = window_in_degrees, widen = widen_on_globe,
    format = format_globe, tabulate = tabulate_globe, flatten = flatten_globe,
    is_wide = function(X) TRUE
  )
}

# Densities and tiles are laid out in degrees, and the core lifts the points onto the sphere.
globe_samplers <- function() {
  samplers <- window_samplers(but = c("hard_core", "neyman_scott", "perturbed_grid"))
  samplers[c("weighted", "local")] <- lapply(samplers[c("weighted", "local")], function(sampler) {
    function(recording, ...) {
      sampled <- sampler(recording, ...)
      sampled$recipe$in_degrees <- window_in_degrees(source_of(recording))
      sampled
    }
  })
  samplers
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

# The window as a planar one, of longitudes and latitudes.
window_in_degrees <- function(window) {
  map <- window$map
  rings <- if (map$type == "rectangle") {
    list(rectangle_ring(map$xrange, asin(map$yrange)) * 180 / pi)
  } else {
    globe_rings(window)
  }
  rings <- lapply(rings, function(ring) drop_repeats(round(ring, 10)))
  new_window(rings, window$crs, slack = window$slack / window$radius * 180 / pi)
}

widen_on_globe <- function(window, reach) {
  clipper <- polygon_clipper(list(rectangle_ring(c(-900, 900), c(-90, 90))))
  beyond_poles <- lapply(list(c(-900, -90), c(90, 900)), rectangle_ring, xrange = c(-900, 900))
  rings <- clipper$minus(widen_polygon(window_in_degrees(window), reach)$rings, beyond_poles)
  new_globe_window(clipper$minus(wrap_rings(rings, clipper), off_the_map()), window)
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
