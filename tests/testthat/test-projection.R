skip_if_not_installed("sf")

towns <- data.frame(lat = c(48.85, 48.86, 48.83, 48.88), lon = c(2.35, 2.30, 2.37, 2.36))
towns_sf <- sf::st_as_sf(towns, coords = c("lon", "lat"), crs = 4326)
region <- sf::st_as_sfc(
  sf::st_bbox(c(xmin = 2.2, ymin = 48.8, xmax = 2.5, ymax = 48.9), crs = 4326)
)

# On the WGS 84 ellipsoid, for points so near that it is flat between them.
ground_distances <- function(lon, lat) {
  middle <- outer(lat, lat, "+") * pi / 360
  flat <- 1 - 0.00669438 * sin(middle)^2
  east <- ((outer(lon, lon, "-") + 180) %% 360 - 180) * cos(middle) / sqrt(flat)
  north <- outer(lat, lat, "-") * (1 - 0.00669438) / flat^1.5
  apply(6378137 * pi / 180 * sqrt(east^2 + north^2) + diag(Inf, length(lat)), 1, min)
}

test_that("degrees and Web Mercator become metres on the ground, with a message", {
  forms <- list(towns, towns_sf, sf::st_transform(towns_sf, 3857))
  for (form in forms) {
    expect_message(distances <- nn_dist(form), "metres", class = "nearstat_message_projected")
    expect_equal(distances, ground_distances(towns$lon, towns$lat), tolerance = 1e-5)
  }
  X <- quietly(point_pattern(towns$lon, towns$lat, region, crs = 4326))
  expect_equal(nn_dist(X), distances, tolerance = 1e-5)
  expect_identical(X$unit, "m")
})

test_that("points and windows in different systems are brought together", {
  area <- quietly(window_area(region))
  lambert <- sf::st_transform(towns_sf, 2154)
  patterns <- quietly(list(
    point_pattern(lambert, window = region),
    point_pattern(towns, window = sf::st_transform(region, 2154)),
    point_pattern(towns, window = c(2.2, 2.5, 48.8, 48.9)),
    point_pattern(towns, window = study_window(region)),
    point_pattern(lambert, window = study_window(region)),
    point_pattern(towns$lon, towns$lat, window = region),
    point_pattern(towns$lon, towns$lat, window = study_window(region))
  ))
  for (X in patterns) {
    expect_equal(window_area(X), area, tolerance = 1e-3)
    expect_equal(boundary_dist(X), boundary_dist(patterns[[3]]), tolerance = 3e-3)
  }
  X <- patterns[[4]]
  expect_identical(point_pattern(as.data.frame(X), window = X$window), X)
  expect_lt(max(nn_cross(X, lambert)$dist), 0.01)
  expect_refusal(nn_cross(X, cbind(2.3, 48.8)), "crs")
  expect_refusal(point_pattern(towns_sf, crs = 2154), "crs")
  expect_refusal(point_pattern(towns, crs = "nowhere"), "crs")
})

test_that("points on the edge of a box in degrees are inside it", {
  X <- quietly(point_pattern(towns_sf, window = sf::st_bbox(towns_sf)))
  expect_lt(max(boundary_dist(X)[-1]), 0.01)
})

test_that("it works across the 180th meridian and around a pole", {
  islands <- data.frame(lon = c(179.95, -179.95, 179.9), lat = c(-17, -17.02, -16.9))
  ring <- cbind(c(179, -179, -179, 179), c(-18, -18, -16, -16))
  area <- quietly(study_window(c(-1, 1, -18, -16), crs = 4326))$area
  for (window in list(c(179, -179, -18, -16), c(179, 181, -18, -16), ring)) {
    X <- quietly(point_pattern(islands, window = window))
    expect_equal(nn_dist(X), ground_distances(islands$lon, islands$lat), tolerance = 1e-4)
    expect_equal(window_area(X), area, tolerance = 1e-6)
  }
  cap <- quietly(study_window(cbind(seq(-180, 179), 89), crs = 4326))
  expect_equal(cap$area, pi * 111694^2, tolerance = 1e-3)
})

test_that("distortion is warned of above 1%, and above 10% the globe takes over", {
  span <- function(degrees) data.frame(lon = c(-1, 0, 1) * degrees, lat = c(0, 1, 0))
  expect_silent(suppressMessages(nn_dist(span(15))))
  expect_warning(suppressMessages(nn_dist(span(18))), class = "nearstat_warning_distortion")
  expect_message(nn_dist(span(51)), class = "nearstat_message_globe")
  expect_refusal(quietly(nn_cross(span(1), span(51))), "distortion")
  expect_identical(quietly(study_window(c(-180, 180, -90, 90), crs = 4326))$type, "globe")
})

test_that("swapped or impossible degrees are named", {
  expect_refusal(nn_dist(data.frame(lon = c(35, 36), lat = c(139, 140))), "crs", "swapped")
  expect_refusal(nn_dist(data.frame(lon = c(5e5, 6e5), lat = c(4e6, 5e6))), "crs", "map coord")
  expect_refusal(quietly(point_pattern(towns$lat, towns$lon, region)), "outside", "Swapping")
})

test_that("multipoints keep their columns, and a Z that varies is named", {
  shapes <- sf::st_sfc(sf::st_multipoint(cbind(1:2, 3:4, 9)), sf::st_point(c(0, 1, 5)))
  expect_warning(
    X <- point_pattern(sf::st_sf(kind = c("a", "b"), shapes), window = c(0, 5, 0, 5)),
    class = "nearstat_warning_unused_z"
  )
  expect_silent(nn_dist(sf::st_zm(shapes)))
  expect_silent(nn_dist(shapes[1]))
  expect_identical(
    as.data.frame(X), data.frame(x = c(1, 2, 0), y = c(3, 4, 1), kind = c("a", "a", "b"))
  )
  empty <- sf::st_sfc(sf::st_point(c(0, 1)), sf::st_point(), sf::st_point(c(0, 3)))
  expect_warning(expect_equal(nn_dist(empty), c(2, 2)), class = "nearstat_warning_missing")
  expect_refusal(point_pattern(region), "coordinates", "POLYGON")
})

test_that("every county of North Carolina is a window, and so is their union", {
  skip_on_cran()
  withr::local_seed(1)
  counties <- sf::st_read(system.file("shape/nc.shp", package = "sf"), quiet = TRUE)
  areas <- vapply(1:100, function(i) window_area(quietly(uniform_in(5, counties[i, ]))), 0)
  equal_area <- sf::st_transform(sf::st_geometry(counties), 5070)
  # sf joins the projected vertices by straight lines, where we let the edges bend.
  expect_within(areas / as.double(sf::st_area(equal_area)), 1, 2e-3)
  expect_silent(state <- suppressMessages(study_window(counties)))
  expect_equal(state$area, sum(areas), tolerance = 1e-6)
  expect_length(state$rings, 6)
})
