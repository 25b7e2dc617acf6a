test_that("Bodmin gives the known figures", {
  textbook <- clark_evans_test(bodmin_tors, "clustered", "asymptotic", "none")
  expect_within(textbook$estimate[["observed"]], 1.1039338, 1e-7)
  expect_within(c(textbook$z, textbook$p.value), c(-1.033308, 0.150730), 1e-6)
  simulated <- seeded(clark_evans_test(bodmin_tors, "clustered", nsim = 2e5))
  expect_share(simulated$p.value, 0.0530, 2e5 / 1.2)
  expect_within(c(mean(simulated$simulated), sd(simulated$simulated)), c(1.3064, 0.1246), 0.0012)
  expect_equal(simulated$statistic, c(R = 1.1039338 / mean(simulated$simulated)), tolerance = 1e-7)
})

test_that("redwood, on Smith's scale, needs only an area", {
  scaled <- 230 * as.data.frame(redwood_seedlings)
  expect_silent(test <- clark_evans_test(scaled, "clustered", area = 44108))
  expect_within(c(test$estimate, test$z), c(9.035395, 13.33622, -4.857841), 5e-6)
  expect_within(test$p.value, 5.9336e-7, 1e-11)
  subsamples <- seeded(clark_evans_subsamples(scaled, 31, 20000, "clustered", area = 44108))
  expect_within(subsamples$statistic, -3.4350, 4 * sd(subsamples$z) / sqrt(20000))
  expect_equal(subsamples$p.value, pnorm(mean(subsamples$z)))
  # The variance of a mean without replacement.
  expect_equal(
    sd(subsamples$z), sd(nn_dist(scaled)) * sqrt(0.5 / 31) / (0.8853373 * sqrt(2)), tolerance = 0.02
  )
  expect_warning(clark_evans_test(scaled, area = 1), class = "nearstat_warning_area")
})

test_that("Donnelly's correction is the asymptotic default, and corrects the variance too", {
  test <- clark_evans_test(redwood_seedlings, method = "asymptotic")
  mean <- 0.5 / sqrt(62) + (0.0514 + 0.0412 / sqrt(62)) * 4 / 62
  expect_equal(
    test$z, (mean(nn_dist(redwood_seedlings)) - mean) / sqrt(0.0703 / 62^2 + 0.148 / 62^2.5)
  )
  expect_identical(clark_evans_test(redwood_seedlings, correction = "Donnelly"), test)
})

test_that("each replicate is the statistic of a uniform pattern in the window", {
  for (X in seeded(list(bodmin_tors, uniform_in(150, c(0, 2, 0, 1))))) {
    patterns <- seeded(r_pattern(uniform_process(length(X$x)), X, nsim = 39))
    for (correction in c("none", "boundary", "mirror", if (X$window$type == "rectangle") "torus")) {
      means <- vapply(patterns, function(Y) mean(nn_dist(Y, correction = correction)), 0)
      expect_equal(seeded(clark_evans_test(X, correction = correction, nsim = 39))$simulated, means)
    }
    sums <- vapply(patterns, function(Y) sum(nn_dist(Y)^2), 0)
    expect_equal(seeded(skellam_test(X, nsim = 39))$simulated, 2 * pi * summary(X)$intensity * sums)
  }
})

test_that("Monte Carlo tails count the data, and two sides double the smaller", {
  p <- function(side, X = redwood_seedlings) seeded(clark_evans_test(X, side, nsim = 99))$p.value
  expect_equal(c(p("clustered"), p("regular"), p("two.sided")), c(0.01, 1, 0.02))
  expect_equal(p("regular", seeded(r_pattern(perturbed_grid_process(0.15, 0.01)))), 0.01)
})

test_that("the default tests hold their level in a thin window", {
  withr::local_seed(1)
  patterns <- r_pattern(uniform_process(15), thin_l, nsim = 1000)
  p_values <- function(tests) vapply(tests, `[[`, 0, "p.value")
  expect_level(p_values(lapply(patterns, clark_evans_test, nsim = 39)))
  expect_level(p_values(lapply(patterns, skellam_test, nsim = 39)))

  # Counts of 15 points often tie with the simulations.
  quadrats <- lapply(patterns, quadrat_test, nsim = 39)
  expect_level(vapply(quadrats, untied_p_value, 0))
  at_one_end <- replicate(50, simplify = FALSE, {
    quadrat_test(cbind(runif(15, 6, 10), runif(15, 0, 0.2)), nsim = 39, window = thin_l)
  })
  expect_conservative(p_values(quadrats), p_values(at_one_end))
})

test_that("results do not change under shifts, scaling or reordering", {
  results <- function(X) {
    tests <- seeded(
      list(clark_evans_test(X, nsim = 99), skellam_test(X, nsim = 99), quadrat_test(X, nsim = 99))
    )
    c(clark_evans(X), unlist(lapply(tests, `[`, c("statistic", "p.value"))))
  }
  for (X in list(redwood_seedlings, seeded(uniform_in(50, notched_rings)))) {
    expect_equal(results(move(X, 1e4, 37)), results(X))
    expect_equal(results(move(X, scale = 1e-9)), results(X))
    expect_equal(results(point_pattern(rev(X$x), rev(X$y), X)), results(X))
  }
})

test_that("the indices and Skellam's statistic follow their definitions", {
  d <- nn_dist(bodmin_tors)
  b <- boundary_dist(bodmin_tors)
  index <- clark_evans(bodmin_tors, guard = 2) * 0.5 * sqrt(206.62 / 35)
  expect_named(index, c("none", "donnelly", "guard", "cdf"))
  expect_equal(index[c("none", "guard")], c(none = mean(d), guard = mean(d[b >= 2])))
  mass <- diff(c(0, brute_g(list(bodmin_tors), sort(d) + 1e-9)[, "km"]))
  expect_equal(index[["cdf"]], weighted.mean(sort(d), mass))
  expect_identical(clark_evans(bodmin_tors, "guard", 50), c(guard = NA_real_))
  test <- skellam_test(bodmin_tors, "clustered", "asymptotic")
  expect_equal(test$p.value, pchisq(2 * pi * 35 / 206.62 * sum(d^2), 70))
  expect_equal(seeded(skellam_test(bodmin_tors, m = 10))$parameter, c(df = 20))
})

test_that("bad requests get errors that name the mend", {
  expect_snapshot(error = TRUE, {
    clark_evans_test(bodmin_tors, "less")
    clark_evans_test(bodmin_tors, nsim = -1)
    clark_evans_test(bodmin_tors, m = 36)
    clark_evans_test(bodmin_tors, m = 10, method = "MonteCarlo")
    clark_evans_test(bodmin_tors, area = 200, correction = "donnelly")
    clark_evans_test(bodmin_tors, method = "asymptotic", correction = "mirror")
    clark_evans_test(cbind(0, 0), window = unit_square)
    clark_evans(bodmin_tors, "guard")
  })
})

test_that("an area far larger than the points' hull gets a warning", {
  expect_silent(clark_evans_test(bodmin_tors, area = 206.62))
  expect_warning(clark_evans_test(bodmin_tors, area = 206.62e4), "times the points")
})
