# Reads points in three dimensions.

# The rest of build_pattern(), for `points` with a z.
build_solid <- function(points, window, outside, resolution, check_data) {
  if (!is_true_to_scale(cbind(points$x, points$y), points$crs)) abort_not_lengths()
  # The sections of a stack lie over one another, but are one pattern.
  is_section <- grepl("slice|section", names(points$marks), ignore.case = TRUE)
  check_data(replace(points, "marks", list(points$marks[!is_section])))
  if (!is.null(points$crs)) check_crs_unit(points$unit, points$crs)
  unit <- if (is.null(points$crs)) points[["unit"]] else crs_unit(points$crs)
  frame <- list(crs = points$crs, unit = unit, space = "solid")
  if (!is.null(window)) {
    if (!is_solid_window(window)) {
      abort(
        "window", "The points are in three dimensions, and the window is not.",
        "Give {.code c(xmin, xmax, ymin, ymax, zmin, zmax)}, or make a slab or a mask of voxels with
         {.code study_window(depth =)} or {.code study_window(spacing =)}."
      )
    }
    own <- read_solid_window(window)
    frame[c("crs", "unit")] <- list(frame$crs %||% own$crs, frame$unit %||% own$unit)
  }
  points <- heights_in(points, frame$unit, frame$crs)
  if (!is.null(window)) {
    window <- place_solid(read_solid_window(box_for_heights(window, points, frame$unit)), frame)
  }
  X <- keep_rows(pattern_at(points, window, points$marks, frame), points)
  swapped <- list(x = X$y, y = X$x, z = X$z)
  if (!is.null(window)) X <- handle_outsiders(X, outside, swapped)
  keep_rounding(X, points, resolution)
}

abort_not_lengths <- function() {
  abort(
    "crs", "In three dimensions x, y and z must be lengths in one unit, and x and y are not.",
    "Project them to a local system with {.fn sf::st_transform}, and give z in its unit."
  )
}

refuse_solid_window <- function(window) {
  if (is_solid_window(window)) {
    abort(
      "window", "The window is in three dimensions, and the points are not.",
      "Name all three of their columns with {.code point_pattern(coords =)}."
    )
  }
}

# The parts are taken out by hand, so that spatstat need not be loaded.
read_pp3 <- function(x) {
  columns <- unclass(x$data)$df
  marks <- columns[-(1:3)]
  c(
    stats::setNames(lapply(columns[1:3], as.double), c("x", "y", "z")),
    list(
      window = x$domain, marks = if (length(marks) > 0) renumber(marks),
      unit = spatstat_unit(x$domain)
    )
  )
}

# Adds a column as `z`, with its `z_unit`: its own, or the one that is `stated` or in its name. That
# is NA if the column has none, and heights_in() removes it.
with_heights <- function(points, column, label, stated = NA) {
  points$z <- read_numbers(strip_unit(column), label)
  points$z_unit <- unit_of(column) %||% if (is.na(stated)) named_unit(name_words(label)) else stated
  points
}

# Adds the Z of sf points, or else the column that the third of `coords` names.
with_sf_heights <- function(points, geometry, coords) {
  name <- as.character(coords[3])
  has_z <- vapply(geometry, inherits, NA, c("XYZ", "XYZM"))
  if (tolower(name) %in% c("z", "3") && length(has_z) > 0 && all(has_z)) {
    return(with_heights(points, sf_heights(geometry), "Z"))
  }
  if (!name %in% names(points$marks)) {
    abort(
      "columns", "The points have neither a Z coordinate nor a column called {.val {name}}.",
      "For their Z, give {.code coords = c(\"X\", \"Y\", \"Z\")}."
    )
  }
  points <- with_heights(points, points$marks[[name]], name)
  points$marks <- if (length(points$marks) > 1) points$marks[names(points$marks) != name]
  points
}

# Brings z into `unit`, that of x and y, and gives the `z_ratio`. Heights that state no unit are in
# that of their coordinate system. Those of a pattern were converted when it was built.
heights_in <- function(points, unit, crs) {
  from <- points$z_unit
  if (anyNA(from)) from <- height_unit(crs)
  points$z_unit <- NULL
  points$z_ratio <- nominal_ratio(from, unit, "The third coordinate")
  if (points$z_ratio != 1) {
    inform(
      "heights",
      "The heights were converted from {unit_label(from)} to {unit_label(unit)}, the unit of x and
       y."
    )
  }
  points$z <- scale_by(points$z, points$z_ratio)
  points
}

# The last two of six plain numbers may be heights as the data gave them, or as they are now. Take
# the shallower of the boxes that hold the points.
box_for_heights <- function(box, points, unit) {
  if (points$z_ratio == 1 || !is_plain_box(box)) {
    return(box)
  }
  box <- c(solid_ends(read_solid_window(box)))
  converted <- scale_by(box[5:6], points$z_ratio)
  holds <- function(ends) all(points$z >= ends[1] & points$z <= ends[2])
  if (!holds(box[5:6]) || (holds(converted) && points$z_ratio < 1)) box[5:6] <- converted
  inform(
    "heights",
    "The window's heights were taken to run from {format_number(box[5])} to
     {format_length(box[6], unit)}.",
    "If they do not, give it a unit with {.fn units::set_units}."
  )
  box
}

# Six plain numbers that come with a system have their heights in its unit for heights.
box_in_system <- function(box, crs) {
  if (is.null(crs) || needs_projection(crs) || !is_plain_box(box)) {
    return(box)
  }
  box <- c(solid_ends(read_solid_window(box)))
  c(box[1:4], heights_in(list(z = box[5:6], z_unit = NA), crs_unit(crs), crs)$z)
}

is_plain_box <- function(x) is.numeric(x) && !is.object(x) && is.null(dim(x)) && length(x) == 6

# A second set of points, in the unit of X. A table's third coordinate need not be named.
as_solid_beside <- function(Y, X, arg) {
  refuse_other_kind(Y, arg)
  points <- drop_missing(read_points(Y, coords = find_three_coordinates(Y)))
  if (points$space != "solid") {
    abort(
      "space", "{.arg X} is in three dimensions, and {.arg {arg}} is not.",
      "Call its columns x, y and z, or name them with {.code point_pattern(coords =)}."
    )
  }
  crs <- resolve_crs(points$crs, NULL, points$named_degrees)
  if (!is.null(crs) && (is_degrees(crs) || !same_crs(crs, X$crs %||% crs))) {
    abort(
      "crs", "{.arg X} and {.arg {arg}} have different coordinate systems.",
      "Bring them into one with {.fn sf::st_transform}."
    )
  }
  unit <- if (is.null(crs)) points[["unit"]] else crs_unit(crs)
  points <- heights_in(points, unit %||% X$unit, crs %||% X$crs)
  ratio <- conversion_ratio(unit, X$unit, markup("{.arg {arg}}"))
  move_points(points, lapply(coordinates_of(points), scale_by, ratio))
}

find_three_coordinates <- function(x) {
  if (is_vector_layer(x)) {
    return(c("X", "Y", "Z"))
  }
  if (!is_coordinate_table(x)) {
    return(NULL)
  }
  columns <- table_columns(x)
  said <- read_names(names(columns))
  named <- lapply(c("x", "y", "z"), function(axis) which(said$axis == axis))
  if (all(lengths(named) == 1)) {
    unlist(named)
  } else if (length(columns) == 3 && all(lengths(named) == 0)) {
    1:3
  }
}
