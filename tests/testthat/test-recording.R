role <- function(X) assess_rounding(X)$role %||% "none"

test_that("the step is found, whatever its size, origin or printing", {
  withr::local_seed(1)
  sites <- matrix(sample(0:99, 600, TRUE), 300)
  step_of <- function(xy) find_rounding(as_xy(xy + 0))$step
  expect_equal(step_of(sites), c(1, 1))
  expect_equal(step_of(5e6 + 0.05 + 0.1 * sites), c(0.1, 0.1), tolerance = 1e-7)
  expect_equal(step_of(sites %*% diag(c(2.5, 0.3048))), c(2.5, 0.3048))
  expect_equal(step_of(round(sites / 60, 4)), c(1, 1) / 60, tolerance = 1e-3)
  expect_null(step_of(cbind(sites[, 1], runif(300))))
  found <- replicate(2000, length(axis_lattice(runif(sample(3:12, 1)))))
  expect_true(all(found == 0))
})

test_that("simulations lie on the data's lattice, and tie only if the data do", {
  withr::local_seed(2)
  ties <- function(X) sum(duplicated(as.data.frame(X)))
  for (duplicates in c("keep", "drop")) {
    X <- rounded_in_hectare(400, duplicates = duplicates)
    for (process in list(NULL, local_process(20), weighted_process(function(x, y) 1 + x))) {
      patterns <- r_pattern(process, like = X, nsim = 20)
      expect_true(all(unlist(lapply(patterns, `[`, c("x", "y"))) %in% 0:100))
      expect_true(all(lengths(lapply(patterns, `[[`, "x")) == length(X$x)))
      expect_true(all((vapply(patterns, ties, 0) > 0) == (duplicates == "keep")))
    }
  }
  expect_true(all(unlist(drawn_like(X, hard_core_process(1), 2)) %in% 0:100))
  expect_true(all(unlist(drawn_like(X, neyman_scott_process(0.01, 2, 3), 2)) %in% 0:100))
  Y <- r_pattern(local_process(20), like = X)
  expect_identical(floor(Y$x / 20), floor(X$x / 20))
})

test_that("with few ties, simulations have as many as rounded patterns that have any", {
  withr::local_seed(3)
  sites <- function(n) round(runif(n, 0, 100)) + 1i * round(runif(n, 0, 100))
  brute <- Filter(function(ties) ties > 0, replicate(8000, sum(duplicated(sites(100)))))
  repeat {
    X <- rounded_in_hectare(100)
    if (anyDuplicated(as.data.frame(X)) > 0) break
  }
  points <- drawn_like(X, nsim = 3000)
  ours <- apply(matrix(points$x + 1i * points$y, 100), 2, function(z) sum(duplicated(z)))
  expect_gt(chisq.test(rbind(tabulate(pmin(brute, 3)), tabulate(pmin(ours, 3))))$p.value, 1e-4)
})

test_that("rounded random points are rejected 5% of the time", {
  withr::local_seed(4)
  for (duplicates in c("keep", "drop")) {
    expect_level(replicate(1000, {
      clark_evans_test(rounded_in_hectare(1000, duplicates = duplicates), nsim = 39)$p.value
    }))
  }
})

test_that("rounded degrees are simulated on their own lattice, across the 180th meridian too", {
  skip_if_not_installed("sf")
  withr::local_seed(5)
  for (west in c(10, 179.5)) {
    lon <- (round(runif(300, west, west + 1), 2) + 180) %% 360 - 180
    degrees <- data.frame(lon, lat = round(runif(300, 60, 61), 2))
    X <- quietly(point_pattern(degrees, window = c(west, west + 1, 60, 61)))
    expect_output(print(X), "rounded to 0.01 degrees")
    drawn <- 100 * transform_xy(do.call(cbind, drawn_like(X, nsim = 5)), X$crs, degrees_crs())
    expect_within(drawn, round(drawn), 0.01)
    test <- clark_evans_test(X, nsim = 39)
    expect_equal(test$observed, mean(nn_dist(X)), tolerance = 1e-5)
  }
})

test_that("a stated resolution is used, and points off its lattice are spread", {
  withr::local_seed(6)
  expect_identical(role(rounded_in_hectare(300, resolution = 0)), "none")
  expect_identical(role(rounded_in_hectare(5, resolution = 1)), "rounded")
  xy <- matrix(round(runif(600, 0, 30)), 300) %*% cbind(c(0.8, 0.6), c(-0.6, 0.8))
  turned <- quietly(point_pattern(xy, resolution = 1))
  analysis <- nn_analysis(turned, 39)
  expect_match(analysis$test$null.model$notes[1], "spread at random")
  expect_gt(min(nn_dist(analysis$pattern)), 0)
  expect_within(analysis$pattern$x, turned$x, 0.5)
  expect_refusal(point_pattern(xy, resolution = 1:3), "argument", "resolution")
})

test_that("an orchard is regular, and the published patterns are taken as they stand", {
  withr::local_seed(7)
  grid <- as.matrix(expand.grid(5 * 1:12 - 2.5, 3 * 1:12 - 1.5))
  for (rows in list(1:144, sample(144, 110))) {
    analysis <- nn_analysis(grid[rows, ], 199, c(0, 60, 0, 36))
    expect_identical(analysis$verdict, "regular")
    expect_identical(unique(analysis$scales$direction), "regular")
  }
  staggered <- cbind(grid[, 1] + 2.5 * (grid[, 2] %% 6 > 3), grid[, 2])
  expect_identical(role(point_pattern(staggered, window = c(0, 61, 0, 36))), "planted")
  crowded <- quietly(point_pattern(round(matrix(runif(600, 0, 12), 300)), duplicates = "drop"))
  expect_identical(role(crowded), "rounded")
  for (X in list(bodmin_tors, redwood_seedlings)) expect_true(is_plain_even(null_model(X)))
})

test_that("dropping duplicates is advised only when rounding cannot explain them", {
  withr::local_seed(8)
  xy <- matrix(round(runif(1000, 0, 100)), 500)
  build <- function(xy) point_pattern(xy, window = c(0, 100, 0, 100))
  expect_message(build(xy), "rounding to 1 explains", class = "nearstat_message_duplicates")
  expect_warning(build(xy[c(1:500, 1:100), ]), "more than rounding explains")
  expect_warning(build(matrix(runif(100), 50)[c(1, 1:50), ]), "drop")
  expect_warning(
    clark_evans_test(suppressMessages(build(xy)), method = "asymptotic"),
    class = "nearstat_warning_rounding"
  )
})
