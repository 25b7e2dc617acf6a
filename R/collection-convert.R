# Collections and their results, for other packages.

# nolint start: object_name_linter. The generics' names are not ours.

#' @exportS3Method sf::st_as_sf
st_as_sf.nearstat_results <- function(x, ...) {
  windows <- result_windows(x)
  has_outline <- vapply(windows, function(window) !is.null(window$rings), NA)
  if (!any(has_outline)) {
    abort("window", "These patterns have no windows in the plane.", "Use {.fn as.data.frame}.")
  }
  crs <- common_crs(lapply(windows[has_outline], function(W) W$source_crs %||% W$crs))
  shapes <- rep(list(sf::st_multipolygon()), nrow(x))
  shapes[has_outline] <- lapply(windows[has_outline], window_shape, crs)
  sf::st_sf(as.data.frame(x), geometry = sf::st_sfc(shapes, crs = as_sf_crs(crs)))
}

#' @exportS3Method sf::st_as_sf
st_as_sf.nearstat_collection <- function(x, ...) {
  if (sum(pattern_sizes(x)) == 0 || !has_feature(x[[1]], "map")) {
    abort("coordinates", "The collection has no points in the plane.", "Use {.fn as.data.frame}.")
  }
  crs <- common_crs(lapply(x, `[[`, "crs"))
  points <- lapply(x[pattern_sizes(x) > 0], function(X) {
    own <- sf::st_geometry(sf::st_as_sf(X))
    if (same_crs(X$crs, crs)) own else sf::st_transform(own, as_sf_crs(crs))
  })
  table <- as.data.frame(x)
  geometry <- do.call(c, unname(points))[order(collection_rows(x))]
  sf::st_sf(table[setdiff(names(table), c("x", "y", "z"))], geometry = geometry)
}

# nolint end

# The patterns' coordinate system if they share one, and otherwise longitude and latitude.
common_crs <- function(systems) {
  systems <- unique(unname(systems))
  if (length(systems) > 1 && any(lengths(systems) == 0)) {
    abort("crs", "Only some of the patterns have a coordinate system.", "Convert them one by one.")
  }
  if (length(systems) == 1) systems[[1]] else degrees_crs()
}
