test_that("a ring gives one window whatever its direction, start, closure or repeats", {
  ring <- notched_rings[[1]]
  forms <- list(ring[6:1, ], ring[c(3:6, 1:3), ], ring[c(1, 1, 2, 3, 3, 3, 4:6, 1, 1), ],
                as.data.frame(ring), list(x = ring[, 1], y = ring[, 2]))
  for (form in forms) expect_identical(study_window(form), study_window(ring))
  expect_identical(study_window(square_ring(0, 1)), study_window(unit_square))
  expect_identical(study_window(c(ymin = 0, ymax = 2, xmin = 0, xmax = 1))$yrange, c(0, 2))
})

test_that("nesting makes holes, islands and parts", {
  W <- study_window(
    list(square_ring(2, 3), square_ring(0, 5), square_ring(6, 7), square_ring(1, 4))
  )
  expect_equal(window_area(W), 25 - 9 + 1 + 1)
  expect_equal(window_perimeter(W), 20 + 12 + 4 + 4)
  expect_identical(study_window(as.data.frame(W)), W)
  expect_output(print(W), "polygon in 3 parts with 1 hole")
  expect_equal(window_area(bodmin_tors), 206.62)
  expect_equal(window_perimeter(bodmin_tors), 61.13511, tolerance = 1e-7)
})

test_that("a distant origin costs no accuracy", {
  far <- lapply(notched_rings, function(ring) round(ring * 64) / 64 + 1e7)
  near <- lapply(far, function(ring) ring - 1e7)
  expect_identical(window_area(far), window_area(near))
  X <- seeded(uniform_in(500, far))
  expect_equal(boundary_dist(X), boundary_dist(cbind(X$x, X$y) - 1e7, near), tolerance = 1e-14)
})

test_that("the boundary is inside, to rounding error", {
  along <- seq(0, 1, by = 0.01)
  triangle <- cbind(c(0, 0.7, 0), c(0, 0, 0.3))
  X <- point_pattern(0.7 * along + 1e-12, 0.3 * (1 - along), window = triangle)
  expect_lt(max(boundary_dist(X)), 1e-15)
  expect_refusal(point_pattern(0.35, 0.15 + 1e-7, window = triangle), "outside")
})

test_that("containment and distance equal brute force in a boundary of many vertices", {
  withr::local_seed(1)
  W <- study_window(list(star_ring(2000), star_ring(300, radii = c(0.1, 0.3))))
  x <- runif(1000, -1, 1)
  y <- runif(1000, -1, 1)
  X <- quietly(point_pattern(x, y, window = W, outside = "drop"))
  expect_identical(X$x, x[brute_inside(x, y, W)])
  expect_equal(boundary_dist(X), brute_boundary(X$x, X$y, W), tolerance = 1e-12)
})

test_that("random polygons agree with sf on area, containment and distance", {
  skip_if_not_installed("sf")
  withr::local_seed(2)
  close <- function(ring) rbind(ring, ring[1, ])
  for (size in c(8, 13, 40, 200)) {
    rings <- list(star_ring(size), star_ring(6, radii = c(0.1, 0.3)), star_ring(size, c(2.1, 0)))
    shape <- sf::st_sfc(
      sf::st_multipolygon(list(lapply(rings[1:2], close), list(close(rings[[3]]))))
    )
    table <- data.frame(x = runif(400, -1, 3), y = runif(400, -1, 1))
    points <- sf::st_as_sf(table, coords = 1:2)
    inside <- lengths(sf::st_intersects(points, shape)) > 0
    X <- quietly(point_pattern(table, window = rings, outside = "drop"))
    expect_equal(window_area(rings), sf::st_area(shape))
    expect_identical(X$x, table$x[inside])
    expect_equal(boundary_dist(X), c(sf::st_distance(points[inside, ], sf::st_boundary(shape))))
  }
})

test_that("a window with no area, or with bad vertices, is refused", {
  bad <- list(
    c(0, 0, 0, 1), c(1, 0, 0, 1), c(0, 1, 0, Inf), c(0, NA, 0, 1), 1:3, "a", NULL, list(),
    cbind(1:5, 1:5), cbind(1:2, 3:4), cbind(c(0, 1, NA, 1), c(0, 0, NA, 1))
  )
  for (window in bad) expect_refusal(study_window(window), "window")
})

test_that("a window may be a file, whose columns are found by name", {
  skip_if_not_installed("data.table")
  path <- withr::local_tempfile(fileext = ".csv")
  writeLines(c("corner;North (km);East (km)", "a;0;0", "b;0;4,5", "c;2;0"), path)
  window <- study_window(path)
  expect_identical(window[c("xrange", "area")], list(xrange = c(0, 4.5), area = 4.5))
  X <- point_pattern(data.frame(x_m = c(100, 3000), y_m = c(900, 10)), window = path)
  expect_identical(window_area(X), 4.5e6)
  expect_refusal(study_window("nowhere.shp"), "file")
})
