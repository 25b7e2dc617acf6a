skip_if_not_installed("sf")

in_feet <- "EPSG:26918+6360"
masts <- data.frame(x = 5e5, y = 45e5, z = c(0, 100), site = "a")
box <- function(top) c(499e3, 501e3, 4499e3, 4501e3, 0, top)
solid <- function(x, coords = c("x", "y", "z"), window = box(100), ...) {
  suppressMessages(point_pattern(x, coords = coords, window = window, ...))
}

test_that("heights are converted once, wherever their unit is stated", {
  layer <- sf::st_as_sf(masts, coords = 1:3, crs = in_feet)
  flat <- sf::st_as_sf(transform(masts, height_ft = z), coords = 1:2, crs = 26918)
  patterns <- list(
    solid(layer), solid(masts, crs = in_feet), solid(masts, crs = in_feet, by = "site")[[1]],
    solid(flat, c("x", "y", "height_ft")),
    solid(transform(masts, z = in_unit(z, "ft")), crs = 26918),
    solid(stats::setNames(masts, c("x_m", "y_m", "z_ft", "site")), 1:3),
    solid(masts, crs = "+proj=utm +zone=18 +datum=WGS84 +vunits=ft"),
    solid(layer, window = quietly(study_window(box(100), crs = in_feet))),
    point_pattern(solid(layer), window = box(30.5))
  )
  for (X in patterns) {
    expect_equal(nn_dist(X), c(30.48, 30.48), tolerance = 1e-5)
    expect_equal(X$window$zrange, c(0, 30.48), tolerance = 1e-3)
  }
  expect_equal(quietly(nn_cross(patterns[[1]], layer[2, ]))$dist, c(30.48, 0), tolerance = 1e-5)
  city <- transform(masts, x = 1e6, y = 2e5)
  city <- solid(city, window = c(0, 2e6, 0, 3e5, 0, 100), crs = "EPSG:2263+5703")
  expect_equal(c(city$z[2], city$window$zrange[2]), rep(100 * 3937 / 1200, 2))
})

test_that("a box's heights are in the unit that fits the points", {
  expect_identical(solid(masts, crs = in_feet, window = box(31))$window$zrange, c(0, 31))
  in_metres <- in_unit(box(100), "m")
  expect_identical(solid(masts, crs = in_feet, window = in_metres)$window$zrange, c(0, 100))
})

test_that("a Z that is left unused is warned of", {
  layer <- sf::st_as_sf(transform(masts, x = x + 0:1), coords = 1:3)
  for (points in list(layer, sf::st_combine(layer))) {
    expect_warning(nn_dist(points), class = "nearstat_warning_unused_z")
  }
})

test_that("heights go back to sf in the unit of their system", {
  X <- solid(masts, crs = in_feet)
  expect_equal(unname(sf::st_coordinates(sf::st_as_sf(X))[, "Z"]), masts$z)
})
