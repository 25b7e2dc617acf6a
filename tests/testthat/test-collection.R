test_that("columns cut a table into patterns, and constant ones describe them", {
  table <- seeded(study_table(c(5, 9, 7)))
  X <- expect_silent(point_pattern(table, window = unit_square, by = "image"))
  expect_identical(
    summary(X),
    data.frame(pattern = c("1", "2", "3"), image = 1:3, arm = c("a", "b", "a"), n = c(5L, 9L, 7L))
  )
  expect_identical(X[["2"]]$x, table$x[table$image == 2])
  expect_named(X[[1]]$marks, "kind")
  expect_identical(as.data.frame(X)[names(table)], table)
  expect_named(subset(X, arm == "a" & n > 5), "3")
  expect_identical(summary(X[-1])$n, c(9L, 7L))
  expect_output(print(X), "Collection of 3 patterns, with 21 points")
  expect_length(quietly(point_pattern(table, window = unit_square, by = c("arm", "kind"))), 4)
  apart <- point_pattern(table$x, table$y, unit_square, by = table$image)
  expect_identical(nn_dist(apart), nn_dist(X))
  expect_refusal(point_pattern(X, by = "kind"), "by", "apart already")
  expect_refusal(quadrat_count(X), "coordinates", "lapply")
  expect_refusal(X["4"], "argument")
  X[[2]] <- NULL
  expect_refusal(clark_evans_test(X), "damaged")
})

test_that("windows are shared, named, keyed or estimated with one warning", {
  table <- seeded(study_table(c(8, 9, 2)))
  areas <- function(window) {
    unname(vapply(point_pattern(table, window = window, by = "image"), window_area, 0))
  }
  expect_equal(areas(list(`3` = c(0, 3, 0, 1), `1` = unit_square, `2` = c(0, 2, 0, 1))), 1:3)
  corners <- data.frame(image = rep(1:3, each = 4), x = c(0, 1, 1, 0), y = c(0, 0, 1, 1))
  corners$x <- corners$x * corners$image
  expect_equal(areas(corners), 1:3)
  expect_refusal(areas(list(`1` = unit_square, `2` = unit_square)), "window", "nothing for")
  small <- list(`1` = unit_square, `2` = c(0, 0.1, 0, 1), `3` = unit_square)
  expect_refusal(areas(small), "outside", 'In pattern "2"')
  expect_length(capture_warnings(X <- point_pattern(table, by = "image")), 1)
  expect_true(X[[1]]$window$estimated)
  expect_null(X[[3]]$window)
  expect_warning(k_est(X), "Left out 1 pattern")
})

test_that("a bad `by` is named, and so is a column that should have joined it", {
  table <- seeded(study_table(rep(20, 4)))
  expect_refusal(point_pattern(table, by = "slide"), "by", "image")
  expect_refusal(point_pattern(table, window = unit_square, by = 1:2), "by")
  expect_warning(point_pattern(table, window = unit_square), 'by = "image"')
  expect_warning(point_pattern(table, window = unit_square, by = "arm"), "add that column")
  table$image[7] <- NA
  expect_refusal(point_pattern(table, by = "image"), "by", "row 7")
})

test_that("a plain list stays one, and curves pool a collection as they do a list", {
  X <- seeded(study_of(c(10, 20)))
  plain <- lapply(X, identity)
  expect_identical(point_pattern(plain), plain)
  expect_identical(summary(point_pattern(plain, by = "plot"))$plot, c("1", "2"))
  expect_equal(k_est(X)$isotropic, k_est(plain)$isotropic)
  expect_equal(g_est(X)$km, g_est(plain)$km)
})

test_that("spatstat's lists and hyperframes lose no pattern", {
  skip_if_not_installed("spatstat.data")
  brains <- seeded(clark_evans_test(spatstat.data::pyramidal, nsim = 39))
  expect_identical(as.vector(table(brains$group)), c(12L, 9L, 10L))
  expect_identical(min(brains$n), 2L)
  expect_false(anyNA(brains$p.value))
  expect_identical(summary(point_pattern(spatstat.data::waterstriders))$n, c(38L, 36L, 36L))
})

test_that("squares share out the window and its points", {
  X <- seeded(uniform_in(200, notched_rings))
  squares <- point_pattern(X, by = 0.7)
  expect_equal(sum(vapply(squares, window_area, 0)), window_area(X))
  expect_identical(as.data.frame(squares)$x, X$x)
  edges <- point_pattern(c(0, 1, 2), c(0, 1, 2), window = c(0, 2, 0, 2), by = 1)
  expect_identical(summary(edges)$n, c(1L, 0L, 0L, 2L))
  expect_refusal(point_pattern(X, by = 1e-4), "too_large")
})

test_that("polygons are the windows, and results go back to sf", {
  skip_if_not_installed("sf")
  counties <- sf::st_read(system.file("shape/nc.shp", package = "sf"), quiet = TRUE)[1:3, "NAME"]
  places <- seeded(data.frame(lon = runif(200, -81.7, -80.4), lat = runif(200, 36.2, 36.6)))
  places <- sf::st_as_sf(places, coords = 1:2, crs = sf::st_crs(counties))
  expect_refusal(quietly(point_pattern(places, by = counties)), "outside")
  X <- quietly(point_pattern(places, by = counties, outside = "drop"))
  expect_named(X, counties$NAME)
  expect_identical(summary(X)$n, lengths(sf::st_intersects(counties, places)))
  map <- sf::st_as_sf(clark_evans_test(X, method = "asymptotic")[3:2, ])
  expect_identical(map$NAME, counties$NAME[3:2])
  expect_equal(sf::st_area(map), sf::st_area(counties)[3:2], tolerance = 1e-4)
  expect_identical(sf::st_as_sf(X)$NAME, as.data.frame(X)$NAME)
})

test_that("each of a study's far-flung patterns gets its own plane", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  sites <- data.frame(lon = c(2, 151) + runif(40) / 50, lat = c(48, -33) + runif(40) / 50)
  sites <- cbind(city = 1:2, sites)
  X <- quietly(point_pattern(sites, by = "city"))
  expect_equal(nn_dist(X)[sites$city == 2], quietly(nn_dist(sites[sites$city == 2, -1])))
  expect_equal(unname(sf::st_coordinates(sf::st_as_sf(X))), cbind(sites$lon, sites$lat))
})

test_that("events are cut by district or chromosome, also from counts", {
  days <- as.Date("2024-01-01") + 0:9
  cases <- data.frame(district = rep(2:1, each = 10), date = days, cases = c(1:10, rep(2, 10)))
  X <- quietly(line_pattern(cases, by = "district"))
  expect_identical(summary(X)$n, c(20L, 55L))
  expect_identical(X[[2]]$x, line_pattern(days, counts = 1:10)$x)
  bed <- data.frame(V1 = c("chr2", "chr1"), V2 = 1:10 * 7, V3 = 1:10 * 7 + 3)
  X <- quietly(line_pattern(bed, list(chr1 = c(0, 100), chr2 = c(0, 70)), by = "V1"))
  expect_identical(lapply(X, `[[`, "interval"), list(chr2 = c(0, 70), chr1 = c(0, 100)))
  expect_identical(nn_dist(X), rep(14, 10))
  by_vector <- line_pattern(bed$V2, c(0, 100), by = bed$V1)
  expect_identical(
    quietly(seeded(line_nn_test(by_vector[2:1]))$p.value),
    quietly(seeded(line_nn_test(split(bed$V2, bed$V1), interval = c(0, 100)))$p.value)
  )
})

test_that("results for each point come in the table's order", {
  table <- seeded(study_table(c(6, 1, 8)))
  table$x[which(table$image == 3)[2]] <- NA
  table$kind[table$image == 1] <- "p"
  X <- quietly(point_pattern(table, window = unit_square, by = "image"))
  gaps <- as.matrix(stats::dist(table[c("x", "y")]))
  gaps[outer(table$image, table$image, `!=`) | diag(15) == 1] <- Inf
  gaps[is.na(outer(table$x, table$x))] <- Inf
  nearest <- function(gaps) unname(nan_to_na(apply(gaps, 1, min)))
  expect_warning(kept <- nn_dist(X, missing = "keep"), "1 of 3 patterns")
  expect_equal(kept, nearest(gaps))
  expect_equal(quietly(nn_dist(X, k = 1:2))[, 1], kept[!is.na(table$x)])
  expect_equal(gaps[cbind(1:15, quietly(nn_which(X, missing = "keep")))], kept)
  points <- as.data.frame(X)
  to <- points[quietly(nn_which(X)), ]
  expect_equal(sqrt((to$x - points$x)^2 + (to$y - points$y)^2), quietly(nn_dist(X)))
  for (to in c("p", "q")) {
    expected <- nearest(gaps[, table$kind == to])[table$kind == "p" & !is.na(table$x)]
    expect_equal(quietly(nn_dist(X, type = "kind", from = "p", to = to)), expected)
  }
})

test_that("collections and their results draw", {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  X <- study_of(c(20, 0, 30, 1))
  squares <- point_pattern(bodmin_tors, by = 6)
  events <- line_pattern(list(a = runif(9), b = runif(9)), 0:1)
  for (collection in list(X, squares, events)) {
    expect_silent(plot(collection))
    expect_silent(plot(quietly(nn_analysis(collection, 39))))
    expect_silent(plot(quietly(chain_test(collection, 39))))
  }
  expect_silent(plot(X, mark = "kind"))
})

test_that("the constructors and tests take junk beside `by`, or a collection", {
  skip_on_cran()
  withr::local_seed(1)
  table <- study_table(c(8, 9))
  expect_takes_junk("point_pattern", list(x = table, window = unit_square, by = "image"))
  expect_takes_junk("line_pattern", list(x = table[c("image", "x")], interval = 0:1, by = "image"))
  X <- study_of(c(8, 9))
  expect_takes_junk("nn_dist", list(X = X))
  expect_takes_junk("clark_evans_test", list(X = X, nsim = 39))
  expect_takes_junk("compare_groups", good_calls()$compare_groups)
})

test_that("a pattern with no events is kept, with what describes it", {
  cases <- data.frame(
    day = as.Date("2020-01-01") + 0:2, count = c(3:5, 0, 0, 0, 1:3), town = rep(1:3, each = 3)
  )
  cases$arm <- letters[cases$town]
  X <- line_pattern(cases, counts = "count", by = "town")
  expect_identical(summary(X)[-1], data.frame(town = 1:3, arm = letters[1:3], n = c(12L, 0L, 6L)))
  expect_identical(X[[2]]$interval, X[[1]]$interval)
  expect_identical(is.na(quietly(scan_clusters(X, nsim = 39))$p.value), c(FALSE, TRUE, FALSE))
  expect_length(line_pattern(replace(cases, "count", 0), counts = "count", by = "town"), 3)

  table <- seeded(study_table(c(5, 1, 4, 6)))
  table$x[table$image == 2] <- NA
  table$x[table$image == 3] <- 7
  padded <- rbind(table, NA)
  X <- quietly(point_pattern(padded, window = unit_square, outside = "drop", by = "image"))
  expect_identical(summary(X)[3:4], data.frame(arm = c("a", "b", "a", "b"), n = c(5L, 0L, 0L, 6L)))
  windows <- list(`1` = unit_square, `2` = unit_square, `3` = c(0, 9, 0, 1), `4` = unit_square)
  expect_length(quietly(point_pattern(table, window = windows, by = "image")), 4)
  expect_length(quietly(point_pattern(table, window = windows[-2], by = "image")), 3)
})

test_that("the indices of a collection draw", {
  withr::local_pdf(NULL)
  expect_silent(plot(seeded(clark_evans(study_of(c(20, 30))))))
  expect_silent(plot(quietly(clark_evans(point_pattern(bodmin_tors, by = 6))), "none"))
})
