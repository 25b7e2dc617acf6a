skip_if_not_installed("sf")

write_gis <- function(lines, ext) {
  withr::local_tempfile(lines = lines, fileext = ext, .local_envir = parent.frame())
}
features <- function(type, coordinates, properties = "") {
  template <- '{"type":"Feature","properties":{%s},"geometry":{"type":"%s","coordinates":%s}}'
  listed <- toString(sprintf(template, properties, type, coordinates))
  sprintf('{"type":"FeatureCollection","features":[%s]}', listed)
}

test_that("fields keep long integers and codes, and have gaps and dates as text files do", {
  properties <- sprintf(
    '"id":86469113500000000%d,"code":"%s","sp":"%s","day":"%s"', 1:3, c("7", "8", "9"),
    c("oak", "NA", ""), c("05/03/21", "13/04/21", "20/04/21")
  )
  path <- write_gis(features("Point", sprintf("[%d,1]", 1:3), properties), ".geojson")
  expect_output(X <- quietly(read_pattern(path, c(0, 5, 0, 5), crs = NA)), NA)
  expect_identical(X$marks, data.frame(
    id = paste0("86469113500000000", 1:3), code = c("7", "8", "9"), sp = c("oak", NA, NA),
    day = as.Date(c("2021-03-05", "2021-04-13", "2021-04-20"))
  ))
})

test_that("crs = NA makes a plane of points, windows and polygons, whatever they say", {
  for (size in c(1, 100)) {
    places <- sprintf("[%d,%d]", size * c(5, 8, 70), size * c(10, 14, 20))
    ring <- gsub("s", 80 * size, "[[[0,0],[s,0],[s,s],[0,s],[0,0]]]")
    path <- write_gis(features(rep(c("Point", "Polygon"), c(3, 1)), c(places, ring)), ".geojson")
    X <- quietly(read_pattern(path, window = path, crs = NA))
    expect_null(c(X$crs, X$unit, X$window$crs))
    expect_identical(c(nn_dist(X)[1], window_area(X)), c(5 * size, (80 * size)^2))
    layer <- sf::st_read(path, quiet = TRUE)
    expect_identical(point_pattern(layer[1:3, ], by = layer[4, ], crs = NA)[[1]]$x, X$x)
    for (window in list(layer[4, ], list(layer[4, ]), sf::st_bbox(layer))) {
      expect_identical(window_area(study_window(window, crs = NA)), (80 * size)^2)
    }
  }
  expect_refusal(quietly(read_pattern(path)), "crs", "crs = NA")
  expect_identical(quietly(read_pattern(path, path, crs = 27700))$window$unit, "m")
  corners <- data.frame(lon = c(0, 200, 200, 0), lat = c(0, 0, 100, 100))
  expect_silent(X <- point_pattern(corners, window = corners, crs = NA))
  expect_identical(window_area(X), 2e4)
})

test_that("a GeoPackage's undefined systems are none", {
  plot <- sf_points(c(1, 4), 0, NA)
  paths <- file.path(withr::local_tempdir(), c("plot.shp", "degrees.gpkg", "flat.gpkg"))
  for (path in paths[-2]) quietly(sf::st_write(plot, path, quiet = TRUE))
  suppressWarnings(sf::gdal_utils("vectortranslate", paths[1], paths[2]))
  for (path in paths) {
    expect_silent(X <- read_pattern(path, c(0, 5, -1, 1)))
    expect_null(c(X$crs, X$unit))
    expect_identical(nn_dist(X), c(3, 3))
  }
})

test_that("the folders of KML give the points and the window", {
  folder <- function(name, ...) c("<Folder><name>", name, "</name>", ..., "</Folder>")
  nests <- sprintf(
    "<Placemark><Point><coordinates>0.00%d,50.00%d</coordinates></Point></Placemark>", 1:3, 3:1
  )
  plot <- c(
    "<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>",
    "0,50 0.01,50 0.01,50.01 0,50.01 0,50",
    "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
  )
  read <- function(..., layer = NULL) {
    body <- paste(c(...), collapse = "")
    path <- write_gis(paste0("<kml><Document>", body, "</Document></kml>"), ".kml")
    quietly(read_pattern(path, window = path, layer = layer))
  }
  two <- c(folder("old", nests[1:2]), folder("plot", plot), folder("new", nests))
  patterns <- list(
    read(folder("plot", plot), folder("nests", nests)), read(folder("all", plot, nests)),
    read(folder("site", folder("nests", nests), plot)), read(two, layer = "new")
  )
  for (X in patterns) {
    expect_length(X$x, 3)
    expect_equal(window_area(X), band_area(c(50, 50.01), 0.01), tolerance = 1e-4)
  }
  expect_refusal(read(two), "file", "layer")
})

test_that("a shapefile that is cut short is refused", {
  for (part in c("plot.shp", "plot.dbf")) {
    folder <- withr::local_tempdir()
    points <- cbind(sf_points(1:50, 1:50, NA), id = 1:50)
    sf::st_write(points, file.path(folder, "plot.shp"), quiet = TRUE)
    path <- file.path(folder, part)
    writeBin(readBin(path, "raw", file.size(path) %/% 2), path)
    expect_refusal(read_pattern(file.path(folder, "plot.shp")), "file", "cannot be read")
  }
})

test_that("a field that names the patterns keeps its spelling", {
  days <- c("13/01/2020", "14/01/2020")
  path <- write_gis(features("Point", "[1,1]", sprintf('"day":"%s"', days)), ".geojson")
  expect_named(read_pattern(path, c(0, 5, 0, 5), crs = NA, by = "day"), days)
})
