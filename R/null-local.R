# The local model in the plane.

local_null <- function(X, process) {
  recording <- plan_recording(with_window(X))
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
    recording, process, c(list(kind = "local", x = X$x, y = X$y), tiles),
    paste("points scattered at random within tiles of side", side),
    paste("random within tiles of side", side),
    reach = min(tiles$side)
  )
}

# Square tiles from the window's lower left corner: each point's `tile`, counted from 0, the
# occupied tiles' `corners`, and their `side`. They hold whole cells of a rounding, so that no point
# is rounded out of its tile.
lay_tiles <- function(X, scale, rounding = NULL) {
  side <- rep(check_positive(as_quantity(scale, X$unit, "scale"), "scale"), 2)
  low <- c(min(X$x, X$window$xrange), min(X$y, X$window$yrange))
  high <- c(max(X$x, X$window$xrange), max(X$y, X$window$yrange))
  side <- pmin(side, 2 * max(high - low, 1 / limits$coordinate))
  if (!is.null(rounding) && is.null(rounding$crs)) {
    step <- rounding$step
    side <- step * pmax(1, round(side / step))
    low <- rounding$origin + step * (floor((low - rounding$origin) / step + 0.5) - 0.5)
  }
  count <- pmax(1, ceiling((high - low) / side - 1e-9))
  check_limit(
    max(count), 1e7, "The number of tiles across the window",
    "Raise {.arg scale}, and check that it is in the pattern's unit."
  )
  column <- pmin(floor((X$x - low[1]) / side[1]), count[1] - 1)
  row <- pmin(floor((X$y - low[2]) / side[2]), count[2] - 1)
  key <- column + count[1] * row
  first <- match(sort(unique(key)), key)
  list(
    tile = match(key, key[first]) - 1L, side = side,
    corners = list(x = low[1] + side[1] * column[first], y = low[2] + side[2] * row[first])
  )
}

# Each point's tile, counted from 1. It needs no window.
tile_of <- function(X, scale) lay_tiles(X, scale)$tile + 1L
