xy <- data.frame(x = c(0.1, 0.5, 0.9, 0.3), y = c(0.2, 0.25, 0.7, 0.8))
clean <- point_pattern(xy, window = unit_square)

test_that("vectors, matrices, tables and lists give one pattern", {
  expect_identical(point_pattern(xy$x, xy$y, unit_square), clean)
  forms <- list(
    as.matrix(xy), unname(as.matrix(xy)), as.list(xy), unname(as.list(xy)), xy[2:1], clean,
    structure(xy, class = c("tbl_df", "tbl", "data.frame")),
    structure(xy, class = c("data.table", "data.frame"))
  )
  for (form in forms) expect_identical(point_pattern(form, window = unit_square), clean)
  expect_identical(as.data.frame(clean), xy)
  expect_identical(point_pattern(list(a = clean, b = clean)), list(a = clean, b = clean))
})

test_that("missing rows are dropped with a count, and marks follow their points", {
  table <- cbind(rbind(xy, c(NA, 1), c(0.5, NaN)), id = letters[1:6])[c(5, 1:4, 6), ]
  expect_warning(
    X <- point_pattern(table, window = unit_square), "2 rows",
    class = "nearstat_warning_missing"
  )
  expect_identical(as.data.frame(X), cbind(xy, id = letters[1:4]))
  expect_refusal(point_pattern(c(1, Inf), 1:2), "coordinates", "infinite")
  expect_refusal(point_pattern(c(NA, NA), 1:2), "coordinates", "missing")
  expect_refusal(nn_dist(1:3 * 1e-200), "coordinates", "small")
  expect_refusal(point_pattern(1:3, 1:2), "coordinates")
})

test_that("duplicates are kept with one warning, dropped, or accepted", {
  twice <- xy[c(1:4, 1, 1), ]
  warnings <- capture_warnings(clark_evans_test(twice, nsim = 39, window = unit_square))
  expect_length(warnings, 1)
  expect_match(warnings, "2 points are duplicates")
  expect_silent(X <- point_pattern(twice, window = unit_square, duplicates = "keep"))
  expect_silent(expect_equal(sum(nn_dist(X) == 0), 3))
  expect_message(
    X <- point_pattern(twice, window = unit_square, duplicates = "drop"), "2 duplicate"
  )
  expect_identical(X[names(clean)], unclass(clean))

  many <- seeded(matrix(sample(-30:30, 1e4, TRUE) * sample(c(-1, 1), 1e4, TRUE), ncol = 2))
  kept <- quietly(point_pattern(many, duplicates = "drop"))
  expect_identical(cbind(kept$x, kept$y), unique(many + 0))
})

test_that("points outside are counted, a swap is noticed, and they can be dropped", {
  expect_refusal(point_pattern(xy, window = c(0, 0.4, 0, 1)), "outside", "2 of 4")
  expect_refusal(point_pattern(xy$y + 5, xy$x, c(0, 1, 5, 6)), "outside", "Swapping")
  expect_message(X <- point_pattern(xy, window = c(0, 0.4, 0, 1), outside = "drop"), "2 points")
  expect_identical(X$x, c(0.1, 0.3))
})

test_that("with no window it is Ripley and Rasson's, with a warning", {
  table <- as.data.frame(bodmin_tors)
  expect_warning(X <- point_pattern(table), class = "nearstat_warning_estimated_window")
  hull <- table[grDevices::chull(table), ]
  expect_equal(window_area(X), window_area(hull) / (1 - nrow(hull) / 35))
  expect_silent(nn_dist(table))
  expect_refusal(point_pattern(1:5, 1:5), "window", "in a line")
  skip_if_not_installed("spatstat.geom")
  expect_equal(X$window$xrange, spatstat.geom::ripras(table)$xrange, tolerance = 1e-7)
})

test_that("a pattern altered by hand is refused", {
  for (x in list(c(NA, 1, 1, 1), 1:4, 0.5, NULL)) {
    clean["x"] <- list(x)
    expect_refusal(nn_dist(clean), "damaged")
  }
})

test_that("summary() describes the pattern and its edge", {
  result <- summary(bodmin_tors)
  expect_equal(result$intensity, 35 / 206.62)
  expect_equal(result$edge_share, mean(boundary_dist(bodmin_tors) < nn_dist(bodmin_tors)))
  expect_equal(as.data.frame(summary(atresia_cases))$length, 2191)
  expect_snapshot(result)
  expect_snapshot(summary(atresia_cases))
  expect_output(print(summary(uniform_in(0))), "Points: +0")
})
