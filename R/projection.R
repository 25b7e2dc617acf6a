# Chooses one plane for points and their window, in which distance means distance on the ground.
# That plane is a "frame": a list of `crs`, `unit` and `space`. Where no plane will do, the frame is
# the globe, and has its `radius` too.

choose_frame <- function(points, outline) {
  crs <- points$crs %||% outline$crs
  if (!is.null(outline$frame)) {
    return(outline$frame)
  }
  if (is.null(crs)) {
    return(plane_frame(NULL, points$unit %||% outline$unit))
  }
  check_crs_unit(points$unit, crs)
  given <- plane_frame(crs, crs_unit(crs))
  window <- outline$window
  if (same_crs(crs, window$crs)) {
    return(given)
  }
  # The window decides where there is one, so that all patterns in it share a plane.
  xy <- if (is.null(outline)) cbind(points$x, points$y) else outline_places(outline)
  xy_crs <- outline$crs %||% crs
  scales <- if (!needs_projection(crs)) map_scales(transform_xy(xy, xy_crs, crs), crs)
  distortion <- if (is.null(scales)) Inf else max(abs(scales - 1))
  if (distortion <= distortion_limits[["quiet"]]) {
    return(given)
  }
  if (!is.null(window$source_crs)) {
    return(plane_frame(window$crs, window$unit))
  }
  middle <- middle_of(xy, xy_crs)
  # Across a continent no plane does much better than one that was made for it.
  if (distortion <= min(1.5 * middle$distortion, distortion_limits[["most"]])) {
    check_distortion(distortion)
    return(given)
  }
  if (middle$distortion > distortion_limits[["most"]]) {
    return(globe_frame(crs))
  }
  check_distortion(middle$distortion)
  local_frame(middle$centre, crs, scales)
}

# Degrees are not lengths, and on a world map even the equator is out by 0.7%.
needs_projection <- function(crs) is_degrees(crs) || is_world_map(crs)

# The `centre` of the places, in degrees, and the `distortion` of the local plane about it. At an
# angle c from its centre, that stretches lengths by at most 1 / cos(c / 2) (Snyder, 1987).
middle_of <- function(xy, crs) {
  if (nrow(xy) == 0) abort("too_few_points", "There are no points, and no window.")
  rays <- to_rays(transform_xy(xy, crs, if (is_on_earth(crs)) degrees_crs() else globe_crs(crs)))
  if (anyNA(rays)) abort_off_globe()
  middle <- colMeans(apply(rays, 2, range))
  cosine <- min(rays %*% middle) / max(sqrt(sum(middle^2)), 1e-9)
  list(centre = from_rays(rbind(middle)), distortion = sqrt(2 / max(1 + cosine, 1e-9)) - 1)
}

abort_off_globe <- function() {
  abort(
    "crs", "The coordinates cannot be placed on the globe.",
    "Check that their coordinate system is the right one."
  )
}

# Lambert's azimuthal equal-area plane, in place of `crs`. A map whose `scales` were measured
# passes its unit on, since the user's other lengths are in it.
local_frame <- function(centre, crs, scales = NULL) {
  centre <- sprintf("%.4f", centre)
  metres <- if (is.null(scales)) 1 else axis_unit(crs)$size
  ellipsoid <- crs_ellipsoid(crs)
  figure <- if (is_on_earth(crs)) {
    "+datum=WGS84"
  } else if (ellipsoid$inverse_flattening == 0) {
    sprintf("+R=%.17g", ellipsoid$radius)
  } else {
    sprintf("+a=%.17g +rf=%.17g", ellipsoid$radius, ellipsoid$inverse_flattening)
  }
  plane <- read_crs(sprintf(
    "+proj=laea +lon_0=%s +lat_0=%s %s +to_meter=%.17g", centre[1], centre[2], figure, metres
  ))
  # The ellipsoid's name tells PROJ the planet.
  plane <- sub("ELLIPSOID[\"unknown", paste0("ELLIPSOID[\"", ellipsoid$name), plane, fixed = TRUE)
  unit <- crs_unit(plane)
  inform(
    "projected",
    if (!is.null(scales)) {
      "In the data's coordinate system, lengths here are
       {paste(unique(format_number(scales, 3)), collapse = ' to ')} times those on the ground."
    },
    "Projected to a local equal-area plane about longitude {centre[1]}, latitude {centre[2]}.",
    "Distances are in {if (metres == 1) 'metres' else unit_label(unit)}."
  )
  plane_frame(plane, unit)
}

# Points with no CRS share their window's. A window that we projected has two: its own, and
# the one it came in.
assume_points_crs <- function(points, outline) {
  window <- outline$window
  if (!is.null(window$source_crs) && length(points$x) > 0) {
    xy <- transform_xy(cbind(points$x, points$y), window$source_crs, window$crs)
    swapped <- transform_xy(cbind(points$y, points$x), window$source_crs, window$crs)
    share_near <- function(xy) {
      near <- abs(xy[, 1] - mean(window$xrange)) <= diff(window$xrange) &
        abs(xy[, 2] - mean(window$yrange)) <= diff(window$yrange)
      mean(near & !is.na(near))
    }
    if (max(share_near(xy), share_near(swapped)) >= 0.5) {
      inform("assumed_crs", "The points were taken to be in the window's original coordinates.")
      return(window$source_crs)
    }
  }
  outline$crs
}
