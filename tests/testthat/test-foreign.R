test_that("sp and terra points and polygons are read as sf's are", {
  skip_if_not_installed("sf")
  points <- sf_points(c(10, 10.1, 10.3), c(60, 60.2, 60.1))
  points$kind <- c("a", "b", "a")
  region <- sf_box(c(9, 11), c(59, 61))
  read <- function(...) quietly(point_pattern(...))[c("x", "y", "marks")]
  expected <- read(points, window = region)
  skip_if_not_installed("sp")
  expect_equal(read(sf::as_Spatial(points), window = sf::as_Spatial(region)), expected)
  expect_equal(quietly(nn_dist(sf::as_Spatial(points))), quietly(nn_dist(points)))
  expect_identical(window_area(sp::bbox(cbind(c(1, 3), c(2, 7)))), 10)
  skip_if_not_installed("terra")
  skip_on_cran()
  expect_equal(read(terra::vect(points), window = terra::vect(region)), expected)
  expect_equal(quietly(nn_dist(terra::vect(points))), quietly(nn_dist(points)))
  expect_identical(window_area(terra::ext(1, 3, 2, 7)), 10)
  expect_refusal(study_window(terra::rast()), "window", "SpatRaster.*as.polygons")
})

test_that("classes that are not read are named, with the mend", {
  skip_if_not_installed("spatstat.data")
  expect_refusal(point_pattern(spatstat.data::spiders), "coordinates", "lpp.*as.ppp")
  expect_refusal(g_est(spatstat.data::spiders), "coordinates", "lpp")
  expect_refusal(nn_cross(1:3, spatstat.data::spiders), "coordinates", "lpp")
  expect_refusal(study_window(spatstat.data::bei.extra$elev), "window", "image")
})

test_that("64-bit integers are numbers", {
  skip_if_not_installed("bit64")
  big <- bit64::as.integer64
  expect_identical(pscan(big(3), big(10), 0.1), pscan(3, 10, 0.1))
  expect_identical(nn_dist(big(3e9 + c(1, 2, 5)), k = big(1)), c(1, 1, 3))
  expect_identical(line_pattern(1:3, big(c(0, 5e9)))$interval, c(0, 5e9))
  expect_identical(window_area(big(c(0, 3e9, 0, 2))), 6e9)
  expect_identical(nn_dist(data.frame(x = big(c(0, 3)), y = big(c(0, 4)))), c(5, 5))
})

test_that("an experiment's error gives the code for its table of cells", {
  lines <- c(
    SpatialExperiment = "spatialCoords", SingleCellExperiment = "colData",
    Seurat = "GetTissueCoordinates"
  )
  for (class in names(lines)) {
    expect_refusal(nn_analysis(structure(list(1), class = class)), "coordinates", lines[[class]])
  }
})

test_that("spatstat's missing pattern is refused, and a hyperframe may have one row", {
  absent <- structure(list(input = NA, wkt = NA), class = c("NAobject", "ppp"))
  expect_refusal(point_pattern(absent, window = c(0, 1, 0, 1)), "coordinates", "missing object")
  skip_if_not_installed("spatstat.geom")
  X <- point_pattern(spatstat.geom::hyperframe(p = spatstat.geom::ppp(0.5, 0.5), g = "a"))
  expect_identical(as.character(summary(X)$g), "a")
})
