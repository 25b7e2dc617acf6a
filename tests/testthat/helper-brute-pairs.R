# The estimators that sum over pairs, straight from their definitions.

# The circle is cut wherever it meets an edge's line, and each arc's middle is tested.
brute_circle_share <- function(x, y, radius, window) {
  edges <- brute_edges(window)
  from <- complex(real = edges[, 1] - x, imaginary = edges[, 2] - y)
  along <- complex(real = edges[, 3] - edges[, 1], imaginary = edges[, 4] - edges[, 2])
  height <- Im(from / along) * Mod(along)
  meets <- abs(height) < radius
  turn <- asin(height[meets] / radius)
  cuts <- c(0, sort((Arg(along[meets]) + c(turn, pi - turn)) %% (2 * pi)), 2 * pi)
  middles <- cuts[-1] - diff(cuts) / 2
  sum(diff(cuts)[brute_inside(x + radius * cos(middles), y + radius * sin(middles), window)]) /
    (2 * pi)
}

brute_overlap <- function(dx, dy, window) {
  shifted <- function(dx, dy) {
    lapply(window$rings, function(ring) list(x = ring[, 1] + dx, y = ring[, 2] + dy))
  }
  shared <- polyclip::polyclip(shifted(0, 0), shifted(dx, dy), eps = 1e-12, x0 = 0, y0 = 0)
  sum(vapply(shared, function(p) sum(p$x * c(p$y[-1], p$y[1]) - p$y * c(p$x[-1], p$x[1])) / 2, 0))
}

# K, or with a bandwidth the pair correlation: a row for each r, and a column for each correction.
brute_pairs <- function(X, r, bandwidth = NULL, from = TRUE, to = TRUE) {
  W <- X$window
  rows <- seq_along(X$x)
  pairs <- expand.grid(i = rows[from], j = rows[to])
  pairs <- pairs[pairs$i != pairs$j, ]
  dx <- X$x[pairs$j] - X$x[pairs$i]
  dy <- X$y[pairs$j] - X$y[pairs$i]
  d <- sqrt(dx^2 + dy^2)
  depth <- brute_boundary(X$x, X$y, W)[pairs$i]
  h <- if (is.null(bandwidth)) 0 else bandwidth
  near <- which(d <= max(r) + h)
  centres <- pairs$i[near]
  shares <- unlist(Map(brute_circle_share, X$x[centres], X$y[centres], d[near], list(W)))
  overlaps <- vapply(near, function(p) brute_overlap(dx[p], dy[p], W), 0)
  kernel <- function(u) pmax(0, 0.75 / h * (1 - (u / h)^2))
  t(vapply(r, function(r) {
    term <- d <= r
    if (h > 0) term <- kernel(r - d) / (2 * pi * d) / stats::integrate(kernel, -h, min(h, r))$value
    W$area * c(
      isotropic = sum(term[near] / shares) / nrow(pairs),
      translation = sum(term[near] * W$area / overlaps) / nrow(pairs),
      border = mean(term[depth >= r + h]), none = mean(term)
    )
  }, numeric(4)))
}

estimates <- function(curves) as.matrix(as.data.frame(curves)[-(1:2)], rownames.force = FALSE)

expect_brute_pairs <- function(ours, truth, polygon = TRUE) {
  ours <- estimates(ours)
  expect_identical(unname(is.na(ours)), unname(is.na(truth)))
  tolerance <- c(1e-9, if (polygon) 1e-3 else 1e-9, 1e-12, 1e-12)
  expect_within(stats::na.omit(c(t((ours - truth) / pmax(truth, 1e-9)) / tolerance)), 0, 1)
}

# The pair correlation in three dimensions. Its translation weights are those of the window's box.
brute_solid_pcf <- function(X, r, h) {
  xyz <- xyz_of(X)
  pairs <- which(diag(nrow(xyz)) == 0, arr.ind = TRUE)
  steps <- abs(xyz[pairs[, 1], ] - xyz[pairs[, 2], ])
  d <- sqrt(rowSums(steps^2))
  weight <- exp(-colSums(log1p(-t(steps) / window_sides(X$window))))
  depth <- boundary_dist(X)[pairs[, 1]]
  kernel <- function(u) pmax(0, 0.75 / h * (1 - (u / h)^2))
  t(vapply(r, function(r) {
    term <- kernel(r - d) / (4 * pi * d^2) / stats::integrate(kernel, -h, min(h, r))$value
    X$window$volume *
      c(translation = mean(term * weight), border = mean(term[depth >= r + h]), none = mean(term))
  }, numeric(3)))
}
