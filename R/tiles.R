# The tiles of the local model.

# Each point's `tile`, counted from 0; the `lows` and `highs` of the occupied tiles, in the
# coordinates as they are written; and their `side`, as lengths. Tiles hold whole bins of a
# rounding, so that no point is rounded out of its tile.
lay_tiles <- function(X, scale, rounding = NULL) {
  if (!is.null(rounding$crs)) rounding <- NULL
  tiling <- space_of(X)$tiling(X, scale, rounding)
  field <- function(name) lapply(tiling$axes, `[[`, name)
  counts <- vapply(field("count"), max, 0)
  check_tile_count(max(counts), X)
  key <- Reduce(`+`, Map(`*`, field("index"), cumprod(c(1, counts))[seq_along(counts)]))
  first <- match(sort(unique(key)), key)
  corners <- function(name) as_columns(do.call(cbind, field(name))[first, , drop = FALSE])
  list(
    tile = match(key, key[first]) - 1L, lows = corners("low"), highs = corners("high"),
    side = tiling$side
  )
}

# Stretches, squares or cubes, from the window's lowest corner.
square_tiling <- function(X, scale, rounding) {
  points <- coordinates_of(X)
  ends <- joint_ends(points, window_of(X))
  side <- min(scale, 2 * max(ends[2, ] - ends[1, ], 1 / limits$coordinate))
  axes <- lapply(seq_along(points), function(axis) {
    cut_axis(points[[axis]], ends[, axis], side, rounding, axis)
  })
  list(axes = axes, side = vapply(axes, `[[`, 0, "side"))
}

# Bands of latitude, each cut into the number of equal tiles that are most nearly square.
globe_tiling <- function(X, scale, rounding) {
  degrees <- globe_degrees(X)
  ends <- joint_ends(degrees, if (has_region(X)) window_in_degrees(X$window))
  degree <- X$radius * pi / 180
  bands <- cut_axis(degrees$latitude, ends[, 2], min(180, scale / degree), rounding, 2)
  middles <- (pmax(bands$low, ends[1, 2]) + pmin(bands$high, ends[2, 2])) / 2
  counts <- pmax(1, round(diff(ends[, 1]) * cospi(middles / 180) * degree / scale))
  widths <- max(1e-9, diff(ends[, 1])) / counts
  columns <- cut_axis(degrees$longitude, ends[, 1], widths, rounding, 1)
  list(axes = list(columns, bands), side = bands$side * degree)
}

# A column for each axis: the ends of the coordinates and of the window, if there is one.
joint_ends <- function(coordinates, window) {
  ranges <- c("xrange", "yrange", "zrange")
  vapply(seq_along(coordinates), function(i) range(coordinates[[i]], window[[ranges[i]]]), c(0, 0))
}

# Cuts the range between the `ends` into `count` stretches, and gives each value's `index`, `low`
# and `high`. The `side` may differ from one value to the next.
cut_axis <- function(values, ends, side, rounding, axis) {
  low <- ends[[1]]
  step <- rounding$step[axis]
  if (isTRUE(step > 0)) {
    lead <- bin_leads(rounding)[axis]
    origin <- rounding$origin[axis]
    side <- step * pmax(1, round(side / step))
    low <- origin + step * (floor((low - origin) / step + lead) - lead)
  }
  count <- pmax(1, ceiling((ends[[2]] - low) / side - 1e-9))
  index <- pmin(floor((values - low) / side), count - 1)
  low <- low + side * index
  list(index = index, count = count, side = side, low = low, high = low + side)
}

check_tile_count <- function(count, X) {
  check_limit(
    count, space_of(X)$most_tiles, paste("The number of tiles across the", space_of(X)$region),
    "Raise {.arg scale}, and check that it is in the pattern's unit."
  )
}
