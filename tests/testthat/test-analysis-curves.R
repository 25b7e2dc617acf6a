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

in_turn <- function(n, apart, axes = 2) {
  places <- matrix(0, axes, 0)
  while (ncol(places) < n) {
    place <- runif(axes)
    if (all(colSums((places - place)^2) >= apart^2)) places <- cbind(places, place)
  }
  unname(t(places))
}

test_that("the least distance is that of the data and of each simulation, in every space", {
  withr::local_seed(5)
  patterns <- list(bodmin_tors, solid_pattern(in_box(30), unit_cube), globe_pattern(on_sphere(30)))
  for (X in patterns) {
    least <- seeded(nn_analysis(X, 39))$least
    simulated <- vapply(seeded(r_pattern(like = X, nsim = 39)), function(X) min(nn_dist(X)), 0)
    expect_equal(least$observed, min(nn_dist(X)), tolerance = 1e-5)
    expect_equal(least$simulated, simulated, tolerance = 1e-5)
    expect_equal(least$p.value, (1 + sum(simulated >= least$observed)) / 40)
  }
})

test_that("a small hard core is found and explained, unless it is modelled or not asked about", {
  withr::local_seed(6)
  withr::local_pdf(NULL)
  X <- point_pattern(in_turn(100, 0.021), window = unit_square)
  analysis <- nn_analysis(X, 999)
  expect_identical(analysis$verdict, "regular")
  expect_output(print(plot(analysis)), "Least distance: regular. The closest two points are 0.02")
  expect_true(nn_analysis(X, 999, alternative = "regular")$least$is_large)
  expect_false(nn_analysis(X, 199, process = hard_core_process(0.021))$least$is_large)
  one_sided <- nn_analysis(X, 99, alternative = "clustered")
  expect_null(one_sided$least)
  expect_named(attr(one_sided$curves, "p.values"), c("G", "L", "F", "mean distance"))
  expect_no_match(capture_output(print(plot(one_sided))), "[Ll]east distance")
})

test_that("least distances that differ only in their last digits tie", {
  withr::local_seed(7)
  withr::local_pdf(NULL)
  sites <- as.matrix(expand.grid(5e5 + 0.1 * 1:12, 4e6 + 0.1 * 1:12))
  X <- quietly(point_pattern(sites[sample(144, 60), ], crs = NA))
  analysis <- nn_analysis(X, 99, process = site_process(sites))
  expect_identical(analysis$least[c("p.value", "is_large")], list(p.value = 1, is_large = FALSE))
  expect_identical(unique(analysis$least$simulated), 0.1)
  expect_silent(plot(analysis))
})

test_that("the least distance holds the level among controls, and on rounded points", {
  withr::local_seed(8)
  p_values <- replicate(500, {
    xy <- matrix(rnorm(100, 0.5, 0.05), 50)
    nn_analysis(xy[1:20, ], 19, unit_square, process = control_process(xy[-(1:20), ]))$p.value
  })
  expect_level(p_values)
  expect_level(replicate(500, {
    X <- quietly(point_pattern(round(matrix(runif(60), 30), 2), window = unit_square))
    nn_analysis(X, 19)$p.value
  }))
})

test_that("a stray run is listed, but makes no headline", {
  analysis <- seeded(nn_analysis(redwood_seedlings, 199))
  last <- max(which(analysis$curves$curve == "L"))
  analysis$curves$obs[last] <- analysis$curves$lo[last] - 0.05
  expect_match(analysis_title(analysis), ": clustered$")
  expect_output(print(analysis), "regular at\\s+0.25\\s+and\\s+perhaps")
})

test_that("the table of every kind of analysis has the verdict's p-value", {
  withr::local_seed(9)
  kinds <- list(bodmin_tors, atresia_cases, solid_pattern(in_box(30), unit_cube))
  analyses <- lapply(c(kinds, list(globe_pattern(on_sphere(30)))), nn_analysis, 99)
  typed <- data.frame(x = runif(30), y = runif(30), kind = c("a", "b"))
  for (analysis in c(analyses, list(nn_analysis(typed, 99, type = "kind")))) {
    table <- as.data.frame(analysis)
    expect_identical(unique(table$p.verdict), analysis$p.value)
    expect_identical(table$p.value[1], analysis$test$p.value)
  }
})
