test_that("atresia gives the known cluster, as day numbers and as dates", {
  day <- atresia_cases$x - atresia_cases$interval[1] + 1
  numbers <- scan_test(day, width = 258, interval = c(0, 2191))
  expect_equal(
    numbers[c("statistic", "cluster")],
    list(statistic = c(count = 15), cluster = c(from = 1233, to = 1491))
  )
  expect_within(numbers$p.value, 0.00028849851, 1e-11)
  expect_equal(numbers$estimate[["expected"]], 35 * 258 / 2191)
  expect_equal(scan_test(day, k = 15, interval = c(0, 2191))$statistic, c(length = 258))

  for (dates in list(scan_test(atresia_cases, 259), scan_test(atresia_cases, k = 15))) {
    expect_identical(unname(dates$cluster), as.Date(c("1953-05-17", "1954-01-30")))
    expect_within(dates$p.value, 0.0003010062, 1e-10)
  }
  expect_equal(scan_test(atresia_cases, as.difftime(37, units = "weeks"))$width, 259)
  expect_equal(scan_test(atresia_cases, 258)$count, 14)
})

test_that("the statistics equal brute force, on a line and on a loop", {
  withr::local_seed(1)
  for (i in 1:20) {
    x <- runif(25)
    width <- runif(1, 0, 0.6)
    expect_equal(scan_test(x, width, interval = 0:1)$count, brute_scan_count(x, width))
    expect_equal(
      scan_test(line_pattern(x, 0:1, TRUE), width, nsim = 19)$count, brute_scan_count(x, width, 1)
    )
    expect_equal(scan_test(x, k = 4, interval = 0:1)$width, min(diff(sort(x), lag = 3)))
  }
  expect_equal(scan_test(c(0.1, 0.4, 0.9), 0.3, interval = 0:1)$count, 2)
})

test_that("on a loop the window wraps, and the p-value is simulated", {
  withr::local_seed(2)
  X <- line_pattern(c(23.1, 23.7, 0.4, 0.95, 6.3, 11.17, 17), c(0, 24), circular = TRUE)
  test <- scan_test(X, width = 2)
  expect_equal(test$cluster, c(from = 23.1, to = 0.95))
  expect_match(test$method, "Monte Carlo")
  expect_share(
    test$p.value, mean(replicate(10000, brute_scan_count(runif(7), 1 / 12, 1) >= 4)), 5000
  )
})

test_that("beyond the exact limit it simulates, and says so", {
  x <- seeded(runif(1e6))
  expect_message(
    test <- scan_test(x, 0.01, nsim = 19, interval = 0:1), class = "nearstat_message_simulated"
  )
  expect_identical(test$p.method, "MonteCarlo")
})

test_that("rounding is allowed for: exactly where stated, and by simulation where found", {
  withr::local_seed(3)
  x <- c(2, 2, 2, 3, 9, 14, 17)
  expect_equal(scan_test(line_pattern(x, c(0, 20), resolution = 1), 1)$p.value, pscan(4, 7, 0.1))
  expect_message(test <- scan_test(x, 1, interval = c(0, 20)), class = "nearstat_message_rounding")
  plain <- replicate(5000, brute_scan_count(round(runif(7, 0, 20)), 1))
  expect_share(test$p.value, mean(plain >= 4), 3000)
  expect_gt(quietly(scan_test(x, k = 3, interval = c(0, 20)))$p.value, 0.05)
  expect_refusal(
    quietly(scan_test(line_pattern(x, c(0, 20), resolution = 0), k = 3)), "rounding", "coincide"
  )
})

test_that("with no interval the newest case counts in its cluster, and the p-value is valid", {
  withr::local_seed(4)
  dates <- as.Date("2020-01-01") + c(0, 150, 290, 400, 610, 700, 905, 1000, 1090, 1091, 1093, 1095)
  test <- quietly(scan_test(dates, width = 7))
  expect_identical(unname(test$cluster), dates[c(9, 12)])
  expect_equal(test$count, 4)
  expect_lt(test$p.value, 0.001)

  x <- c(0, 0.31, 0.452, 0.6, 0.77, 0.93, 0.971, 1)
  plain <- replicate(20000, min(diff(c(0, sort(runif(6)), 1), lag = 2)) <= 0.07)
  p <- quietly(scan_test(x, k = 3))$p.value
  expect_gt(p, mean(plain) - 0.01)
  expect_lt(p, 1.2 * mean(plain))
})

test_that("under a density, k stays exact, and width looks for the largest excess", {
  withr::local_seed(5)
  u <- runif(40)
  rising <- weighted_process(function(x) x)
  test <- scan_test(sqrt(u), k = 6, interval = 0:1, process = rising)
  expect_identical(test$p.method, "exact")
  expect_equal(test$p.value, scan_test(u, k = 6, interval = 0:1)$p.value, tolerance = 1e-5)

  x <- c(sqrt(runif(300)), runif(12, 0.05, 0.09))
  test <- scan_test(x, 0.05, nsim = 199, interval = 0:1, process = rising)
  expect_lt(test$cluster[["to"]], 0.15)
  expect_equal(test$expected, 312 * diff((test$cluster[["from"]] + c(0, 0.05))^2), tolerance = 1e-6)
  expect_lte(test$p.value, 0.01)
  expect_lt(quietly(scan_test(x, 0.05, nsim = 39, process = rising))$cluster[["to"]], 0.15)
})

test_that("widths take units, and a bare one that is absurd as seconds is pointed out", {
  times <- as.POSIXct("2024-01-01", tz = "UTC") + seeded(runif(60, 0, 3e7))
  X <- line_pattern(times, c("2024-01-01", "2024-12-31"))
  expect_warning(scan_test(X, 30), "30 seconds", class = "nearstat_warning_units")
  expect_warning(scan_clusters(X, 30, nsim = 19), class = "nearstat_warning_units")
  expect_silent(test <- scan_test(X, as.difftime(30, units = "days")))
  expect_silent(expect_identical(scan_test(X, 30 * 86400)$p.value, test$p.value))
  expect_silent(scan_test(X, as.difftime(30, units = "secs")))
})

test_that("bad requests get errors that name the mend", {
  expect_snapshot(error = TRUE, {
    scan_test(atresia_cases)
    scan_test(atresia_cases, width = 10, k = 3)
    scan_test(atresia_cases, width = 3000)
    scan_test(atresia_cases, width = 0)
    scan_test(atresia_cases, k = 2.5)
    scan_test(atresia_cases, k = 36)
  })
})
