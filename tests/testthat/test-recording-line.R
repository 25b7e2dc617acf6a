decade <- as.Date(c("2011-01-01", "2020-12-31"))
every_day <- seq(decade[1], decade[2], 1)
recorded_as <- function(x, interval = decade, ...) {
  X <- line_pattern(x, interval, ...)
  find_bins(X, tally(X$x))$label
}
like <- function(X, nsim = 1, process = NULL) {
  unlist(lapply(seq_len(nsim), function(i) quietly(r_pattern(process, like = X))$x))
}

test_that("calendars are found, and simulated", {
  withr::local_seed(1)
  month_ends <- as.Date(cut(every_day + 31, "month")) - 1
  calendars <- list(
    "never recorded on a Saturday or Sunday" = every_day[format(every_day, "%u") < "6"],
    "never recorded on a Friday" = every_day[format(every_day, "%u") != "5"],
    "rounded to 7 days" = every_day[format(every_day, "%u") == "3"],
    "rounded to 1 month" = as.Date(format(every_day, "%Y-%m-15")),
    "rounded to 1 month" = month_ends[month_ends <= decade[2]],
    "rounded to 3 months" = as.Date(cut(every_day, "quarter")),
    "rounded to 1 year" = as.Date(format(every_day, "%Y-07-01"))
  )
  for (i in seq_along(calendars)) {
    dates <- sample(calendars[[i]], 200, TRUE)
    expect_identical(recorded_as(dates), names(calendars)[i])
    expect_true(all(like(line_pattern(dates, decade)) %in% calendars[[i]]))
  }
  months <- line_pattern(sample(calendars[[4]], 20000, TRUE), decade)
  expect_share(mean(format(.Date(like(months, 5)), "%m") == "02"), 283 / 3653, 1e5)
  expect_identical(recorded_as(calendars[[4]][c(1, 99)], resolution = 30), "rounded to 1 month")
  expect_identical(recorded_as(sample(calendars[[1]], 99), resolution = 1), "rounded to 1 day")
})

test_that("chance, and even spacing, make no calendar", {
  withr::local_seed(2)
  labels <- replicate(300, recorded_as(sample(every_day, sample(3:30, 1), TRUE)))
  expect_lte(sum(labels != "rounded to 1 day"), 2)
  for (by in c("week", "month")) {
    dates <- seq(decade[1], decade[2], by)
    expect_identical(recorded_as(dates), "rounded to 1 day")
    test <- quietly(line_nn_test(dates, alternative = "regular", nsim = 99, interval = decade))
    expect_lte(test$p.value, 0.01)
  }
  expect_silent(expect_lt(line_nn_test(5 * (1:30)[-7], interval = c(0, 155))$p.value, 1e-6))
  expect_null(recorded_as(.POSIXct(runif(500, 1.4e9, 1.5e9))))
})

test_that("date-times that are dates are found, in any zone, and with a few real times", {
  withr::local_seed(3)
  days <- sample(every_day[2:365], 300, TRUE)
  period <- as.Date(c("2011-01-01", "2011-12-31"))
  for (zone in c("Europe/London", "America/New_York", "UTC")) {
    midnights <- as.POSIXct(format(days), tz = zone)
    some_timed <- midnights + c(runif(10, 0, 8e4), numeric(290))
    for (times in list(midnights, .POSIXct(midnights, "UTC"), some_timed)) {
      expect_identical(recorded_as(times, period), "rounded to 1 day")
    }
    drawn <- .POSIXct(like(line_pattern(some_timed, period)), zone)
    expect_identical(unique(format(drawn, "%H:%M")), "00:00")
    week <- as.difftime(7, units = "days")
    expect_equal(
      quietly(scan_test(midnights, week, nsim = 19, interval = period))$count,
      scan_test(days, 7, interval = period)$count
    )
  }
  hours <- as.POSIXct(format(days), tz = "UTC") + 3600 * round(rnorm(300, 12, 3))
  expect_identical(recorded_as(hours, period), "rounded to 3600 seconds")
})

test_that("without duplicates, events are drawn until they differ", {
  withr::local_seed(4)
  rates <- c(8, 4, 2, 1, 1, 1e-6, 1, 1)
  X <- line_pattern(c(1, 2, 4, 5, 6, 8), c(0.5, 8.5), resolution = 1)
  drawn <- r_pattern(weighted_process(data.frame(1:8, rates)), like = X, nsim = 3000)
  drawn <- vapply(drawn, `[[`, X$x, "x")
  expect_gt(min(diff(drawn)), 0)
  plain <- replicate(30000, sample(8, 6, prob = rates))
  expect_share(tabulate(drawn, 8) / 3000, tabulate(plain, 8) / 30000, 2700)
})

test_that("the counts tell how much of an end's step was observed", {
  withr::local_seed(5)
  ends <- function(x) tabulate(like(line_pattern(x, c(0, 10)), 5) + 1, 11)[c(1, 11)] / 1e4
  expect_share(ends(round(runif(2000, 0, 10))), c(0.05, 0.05), 1e4)
  expect_share(ends(floor(runif(2000, 0, 10))), c(0.1, 0), 1e4)
  expect_share(ends(sample(0:10, 2000, TRUE)), c(1, 1) / 11, 1e4)
  hours <- like(line_pattern(round(runif(2400, 0, 24)), c(0, 24), circular = TRUE), 4)
  expect_share(tabulate(hours + 1, 25) / 9600, c(rep(1 / 24, 24), 0), 9600)
})

test_that("only duplicates that rounding cannot explain get the advice to drop them", {
  withr::local_seed(6)
  months <- as.Date(format(sample(every_day, 100), "%Y-%m-15"))
  outbreak <- c(sample(every_day, 30), sample(every_day[500:520], 60, TRUE))
  for (dates in list(months, outbreak)) {
    expect_silent(suppressMessages(line_nn_test(dates, nsim = 39, interval = decade)))
  }
  expect_warning(
    suppressMessages(line_nn_test(rep(sample(every_day, 30), 2), nsim = 39, interval = decade)),
    "unique", class = "nearstat_warning_duplicates"
  )
})

test_that("outbreaks on a few days show neither a step nor a calendar", {
  withr::local_seed(1)
  decade <- as.Date(c("2012-01-01", "2021-12-31"))
  two_days <- rep(as.Date(c("2015-03-04", "2018-06-19")), each = 20)
  clusters <- quietly(scan_clusters(two_days, interval = decade, nsim = 99))
  expect_equal(clusters$count[clusters$p.value <= 0.05], c(20, 20))
  labels <- replicate(1500, {
    X <- line_pattern(rep(decade[1] + sample(3650, sample(2:8, 1)), 20), decade)
    find_bins(X, tally_events(X))$label
  })
  expect_lte(sum(labels != "rounded to 1 day"), qbinom(0.999, 1500, 1e-3))
})
