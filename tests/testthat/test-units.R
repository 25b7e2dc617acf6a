skip_if_not_installed("units")

in_unit <- function(value, unit) units::set_units(value, unit, mode = "standard")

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
  expect_identical(format_with_unit("7.91", "x 0.1 metres"), "7.91 units of 0.1 metres")
})
