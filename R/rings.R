# A ring is a two-column matrix of vertices, whose first is not repeated at the end.

rectangle_ring <- function(xrange, yrange) cbind(xrange[c(1, 2, 2, 1)], yrange[c(1, 1, 2, 2)])

next_vertices <- function(ring) ring[c(seq_len(nrow(ring))[-1], 1), , drop = FALSE]

edge_lengths <- function(ring) sqrt(rowSums((next_vertices(ring) - ring)^2))

# The signed triangles from the first vertex to each edge.
fan_areas <- function(ring) {
  x <- ring[, 1] - ring[1, 1]
  y <- ring[, 2] - ring[1, 2]
  (x * c(y[-1], 0) - c(x[-1], 0) * y) / 2
}

# Positive for an anticlockwise ring.
ring_area <- function(ring) sum(fan_areas(ring))

ring_centroid <- function(ring) {
  arms <- sweep(ring, 2, ring[1, ])
  ring[1, ] + colSums(fan_areas(ring) * (arms + next_vertices(arms))) / (3 * ring_area(ring))
}

is_hole <- function(rings) vapply(rings, ring_area, numeric(1)) < 0

reverse_ring <- function(ring) ring[rev(seq_len(nrow(ring))), , drop = FALSE]

orient_ring <- function(ring, hole) if ((ring_area(ring) < 0) == hole) ring else reverse_ring(ring)

# Canonical order, so that a seed gives the same points however the region was described.
standard_rings <- function(rings) {
  rings <- lapply(unname(rings), function(ring) {
    start <- order(ring[, 1], ring[, 2])[1]
    ring[c(start:nrow(ring), seq_len(start - 1)), , drop = FALSE]
  })
  starts <- vapply(rings, function(ring) ring[1, ], numeric(2))
  rings[order(starts[1, ], starts[2, ])]
}

drop_repeats <- function(ring) {
  if (nrow(ring) == 0) ring else ring[edge_lengths(ring) > 0, , drop = FALSE]
}

# Cuts each edge into pieces no longer than `step`.
densify_ring <- function(ring, step) {
  pieces <- ceiling(edge_lengths(ring) / step)
  edge <- rep(seq_len(nrow(ring)), pieces)
  ring[edge, ] + (sequence(pieces) - 1) / pieces[edge] * (next_vertices(ring) - ring)[edge, ]
}

as_xy <- function(ring) list(x = ring[, 1], y = ring[, 2])

as_ring <- function(xy) cbind(as.double(xy$x), as.double(xy$y))

hull_ring <- function(x, y) {
  corners <- rev(grDevices::chull(x - x[1], y - y[1]))
  drop_repeats(cbind(x[corners], y[corners]))
}

region_area <- function(rings) sum(vapply(rings, ring_area, numeric(1)))
