counted <- function(dates, counts, ...) quietly(line_pattern(dates, counts = counts, ...))
bars_of <- function(X) attr(quietly(scan_clusters(X, nsim = 19)), "bins")
report_of <- function(X) paste(capture.output(scan_clusters(X, nsim = 99)), collapse = " ")
mondays <- as.Date("2024-01-01") + 7 * 0:51

test_that("uneven weeks each run to the next, and expect counts by their lengths", {
  starts <- rep(as.Date(c("2021-01-01", "2022-01-01")), each = 53) + 7 * 0:52
  for (weeks in list(starts[-106], starts[-c(53, 106)])) {
    lengths <- c(diff(as.double(weeks)), 7)
    bars <- bars_of(counted(weeks, 10 * lengths))
    expect_equal(bars$stops - bars$edges[seq_along(weeks)], lengths)
    expect_equal(bars$expected, 10 * lengths)
  }
  # An interval beyond the rows, and a row that is left out, add periods of the usual length.
  X <- counted(starts[-c(20, 106)], rep(7, 104), interval = starts[1] + c(-14, 742))
  expect_equal(bars_of(X)$observed, c(0, 0, replace(rep(7, 105), 20, 0), 0, 0))
})

test_that("a late report may be a longer week, a late label, or the end of its week", {
  late <- mondays + (1:52 == 30)
  for (counts in list(c(800, 600, 700), c(700, 700, 700), c(700, 800, 600))) {
    counts <- replace(rep(700, 52), 29:31, counts)
    expect_equal(bars_of(counted(late, counts))$expected, counts)
  }
})

test_that("the dates of a few scattered cases are days, not periods", {
  withr::local_seed(1)
  steps <- replicate(500, {
    dates <- mondays[1] + sample(365, sample(5:40, 1))
    X <- counted(dates, rep(1, length(dates)))
    find_bins(X, tally_events(X))$step
  })
  expect_lte(sum(steps > 1), qbinom(0.999, 500, 1e-3))
})

test_that("a cluster is reported in whole periods", {
  raised <- function(size, at) replace(rep(10, size), at, 40)
  X <- counted(mondays, raised(52, 3:5))
  expect_match(report_of(X), "3 weeks from 2024-01-15 to 2024-02-04 \\(21 days")
  expect_equal(
    as.list(scan_clusters(X, nsim = 39)[1, c("to", "end", "periods")]),
    list(to = mondays[5], end = mondays[5] + 6, periods = 3), ignore_attr = TRUE
  )
  expect_match(report_of(counted(mondays, raised(52, 20))), "week of 2024-05-13")
  months <- seq(as.Date("2022-01-01"), by = "month", length = 36)
  expect_match(report_of(counted(months, raised(36, 14:15))), "to 2023-03-31 \\(59 days")
  midnights <- as.POSIXct(format(mondays[1] + 0:19), tz = "UTC")
  expect_match(report_of(counted(midnights, raised(20, 3:5))), "to 2024-01-05 \\(3 days")
})

test_that("periods that are left out are said to be 0, and those that are missing are not", {
  rows <- -(21:30)
  expect_message(line_pattern(mondays[rows], counts = rep(30, 42)), "10 weeks.* 2024-05-20")
  expect_silent(line_pattern(mondays[rows], counts = c(0, rep(30, 41))))
  midnights <- as.POSIXct(format(mondays[1] + 0:9), tz = "UTC")
  expect_silent(line_pattern(midnights, counts = rep(2, 10)))
  X <- counted(mondays, replace(rep(30, 52), 21:30, NA))
  expect_equal(bars_of(X)$expected, rep(30, 42))
  expect_true(all(seeded(r_pattern(like = X))$x %in% mondays[rows]))
  baseline <- weighted_process(data.frame(mondays, expected = 15))
  expect_output(print(scan_clusters(X, process = baseline, nsim = 39)), "totals 630")
})

test_that("heaps on whole hours are simulated, in numbers and in any time zone", {
  withr::local_seed(2)
  minutes <- function(days) {
    drawn <- sample(1440 * days, 400, TRUE) - 1
    replace(drawn, 1:100, drawn[1:100] %/% 60 * 60)
  }
  hours <- function() line_pattern(minutes(1) / 60, c(0, 24), TRUE)
  expect_message(scan_clusters(hours(), nsim = 19), "heaped on whole hours")
  start <- as.POSIXct("2024-01-01", tz = "Asia/Kolkata")
  for (X in list(hours(), line_pattern(start + 60 * minutes(30), start + c(0, 30 * 86400)))) {
    hour <- if (X$type == "numeric") 1 else 3600
    on_hour <- function(x) mean((x - X$interval[1]) %% hour == 0)
    expect_share(on_hour(drawn_like(X, nsim = 10)$x), on_hour(X$x), 4000)
  }
  expect_level(replicate(500, attr(quietly(scan_clusters(hours(), nsim = 19)), "p.value")))
  # One burst on the hour is a cluster, not a habit of writing.
  burst <- line_pattern(c(sample(1439, 300, TRUE), rep(600, 30)) / 60, c(0, 24), TRUE)
  expect_null(find_bins(burst, tally_events(burst))$weights)
})

test_that("clusters have tidy() and autoplot()", {
  skip_if_not_installed("ggplot2")
  skip_if_not_installed("generics")
  for (X in list(counted(mondays, replace(rep(10, 52), 20, 40)), line_pattern(1:30, c(0, 31)))) {
    clusters <- seeded(scan_clusters(X, nsim = 39))
    expect_identical(generics::tidy(clusters), as.data.frame(clusters))
    layers <- ggplot2::ggplot_build(ggplot2::autoplot(clusters))$data
    expect_equal(nrow(layers[[1]]), sum(clusters$p.value <= 0.05))
    expect_equal(sum(layers[[2]]$ymax), length(X$x))
  }
})
