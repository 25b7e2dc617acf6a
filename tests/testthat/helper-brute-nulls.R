# The simulated points of a null model, all together.
drawn_like <- function(X, process = NULL, nsim = 50) {
  patterns <- quietly(r_pattern(process, like = X, nsim = nsim))
  lapply(c(x = "x", y = "y"), function(name) unlist(lapply(patterns, `[[`, name)))
}

# Pearson's test of points against the weights of a fine sample of the window.
expect_density <- function(points, window, weight) {
  fine <- as.data.frame(uniform_in(4e5, window))
  part <- function(points) {
    cuts <- function(values, ends) cut(values, seq(ends[1], ends[2], length.out = 6))
    interaction(cuts(points$x, window$xrange), cuts(points$y, window$yrange))
  }
  shares <- tapply(weight(fine$x, fine$y), part(fine), sum, default = 0)
  counts <- table(part(points))
  expect_equal(sum(counts[shares == 0]), 0)
  kept <- shares > 0.003 * sum(shares)
  test <- stats::chisq.test(counts[kept], p = shares[kept], rescale.p = TRUE)
  expect_gt(test$p.value, 1e-4)
}

# Every placing with no pair nearer than `distance` is alike, since whole ones are rejected.
brute_hard_core <- function(n, distance) {
  repeat {
    xy <- matrix(stats::runif(2 * n), n)
    if (min(stats::dist(xy)) >= distance) return(xy)
  }
}

rounded_in_hectare <- function(n, ...) {
  xy <- matrix(round(stats::runif(2 * n, 0, 100)), n)
  quietly(point_pattern(xy, window = c(0, 100, 0, 100), ...))
}
