test_that("the index is the ratio of the mean squared distances", {
  X <- seeded(uniform_in(30, notched_rings))
  grid <- expand.grid(x = seq(0.004, 3.2, 0.008), y = seq(0.004, 3, 0.008))
  grid <- grid[brute_inside(grid$x, grid$y, X$window), ]
  truth <- mean(brute_neighbours(X)$dist^2) / mean(nn_cross(as.matrix(grid), X)$dist^2)
  index <- function(X) unname(hopkins_skellam_test(X, nsim = 39)$statistic)
  expect_equal(index(X), truth, tolerance = 0.01)
  expect_equal(index(move(X, 1234.5, 0.037)), index(X))
})

test_that("clustering lowers the index, regularity raises it, and a process is obeyed", {
  withr::local_seed(1)
  expect_identical(hopkins_skellam_test(redwood_seedlings, "clustered", 199)$p.value, 0.005)
  model <- perturbed_grid_process(0.15, 0.02)
  grid <- r_pattern(model)
  expect_identical(hopkins_skellam_test(grid, "regular", 199)$p.value, 0.005)
  expect_gt(hopkins_skellam_test(grid, nsim = 199, process = model)$expected, 3)
  sparse <- quietly(hopkins_skellam_test(grid, nsim = 199, process = poisson_process(4)))
  expect_true(is.finite(sparse$p.value))
})
