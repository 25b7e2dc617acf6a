skip_if_not_installed("sf")

lines_of <- function(..., crs = NA) {
  pieces <- lapply(list(...), function(xy) sf::st_linestring(matrix(xy, ncol = 2, byrow = TRUE)))
  sf::st_sfc(pieces, crs = sf::st_crs(crs))
}
sightings <- function(x, y, crs = NA) {
  sf::st_as_sf(data.frame(x, y, id = seq_along(x)), coords = 1:2, crs = sf::st_crs(crs))
}

test_that("pieces join in any order and direction, and the furthest move is told", {
  route <- lines_of(c(10, 0, 10, 10), c(20, 10, 10, 10 + 1e-6), c(0, 0, 5, 0, 5, 0, 10, 0))
  points <- sightings(c(3, 10.5, 18), c(1, 4, 8))
  expect_message(X <- line_pattern(points, along = route), "moved 2")
  expect_equal(X$x, c(3, 14, 28), tolerance = 1e-6)
  expect_equal(X$interval, c(0, 30), tolerance = 1e-6)
  expect_equal(X$marks, data.frame(id = 1:3, moved = c(1, 0.5, 2)), tolerance = 1e-6)
  expect_false(X$circular)
  expect_identical(quietly(line_pattern(points, along = sf::st_combine(route))), X)
  controls <- control_process(sightings(c(1, 2), c(0, 0)))
  expect_true(all(round(r_pattern(controls, like = X)$x) %in% c(1, 2, 3, 14, 28)))
  withr::local_pdf(NULL)
  expect_silent(plot(X, map = TRUE))
  expect_refusal(plot(atresia_cases, map = TRUE), "argument")
})

test_that("each point goes to the nearest place on a winding route", {
  withr::local_seed(1)
  route <- lines_of(c(rbind(cumsum(rnorm(300)), cumsum(rnorm(300)))))
  points <- sightings(rnorm(100, 0, 5), rnorm(100, 0, 5))
  X <- quietly(line_pattern(points, along = route))
  expect_equal(X$marks$moved, c(sf::st_distance(points, route)))
  placed <- sf::st_cast(sf::st_line_sample(route, sample = X$x / X$interval[2]), "POINT")
  expect_equal(as.double(sf::st_distance(points, placed, by_element = TRUE)), X$marks$moved)
})

test_that("degrees give metres on the ground", {
  # On WGS 84, a degree of the equator is 111,319.5 m, and the first of a meridian 110,574.4 m.
  route <- lines_of(c(0, 0, 1, 0), c(1, 1, 1, 0), crs = 4326)
  points <- sightings(c(0.5, 1.001), c(0.001, 0.5), 4326)
  for (given in list(points, sf::st_transform(points, 3857))) {
    X <- quietly(line_pattern(given, along = route))
    expect_equal(X$interval[2], 111319.5 + 110574.4, tolerance = 1e-4)
    expect_equal(X$x, c(55659.7, 111319.5 + 55287), tolerance = 1e-4)
    expect_identical(X$unit, "m")
  }
})

test_that("a closed route is a loop, and one that branches or breaks is refused", {
  points <- sightings(c(0.2, 0), c(0, 0.1))
  along <- function(...) line_pattern(points, along = lines_of(...))
  square <- sf::st_sfc(sf::st_polygon(list(cbind(c(0, 1, 1, 0, 0), c(0, 0, 1, 1, 0)))))
  loops <- quietly(list(
    along(c(0, 0, 1, 0, 1, 1), c(0, 0, 0, 1, 1, 1)), line_pattern(points, along = square)
  ))
  for (loop in loops) expect_equal(nn_dist(loop), c(0.3, 0.3))
  expect_refusal(along(c(0, 0, 1, 0), c(1, 0, 2, 0), c(1, 0, 1, 1)), "route", "branches")
  expect_refusal(along(c(0, 0, 2, 0), c(1, 0, 1, 1)), "route", "branches")
  expect_refusal(along(c(0, 0, 1, 0), c(1.1, 0, 2, 0)), "route", "gap")
  expect_refusal(line_pattern(points, along = points), "route")
  expect_warning(along(c(5, 0, 9, 0)), "beyond its ends", class = "nearstat_warning_route")
})

test_that("a route's length is on the ground and in its unit, or it is refused", {
  along_map <- function(crs, ends = c(0, 60, 0, 61)) {
    places <- function(shape) sf::st_transform(shape, crs)
    route <- places(lines_of(ends, crs = 4326))
    quietly(line_pattern(places(sightings(ends[c(1, 3)], ends[c(2, 4)], 4326)), along = route))
  }
  X <- along_map("+proj=cea +datum=WGS84 +units=km")
  expect_equal(line_length(X) * unit_ratio(X$unit, "km"), 111.4207, tolerance = 1e-5)
  expect_refusal(along_map(4326, c(-60, 0, 60, 0)), "route", "globe")
})

test_that("long edges follow their own map, or great circles", {
  route <- lines_of(c(-110, 49, -95, 49), crs = 4326)
  parallel <- sightings(c(-107, -102), 49, 4326)
  arc <- from_rays(rbind(c(1, 4), c(3, 2)) %*% to_rays(cbind(c(-110, -95), 49)))
  arc <- sightings(arc[, 1], arc[, 2], 4326)
  X <- quietly(line_pattern(parallel, along = sf::st_transform(route, 3857)))
  expect_lt(max(X$marks$moved), 0.05)
  expect_equal(line_length(X), parallel_length(49) * 15 / 360, tolerance = 1e-6)
  expect_lt(max(quietly(line_pattern(arc, along = route))$marks$moved), 0.1)
  across <- lines_of(c(179, 0, -179, 0), crs = 4326)
  expect_equal(quietly(line_pattern(sightings(180, 0, 4326), along = across))$x, 111319.4908)
})

test_that("a route is run once, and holds its interval", {
  points <- sightings(c(2, 7), 0)
  along <- function(route, ...) quietly(line_pattern(points, along = route, ...))
  route <- lines_of(c(0, 0, 10, 0))
  twice <- list(
    c(route, route), c(route, lines_of(c(10, 0, 3, 0, 0, 0))), lines_of(c(0, 0, 10, 0, 6, 0))
  )
  for (repeated in twice) expect_refusal(along(repeated), "route", "twice")
  expect_refusal(along(route, interval = c(0, 20)), "interval", "0 to 10")
  expect_refusal(line_pattern(along(route), c(-5, 10)), "interval", "beyond")
  expect_identical(along(route, interval = c(1, 10.001))$interval, c(1, 10.001))
})
