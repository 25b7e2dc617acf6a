# Which points are in a window, and what becomes of the others.

# `swapped` is evaluated only to word the error.
handle_outsiders <- function(X, outside, swapped) {
  find <- function(points) space_of(X)$outsiders(points, X$window)
  found <- find(X)
  count <- length(found$far)
  if (count > 0 && outside == "error") {
    abort(
      "outside",
      "{count} of {length(X$x)} points {cli::qty(count)}{?is/are} outside the window:
       {format_rows(table_rows(X)[found$far])}.",
      if (length(find(swapped)$far) <= count / 5) {
        "Swapping x and y would put most or all of them inside: check the order of the coordinates."
      },
      "Check the window, or drop such points with {.code point_pattern(outside = \"drop\")}."
    )
  }
  if (length(found$index) > 0) {
    X$x[found$index] <- found$x
    X$y[found$index] <- found$y
  }
  if (count > 0) {
    inform("outside", "Dropped {count} point{?s} outside the window.")
    X <- drop_points(X, found$far)
  }
  X
}

# A point that could not be placed, and is NA, is outside.
in_window <- function(points, window) {
  far_away <- function(x) replace(x, is.na(x), limits$coordinate)
  points <- lapply(points[space_of(window)$axes], far_away)
  replace(rep(TRUE, length(points$x)), space_of(window)$outsiders(points, window)$far, FALSE)
}
