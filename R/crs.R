# Coordinate reference systems. They are stored as WKT text, so objects stay plain data.

degrees_crs <- function() {
  need_package("sf", "to turn longitude and latitude into metres")
  sf::st_crs(4326)$wkt
}

read_crs <- function(crs) {
  if (is.null(crs) || means_plane(crs) || (inherits(crs, "crs") && all(is.na(unlist(crs))))) {
    return(NULL)
  }
  need_package("sf", "for coordinate reference systems")
  found <- tryCatch(suppressWarnings(sf::st_crs(crs)), error = function(error) NULL)
  if (!is.null(found) && !is.na(found)) {
    return(if (!is_undefined(found$wkt)) check_horizontal(found$wkt))
  }
  abort(
    "crs", "{.arg crs} is not a known coordinate reference system: {describe(crs)}.",
    "Give an EPSG code, such as 4326 for longitude and latitude."
  )
}

# sf's NA is no such statement: it is what st_crs() gives for data that name no system.
means_plane <- function(crs) is.atomic(crs) && isTRUE(is.na(crs))

# GeoJSON is in degrees by definition, but other programs write pixels and metres in it. So a layer
# loses its system if `crs` is NA, or is another where its coordinates cannot be degrees.
overrule_crs <- function(layer, crs) {
  if (is.null(crs) || !is_vector_layer(layer) || inherits(layer, "sfg")) {
    return(layer)
  }
  need_package("sf", "to read sf, sp and terra objects")
  shapes <- if (isS4(layer)) sf::st_as_sf(layer) else layer
  own <- sf::st_crs(shapes)$wkt
  is_false <- function() {
    sides <- matrix(sf::st_bbox(shapes), 2, byrow = TRUE)[, sf_axes(own, layer)]
    !is_degrees(read_crs(crs)) && isTRUE(any(degrees_reach(sides, own) > most_degrees))
  }
  if (!is.na(own) && (means_plane(crs) || (is_degrees(own) && is_false()))) {
    return(sf::st_set_crs(shapes, NA))
  }
  layer
}

check_horizontal <- function(crs) {
  if (grepl("^CS\\[vertical|geocentricX", wkt_axes(crs))) {
    abort(
      "crs", "The coordinate system is geocentric or vertical: x and y are not places on a map.",
      "Convert the data to longitude and latitude with {.code sf::st_transform(x, 4326)}."
    )
  }
  crs
}

same_crs <- function(a, b) {
  identical(a, b) || (!is.null(a) && !is.null(b) && as_sf_crs(a) == as_sf_crs(b))
}

as_sf_crs <- function(crs) {
  need_package("sf", "for coordinate reference systems")
  cached("crs", crs, sf::st_crs(crs %||% NA))
}

# The CRS of some data, from what they carry, what the user said, and their columns' names.
resolve_crs <- function(carried, given, named_degrees) {
  if (!is.null(carried) && !is.null(given) && !same_crs(carried, given)) {
    abort(
      "crs", "{.arg crs} differs from the coordinate system that the data carry.",
      "Leave {.arg crs} out, or convert the data with {.fn sf::st_transform}."
    )
  }
  carried %||% given %||% if (isTRUE(named_degrees)) degrees_crs()
}

# Places that the target cannot show come back as NA.
transform_xy <- function(xy, from, to) {
  if (nrow(xy) == 0 || same_crs(from, to)) xy else call_proj(xy, from, to)
}

call_proj <- function(xy, from, to) {
  # PROJ would print a line for each impossible place. It allows for rounding at the poles.
  possible <- is.finite(xy[, 1] + xy[, 2])
  if (is_degrees(from)) {
    turn <- full_turn(from)
    possible <- possible & abs(xy[, 1]) <= 1.5 * turn & abs(xy[, 2]) <= turn * (0.25 + 1e-13)
  }
  if (!all(possible)) {
    xy[!possible, ] <- NA
    if (any(possible)) xy[possible, ] <- call_proj(xy[possible, , drop = FALSE], from, to)
    return(xy)
  }
  result <- tryCatch(
    sf::sf_project(from, to, xy, keep = TRUE, warn = FALSE, authority_compliant = FALSE),
    error = function(error) {
      abort(
        "crs", "One of the coordinate systems cannot be transformed to the other.",
        "Check that both are right, and that they are of one planet."
      )
    }
  )
  result[!is.finite(result[, 1] + result[, 2]), ] <- NA
  result
}

# The change in x that goes once round the globe, for the systems that have one.
full_turn <- function(crs) {
  if (is_degrees(crs)) {
    signif(2 * pi / axis_unit(crs)$size, 10)
  } else if (is_world_map(crs)) {
    # The map's edge may fall within one of the two steps.
    4 * min(abs(diff(call_proj(cbind(c(0, 90, 180), 0), globe_crs(crs), crs)[, 1])))
  }
}

most_degrees <- c(540, 90)

degrees_reach <- function(xy, crs) c(max(abs(xy[, 1])), max(abs(xy[, 2]))) * 360 / full_turn(crs)

check_degrees <- function(xy, crs) {
  if (!is_degrees(crs) || nrow(xy) == 0) {
    return(invisible())
  }
  if (grepl("^CS\\[spherical|\",west", wkt_axes(crs))) {
    abort(
      "crs",
      "Planetocentric latitudes and westward longitudes are not read, since programs disagree on
       which comes first.",
      "Convert the data to a projected system of their planet with {.fn sf::st_transform}."
    )
  }
  in_degrees <- 360 / full_turn(crs)
  reach <- degrees_reach(xy, crs)
  if (any(reach > most_degrees)) {
    abort(
      "crs",
      "These cannot be longitudes and latitudes: they reach {format_number(reach)} degrees.",
      if (reach[1] <= 90 && reach[2] <= 360 && mean(abs(xy[, 2]) * in_degrees > 90) > 0.5) {
        "They look swapped. Longitude comes first: see {.arg coords}."
      } else {
        "Remove any stray rows. If they are map coordinates, give their system as {.arg crs}; for
         pixels or any other plane, give {.code crs = NA}."
      }
    )
  }
}

# The factor from `unit` to the unit of a system, taken as 1 between the kinds of foot.
nominal_ratio <- function(unit, system_unit, what) {
  ratio <- conversion_ratio(unit, system_unit, what)
  if (abs(ratio - 1) < 1e-5) 1 else ratio
}

check_crs_unit <- function(unit, crs) {
  if (!is.null(unit) && nominal_ratio(unit, crs_unit(crs), "Each coordinate") != 1) {
    abort(
      "units",
      "The coordinates are in {unit_label(unit)}, but the coordinate system is in
       {unit_label(crs_unit(crs))}.",
      "Convert them, and any window, to the system's unit; or leave the system out."
    )
  }
}

# A place that the plane cannot show is sent far outside every window.
project_points <- function(x, y, from, to) {
  xy <- transform_xy(cbind(x, y, deparse.level = 0), from, to)
  xy[is.na(xy)] <- limits$coordinate
  as_xy(xy)
}
