test_that("cubes share out the points and the volume of a box, a slab and a mask", {
  withr::local_seed(1)
  mask <- array(runif(960) < 0.6, c(12, 10, 8))
  slab <- study_window(cbind(c(0, 12, 12, 0), c(0, 0, 3, 10)), depth = 8)
  for (window in list(study_window(c(0, 12, 0, 10, 0, 8)), slab, study_window(mask))) {
    X <- r_pattern(uniform_process(500), window)
    cubes <- point_pattern(X, by = 4)
    expect_equal(sum(vapply(cubes, window_area, 0)), window$volume)
    for (name in c("c1r1l1", "c3r1l2")) {
      corner <- 4 * (as.double(substring(name, c(2, 4, 6), c(2, 4, 6))) - 1)
      is_in <- colSums(floor(rbind(X$x, X$y, X$z) / 4) * 4 == corner) == 3
      expect_identical(cubes[[name]]$x, X$x[is_in])
      outline <- as.data.frame(cubes[[name]]$window)
      expect_within(outline$x, corner[1] + 2, 2 + 1e-9)
    }
    expect_equal(sum(pattern_sizes(cubes)), 500)
    expect_true(all(vapply(cubes, function(cube) all(in_window(cube, cube$window)), NA)))
  }
})

test_that("polygons share out points on the globe, those on their borders too", {
  skip_if_not_installed("sf")
  withr::local_seed(2)
  lune <- function(west) {
    ring <- densify_ring(rectangle_ring(west + c(0, 120), c(-60, 60)), 1)
    sf::st_polygon(list(rbind(ring, ring[1, ])))
  }
  lunes <- sf::st_sfc(lapply(c(-120, 0, 120), lune), crs = 4326)
  oceans <- sf::st_sf(name = c("a", "b", "c"), lunes)
  places <- data.frame(lon = 10 * sample(-18:18, 900, TRUE), lat = runif(900, -59, 59))
  parts <- quietly(point_pattern(places, by = oceans))
  expect_identical(parts$b$space, "globe")
  expect_equal(parts$b$window$area, 4 * pi * earth_radius^2 * sinpi(1 / 3) / 3, tolerance = 1e-4)
  own <- list(a = -11:-1, b = 0:11, c = c(-17:-12, 12:18))
  for (name in names(own)) {
    expect_setequal(as.data.frame(parts[[name]])$longitude, 10 * own[[name]])
    drawn <- as.data.frame(r_pattern(like = parts[[name]]))
    expect_setequal(drawn$longitude, 10 * own[[name]])
  }
  expect_equal(sum(pattern_sizes(parts)), 900)
})

test_that("polygons that overlap each keep the points on the other's border", {
  skip_if_not_installed("sf")
  withr::local_seed(3)
  strip <- function(x) sf::st_polygon(list(rectangle_ring(x, c(0, 20))[c(1:4, 1), ]))
  strips <- sf::st_sfc(lapply(list(c(0, 20), c(0, 10), c(10, 20)), strip))
  xy <- round(matrix(runif(1200, 0, 20), 600))
  sizes <- pattern_sizes(quietly(point_pattern(xy, by = strips)))
  expect_equal(unname(sizes), c(600, sum(xy[, 1] < 10), sum(xy[, 1] >= 10)))
})
