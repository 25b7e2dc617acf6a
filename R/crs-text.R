# Facts about a coordinate system, read from its WKT so that a stored pattern needs no sf.

# The groups of the first match, or NAs.
wkt_match <- function(crs, pattern) {
  regmatches(crs, regexec(pattern, crs, perl = TRUE))[[1]][2:5]
}

# The text from the horizontal axes on. In a compound or a bound system they come first.
wkt_axes <- function(crs) substring(crs, regexpr("\\bCS\\[", crs, perl = TRUE))

# Whether the coordinates are angles, which need not be degrees.
is_degrees <- function(crs) !is.null(crs) && grepl("^CS\\[(ellipsoidal|spherical)", wkt_axes(crs))

# The horizontal axes' unit: its `name`, and its `size` in metres or radians.
axis_unit <- function(crs) {
  kind <- if (is_degrees(crs)) "ANGLE" else "LENGTH"
  found <- wkt_match(wkt_axes(crs), paste0(kind, "UNIT\\[\"([^\"]*)\",([^],]+)"))
  list(name = found[1], size = as.double(found[2]))
}

crs_unit <- function(crs) {
  unit <- axis_unit(crs)
  if (!unit$name %in% c(NA, "unknown")) {
    sub("^met(re|er)$", "m", unit$name, ignore.case = TRUE)
  } else if (isTRUE(unit$size > 0 && unit$size != 1) && !is_degrees(crs)) {
    join_unit("m", unit$size)
  }
}

# The unit of heights, in a system that has them.
height_unit <- function(crs) {
  axis <- "(?s)AXIS\\[\"[^\"]*\",(?:up|down)\\b.*?LENGTHUNIT\\[\"([^\"]*)\",([^],]+)"
  found <- wkt_match(crs %||% "", axis)
  if (!is.na(found[1])) {
    size <- as.double(found[2])
    if (isTRUE(abs(unit_ratio(found[1], "m") / size - 1) < 1e-9)) found[1] else join_unit("m", size)
  }
}

# What a GeoPackage has in place of no system.
is_undefined <- function(crs) {
  grepl("^\\w+\\[\"(GCS_)?Undefined[ _]((geographic|Cartesian)[ _])?SRS", crs, ignore.case = TRUE)
}

# Whether the system's authority puts y first. At a pole both axes run one way, and names decide.
is_northing_first <- function(crs) {
  axes <- wkt_match(wkt_axes(crs), "(?s)AXIS\\[\"([^\"]*)\",(\\w+).*?AXIS\\[\"[^\"]*\",(\\w+)")
  identical(axes[2:3], c("north", "east")) ||
    isTRUE(axes[2] == axes[3] && grepl("^northing", axes[1], ignore.case = TRUE))
}

# The equatorial `radius` is in metres. A local survey grid has no ellipsoid, and gets NAs.
crs_ellipsoid <- function(crs) {
  found <- wkt_match(crs, "ELLIPSOID\\[\"([^\"]*)\",([^,]+),([^,]+),\\s*LENGTHUNIT[^,]*,([^],]+)")
  numbers <- as.double(found[2:4])
  list(name = found[1], radius = numbers[1] * numbers[3], inverse_flattening = numbers[2])
}

is_on_earth <- function(crs) isTRUE(abs(crs_ellipsoid(crs)$radius / 6378137 - 1) < 0.005)

# The cylindrical maps on which web pages and rasters show the Earth.
is_world_map <- function(crs) {
  methods <- "METHOD\\[\"(Popular Visualisation Pseudo Mercator|Mercator|Equidistant Cylindr)"
  !is.null(crs) && grepl(methods, crs) && is_on_earth(crs)
}

# A plane that local_frame() made, which has no name.
is_local <- function(crs) {
  !is.null(crs) && startsWith(crs, "PROJCRS[\"unknown\"") && grepl("Azimuthal Equal Area", crs)
}

# Longitude and latitude on the system's own ellipsoid, whose name tells PROJ the planet.
globe_crs <- function(crs) {
  ellipsoid <- crs_ellipsoid(crs)
  sprintf(
    paste0(
      "GEOGCRS[\"globe\",DATUM[\"unknown\",ELLIPSOID[\"%s\",%.17g,%.17g,LENGTHUNIT[\"metre\",1]]],",
      "CS[ellipsoidal,2],AXIS[\"longitude\",east],AXIS[\"latitude\",north],",
      "ANGLEUNIT[\"degree\",0.0174532925199433]]"
    ),
    ellipsoid$name, ellipsoid$radius, ellipsoid$inverse_flattening
  )
}

# About how many of a system's units span a radian of the globe; infinite for a survey grid.
units_per_radian <- function(crs) {
  radius <- if (is_degrees(crs)) 1 else crs_ellipsoid(crs)$radius
  min(Inf, radius / axis_unit(crs)$size, na.rm = TRUE)
}
