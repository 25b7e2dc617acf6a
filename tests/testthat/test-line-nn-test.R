test_that("the test is exact by default, and its three methods agree", {
  x <- seeded(runif(60, 10, 30))
  test <- function(...) {
    seeded(line_nn_test(x, alternative = "clustered", interval = c(10, 30), ...))
  }
  exact <- test()
  expect_identical(exact$p.method, "exact")
  expect_equal(
    exact$p.value, pnnmean(mean(nn_dist(x, 1, "boundary", interval = c(10, 30))) / 20, 60)
  )
  expect_equal(exact$estimate[["expected"]], 20 / 122)
  expect_share(test(method = "montecarlo")$p.value, exact$p.value, 9999)
  expect_equal(test(method = "asymptotic")$p.value, pnorm(exact$z))
  expect_identical(test(correction = "expected")$p.method, "MonteCarlo")
  expect_refusal(test(correction = "random", method = "exact"), "option")
  expect_identical(line_nn_test(line_pattern(x, c(10, 30), TRUE))$correction, "circle")
  expect_equal(
    line_nn_test(rev(1e6 + 3 * x), , "clustered", interval = 1e6 + c(30, 90))$p.value, exact$p.value
  )
})

test_that("with no interval the outer events are the ends", {
  x <- seeded(runif(12))
  expect_message(test <- line_nn_test(x), class = "nearstat_message_interval")
  expect_identical(test$p.value, line_nn_test(sort(x)[2:11], interval = range(x))$p.value)
  expect_refusal(quietly(line_nn_test(x[1:3])), "too_few_points")
})

test_that("coarse rounding is found, told, and simulated", {
  withr::local_seed(1)
  for (step in c(1, 0.1, 1 / 12, 7)) {
    x <- step * (0.3 + sample(0:99, 80, TRUE))
    expect_message(
      test <- line_nn_test(x, interval = step * c(-0.2, 99.8)), class = "nearstat_message_rounding"
    )
    expect_equal(test$resolution, step)
    plain <- replicate(
      300, mean(nn_dist(sample(0:99, 80, TRUE), 1, "boundary", interval = c(-0.5, 99.5)))
    )
    expect_within(test$expected / step, mean(plain), 4 * sd(plain) / sqrt(300))
  }
  expect_warning(
    line_nn_test(x, method = "exact", interval = c(0, 700)), class = "nearstat_warning_rounding"
  )
  expect_silent(expect_lt(line_nn_test(1:6 * 10, interval = c(0, 70))$p.value, 1e-6))
  expect_silent(expect_identical(line_nn_test(atresia_cases)$p.method, "exact"))
  expect_warning(
    line_nn_test(rep(runif(20), 2), interval = 0:1), class = "nearstat_warning_duplicates"
  )
  expect_gt(quietly(line_nn_test(c(3, 3), interval = c(0, 10)))$p.value, 0.05)
})

year <- as.Date(c("2021-01-01", "2021-12-31"))

# Random patterns of 5 and 50 events, and of 200 dates in a year.
random_lines <- function() {
  Map(
    function(n, interval) r_pattern(uniform_process(n), interval, nsim = 1000),
    c(few = 5, many = 50, dates = 200), list(0:1, 0:1, year)
  )
}

p_values <- function(patterns, test, ...) {
  quietly(vapply(patterns, function(X) test(X, ...)$p.value, 0))
}

test_that("the test of distances holds its level", {
  withr::local_seed(2)
  for (patterns in random_lines()) {
    expect_level(p_values(patterns, line_nn_test, nsim = 39))
    expect_level(p_values(patterns, line_nn_test, "random", nsim = 39))
  }
})

test_that("the scan holds its level, as nearly as a count can", {
  withr::local_seed(2)
  lines <- random_lines()
  # An exact p-value is the chance of one as small, at each value that it can take.
  for (case in list(list(lines$few, 2:3, 4), list(lines$many, 10:13, 15))) {
    n <- length(case[[1]][[1]]$x)
    p <- p_values(case[[1]], scan_test, 0.1)
    attained <- pscan(case[[2]], n, 0.1)
    expect_share(ecdf(p)(attained * (1 + 1e-8)), attained, 1000)
    outbreak <- function() c(runif(n - case[[3]]), runif(case[[3]], 0.5, 0.6))
    expect_conservative(p, replicate(50, scan_test(outbreak(), 0.1, interval = 0:1)$p.value))
  }
  outbreaks <- replicate(50, simplify = FALSE, {
    line_pattern(year[1] + c(sample(0:364, 180, TRUE), sample(101:114, 20, TRUE)), year)
  })
  expect_conservative(p_values(lines$dates, scan_test, 14), p_values(outbreaks, scan_test, 14))
})

test_that("the tests of chains hold their level, but for ties with the simulations", {
  withr::local_seed(2)
  lines <- random_lines()
  for (patterns in lines[-1]) expect_level(p_values(patterns, chain_test, 39))
  # Five events form chains in too few ways to have power, so only their ranks can be checked.
  expect_level(vapply(lapply(lines$few, chain_test, 39), untied_p_value, 0))

  paired <- replicate(50, reflexive_test(cumsum(rexp(50, c(1, 10))), nsim = 39)$p.value)
  for (patterns in lines) {
    tests <- quietly(lapply(patterns, reflexive_test, nsim = 39))
    expect_level(vapply(tests, untied_p_value, 0))
    expect_conservative(vapply(tests, `[[`, 0, "p.value"), paired)
  }
})

test_that("a simulation with too few events to measure is left out, not counted as clustered", {
  events <- line_pattern(c(0.5, 0.50013, 0.50041), 0:1, resolution = 0)
  expect_message(
    test <- seeded(line_nn_test(events, "none", "clustered", process = poisson_process(3))),
    class = "nearstat_message_model"
  )
  expect_share(length(test$simulated) / 9999, ppois(1, 3, lower.tail = FALSE), 9999)
  expect_lt(test$p.value, 0.005)
})
