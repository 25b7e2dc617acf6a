notched <- study_window(notched_rings)

new_image <- function(values, xrange, yrange, ...) {
  spatstat.geom::im(values, xrange = xrange, yrange = yrange, ...)
}

test_that("a raster's pixels are cut exactly to the window", {
  skip_if_not_installed("spatstat.geom")
  withr::local_seed(1)
  values <- matrix(rexp(35), 5, 7)
  image <- new_image(values, c(-0.2, 3.3), c(-1, 4))
  X <- uniform_in(200, notched)
  points <- drawn_like(X, weighted_process(image))
  expect_true(all(in_window(points, notched)))
  expect_density(points, notched, function(x, y) image[list(x = x, y = y)])
  flat <- weighted_process(image * 0 + 1)$density
  expect_equal(call_kernel(cpp_density_mass, flat, notched), notched$area)
})

test_that("an image, a terra raster and an image in another unit are one density", {
  skip_if_not_installed("spatstat.geom")
  skip_if_not_installed("terra")
  values <- matrix(1:6, 2)
  X <- seeded(uniform_in(20, c(0, 3000, 0, 2000)))
  X$unit <- X$window$unit <- "m"
  draw <- function(...) seeded(drawn_like(X, weighted_process(...), 2))
  expected <- draw(new_image(values, c(0, 3000), c(0, 2000)))
  raster <- terra::rast(values[2:1, ], extent = terra::ext(0, 3000, 0, 2000))
  expect_equal(draw(raster), expected)
  expect_equal(draw(new_image(values, c(0, 3), c(0, 2), unitname = "km")), expected)
  layers <- stats::setNames(c(raster * 0 + 1, raster), c("flat", "people"))
  expect_equal(draw(layers, "people"), expected)
  expect_refusal(weighted_process(layers), "density", "flat")
  model <- weighted_process(raster)
  expect_identical(unserialize(serialize(model, NULL)), model)
})

test_that("a function is followed, and is asked only about the window", {
  withr::local_seed(2)
  hill <- function(x, y) exp(-4 * ((x - 1)^2 + (y - 1)^2))
  inside_only <- function(x, y) if (all(in_window(list(x = x, y = y), notched))) hill(x, y)
  expect_density(drawn_like(uniform_in(200, notched), weighted_process(inside_only)), notched, hill)
})

test_that("a function from spatstat is read up to the edge of its window", {
  skip_if_not_installed("spatstat.explore")
  smooth <- spatstat.explore::densityfun(spatstat.geom::as.ppp(bodmin_tors), 3)
  expect_silent(r_pattern(weighted_process(smooth), like = bodmin_tors))
})

test_that("polygons hold counts, which are cut to the window in proportion", {
  skip_if_not_installed("sf")
  withr::local_seed(3)
  closed <- function(ring) rbind(ring, ring[1, ])
  inner <- closed(square_ring(0.5, 1.5))
  shapes <- sf::st_sfc(
    sf::st_polygon(list(closed(square_ring(-2, 4)), inner)),
    sf::st_multipolygon(list(list(inner), list(inner + 10)))
  )
  model <- weighted_process(sf::st_sf(people = c(70, 20), geometry = shapes))
  expect_density(drawn_like(uniform_in(200, notched), model), notched, function(x, y) {
    ifelse(pmax(abs(x - 1), abs(y - 1)) < 0.5, 20 / 2, 70 / 35)
  })
  bow <- sf::st_sfc(sf::st_polygon(list(closed(cbind(c(0, 4, 4, 0), c(0, 4, 0, 3))))))
  expect_refusal(
    r_pattern(weighted_process(sf::st_sf(n = 1, geometry = bow)), like = uniform_in(5, notched)),
    "density", "st_make_valid"
  )
})

test_that("a density in another coordinate system is brought into the pattern's", {
  skip_if_not_installed("sf")
  skip_if_not_installed("terra")
  withr::local_seed(4)
  window <- study_window(c(480000, 540000, 5500000, 5560000), crs = 32632)
  X <- uniform_in(200, window)
  weight <- function(x, y) {
    ifelse(sf::sf_project("EPSG:32632", "EPSG:4326", cbind(x, y))[, 1] < 9.2, 1, 5)
  }
  extent <- terra::ext(8.2, 10.2, 49, 51)
  raster <- terra::rast(matrix(c(1, 5), 1), extent = extent, crs = "EPSG:4326")
  expect_density(drawn_like(X, weighted_process(raster)), window, weight)
  halves <- sf::st_as_sf(terra::as.polygons(raster))
  expect_density(drawn_like(X, weighted_process(halves)), window, weight)

  table <- data.frame(lon = runif(200, 9, 10), lat = runif(200, 49, 50))
  degrees <- quietly(point_pattern(table, window = c(9, 10, 49, 50)))
  eastward <- weighted_process(function(lon, lat) ifelse(lon < 9.5, 1, 3))
  expect_share(mean(drawn_like(degrees, eastward)$x > 0), 0.75, 1e4)
})

test_that("a raster that was masked by the window still holds the points at its edge", {
  skip_if_not_installed("spatstat.geom")
  X <- seeded(uniform_in(500, notched))
  masked <- spatstat.geom::as.im(1, spatstat.geom::as.owin(X), dimyx = 20)
  expect_true(anyNA(masked[list(x = X$x, y = X$y), drop = FALSE]))
  expect_silent(r_pattern(weighted_process(masked), like = X))
})

test_that("a density that cannot have made the data is refused, with the cause", {
  skip_if_not_installed("spatstat.geom")
  X <- point_pattern(c(0.1, 0.2, 0.7, 0.8), c(0.1, 0.9, 0.3, 0.6), unit_square)
  use <- function(density) clark_evans_test(X, nsim = 39, process = weighted_process(density))
  halves <- function(...) new_image(matrix(c(...), 1), 0:1, 0:1)
  expect_refusal(use(halves(1, -1)), "density", "negative")
  expect_refusal(use(halves(1, Inf)), "density", "infinite")
  expect_refusal(use(halves(0, 0)), "density", "everywhere")
  expect_refusal(use(halves(1, 0)), "density", "2 of the 4 points")
  expect_refusal(use(halves(NA, 1)), "density", "2 of the 4 points")
  expect_refusal(use(new_image(matrix(1, 2, 2), 5:6, 5:6)), "density", "does not reach")
  expect_refusal(use(function(x, y) x - 0.5), "density", "negative")
  expect_refusal(use(function(x, y) 1), "density", "Vectorize")
  expect_refusal(use(function(t) t), "density", "x and y")
  expect_refusal(use(data.frame(start = 0:1, rate = 1:2)), "density", "on a line")
  expect_message(use(halves(1, NA, 1)), "33%", class = "nearstat_message_density")
})
