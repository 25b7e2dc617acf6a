# How a pattern's coordinates lie on the lattice of their rounding, and whether that matters.

# The pattern's rounding (see recording-find.R), or NULL. It gains:
#
#   sides      those of a bin, as lengths
#   extent     how many nodes the points span, along each axis
#   strays     a few points that are not on the lattice
#   off_node   how far the others are from the nodes, in steps; they are `on_nodes` within 0.2
#   ties       the pairs of points at one node; and the number `expected`
#   close      the pairs that would tie if every axis were as coarse as the coarsest
#   role       "rounded"; "planted", being truly on a grid; or "fine", being negligible
assess_rounding <- function(X, rounding = X$rounding %||% find_rounding(written_coordinates(X))) {
  n <- length(X$x)
  if (n < 2 || !any(rounding$step > 0)) {
    return(NULL)
  }
  if (same_crs(rounding$crs, X$crs)) rounding$crs <- NULL
  if (length(rounding$origin) != length(rounding$step)) {
    rounding$origin <- unname(vapply(written_coordinates(X), commonest, 0))
  }
  steps <- to_steps(X, rounding, X)
  lengths <- step_lengths(steps, rounding, X)
  rounding$extent <- vapply(seq_along(lengths), function(axis) diff(range(steps[, axis])) + 1, 0)
  spans <- rounding$extent * lengths
  if (!isTRUE(max(spans, if (has_region(X)) window_sides(X$window)) < 1e9 * min(lengths))) {
    return(NULL)
  }
  rounding$sides <- lengths * (rounding$step > 0)
  off <- distances_from_nodes(steps, rounding)
  rounding$strays <- which(off > 0.2)
  if (length(rounding$strays) > ncol(steps) * most_strays * n) rounding$strays <- integer()
  is_usual <- !seq_len(n) %in% rounding$strays
  rounding$off_node <- max(off[is_usual])
  rounding$on_nodes <- rounding$off_node <= 0.2
  pair_density <- choose(n, 2) / if (has_region(X)) window_size(X$window) else prod(spans)
  nodes <- if (all(rounding$step > 0)) node_occupancy(round(steps[is_usual, , drop = FALSE]))
  rounding$ties <- nodes$ties %||% 0
  rounding$expected <- max(pair_density * prod(rounding$sides), nodes$adjacent / 8)
  rounding$close <- pair_density * max(rounding$sides)^length(lengths)
  rounding$role <- rounding_role(rounding, nodes)
  rounding
}

written_coordinates <- function(X) space_of(X)$coordinates(X)

# A lattice that is filled, and has few ties or too few gaps for its ties, was planted like an
# orchard.
rounding_role <- function(rounding, nodes) {
  # Points that are only near a lattice would have to be moved onto it, so more is asked of them.
  is_near <- rounding$off_node > 0.005 && rounding$ties == 0
  matters <- if (is_near) rounding$close >= 2 else max(rounding$expected, rounding$close) >= 0.01
  is_even <- rounding$ties < rounding$expected / 4 || isTRUE(nodes$lacks_gaps)
  if (!rounding$certain && isTRUE(nodes$is_filled) && is_even) {
    "planted"
  } else if (rounding$certain || matters) {
    "rounded"
  } else {
    "fine"
  }
}

# For each point, along the axis on which it is furthest.
distances_from_nodes <- function(steps, rounding) {
  off <- abs(steps - round(steps))
  do.call(pmax, unname(as_columns(off))[rounding$step > 0])
}

# The length of a step along each axis. That of a degree is taken at the points' centroid.
step_lengths <- function(steps, rounding, X) {
  if (is.null(rounding$crs) && !is_degrees(X$crs)) {
    return(chart_steps(rounding))
  }
  moved_by <- function(share) {
    do.call(cbind, coordinates_of(from_steps(t(colMeans(steps) + diag(share, 2)), rounding, X)))
  }
  sqrt(rowSums((moved_by(0.5) - moved_by(-0.5))^2))
}

# Pairs of points at one node, and at adjacent nodes (under rounding, eight times as many); and
# whether most nodes next to an occupied one, within the data's range, are occupied too. In a
# staggered grid only the diagonal ones are. Nodes are adjacent only in the plane of x and y.
node_occupancy <- function(steps) {
  y <- steps[, 2] - min(steps[, 2])
  # The layers of a third axis are laid side by side, with a gap.
  layer <- if (ncol(steps) > 2) steps[, 3] * (max(y) + 2) else 0
  key <- complex(real = steps[, 1], imaginary = y + layer)
  is_first <- !duplicated(key)
  nodes <- key[is_first]
  counts <- tabulate(match(key, nodes), length(nodes))
  moves <- c(1, 1i, 1 + 1i, 1 - 1i)
  found <- match(outer(nodes, moves, `+`), nodes)
  beside <- outer(complex(real = Re(nodes), imaginary = y[is_first]), moves, `+`)
  in_range <- Re(beside) <= max(Re(nodes)) & Im(beside) <= max(y) & Im(beside) >= 0
  filled <- colSums(matrix(!is.na(found), ncol = 4)) / pmax(1, colSums(in_range))
  list(
    ties = sum(choose(counts, 2)), adjacent = sum(as.double(counts) * counts[found], na.rm = TRUE),
    is_filled = mean(filled) > 0.5 || mean(filled[3:4]) > 0.7,
    lacks_gaps = lacks_gaps(counts, 1 - mean(filled))
  )
}

# Whether far fewer nodes are `empty` than Poisson counts would leave, to judge by the others'.
lacks_gaps <- function(counts, empty) {
  rate <- mean(counts)
  for (round in 1:20) rate <- -mean(counts) * expm1(-rate)
  empty < exp(-rate) / 4 && length(counts) * exp(-rate) >= 12
}
