test_that("the verdict rejects 5% of random patterns, and agrees with its bands", {
  withr::local_seed(1)
  results <- vapply(r_pattern(like = bodmin_tors, nsim = 1000), function(X) {
    analysis <- nn_analysis(X, 39)
    c(analysis$p.value, analysis$verdict != "random", nrow(analysis$scales))
  }, numeric(3))
  expect_level(results[1, ])
  expect_identical(results[2, ] == 1, results[1, ] <= 0.05)
  expect_true(all(results[3, results[1, ] > 0.05] == 0))
})

test_that("it sees what the mean distance misses, on the simulations of that test", {
  skip_if_not_installed("spatstat.data")
  urkiola <- spatstat.data::urkiola
  analysis <- seeded(nn_analysis(urkiola, 199))
  expect_identical(analysis$verdict, "clustered")
  expect_gt(analysis$test$p.value, 0.2)
  expect_equal(analysis$test, seeded(clark_evans_test(urkiola, nsim = 199)))
  expect_setequal(analysis$curves$curve, c("G", "L", "F"))
  expect_identical(attr(analysis$envelope, "p.value"), attr(analysis$curves, "p.values")[["G"]])
})

test_that("it names both directions in regular points that gather in patches", {
  withr::local_seed(2)
  patch <- function(x, y) {
    grid <- as.matrix(expand.grid(x + 0.033 * 1:6, y + 0.033 * 1:6))
    grid + rnorm(72, sd = 0.001)
  }
  xy <- do.call(rbind, Map(patch, c(0.1, 0.7, 0.3, 0.75), c(0.1, 0.2, 0.7, 0.75)))
  analysis <- nn_analysis(xy, 999, unit_square)
  pairs <- analysis$scales[analysis$scales$curve == "L", ]
  expect_identical(pairs$direction[c(1, nrow(pairs))], c("regular", "clustered"))
  expect_lt(pairs$to[1], 0.034)
  expect_output(print(analysis), "clustered, but regular at some distances")
})

test_that("it takes an alternative, and the constructor's options", {
  withr::local_seed(3)
  verdict_for <- function(side) nn_analysis(redwood_seedlings, 99, alternative = side)$verdict
  expect_identical(c(verdict_for("clustered"), verdict_for("regular")), c("clustered", "random"))
  table <- data.frame(a = c(runif(20), 2), b = runif(21), c = 1:21)
  analysis <- quietly(nn_analysis(table, 39, unit_square, coords = c("a", "b"), outside = "drop"))
  expect_equal(analysis$pattern$x, table$a[1:20])
})

test_that("too few simulations get one warning, and a close p-value is called borderline", {
  withr::local_seed(4)
  expect_length(capture_warnings(nn_analysis(bodmin_tors, 10)), 1)
  expect_warning(clark_evans_test(bodmin_tors, nsim = 38), "at least 39")
  expect_silent(clark_evans_test(bodmin_tors, "clustered", nsim = 19))
  expect_match(significance(0.06, 999), "borderline")
  expect_match(significance(0.06, 9999), "not significant")
  expect_match(significance(0.02, 99, sides = 2), "^significant")
  expect_match(significance(0.051), "not significant")
})

test_that("plainly clustered and regular patterns get their verdicts", {
  withr::local_seed(1)
  expect_identical(nn_analysis(redwood_seedlings, 199)$verdict, "clustered")
  orchard <- r_pattern(perturbed_grid_process(0.15, 0.02))
  expect_identical(nn_analysis(orchard, 199)$verdict, "regular")
})
