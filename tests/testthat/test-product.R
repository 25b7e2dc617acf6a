# These can fail only where the compiler fuses multiplication and addition: on ARM, or with -mfma.

test_that("points placed alike about a point tie exactly, in every search", {
  withr::local_seed(1)
  # Enough distant points to leave the search that compares every pair.
  for (distant in list(NULL, cbind(stats::runif(400, 5, 9), stats::runif(400, 5, 9)))) {
    tied <- replicate(50, {
      u <- stats::runif(2)
      xy <- rbind(0, u, rev(u), -u, -rev(u), distant)
      c(
        nn_which(xy, k = 1:4)[1, ] == 2:5, nn_cross(cbind(0, 0), xy[-1, ])$which == 1,
        c(nn_dist(xy) == nn_dist(xy, k = 1:2)[, 1], nn_dist(xy) == nn_dist(xy[, 2:1]))
      )
    })
    expect_true(all(tied))
  }
})

test_that("a spike of no width is cut from a window", {
  withr::local_seed(1)
  left <- replicate(50, {
    u <- stats::runif(2)
    quietly(study_window(rbind(c(0, 0), -2 * u, -u, c(1, 0), c(0, 1))))$xrange[1] == -2 * u[1]
  })
  expect_false(any(left))
})
