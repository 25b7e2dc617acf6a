# The tiles of the local model.

# Stretches, squares or cubes from the window's lowest corner: each point's `tile`, counted from 0,
# the occupied tiles' `corners`, and their `side`. They hold whole bins of a rounding, so that no
# point is rounded out of its tile.
lay_tiles <- function(X, scale, rounding = NULL) {
  points <- coordinates_of(X)
  window <- window_of(X)
  side <- rep(scale, length(points))
  ends <- vapply(names(points), USE.NAMES = FALSE, FUN.VALUE = numeric(2), function(axis) {
    range(points[[axis]], window[[paste0(axis, "range")]])
  })
  low <- ends[1, ]
  high <- ends[2, ]
  side <- pmin(side, 2 * max(high - low, 1 / limits$coordinate))
  if (!is.null(rounding) && is.null(rounding$crs)) {
    step <- rounding$step
    side <- step * pmax(1, round(side / step))
    low <- rounding$origin + step * (floor((low - rounding$origin) / step + 0.5) - 0.5)
  }
  count <- pmax(1, ceiling((high - low) / side - 1e-9))
  check_tile_count(max(count), X)
  indices <- Map(tile_along, points, low, side, count)
  key <- Reduce(`+`, Map(`*`, indices, cumprod(c(1, count))[seq_along(count)]))
  first <- match(sort(unique(key)), key)
  list(
    tile = match(key, key[first]) - 1L, side = side,
    corners = Map(function(index, low, side) low + side * index[first], indices, low, side)
  )
}

tile_along <- function(axis, low, side, count) pmin(floor((axis - low) / side), count - 1)

check_tile_count <- function(count, X) {
  check_limit(
    count, space_of(X)$most_tiles, paste("The number of tiles across the", space_of(X)$region),
    "Raise {.arg scale}, and check that it is in the pattern's unit."
  )
}
