repaired_area <- function(window) {
  expect_warning(area <- window_area(window), class = "nearstat_warning_repaired")
  area
}

test_that("crossings and overlaps are repaired, with a warning", {
  expect_equal(repaired_area(cbind(c(0, 2, 2, 0), c(0, 2, 0, 2))), 2)
  expect_equal(repaired_area(cbind(c(0, 1, 2, 2, 1, 0), c(0, 1, 2, 0, 1, 2))), 2)
  expect_equal(repaired_area(list(square_ring(0, 2), square_ring(1, 3))), 7)
  expect_equal(repaired_area(list(square_ring(0, 2), square_ring(0, 2))), 4)
  expect_equal(repaired_area(list(square_ring(0, 4), square_ring(3, 5), square_ring(1, 2))), 18)
  expect_equal(repaired_area(list(square_ring(0, 2) + 1e7, square_ring(1, 3) + 1e7)), 7)
  expect_equal(repaired_area(list(square_ring(0, 2), cbind(5:6, 5:6))), 4)
})

test_that("rings that only touch are joined quietly", {
  expect_silent(W <- study_window(list(square_ring(0, 1), cbind(c(1, 2, 2, 1), c(0, 0, 1, 1)))))
  expect_identical(W, study_window(c(0, 2, 0, 1)))
  expect_silent(W <- study_window(list(square_ring(0, 4), cbind(c(0, 2, 2), c(2, 1, 3)))))
  expect_equal(W$area, 14)
})

test_that("any tangle of vertices gives a window that can be sampled", {
  withr::local_seed(1)
  for (i in 1:60) {
    # Whole numbers make edges overlap and vertices meet.
    ring <- matrix(if (i %% 2 == 0) sample(0:5, 24, TRUE) else runif(40), ncol = 2)
    X <- uniform_in(100, quietly(study_window(ring)))
    expect_true(all(brute_inside(X$x, X$y, X$window)))
  }
})

test_that("sf rows form a union, and a hole stays a hole", {
  skip_if_not_installed("sf")
  polygon <- function(...) sf::st_polygon(lapply(list(...), function(ring) rbind(ring, ring[1, ])))
  rows <- sf::st_sfc(
    polygon(square_ring(0, 2)), polygon(square_ring(1, 3)), polygon(square_ring(0.2, 0.4))
  )
  expect_silent(expect_equal(window_area(rows), 7))
  expect_equal(window_area(polygon(square_ring(0, 4), square_ring(1, 2))), 15)
  expect_equal(repaired_area(polygon(square_ring(0, 2), square_ring(1, 3))), 3)
  expect_equal(window_area(sf::st_bbox(rows)), 9)
  expect_refusal(study_window(sf::st_sfc(sf::st_point(1:2))), "window", "POINT")
})

test_that("masks and lists of owins are converted", {
  skip_if_not_installed("spatstat.geom")
  mask <- spatstat.geom::as.mask(spatstat.geom::as.owin(study_window(notched_rings)), dimyx = 50)
  expect_equal(window_area(mask), spatstat.geom::area(mask))
  X <- seeded(uniform_in(300, mask))
  expect_true(all(spatstat.geom::inside.owin(X$x, X$y, mask)))
  expect_equal(window_area(list(spatstat.geom::square(2), spatstat.geom::square(c(1, 3)))), 7)
})

test_that("a list of files is the union of their windows", {
  paths <- c(withr::local_tempfile(fileext = ".csv"), withr::local_tempfile(fileext = ".csv"))
  skip_if_not_installed("data.table")
  for (i in 1:2) {
    ring <- square_ring(2 * i, 2 * i + 1)
    utils::write.csv(data.frame(x = ring[, 1], y = ring[, 2]), paths[i], row.names = FALSE)
  }
  expect_equal(window_area(quietly(study_window(as.list(paths)))), 2)
})

test_that("two long coasts that share a border join without it", {
  x <- seq(0, 1, length.out = 3e4)
  coast <- 1 + 0.01 * sin(40 * x) + 1e-5 * (seq_along(x) %% 2)
  halves <- list(cbind(c(x, 1, 0), c(coast, 0, 0)), cbind(c(x, 1, 0), -c(coast, 0, 0)))
  halves <- lapply(halves, study_window)
  whole <- study_window(halves)
  expect_length(whole$rings, 1)
  expect_equal(window_area(whole), 2 * window_area(halves[[1]]))
  expect_equal(window_perimeter(whole), 2 * window_perimeter(halves[[1]]) - 2)
})
