test_that("a unit's name is plural, unless it is a symbol or follows a 1", {
  names <- c("metre", "US survey foot", "inch", "day", "Micron", "metres", "km", "m/day", "in")
  expect_identical(
    vapply(names, format_length, "", value = 2, USE.NAMES = FALSE),
    paste(2, c("metres", "US survey feet", "inches", "days", "Microns", names[-(1:5)]))
  )
  expect_identical(format_length(c(1, 3), "foot"), c("1 foot", "3 feet"))
  expect_identical(format_length(1, structure("Fuesse", singular = "Fuss")), "1 Fuss")
  expect_identical(axis_label("x", "x 0.5 foot"), "x (units of 0.5 feet)")
  expect_identical(format_intensity(2, "x 0.1 metres", 2), "200 per metre^2")
})

test_that("printed tables are in the unit of the text, and the fields in that of the coordinates", {
  skip_if_not_installed("spatstat.geom")
  skip_if_not_installed("spatstat.data")
  pines <- point_pattern(spatstat.data::swedishpines)
  metres <- point_pattern(spatstat.geom::rescale(spatstat.data::swedishpines))
  figures <- function(x) grep("[0-9]\\.[0-9]+ +[0-9]|per|regular", capture.output(x), value = TRUE)
  uses <- list(
    function(X, r) summary(X), function(X, r) k_est(X, r), function(X, r) pcf_est(X, r),
    function(X, r) g_est(X, r), function(X, r) seeded(envelope_test(X, c("K", "L", "G"), r, 99))
  )
  r <- c(0.55, 0.75, 0.95)
  for (use in uses) {
    expect_gt(length(figures(use(pines, 10 * r))), 1)
    expect_identical(figures(use(pines, 10 * r)), figures(use(metres, r)))
  }
  scales <- attr(seeded(envelope_test(pines, r = c(7, 9, 20), nsim = 99)), "scales")
  expect_identical(as.list(scales[c("to", "span")]), list(to = 9, span = "from 0.7 to 0.9 metres"))
})
