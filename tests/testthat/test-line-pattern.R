days <- as.Date(c("2024-03-14", "2024-03-01", "2024-11-20"))
year <- as.Date(c("2024-01-01", "2024-12-31"))

test_that("dates keep their order and class, and span whole days", {
  X <- line_pattern(days, year)
  expect_identical(as.data.frame(X), data.frame(x = days))
  expect_equal(nn_dist(X), c(13, 13, 251))
  expect_equal(boundary_dist(year, interval = year), c(0.5, 0.5))
  expect_output(print(X), "length 366 days")
})

test_that("times are in seconds, and take an interval of dates in their own zone", {
  times <- as.POSIXct(c("2024-03-01 00:30", "2024-03-01 23:00"), tz = "Asia/Tokyo")
  X <- line_pattern(as.POSIXlt(times), as.Date(c("2024-03-01", "2024-03-01")))
  expect_equal(boundary_dist(X), c(1800, 3600))
  expect_identical(as.data.frame(X)$x, times)
  expect_identical(line_pattern(as.difftime(1:2, units = "hours"), c(0, 24))$unit, "hours")
})

test_that("text is read as dates or times, and an ambiguous day is refused", {
  expected <- line_pattern(days, year)
  for (format in c("%Y-%m-%d", " %Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y")) {
    expect_identical(line_pattern(factor(format(days, format)), format(year)), expected)
  }
  expect_identical(
    line_pattern(data.frame(when = format(days), note = "a", X = NA), year), expected
  )
  times <- c(
    "2024-03-01T10:00:00.5Z", "2024-03-01 12:00+02:00", "2024-03-01T05:00:00-0530",
    "2024-03-01 1:00 PM"
  )
  expect_equal(
    line_pattern(times, year)$x - 86400 * as.double(days[2]),
    3600 * c(10, 10, 10.5, 13) + c(0.5, 0, 0, 0)
  )
  expect_refusal(line_pattern(c("01/02/2024", "03/04/2024")), "dates", "ambiguous")
  for (bad in c("2024-02-30", "1/2/24", "soon")) {
    expect_refusal(line_pattern(c("2024-01-01", bad)), "dates", "row 2")
  }
  expect_refusal(line_pattern(read_lines("Cases", "date", format(days))), "title")
  expect_refusal(line_pattern(data.frame(day = 1:3, date = days)), "columns")
})

test_that("bad intervals and events are refused", {
  expect_refusal(line_pattern(c(1, 5, 12), c(0, 10)), "outside", "1 event is")
  expect_refusal(line_pattern(1, c(1, 1)), "interval", "empty")
  expect_refusal(line_pattern(1, c(2, 0)), "interval", "reversed")
  expect_refusal(line_pattern(days, c(0, 1e5)), "interval", "dates")
  expect_refusal(line_pattern(1:3, year), "interval", "numbers")
  expect_refusal(line_pattern(1:3, c(0, NA)), "interval")
  expect_refusal(line_pattern(1:3, circular = TRUE), "interval")
  expect_refusal(line_pattern(c(1, Inf), c(0, 1)), "coordinates")
  expect_warning(line_pattern(c(1, NA), c(0, 1)), class = "nearstat_warning_missing")
})

test_that("the corrections follow their definitions, in the input's order and unit", {
  withr::local_seed(1)
  for (n in c(2, 3, 200)) {
    x <- runif(n)
    for (correction in c("none", "circle", "boundary", "mirror", "expected")) {
      truth <- brute_line_distances(rbind(sort(x)), correction)[rank(x)]
      expect_equal(nn_dist(5 + 7 * x, correction = correction, interval = c(5, 12)), 7 * truth)
    }
  }
  x <- c(0.9, 0.02, 0.4)
  draws <- brute_line_distances(matrix(sort(x), 20000, 3, byrow = TRUE), "random")
  expect_within(
    nn_dist(x, 1, "random", interval = 0:1, nrep = 1e5), colMeans(draws)[rank(x)], 0.004
  )
})

test_that("neighbours on a line and on a loop equal brute force, with ties", {
  withr::local_seed(2)
  x <- sample(0:99, 150, TRUE)
  y <- sample(0:99, 30)
  flat <- function(x) list(x = x, y = 0 * x)
  for (circular in c(FALSE, TRUE)) {
    X <- line_pattern(x, c(0, 100), circular)
    period <- c(if (circular) 100 else Inf, Inf)
    truth <- brute_neighbours(flat(x), 1:4, period = period)
    expect_equal(list(dist = nn_dist(X, 1:4), which = nn_which(X, 1:4)), truth, ignore_attr = TRUE)
    expect_equal(as.list(nn_cross(X, y, 2)), brute_neighbours(flat(x), 2, flat(y), period))
  }
  expect_identical(boundary_dist(X), rep(Inf, 150))
})

test_that("an interval is brought to the events' unit, or gives them its own", {
  minutes <- as.difftime(c(10, 20), units = "mins")
  expect_equal(line_pattern(minutes, c("00:00", "24:00"))$interval, c(0, 1440))
  skip_if_not_installed("units")
  X <- quietly(line_pattern(1:4, in_unit(c(0, 5), "km")))
  expect_equal(quietly(scan_test(X, in_unit(1500, "m")))$width, 1.5)
  expect_output(print(summary(line_pattern(in_unit(c(1, 5, 9), "ms"), c(0, 10)))), "per ms\n")
})

test_that("a lone event of a collection prints, and its marks keep their columns", {
  lone <- quietly(line_pattern(list(a = 1, b = c(1, 2, 4))))[["a"]]
  expect_output(print(lone), "Interval: none")
  expect_refusal(summary(lone), "too_few_points")
  expect_refusal(plot(lone), "too_few_points")
  lone$marks <- data.frame(x = 7)
  expect_named(as.data.frame(lone), c("x", "x.1"))
})
