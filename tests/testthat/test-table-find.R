east <- c(0.5, 3.25, 1, 7.5)
north <- c(2, 0.75, 6.5, 4)
named <- function(names, ...) stats::setNames(data.frame(...), names)
# As they stand in the file, and as read.csv() mends them.
spellings <- function(names) list(names, make.names(names, unique = TRUE))

test_that("coordinates are found by their words, in either order, with the unit that they state", {
  exports <- list(
    c("Centroid X \u00b5m", "Centroid Y \u00b5m", "microns"), c("x [nm]", "y [nm]", "nm"),
    c("X (m)", "Y (m)", "m"), c("x_km", "y_km", "km"), c("CenterX_px", "CenterY_px", "pixels"),
    c("Easting in feet", "Northing in feet", "ft"), c("Cell X Position", "Cell Y Position"),
    c("x_centroid", "y_centroid"), c("XM", "YM"), c("gx", "gy"), c("PX", "PY"), c("East", "North"),
    c("UTM.X", "UTM.Y"), c("UTME", "UTMN"), c("E", "N"), c("xcoord", "ycoord"), c("posX", "posY"),
    c("POINT_X", "POINT_Y"), c("Rechtswert", "Hochwert"), c("X (Easting)", "Y (Northing)"),
    c("x1", "y1"), c("# x", "y")
  )
  for (export in exports) {
    if (!l10n_info()[["UTF-8"]] && !all(export == iconv(export, to = "ASCII", sub = ""))) next
    for (names in spellings(c("label", "area", export[2:1]))) {
      table <- named(names, "a", 1:4, north, east)
      expect_silent(X <- point_pattern(table, window = c(0, 9, 0, 9)))
      expect_identical(X[c("x", "y")], list(x = east, y = north), label = names[4])
      expect_identical(X$unit, if (length(export) == 3) export[3])
    }
  }
  expect_null(read_coordinate_table(named(c("Centroid.X..m", "Centroid.Y..m"), east, north))$unit)
  expect_refusal(nn_dist(data.frame(x_m = east, y_km = north)), "units")
})

test_that("degrees are known by their words", {
  skip_if_not_installed("sf")
  right <- quietly(nn_dist(data.frame(lon = east, lat = north)))
  expect_gt(min(right), 1e5)
  exports <- list(
    c("location-long", "location-lat"), c("lon_dd", "lat_dd"), c("Longitud", "Latitud"),
    c("decimalLongitude", "decimalLatitude"), c("GPSLongitude", "GPSLatitude"),
    c("Longitude (degrees east)", "Latitude (degrees north)"), c("declong", "declat"),
    c("Long WGS84", "Lat WGS84"), c("Long W", "Lat S"), c("X (lon)", "Y (lat)")
  )
  for (export in exports) {
    for (names in spellings(c("id", export[2:1]))) {
      table <- named(names, 1:4, north, east)
      expect_identical(quietly(nn_dist(table)), right, label = names[3])
      expect_identical(quietly(nn_dist(point_pattern(table, coords = export[2:1]))), right)
    }
  }
  projected <- data.frame(lon_utm = 5e5 + east, lat_utm = 4e6 + north)
  expect_warning(found <- nn_dist(projected), "too large", class = "nearstat_warning_degrees")
  expect_equal(found, nn_dist(cbind(east, north)))
  expect_refusal(
    nn_dist(data.frame(lat_d = 1:4, lat_m = north, lon_d = 1:4, lon_m = east)), "columns", "minutes"
  )
})

test_that("among several pairs the choice is announced, or they are listed", {
  chosen <- function(...) {
    table <- named(c(...), east + 1, north + 1, east, north)
    expect_message(points <- read_coordinate_table(table), class = "nearstat_message_columns")
    expect_identical(points[c("x", "y")], list(x = east, y = north))
  }
  chosen("XM", "YM", "X", "Y")
  chosen("East", "North", "x", "y")
  chosen("spot_x", "spot_y", "centroid_x", "centroid_y")
  chosen("AreaShape_Center_X", "AreaShape_Center_Y", "Location_Center_X", "Location_Center_Y")
  chosen("utm.easting", "utm.northing", "location.long", "location.lat")
  expect_silent(nn_dist(data.frame(x_err = 1:4, y_err = 1, cell_x = east, cell_y = north)))
  expect_silent(nn_dist(data.frame(a_x = east, a_y = north, b1_x = east, b1_y = north)))
  expect_message(nn_dist(data.frame(id = 1:4, height.x = east, height.y = north)), "height.x")
  expect_refusal(
    nn_dist(data.frame(gx = east, gy = north, lx = 1:4, ly = 1:4)), "columns", '"gy" and "lx"'
  )
  expect_refusal(nn_dist(data.frame(id = 1:4, size_x = east, size_y = north)), "columns")
})

test_that("a bounding box gives its middle", {
  boxes <- data.frame(XMin = east - 1:4, XMax = east + 1:4, YMin = north - 2, YMax = north + 2)
  expect_message(X <- point_pattern(boxes, window = c(0, 9, 0, 9)), "middle")
  expect_identical(X[c("x", "y")], list(x = east, y = north))
})

test_that("a window's columns are read in the same way", {
  corners <- data.frame(UTM.Northing = 4e6 + c(0, 0, 600, 600), UTM.Easting = c(0, 400, 400, 0))
  expect_identical(study_window(cbind(corner = letters[1:4], corners))$xrange, c(0, 400))
  points <- cbind(4e6 + 1:20, c(1:19, 401))
  expect_refusal(point_pattern(points, window = corners), "outside", "Swapping")
})

test_that("a summary at the foot is not a point", {
  table <- data.frame(label = c("a", "b", "c", "Max"), x = east, y = north)
  expect_silent(right <- nn_dist(table))
  for (labels in list("Total", "Grand total:", c("Mean", "SD", "Min"))) {
    summed <- rbind(table[1:3, ], data.frame(label = labels, x = 12, y = 13))
    expect_message(found <- nn_dist(summed, missing = "keep"), class = "nearstat_message_totals")
    expect_identical(found, c(nn_dist(table[1:3, ]), rep(NA, length(labels))))
  }
  table$label <- c("average", "good", "poor", "average")
  expect_silent(expect_identical(nn_dist(table), right))
  cases <- data.frame(date = c("2024-01-01", "2024-01-04", "Total"))
  expect_identical(quietly(nn_dist(cases, missing = "keep")), c(3, 3, NA))
})
