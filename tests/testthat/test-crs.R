skip_if_not_installed("sf")

test_that("the unit is that of the horizontal axes", {
  units <- c(
    "EPSG:26918+6360" = "m", "EPSG:2263+5703" = "US survey foot", "EPSG:32661" = "m",
    "+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121 +units=km" = "kilometre",
    "+proj=utm +zone=32 +to_meter=7" = "x 7 m", "EPSG:4326+5703" = "degree"
  )
  expect_identical(vapply(names(units), function(crs) crs_unit(read_crs(crs)), ""), units)
})

test_that("a site's own grid is used as it is, and geocentric axes are refused", {
  finds <- sf_points(c(0, 3), c(0, 4), 'LOCAL_CS["dig",UNIT["metre",1]]')
  expect_silent(distances <- nn_dist(finds))
  expect_identical(distances, c(5, 5))
  expect_refusal(nn_dist(sf::st_transform(sf_points(1:2, 1:2), 4978)), "crs", "geocentric")
  expect_refusal(point_pattern(1:3, c(1, 3, 2), crs = 5703), "crs", "vertical")
})

test_that("grads are not taken for degrees", {
  expect_equal(
    quietly(nn_dist(sf_points(1:2, 93:94, 4807))),
    quietly(nn_dist(sf_points(0.9 * 1:2, 0.9 * 93:94))), tolerance = 1e-4
  )
  box <- quietly(study_window(c(190, -190, 0, 10), crs = 4807))
  expect_equal(box$area, band_area(c(0, 9), 18), tolerance = 1e-3)
})

test_that("another planet is measured on its own surface", {
  moon <- sf_points(c(10, 10.2), 60, "+proj=longlat +R=1737400")
  flat <- sf::st_transform(moon, "+proj=eqc +R=1737400")
  for (X in list(moon, flat)) {
    expect_equal(quietly(nn_dist(X))[1], 1737400 * 0.1 * pi / 180, tolerance = 1e-5)
  }
  skip_if(numeric_version(sf::sf_extSoftVersion()[["PROJ"]]) < "8.2.0")
  craters <- sf_points(c(10, 10.2), 60, "IAU_2015:49900")
  mars <- quietly(point_pattern(craters, window = c(9, 11, 59, 61)))
  expect_equal(nn_dist(mars)[1], 3396190 * 0.1 * pi / 180, tolerance = 1e-5)
  expect_refusal(nn_dist(sf_points(1:2, 1:2, "IAU_2015:49901")), "crs", "westward")
  expect_refusal(nn_dist(sf_points(1:2, 1:2, "IAU_2015:49902")), "crs", "Planetocentric")
})

test_that("sf objects are read and written in the order that st_axis_order() sets", {
  points <- sf_points(c(19, 19.2, 19.1), c(52, 52, 52.3))
  region <- sf_box(c(18, 20), c(51.5, 52.5))
  usual <- quietly(point_pattern(points, window = region))
  before <- sf::st_axis_order(TRUE)
  withr::defer(sf::st_axis_order(before))
  points <- sf_points(c(52, 52, 52.3), c(19, 19.2, 19.1))
  region <- sf_box(c(51.5, 52.5), c(18, 20))
  expect_equal(quietly(point_pattern(points, window = region)), usual)
  area <- quietly(window_area(sf::st_bbox(region)))
  expect_equal(area, band_area(c(51.5, 52.5), 2), tolerance = 1e-6)
  # Poland's grid has its northing first.
  grid <- sf::st_transform(points, 2180)
  X <- point_pattern(grid, window = region)
  expect_equal(X$x, unname(sf::st_coordinates(grid)[, 2]))
  expect_equal(sf::st_coordinates(sf::st_as_sf(X)), sf::st_coordinates(grid))
  expect_true(all(lengths(sf::st_within(grid, sf::st_as_sf(X$window))) == 1))
})

test_that("systems that sf takes for equal are equal", {
  west <- sf_box(0:1, 0:1)
  path <- file.path(withr::local_tempdir(), "east.shp")
  sf::st_write(sf_box(1:2, 0:1), path, quiet = TRUE)
  both <- quietly(study_window(list(west, sf::st_read(path, quiet = TRUE))))
  expect_length(both$rings, 1)
  expect_equal(both$area, 2 * quietly(window_area(west)), tolerance = 1e-6)
  expect_refusal(study_window(list(west, sf::st_transform(west, 32631))), "crs")
})

test_that("PROJ prints nothing on a call that succeeds", {
  skip_if_not_installed("callr")
  skip_on_cran()
  log <- withr::local_tempfile()
  callr::r(function() {
    window <- suppressMessages(nearstat::study_window(c(150, 151, -34, -33), crs = 4326))
    suppressMessages(nearstat::point_pattern(cbind(c(150.2, 150.4), -33.5), window = window))
  }, stderr = log)
  expect_identical(readLines(log), character())
})
