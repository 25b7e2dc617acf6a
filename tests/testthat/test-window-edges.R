skip_if_not_installed("sf")

in_degrees <- function(x) quietly(study_window(x, crs = 4326))

test_that("a box follows its parallels, however wide", {
  boxes <- list(c(-100, 100, 70, 80), c(100, -60, -80, -70), c(0, 180, 75, 90), c(-30, 30, 40, 60))
  for (box in boxes) {
    width <- (box[2] - box[1]) %% 360
    expect_equal(in_degrees(box)$area, band_area(box[3:4], width), tolerance = 2e-4)
  }
})

test_that("caps and bands have no seam, in any form", {
  lon <- seq(-180, 180, by = 0.5)
  caps <- list(
    c(-180, 180, -90, -80), c(0, 360, -90, -80), c(12.3, 372.3, -90, -80),
    sf_box(c(-180, 180), c(-90, -80)), cbind(lon, lat = -80), sf_polygon(cbind(rev(lon), -80)),
    sf_polygon(rbind(cbind(lon, -80), c(180, -90), c(-180, -90))),
    lapply(list(c(-180, 0), c(0, 180)), function(x) sf::st_bbox(sf_box(x, c(-90, -80))))
  )
  for (cap in caps) {
    expect_no_warning(window <- suppressMessages(study_window(cap, crs = 4326)))
    expect_equal(window$area, band_area(c(-90, -80)), tolerance = 2e-4)
    expect_equal(window$perimeter, parallel_length(80), tolerance = 5e-3)
  }
  band <- in_degrees(c(-180, 180, 75, 80))
  expect_equal(band$area, band_area(c(75, 80)), tolerance = 2e-4)
  expect_identical(is_hole(band$rings), c(FALSE, TRUE))
  flat <- quietly(study_window(sf::st_transform(sf_box(c(-180, 180), c(75, 80)), 6933)))
  expect_equal(flat[c("area", "perimeter")], band[c("area", "perimeter")], tolerance = 1e-4)
})

test_that("a hole may lie across the seam of a cap", {
  shell <- cbind(seq(-180, 179), 80)
  hole <- rectangle_ring(c(170, -170), c(83, 85))
  window <- in_degrees(list(shell, hole))
  expect_equal(window$area, band_area(c(80, 90)) - band_area(c(83, 85), 20), tolerance = 2e-4)
  expect_length(window$rings, 2)
})

test_that("sf polygons hold the points that sf finds in them", {
  withr::local_seed(1)
  shapes <- list(
    cbind(c(-120, -90, -105), c(49, 49, 45)), cbind(c(170, -160, -175), c(-50, -55, -40)),
    cbind(c(0, 100, -140), c(80, 75, 84)), cbind(c(0, 60, 17), c(80, 80, 90)),
    rectangle_ring(c(-100, 100), c(70, 80))
  )
  for (ring in shapes) {
    shape <- sf_polygon(ring)
    window <- quietly(study_window(shape))
    # sf's areas are those of a sphere.
    expect_equal(window$area, as.double(sf::st_area(shape)), tolerance = 0.01)
    x <- stats::runif(500, window$xrange[1], window$xrange[2])
    y <- stats::runif(500, window$yrange[1], window$yrange[2])
    points <- sf::st_transform(sf_points(x, y, window$crs), 4326)
    points$id <- 1:500
    inside <- quietly(point_pattern(points, window = shape, outside = "drop"))$marks$id
    expect_identical(inside, which(lengths(sf::st_within(points, shape)) == 1))
  }
})

test_that("without s2, and in a table, edges are straight in degrees", {
  ring <- rectangle_ring(c(-120, -90), c(45, 49))
  expect_equal(in_degrees(ring)$area, band_area(c(45, 49), 30), tolerance = 1e-5)
  before <- suppressMessages(sf::sf_use_s2(FALSE))
  withr::defer(suppressMessages(sf::sf_use_s2(before)))
  expect_equal(in_degrees(sf_polygon(ring))$area, band_area(c(45, 49), 30), tolerance = 1e-5)
})

test_that("the polygon of the points' bounding box holds them", {
  for (side in c(-1, 1)) {
    points <- sf_points(c(0, 5, 10), side * c(52, 50, 51))
    expect_message(
      X <- suppressMessages(classes = "nearstat_message_projected", {
        point_pattern(points, window = sf::st_as_sfc(sf::st_bbox(points)))
      }),
      class = "nearstat_message_box"
    )
    expect_equal(window_area(X), band_area(c(50, 52), 10), tolerance = 1e-5)
  }
})

test_that("parts meet across the 180th meridian, and along great circles", {
  halves <- c(sf_box(c(178, 180), c(-18, -16)), sf_box(c(-180, -178), c(-18, -16)))
  whole <- sf_box(c(178, -178), c(-18, -16))
  forms <- list(
    halves, list(halves[1], halves[2]), list(whole), sf::st_transform(halves, 3857),
    sf::st_transform(whole, 3857), sf::st_transform(halves, 6933),
    c(sf_box(c(178, -178), c(-18, -17)), sf_box(c(178, -178), c(-17, -16)))
  )
  for (form in forms) {
    window <- quietly(study_window(form))
    expect_equal(window$area, band_area(c(-18, -16), 4), tolerance = 1e-3)
    expect_equal(window$perimeter, 1294500, tolerance = 1e-3)
  }
})

test_that("a ring encloses the side that s2 takes", {
  hook <- cbind(c(0, 10, 60, 120, 180, -120, -60, -10), c(-30, rep(20, 7)))
  lon <- seq(-170, 170, by = 20)
  wide <- cbind(c(lon, rev(lon)), rep(c(-70, 70), each = length(lon)))
  small <- rectangle_ring(c(-10, 10), c(-10, 10))
  shapes <- list(
    list(hook), list(reverse_ring(hook)), list(wide), list(small), list(reverse_ring(small)),
    list(reverse_ring(small), small / 2), list(reverse_ring(small), reverse_ring(small) + 40)
  )
  withr::local_seed(1)
  points <- sf_points(stats::runif(200, -180, 180), stats::runif(200, -90, 90))
  points$id <- 1:200
  for (oriented in c(FALSE, TRUE)) {
    withr::local_options(s2_oriented = oriented)
    for (rings in shapes[seq_len(if (oriented) 7 else 3)]) {
      shape <- do.call(sf_polygon, rings)
      X <- quietly(point_pattern(points, window = shape, outside = "drop"))
      expect_equal(window_area(X), as.double(sf::st_area(shape)), tolerance = 0.005)
      expect_identical(X$marks$id, which(lengths(sf::st_within(points, shape)) == 1))
    }
  }
})

test_that("a wide bounding box is a box, and POLYGON FULL is the globe", {
  for (side in c(60, 120)) {
    points <- sf_points(side * c(-1, 0, 1), c(10, 50, -50))
    X <- quietly(point_pattern(points, window = sf::st_as_sfc(sf::st_bbox(points))))
    expect_equal(window_area(X), band_area(c(-50, 50), 2 * side), tolerance = 0.002)
  }
  full <- structure(list(rbind(c(0, -90), c(0, -90))), class = c("XY", "POLYGON", "sfg"))
  expect_equal(in_degrees(sf::st_sfc(full, crs = 4326))$area, 4 * pi * earth_radius^2)
})
