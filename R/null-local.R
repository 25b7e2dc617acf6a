# The local model, off a line.

local_null <- function(X, process) {
  recording <- read_recording(with_window(X))
  X <- recording$pattern
  tiles <- lay_tiles(X, process$scale, recording$rounding)
  side <- paste(unique(format_length(tiles$side, X$unit, 3)), collapse = " by ")
  if (length(tiles$corners$x) > max(10, 0.98 * length(X$x))) {
    warn(
      "model", "With tiles of side {side}, nearly every point is alone, and hardly moves.",
      "Raise {.arg scale}, and check that it is in the pattern's unit."
    )
  }
  recorded_null(
    recording, process, c(kind = "local", points_of(X), tiles),
    paste("points scattered at random within tiles of side", side),
    paste("random within tiles of side", side),
    reach = min(tiles$side)
  )
}

# Squares or cubes from the window's lowest corner: each point's `tile`, counted from 0, the
# occupied tiles' `corners`, and their `side`. They hold whole cells of a rounding, so that no point
# is rounded out of its tile.
lay_tiles <- function(X, scale, rounding = NULL) {
  points <- points_of(X)
  side <- rep(check_positive(as_quantity(scale, X$unit, "scale"), "scale"), length(points))
  ends <- vapply(names(points), USE.NAMES = FALSE, FUN.VALUE = numeric(2), function(axis) {
    range(points[[axis]], X$window[[paste0(axis, "range")]])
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
  check_limit(
    max(count), if (is_planar(X)) 1e7 else 1e5, "The number of tiles across the window",
    "Raise {.arg scale}, and check that it is in the pattern's unit."
  )
  cells <- Map(tile_along, points, low, side, count)
  key <- Reduce(`+`, Map(`*`, cells, cumprod(c(1, count))[seq_along(count)]))
  first <- match(sort(unique(key)), key)
  list(
    tile = match(key, key[first]) - 1L, side = side,
    corners = Map(function(cell, low, side) low + side * cell[first], cells, low, side)
  )
}

tile_along <- function(axis, low, side, count) pmin(floor((axis - low) / side), count - 1)

# Each point's tile, counted from 1. It needs no window.
tile_of <- function(X, scale) lay_tiles(X, scale)$tile + 1L
