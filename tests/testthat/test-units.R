skip_if_not_installed("units")

test_that("quantities are converted to the data's unit, to any power", {
  expect_identical(as_quantity(2.5, "km", "r"), 2.5)
  expect_identical(as_quantity("a", NULL, "r"), "a")
  expect_identical(as_quantity(in_unit(c(9, 1500), "m"), "km", "r"), c(0.009, 1.5))
  expect_identical(as_quantity(in_unit(1, "mm"), "microns", "r"), 1000)
  expect_identical(as_quantity(in_unit(2, "m"), "x 0.1 metres", "r"), 20)
  expect_identical(as_quantity(in_unit(2, "m"), "x 0,1 metres", "r"), 20)
  expect_equal(as_quantity(in_unit(1200, "m"), "US survey foot", "r"), 3937)
  expect_equal(as_quantity(in_unit(1, "nautical_mile"), "Meters", "r"), 1852)
  expect_equal(as_quantity(in_unit(pi, "rad"), "degrees", "r"), 180)
  expect_equal(as_quantity(in_unit(2, "ha"), "m", "area", 2), 20000)
  expect_equal(as_quantity(in_unit(2, "m^2"), "x 0.1 metres", "area", 2), 200)
  expect_equal(as_quantity(in_unit(3, "1/km^2"), "m", "intensity", -2), 3e-6)
  expect_equal(as_quantity(in_unit(14, "1/week"), "days", "intensity", -1), 2)
  expect_identical(as_quantity(as.difftime(2, units = "weeks"), "days", "width"), 14)
  expect_identical(as_quantity(in_unit(2, "h"), "seconds", "width"), 7200)
  expect_identical(as_quantity(in_unit(1, "ms"), "secs", "width"), 0.001)
  skip_if_not_installed("hms")
  expect_identical(as_quantity(hms::hms(30), "mins", "width"), 0.5)
})

test_that("quantities of another kind, or beside data of no known unit, are refused", {
  expect_refusal(as_quantity(in_unit(1, "kg"), "m", "r"), "units", "`r` is in kg")
  expect_refusal(as_quantity(in_unit(1, "m"), "m", "area", 2), "units", "m\\^2")
  expect_refusal(as_quantity(in_unit(1, "m"), "pixels", "r"), "units")
  expect_refusal(as_quantity(as.difftime(1, units = "mins"), "m", "r"), "units")
  expect_refusal(as_quantity(in_unit(1, "m"), NULL, "r"), "units", "not known")
  expect_refusal(as_quantity(in_unit(1, "ha"), NULL, "area", 2, assume = TRUE), "units")
  expect_message(
    expect_equal(as_quantity(in_unit(3, "km^2"), NULL, "area", 2, assume = TRUE), 3),
    "to be km", class = "nearstat_message_assumed_unit"
  )
})

test_that("lengths print as people write them", {
  expect_identical(format_length(c(7.91, 10), "x 0.1 metres"), c("0.791 metres", "1 metre"))
  expect_identical(format_length(2, "x 0.5 feet"), "1 foot")
  expect_identical(format_length(9600, "x 0.1 metres", power = 2), "96 metres^2")
  expect_identical(format_length(pi, NULL, 3), "3.14")
  expect_identical(unit_label("x 0.1 metres"), "units of 0.1 metres")
})

test_that("an interval, and a second pattern, are brought into the events' unit", {
  X <- line_pattern(in_unit(c(1, 2.5), "km"), in_unit(c(0, 5000), "m"))
  expect_identical(X[c("interval", "unit")], list(interval = c(0, 5), unit = "km"))
  expect_identical(nn_cross(X, in_unit(c(1000, 2000), "m"))$dist, c(0, 0.5))
  expect_refusal(line_pattern(X, in_unit(c(0, 5), "h")), "units")
  expect_message(line_pattern(1:2, in_unit(c(0, 5), "km")), class = "nearstat_message_assumed_unit")
  minutes <- as.difftime(c(10, 50), units = "mins")
  expect_identical(nn_cross(minutes, as.difftime(1, units = "hours"))$dist, c(50, 10))
  skip_if_not_installed("hms")
  expect_identical(line_pattern(minutes, hms::hms(hours = c(0, 2)))$interval, c(0, 120))
  hour <- as.difftime(0:1, units = "hours")
  expect_identical(line_pattern(hms::hms(60), hour)$interval, c(0, 3600))
})

test_that("a day starts when its clocks say so", {
  day_length <- function(day, tz) {
    line_length(line_pattern(as.POSIXct(paste(day, "12:00"), tz = tz), as.Date(c(day, day)))) / 3600
  }
  expect_identical(day_length("2018-11-03", "America/Sao_Paulo"), 24)
  expect_identical(day_length("2018-11-04", "America/Sao_Paulo"), 23)
  expect_identical(day_length("2018-11-04", "America/Havana"), 25)
  expect_identical(day_length("1960-01-01", "Pacific/Auckland"), 24)
})

test_that("a window, the y axis and a second pattern are brought into the points' unit", {
  x <- in_unit(c(1, 2), "km")
  square <- in_unit(c(0, 5000, 0, 5000), "m")
  X <- point_pattern(x, in_unit(c(1000, 3000), "m"), window = square)
  expect_identical(X[c("y", "unit")], list(y = c(1, 3), unit = "km"))
  expect_identical(window_area(X), 25)
  expect_identical(window_area(point_pattern(X, window = study_window(square))), 25)
  expect_identical(window_area(list(X$window, in_unit(c(5000, 6000, 0, 5000), "m"))), 30)
  Y <- point_pattern(in_unit(1000, "m"), in_unit(1500, "m"), window = X$window)
  expect_identical(nn_cross(X, Y)$dist[1], 0.5)
  expect_refusal(g_est(list(X, Y)), "crs", "different units")
  expect_refusal(point_pattern(x, in_unit(1:2, "s")), "units")
  expect_refusal(point_pattern(X, window = in_unit(c(0, 5, 0, 5), "s")), "units")
})

test_that("a unit that differs from the coordinate system's is converted or refused", {
  skip_if_not_installed("sf")
  points <- sf_points(500000 + c(0, 300), c(0, 400), 32633)
  box <- in_unit(c(499, 501, 0, 1), "km")
  expect_identical(window_area(point_pattern(points, window = box)), 2e6)
  X <- point_pattern(in_unit(500, "km"), in_unit(1, "km"), window = c(0, 600, 0, 2))
  expect_identical(nn_cross(points, X)$dist[1], 1000)
  expect_equal(nn_cross(X, points[1, ])$dist, 1)
  expect_refusal(point_pattern(X, crs = 32633), "units", "in km")
  expect_refusal(point_pattern(X, window = sf_box(0:1, 0:1)), "units")
})

test_that("spatstat's units are converted, and survive a round trip", {
  skip_if_not_installed("spatstat.geom")
  skip_if_not_installed("spatstat.data")
  pines <- spatstat.data::swedishpines
  metres <- spatstat.geom::rescale(pines)
  expect_equal(nn_cross(pines, metres)$dist, numeric(71))
  expect_equal(window_area(point_pattern(pines, window = metres$window)), 9600)
  expect_output(print(study_window(pines)), "[0, 9.6] x [0, 10] metres, area 96", fixed = TRUE)
  withr::local_options(OutDec = ",")
  names <- list(
    NULL, "km", "metres", c("foot", "feet"), c("Fuss", "Fuesse"), list("inch", "inches", 1 / 3),
    list("cell width", "cell widths", 1e-7)
  )
  for (name in names) {
    spatstat.geom::unitname(pines) <- name
    expect_equal(
      spatstat.geom::unitname(spatstat.geom::as.ppp(point_pattern(pines))),
      spatstat.geom::unitname(pines), tolerance = 0
    )
  }
})
