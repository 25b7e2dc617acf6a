skip_if_not_installed("sf")

scales_at <- function(lon, lat, crs) {
  map_scales(sf::st_coordinates(sf::st_transform(sf_points(lon, lat), crs)), read_crs(crs))
}

test_that("the scales of a map are those of its formulas", {
  expect_equal(scales_at(15, 60, 32633), c(0.9996, 0.9996), tolerance = 1e-6)
  expect_equal(scales_at(0, 90, 32661), c(0.994, 0.994), tolerance = 1e-6)
  expect_equal(scales_at(5, 60, "+proj=cea +R=6371000"), c(0.5, 2), tolerance = 1e-3)
  # Sheared: both axes keep their length along the parallel, and yet a diagonal does not.
  shear <- pi / 2 * sin(pi / 4)
  expect_equal(
    scales_at(90, 45, "+proj=sinu +R=6371000"), (sqrt(shear^2 + 4) + c(-1, 1) * shear) / 2,
    tolerance = 1e-3
  )
})

test_that("a map that distorts at the data gives way to a local plane", {
  withr::local_seed(1)
  points <- sf_points(stats::runif(30, 15, 15.2), stats::runif(30, 69, 69.1))
  region <- sf_box(c(14.9, 15.3), c(68.9, 69.2))
  truth <- quietly(point_pattern(points, window = region))
  maps <- list(6933, 32661, 8857, 32645, "ESRI:54003", "ESRI:54009", "+proj=sinu", 2154)
  for (crs in maps) {
    moved <- sf::st_transform(points, crs)
    expect_message(distances <- nn_dist(moved), "times those", class = "nearstat_message_projected")
    expect_equal(distances, nn_dist(truth), tolerance = 1e-5)
  }
  moved <- sf::st_transform(points, 6933)
  window <- quietly(study_window(sf::st_transform(region, 6933)))
  expect_silent(X <- point_pattern(moved, window = window))
  expect_equal(nn_dist(X), nn_dist(truth), tolerance = 1e-5)
  expect_equal(window_area(X), window_area(truth), tolerance = 1e-3)
  expect_lt(max(nn_cross(X, moved)$dist), 1e-6)
  expect_refusal(nn_cross(sf::st_coordinates(moved), moved), "crs")
})

test_that("the local plane keeps the map's unit", {
  points <- sf_points(c(10, 10.2), 60)
  feet <- sf::st_transform(points, "+proj=cea +datum=WGS84 +units=ft")
  expect_message(distances <- nn_dist(feet), "in feet")
  expect_equal(0.3048 * distances, quietly(nn_dist(points)), tolerance = 1e-6)
})

test_that("a map that is true at the data is used as it is", {
  places <- list("27700" = c(-3, 55), "2263" = c(-74, 40.7), "5070" = c(-90, 31), "6933" = c(0, 30))
  for (crs in names(places)) {
    at <- places[[crs]]
    points <- sf::st_transform(sf_points(at[1] + c(0, 0.1), at[2]), as.integer(crs))
    expect_silent(X <- as_spatial(points, need_window = FALSE))
    expect_identical(X$x, unname(sf::st_coordinates(points)[, 1]))
  }
})

test_that("a continent keeps a map that no plane would better, and the world goes to the globe", {
  states <- sf::st_transform(sf_points(c(-124, -68, -81, -98), c(48, 47, 25, 38)), 5070)
  expect_warning(X <- as_spatial(states, NULL, FALSE), class = "nearstat_warning_distortion")
  expect_identical(X$crs, read_crs(5070))
  world <- sf::st_transform(sf_points(c(-120, 0, 140), c(40, 0, -30)), "ESRI:54009")
  expect_message(nn_dist(world), class = "nearstat_message_globe")
})
