skip_if_not_installed("sf")

whole_earth <- function(degrees) {
  quietly(point_pattern(data.frame(lon = degrees[, 1], lat = degrees[, 2]), window = whole_globe))
}

drawn_table <- function(X, process, nsim = 40) {
  do.call(rbind, lapply(quietly(r_pattern(process, like = X, nsim = nsim)), as.data.frame))
}

expect_counts <- function(counts, shares) {
  expect_gt(chisq.test(c(counts), p = c(shares), rescale.p = TRUE)$p.value, 1e-3)
}

test_that("on the globe a raster or a function is a density for each square metre", {
  skip_if_not_installed("terra")
  withr::local_seed(1)
  X <- whole_earth(on_sphere(200))
  # Rows run from north to south, and columns east from Greenwich, as in climate models.
  values <- matrix(c(5, 1, 2, 3, 1, 8, 2, 2, 1, 4, 1, 6), 3)
  raster <- terra::rast(values, extent = terra::ext(0, 360, -90, 90), crs = "EPSG:4326")
  pixel <- function(lon, lat) cbind(3 - pmin(2, (lat + 90) %/% 60), lon %% 360 %/% 90 + 1)
  for (density in list(raster, function(lon, lat) values[pixel(lon, lat)])) {
    drawn <- drawn_table(X, weighted_process(density))
    found <- pixel(drawn$longitude, drawn$latitude)
    expect_counts(table(found[, 1], found[, 2]), values * c(1, 2, 1))
    expect_share(mean(drawn$latitude[found[, 1] == 1] > 60), 2 * (1 - sinpi(1 / 3)), 1500)
  }
})

test_that("on the globe a polygon keeps its count, near a pole and across the 180th meridian", {
  withr::local_seed(2)
  box <- function(x, y) {
    ring <- densify_ring(rectangle_ring(x, y), 1)
    sf::st_polygon(list(rbind(ring, ring[1, ])))
  }
  boxes <- Map(box, list(c(-20, 20), c(0, 90), c(160, 200)), list(c(-9, 9), c(60, 85), c(-50, -20)))
  people <- sf::st_sf(n = 1:3, geometry = sf::st_sfc(boxes, crs = 4326))
  X <- whole_earth(cbind(c(0, 40, 170, -170), c(0, 70, -30, -30))[rep(1:4, 50), ] + runif(400))
  drawn <- drawn_table(X, weighted_process(people))
  part <- cut(drawn$latitude, c(-90, -15, 15, 90), c(3, 1, 2))
  expect_counts(table(part), c(3, 1, 2))
  expect_share(mean(drawn$longitude[part == 3] < 0), 0.5, 4000)
})

test_that("on the globe each point is scattered evenly in a tile of about the given side", {
  withr::local_seed(3)
  X <- whole_earth(on_sphere(2000))
  tiles <- lay_tiles(X, 2e6)
  sines <- sinpi(pmin(90, tiles$highs$y) / 180) - sinpi(tiles$lows$y / 180)
  areas <- earth_radius^2 * (tiles$highs$x - tiles$lows$x) * pi / 180 * sines
  expect_within(areas[tiles$highs$y <= 90] / 2e6^2, 1, 0.2)
  Y <- r_pattern(local_process(2e6), like = X)
  expect_identical(lay_tiles(Y, 2e6)$tile, tiles$tile)
  tile <- tiles$tile + 1
  shares <- (Y$z / earth_radius - sinpi(tiles$lows$y[tile] / 180)) / sines[tile]
  expect_gt(ks.test(shares, "punif")$p.value, 1e-3)
})

test_that("in three dimensions a density is a function or an array, cut to the window", {
  withr::local_seed(4)
  values <- array(c(1, 4, 2, 0.5, 3, 1, 6, 2), c(2, 2, 2))
  octant <- function(x, y, z) 1 + (x > 1) + 2 * (y > 1) + 4 * (z > 1)
  mask <- array(c(FALSE, rep(TRUE, 7)), c(2, 2, 2))
  for (window in list(study_window(c(0, 2, 0, 2, 0, 2)), study_window(mask))) {
    X <- r_pattern(uniform_process(200), window)
    open <- if (window$type == "box") 1:8 else 2:8
    for (density in list(values, function(x, y, z) values[octant(x, y, z)])) {
      drawn <- drawn_table(X, weighted_process(density), 20)
      expect_counts(table(do.call(octant, drawn)), values[open])
    }
  }
  expect_refusal(null_model(X, weighted_process(replace(values, 8, 0))), "density", "zero or")
  expect_refusal(null_model(bodmin_tors, weighted_process(values)), "density", "three dimensions")
})

test_that("a density with no system is in the coordinates that the points came in", {
  skip_if_not_installed("spatstat.geom")
  withr::local_seed(5)
  box <- c(1e6, 1.01e6, 6e6, 6.01e6)
  X <- quietly(point_pattern(runif(500, 1e6, 1.01e6), runif(500, 6e6, 6.01e6), box, crs = 3857))
  east_of <- function(middle, frame) {
    spatstat.geom::as.im(function(x, y) ifelse(x > middle, 99, 1), frame, dimyx = 500)
  }
  share_east <- function(image) mean(r_pattern(weighted_process(image), like = X)$x > 0)
  original <- east_of(1.005e6, spatstat.geom::owin(c(-5e5, 2e6), c(-5e5, 7e6)))
  expect_message(share <- share_east(original), "original coordinates")
  expect_share(share, 0.99, 500)
  # One that was made from the projected pattern stays in its plane.
  expect_share(share_east(east_of(0, spatstat.geom::as.owin(X))), 0.99, 500)
})

test_that("a raster's layers of one name are refused", {
  skip_if_not_installed("terra")
  layer <- terra::rast(nrows = 1, ncols = 1, vals = 1)
  expect_refusal(weighted_process(c(layer, layer), "lyr.1"), "density", "Several layers")
})

test_that("a function gets the axes that it names, and longitudes as the points had them", {
  expect_identical(solid_axes(function(x, y, rate = 1) x), c("x", "y"))
  expect_identical(solid_axes(function(x, z) x), c("x", "z"))
  expect_identical(solid_axes(function(a, b) a), c("x", "y"))
  expect_identical(solid_axes(function(x, ...) x), c("x", "y", "z"))
  withr::local_seed(6)
  for (box in list(c(120, 280, -50, 50), c(200, 202, 19, 21))) {
    places <- data.frame(lon = runif(50, box[1], box[2]), lat = runif(50, box[3], box[4]))
    X <- quietly(point_pattern(places, window = box))
    asked <- NULL
    density <- function(lon, lat) {
      asked <<- range(asked, lon)
      lon
    }
    quietly(null_model(X, weighted_process(density)))
    expect_within(asked, box[1:2], 1)
  }
})
