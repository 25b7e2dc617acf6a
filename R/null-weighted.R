# The weighted model in the plane. Each form of density is placed in the window as a list of
# `density`, which the kernel reads; whether each point is `supported`, being where the density is
# above 0; and the share of the window that is `covered` by values that are not missing.

weighted_null <- function(X, process) {
  recording <- read_recording(with_window(X))
  X <- recording$pattern
  place <- switch(process$density$form,
    raster = place_raster,
    polygons = place_polygons,
    "function" = place_function,
    abort(
      "density", "A table is a density on a line, and {.arg X} is in the plane.",
      "Give a spatstat image, a terra raster, sf polygons with counts, or a function of x and y."
    )
  )
  # A rounded point may have been anywhere in its cell.
  reach <- boundary_slack(X$window) + max(0, recording$rounding$sides) / sqrt(2)
  placed <- place(process$density, X, reach)
  check_support(placed)
  recorded_null(
    recording, process, list(kind = "weighted", n = length(X$x), density = placed$density),
    paste("independent points in proportion to", process$name), "the density explains"
  )
}

check_support <- function(placed) {
  if (placed$covered < 1e-9) {
    abort(
      "density", "The density does not reach the window.",
      "Check that it is in the same coordinates and unit as the points, or give both a coordinate
       system."
    )
  }
  bare <- which(!placed$supported)
  if (length(bare) > 0) {
    abort(
      "density",
      "{length(bare)} of the {length(placed$supported)} points {cli::qty(length(bare))}{?is/are}
       where the density is zero or missing; the first is point {bare[1]}.",
      "Extend the density, or raise it above zero there; or cut the window to where it is known."
    )
  }
  if (placed$covered < 0.99) {
    inform(
      "density",
      "The density is missing in {format_number(100 * (1 - placed$covered), 2)}% of the window,
       where no points are simulated."
    )
  }
}

# The system that a density must be brought from, or NULL if it is in the pattern's plane but for
# its unit.
density_crs <- function(density, X) {
  if (is.null(X$crs) || is.null(density$crs)) {
    return(NULL)
  }
  if (!same_crs(density$crs, X$crs)) density$crs
}

density_scale <- function(density, X) {
  is_map <- !is.null(density$crs) && !is_degrees(density$crs)
  unit <- if (is_map) crs_unit(density$crs) else density$unit
  conversion_ratio(unit, X$unit, "The density")
}
