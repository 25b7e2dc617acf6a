expect_best <- function(clusters, from, to, count, llr) {
  expect_equal(unname(as.list(clusters[1, c("from", "to", "count")])), list(from, to, count),
               tolerance = 1e-6)
  expect_equal(clusters$llr[1], llr, tolerance = 1e-6)
}

test_that("the known clusters are found", {
  withr::local_seed(1)
  day <- atresia_cases$x - atresia_cases$interval[1] + 1
  expect_silent(numbers <- scan_clusters(day, interval = c(0, 2191)))
  expect_best(numbers, 1233, 1491, 15, 10.69122)
  expect_share(numbers$p.value[1], 0.0058, 9999)
  expect_equal(numbers$relative_risk[1], (15 / 258) / (20 / 1933))
  expect_share(scan_clusters(day, min_count = 2, interval = c(0, 2191))$p.value[1], 0.13, 5000)
  expect_silent(dates <- scan_clusters(atresia_cases, nsim = 99))
  expect_best(dates, as.Date("1953-05-17"), as.Date("1954-01-30"), 15, 10.643542)
  skip_if_not_installed("boot")
  coal <- scan_clusters(boot::coal$date, nsim = 99, interval = c(1851, 1963))
  expect_best(coal, 1851.203, 1890.190, 125, 37.01989)
})

test_that("the clusters are those of trying every interval: random, tied, circular and weighted", {
  withr::local_seed(2)
  agree <- function(X, truth, max_width = NULL, min_count = 5, process = NULL) {
    null <- quietly(line_test_null(X, process, scan = list(count = min_count)))
    # Beside simulated ratios of 0, every cluster is listed.
    scan <- cluster_statistic(null, max_width, min_count)
    ours <- new_clusters(with_noise(null, scan, 1), scan, numeric(9), "X")
    expect_equal(as.data.frame(ours)[names(truth)], truth, ignore_attr = TRUE, tolerance = 1e-6)
    nrow(ours)
  }
  upto <- function(x) (x + 2 * pmax(0, x - 0.5)) / 2
  found <- replicate(12, {
    n <- sample(c(6, 20, 70), 1)
    x <- c(runif(n), rnorm(n / 3, runif(1), 0.02), rnorm(n / 4, runif(1), 0.01)) %% 1
    least <- sample(2:6, 1)
    width <- sample(c(0.1, 0.5, 1), 1)
    tied <- ceiling(40 * x)
    even <- function(from, to) to - from
    days <- 40 * width
    filled <- function(from, to) (to - from + 1) / 40
    steps <- function(circular) line_pattern(tied, c(0.5, 40.5), circular, resolution = 1)
    c(
      agree(line_pattern(x, 0:1), brute_clusters(x, even, width, least), width, least),
      agree(line_pattern(x, 0:1, TRUE), brute_clusters(x, even, width, least, 1), width, least),
      agree(steps(FALSE), brute_clusters(tied, filled, days - 1, least), days, least),
      agree(steps(TRUE), brute_clusters(tied, filled, days - 1, least, 40), days, least),
      agree(
        line_pattern(x, 0:1), brute_clusters(x, function(a, b) upto(b) - upto(a), 0.5),
        process = weighted_process(data.frame(start = c(0, 0.5), rate = c(1, 3)))
      )
    )
  })
  expect_gt(sum(found > 1), 15)
})

test_that("the search is right for many events, with and without a trend", {
  withr::local_seed(3)
  for (x in list(sort(runif(2000)), sort(runif(2000)^0.8))) {
    k <- 5:1999
    d <- vapply(k, function(k) min(diff(x, lag = k - 1)), 0)
    llr <- k * log(k / (2000 * d)) + (2000 - k) * log((2000 - k) / (2000 * (1 - d)))
    expect_equal(scan_clusters(x, nsim = 19, interval = 0:1)$llr[1], max(llr[d <= 0.5]))
  }
})

test_that("a cluster may be the first of few places, or the only one", {
  for (counts in list(c(9, 1, 1), c(9, 0, 0))) {
    expect_identical(scan_clusters(line_pattern(1:3, counts = counts), nsim = 19)$count, 9)
  }
})

test_that("with no interval the outer events count, and dates fill their days", {
  dates <- as.Date("2020-01-01") + c(0, 150, 290, 400, 610, 905, 1090, 1091, 1093, 1094, 1095)
  clusters <- seeded(quietly(scan_clusters(dates, nsim = 99)))
  expect_identical(clusters$to[1], max(dates))
  expect_equal(clusters$expected[1], 11 * 6 / 1096)
})

test_that("no cluster is an empty table, and every table prints, plots and subsets", {
  withr::local_pdf(NULL)
  withr::local_seed(4)
  none <- scan_clusters(1:20, max_width = 3, nsim = 19, interval = c(0, 21))
  expect_identical(dim(none), c(0L, 7L))
  expect_identical(attr(none, "p.value"), 1)
  expect_output(print(none), "No such interval")
  night <- line_pattern(c(runif(30, 0, 24), runif(25, 23, 25) %% 24), c(0, 24), circular = TRUE)
  wrapped <- scan_clusters(night, nsim = 99)
  expect_gt(wrapped$from[1], wrapped$to[1])
  for (clusters in list(none, wrapped, wrapped[0, ], wrapped[c("count", "llr")])) {
    expect_output(print(clusters))
    expect_silent(plot(clusters))
    expect_identical(class(as.data.frame(clusters)), "data.frame")
  }
  expect_snapshot(scan_clusters(atresia_cases, nsim = 999))
})

test_that("bad requests are refused", {
  expect_refusal(scan_clusters(atresia_cases, min_count = 36), "argument", "only 35")
  expect_refusal(scan_clusters(atresia_cases, max_width = 3000), "argument", "longer than")
  piled <- line_pattern(c(rep(pi, 5), sqrt(1:9)), c(0, 4))
  warnings <- capture_warnings(scan_clusters(piled, nsim = 19))
  expect_match(warnings, "coincide", all = FALSE)
  expect_takes_junk("scan_clusters", list(X = small_line(), nsim = 19))
})

test_that("level counts have no cluster", {
  days <- as.Date("1900-01-01") + 0:19999
  level <- line_pattern(days, range(days), counts = rep(5, 2e4))
  expect_identical(attr(quietly(seeded(scan_clusters(level, nsim = 19))), "p.value"), 1)
})
