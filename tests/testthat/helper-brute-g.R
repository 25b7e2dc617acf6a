# The estimators of G, straight from their definitions, one r at a time.

brute_g_table <- function(patterns) {
  do.call(rbind, lapply(seq_along(patterns), function(f) {
    X <- patterns[[f]]
    if (length(X$x) == 0) {
      return(NULL)
    }
    w <- if (length(X$x) > 1) brute_neighbours(X)$dist else Inf
    data.frame(field = f, x = X$x, y = X$y, w = w, b = brute_boundary(X$x, X$y, X$window))
  }))
}

brute_g <- function(patterns, r, rotations = 1, prior = 0) {
  points <- brute_g_table(patterns)
  w <- points$w
  b <- points$b
  windows <- lapply(patterns, `[[`, "window")
  area <- sum(vapply(windows, window_area, 0))
  weight <- vapply(w[w <= b], function(z) area / sum(vapply(windows, brute_eroded_area, 0, z)), 0)
  t(vapply(r, function(r) {
    maybes <- which(b < r & r < w)
    poisson <- vapply(maybes, function(i) {
      unseen <- brute_outside_area(points$x[i], points$y[i], r, windows[[points$field[i]]])
      1 - exp(-nrow(points) / area * unseen)
    }, 0)
    analogues <- brute_analogues(points, maybes, r, windows, rotations)
    chance <- (analogues[1, ] + prior * poisson) / (analogues[2, ] + prior)
    rs <- c(sum(w <= r & r <= b), sum(r <= b))
    han <- c(sum(weight[w[w <= b] <= r]), sum(weight))
    times <- unique(w[w <= b & w <= r])
    hazard <- vapply(times, function(t) sum(w == t & w <= b) / sum(w >= t & b >= t), 0)
    c(
      raw = mean(w <= r), rs = rs[1] / rs[2], han = han[1] / han[2], km = 1 - prod(1 - hazard),
      combined = (rs[1] + han[1]) / (rs[2] + han[2]), du = mean(w <= r) + sum(poisson) / length(w),
      fs = mean(w <= r) + sum(chance, na.rm = TRUE) / length(w)
    )
  }, numeric(7)))
}

# For each maybe: the weight of analogous points with a neighbour within r, and that of all.
brute_analogues <- function(points, maybes, r, windows, rotations) {
  place <- complex(real = points$x, imaginary = points$y)
  inner <- which(points$b >= r)
  near <- Mod(outer(place[inner], place, "-")) <= r & outer(inner, seq_along(place), "!=") &
    outer(points$field[inner], points$field, "==")
  pairs <- which(near, arr.ind = TRUE)
  turned <- outer(
    place[pairs[, 2]] - place[inner[pairs[, 1]]], exp(2i * pi * 1:rotations / rotations)
  )
  vapply(maybes, function(i) {
    seen <- place[i] + turned
    window <- windows[[points$field[i]]]
    on_edge <- brute_boundary(Re(seen), Im(seen), window) < 1e-9
    shows <- matrix(on_edge | brute_inside(Re(seen), Im(seen), window), nrow(pairs))
    found <- if (nrow(pairs) > 0) sum(rowsum(shows + 0, pairs[, 1]) == 0) / rotations else 0
    c(found, found + sum(points$w[inner] > r))
  }, numeric(2))
}
