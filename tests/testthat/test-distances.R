make_shapes <- function(n) {
  u <- runif(n)
  v <- runif(n)
  parent <- sample(min(5, n), n, TRUE)
  side <- ceiling(sqrt(n))
  node <- sample(n)
  shapes <- list(
    uniform = list(u, v),
    clustered = list(u[parent] + rnorm(n, sd = 1e-4), v[parent] + rnorm(n, sd = 1e-4)),
    horizontal = list(u, 0 * u), vertical = list(0 * u, v), diagonal = list(u, 2 * u),
    lattice = list(node %% side, node %/% side),
    identical = list(0 * u + 1, 0 * u + 2),
    outlier = list(c(1e12, u[-1]), c(-1e12, v[-1])),
    piles = list(round(3 * u), round(3 * v)),
    one_pile = list(ifelse(u < 0.8, 0.5, u), ifelse(u < 0.8, 0.5, v)),
    scales = list(2^(-60 * u), 2^(-60 * v)),
    far = list(1e7 + u, 1e7 + v)
  )
  lapply(shapes, point_pattern, window = c(-1, 1, -1, 1) * 1e13, duplicates = "keep")
}

test_that("distances and indices equal brute force on every shape", {
  withr::local_seed(1)
  for (n in c(2, 3, 35, 80, 81, 700)) {
    k <- intersect(c(1, 2, 5, 16, 17, 60), seq_len(n - 1))
    for (X in make_shapes(n)) {
      truth <- lapply(brute_neighbours(X, k), matrix, n)
      expect_equal(nn_dist(X), truth$dist[, 1], tolerance = 1e-15)
      expect_equal(c(nn_dist(X, k)), c(truth$dist), tolerance = 1e-15)
      expect_identical(vapply(k, function(k) nn_which(X, k), integer(n)), truth$which)
    }
  }
})

test_that("large patterns, built on threads, equal brute force at sampled points", {
  withr::local_seed(2)
  for (X in make_shapes(60000)) {
    at <- sample(60000, 12)
    truth <- vapply(at, function(i) {
      order(replace((X$x - X$x[i])^2 + (X$y - X$y[i])^2, i, Inf))[1:3]
    }, integer(3))
    which <- nn_which(X, 1:3)
    expect_identical(unname(which[at, ]), t(truth))
    expect_identical(nn_which(X), which[, 1])
    expect_equal(nn_dist(X), sqrt((X$x - X$x[which[, 1]])^2 + (X$y - X$y[which[, 1]])^2))
  }
})

test_that("nn_cross() equals brute force, also far from the data", {
  withr::local_seed(3)
  X <- list(x = c(runif(60, -1, 2), 1e6, 0:2), y = c(runif(60, -1, 2), -1e6, 0:2 + 0.5))
  for (Y in c(make_shapes(500), list(list(x = 1, y = 1)))) {
    found <- quietly(nn_cross(X, Y))
    expect_equal(found, as.data.frame(brute_neighbours(X, 1, Y)), tolerance = 1e-15)
  }
  Y <- uniform_in(200)
  several <- quietly(nn_cross(X, Y, k = c(1, 4)))
  expect_named(several, c("dist.1", "dist.4", "which.1", "which.4"))
  expect_identical(several$which.4, brute_neighbours(X, 4, Y)$which)
})

test_that("distances equal spatstat's", {
  skip_if_not_installed("spatstat.geom")
  for (X in seeded(make_shapes(3000))) {
    expect_equal(nn_dist(X, 1:2), spatstat.geom::nndist(X$x, X$y, k = 1:2), ignore_attr = TRUE)
  }
})

test_that("the planar corrections follow their definitions", {
  withr::local_seed(4)
  for (n in c(4, 300)) {
    X <- uniform_in(n, c(1, 4, 0, 0.5))
    d <- nn_dist(X)
    b <- brute_boundary(X$x, X$y, X$window)
    expect_equal(nn_dist(X, correction = "boundary"), pmin(d, b))
    expect_equal(nn_dist(X, correction = "Mirror"), pmin(d, 2 * b))
    torus <- brute_neighbours(X, 1:3, period = c(3, 0.5))$dist
    expect_equal(nn_dist(X, 1:3, "torus"), torus, ignore_attr = TRUE)
  }
  expect_refusal(nn_dist(bodmin_tors, correction = "torus"), "option", "rectangular")
})

test_that("impossible requests are refused", {
  expect_refusal(nn_dist(cbind(1, 1)), "too_few_points")
  for (k in list(35, 0, 1.5, NA, "a", numeric())) {
    expect_refusal(nn_dist(bodmin_tors, k), "argument")
  }
  expect_refusal(nn_dist(bodmin_tors, correction = "circle"), "option")
  expect_refusal(nn_cross(bodmin_tors, 1:3), "argument")
  expect_refusal(nn_dist(1:3, window = unit_square), "argument")
})

test_that("duplicates in a table are reported, whichever distances are asked for", {
  table <- data.frame(x = c(0.11, 0.11, 0.57, 0.93), y = c(0.21, 0.21, 0.77, 0.13))
  table$kind <- c("a", "b")
  for (given in list(list(), list(k = 2), list(from = "a", to = "a"))) {
    expect_warning(do.call(nn_dist, c(list(table), given)), class = "nearstat_warning_duplicates")
  }
  expect_silent(nn_dist(point_pattern(table, window = unit_square, duplicates = "keep")))
})

test_that("nn_cross() does not mind points of X that coincide", {
  homes <- cbind(c(0.13, 0.13, 0.71, 0.45), c(0.27, 0.27, 0.92, 0.38))
  expect_warning(nn_dist(homes), "clustered")
  expect_identical(expect_silent(nn_cross(homes, rbind(homes, homes)))$which, c(1L, 1L, 3L, 4L))
})
