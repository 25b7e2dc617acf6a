# The compartments of local_process(within =): the levels of marks, or polygons.

# Only a rough check: it is read later, beside the pattern.
check_within <- function(within) {
  if (inherits(within, "SpatVector")) {
    need_package("sf", "to read terra's polygons")
    return(sf::st_as_sf(within))
  }
  is_usable <- if (is_column(within)) !all(is.na(within)) else is_polygons(within)
  if (!is_usable) {
    abort(
      "argument",
      "{.arg within} must be the name of a mark, a value for each point, or polygons, not
       {describe(within)}."
    )
  }
  within
}

is_polygons <- function(x) {
  is_one <- function(x) is_vector_layer(x) || inherits(x, c("nearstat_window", "owin"))
  is_one(x) || (is.list(x) && length(x) > 0 && all(vapply(x, is_one, NA)))
}

# `keys` has vectors of whole numbers, which together tell the compartments apart, and `words` names
# them. `name` is the user's expression.
read_compartments <- function(X, within, name) {
  if (!is_column(within)) {
    return(polygon_compartments(X, within, name))
  }
  are_names <- is.character(within) && length(within) <= length(X$marks) &&
    !anyNA(match_name(within, names(X$marks)))
  columns <- lapply(if (are_names) within else list(within), function(given) {
    mark_column(X, given, "within", "argument", list_marks)
  })
  names <- unlist(lapply(columns, names)) %||% name
  list(keys = lapply(columns, compartment_levels), words = paste(names, collapse = " and "))
}

# 0 where the level is missing.
compartment_levels <- function(column) {
  values <- column[[1]]
  what <- name_column(column, "within")
  if (is_text(values) || is.logical(values)) {
    values <- as_types(values, what)
    inform_if_alike(levels(values), "compartments")
  } else if (is.numeric(values) && any(as.double(values) %% 1 != 0, na.rm = TRUE)) {
    abort(
      "argument", "{what} is continuous, and compartments are categories.",
      "Make classes of it with {.fn cut}."
    )
  }
  levels <- match(values, sort(unique(values)), nomatch = 0L)
  count <- sum(levels == 0)
  if (count > 0) {
    inform(
      "compartments",
      "{what} is missing for {count} of {length(levels)} points, which {cli::qty(count)}{?was/were}
       taken as one more compartment."
    )
  }
  levels
}

# The points outside all the polygons are a compartment too, and so is each overlap.
polygon_compartments <- function(X, polygons, name) {
  space <- space_of(X)
  if (is.null(space$place_outline)) {
    abort(
      "space", "{.arg within} cannot be polygons {space$where}.",
      "Give a mark that holds the compartment of each {space$noun}."
    )
  }
  X <- ignoring("estimated_window", with_region(X))
  shapes <- if (is_vector_layer(polygons)) {
    layer <- as_sf_layer(polygons, c("POLYGON", "MULTIPOLYGON"), "argument", "`within`")
    geometry <- sf::st_geometry(layer)
    lapply(seq_along(geometry), function(i) geometry[i])
  } else if (inherits(polygons, c("nearstat_window", "owin"))) {
    list(polygons)
  } else {
    polygons
  }
  key <- numeric(length(X$x))
  for (members in region_members(X, lapply(shapes, window_beside, X))) {
    key[members] <- max(key) + match(key[members], sort(unique(key[members])))
  }
  if (all(key == 0)) {
    abort(
      "outside", "No point is in any of the polygons of {.arg within}.",
      "Check that they are for the same place as the points, and in the same coordinates and unit."
    )
  }
  words <- paste0(
    if (length(shapes) > 1) "each polygon of ", name, if (any(key == 0)) " and the ground outside"
  )
  list(keys = list(key), words = words)
}
