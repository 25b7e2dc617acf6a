# How a planar pattern lies on the lattice of its rounding, and whether that matters.

# Places of the pattern's plane, in steps from the origin; and back.
to_steps <- function(xy, rounding, X) {
  if (!is.null(rounding$crs)) xy <- transform_xy(xy, X$crs, rounding$crs)
  x <- xy[, 1] - rounding$origin[1]
  if (is_degrees(rounding$crs)) x <- x - 360 * round(x / 360)
  cbind(x / rounding$step[1], (xy[, 2] - rounding$origin[2]) / rounding$step[2])
}

from_steps <- function(steps, rounding, X) {
  xy <- t(rounding$origin + rounding$step * t(steps))
  if (is.null(rounding$crs)) xy else transform_xy(xy, rounding$crs, X$crs)
}

# The pattern's rounding, with its tied pairs, `ties`; the number `expected`; whether the points are
# `on_nodes`; and its `role`: "rounded", "planted" (truly on a grid), or "fine" (negligible).
assess_lattice <- function(X) {
  rounding <- X$rounding %||% find_rounding(X)
  n <- length(X$x)
  if (is.null(rounding) || n < 2 || any(rounding$step == 0)) {
    return(NULL)
  }
  extent <- c(diff(range(X$x, X$window$xrange)), diff(range(X$y, X$window$yrange)))
  steps <- to_steps(cbind(X$x, X$y), rounding, X)
  rounding$sides <- bin_sides(steps, rounding, X)
  if (!isTRUE(all(extent < 1e9 * rounding$sides))) {
    return(NULL)
  }
  nodes <- node_occupancy(round(steps))
  area <- X$window$area %||% prod(extent + rounding$sides)
  rounding$ties <- nodes$ties
  if_even <- choose(n, 2) * prod(rounding$sides) / area
  rounding$expected <- max(if_even, nodes$adjacent / 8)
  off_node <- max(abs(steps - round(steps)))
  rounding$on_nodes <- off_node <= 0.2
  # Points that are only near a lattice would have to be moved onto it, so more ties are required.
  matters <- if (off_node > 0.005 && nodes$ties == 0) if_even >= 2 else rounding$expected >= 0.01
  with_role(rounding, nodes$is_filled, matters)
}

# A bin's sides in the pattern's plane. If rounding was in another system, at the points' centroid.
bin_sides <- function(steps, rounding, X) {
  if (is.null(rounding$crs)) {
    return(rounding$step)
  }
  ends <- from_steps(t(colMeans(steps) + cbind(diag(0.5, 2), diag(-0.5, 2))), rounding, X)
  sqrt(rowSums((ends[1:2, ] - ends[3:4, ])^2))
}

# Pairs of points at one node, and at adjacent nodes (under rounding, eight times as many); and
# whether most nodes next to an occupied one, within the data's range, are occupied too. In a
# staggered grid only the diagonal ones are.
node_occupancy <- function(steps) {
  key <- complex(real = steps[, 1], imaginary = steps[, 2])
  nodes <- unique(key)
  counts <- tabulate(match(key, nodes), length(nodes))
  beside <- outer(nodes, c(1, 1i, 1 + 1i, 1 - 1i), `+`)
  found <- match(beside, nodes)
  in_range <- Re(beside) <= max(Re(nodes)) & Im(beside) <= max(Im(nodes)) &
    Im(beside) >= min(Im(nodes))
  filled <- colSums(matrix(!is.na(found), ncol = 4)) / pmax(1, colSums(in_range))
  list(
    ties = sum(choose(counts, 2)), adjacent = sum(as.double(counts) * counts[found], na.rm = TRUE),
    is_filled = mean(filled) > 0.5 || mean(filled[3:4]) > 0.7
  )
}
