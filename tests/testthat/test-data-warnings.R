scatter <- function(n, x, y) data.frame(x = runif(n, x[1], x[2]), y = runif(n, y[1], y[2]))
expect_doubt <- function(code, class, regexp = NULL) {
  warnings <- list()
  withCallingHandlers(suppressMessages(code), nearstat_warning = function(warning) {
    if (!inherits(warning, c("nearstat_warning_missing", "nearstat_warning_duplicates"))) {
      warnings <<- c(warnings, list(warning))
    }
    invokeRestart("muffleWarning")
  })
  expect_length(warnings, 1)
  expect_s3_class(warnings[[1]], paste0("nearstat_warning_", class))
  if (!is.null(regexp)) expect_match(conditionMessage(warnings[[1]]), regexp)
}

test_that("values that look like degrees are doubted, and a plot's own are not", {
  withr::local_seed(1)
  for (box in list(c(10, 12, 60, 61), c(-125, -67, 25, 49), c(-34, -33, 150, 151))) {
    expect_doubt(nn_dist(scatter(50, box[1:2], box[3:4])), "degrees")
  }
  plots <- list(c(0, 1, 0, 1), c(0, 100, 0, 50), c(-1, 1, -1, 1), c(50, 60, 50, 60),
                c(20, 40, 40, 60), c(0, 10, -10, 0), c(1000, 1010, 50, 60))
  for (box in plots) expect_silent(nn_dist(scatter(50, box[1:2], box[3:4])))
  europe <- stats::setNames(scatter(50, c(-10, 30), c(36, 70)), c("lon", "lat"))
  expect_doubt(point_pattern(europe$lon, europe$lat, c(-10, 30, 36, 70)), "degrees")
  patch <- scatter(50, c(10, 12), c(60, 61))
  expect_silent(point_pattern(patch, window = c(10, 12, 60, 61), crs = NA))
  expect_silent(nn_dist(stats::setNames(patch, c("x_m", "y_m"))))
})

test_that("strays and placeholders are named by their rows", {
  withr::local_seed(2)
  for (n in c(12, 100, 5000)) {
    table <- scatter(n, 5e5 + c(0, 1e3), 4e6 + c(0, 1e3))
    expect_silent(nn_dist(table))
    table[1, ] <- NA
    spoil <- function(rows, values) {
      table[rows, ] <- as.list(values)
      table
    }
    expect_doubt(nn_dist(spoil(7, 0)), "strays", "row 7, at \\(0, 0\\), which looks like a placeh")
    expect_doubt(nn_dist(spoil(9, c(5e5, 4.1e6))), "strays", "row 9, at")
    expect_doubt(nn_dist(spoil(2:(n / 3), -9999)), "strays", "rows 2, 3, ")
  }
  expect_silent(point_pattern(spoil(7, 0)[-1, ], window = c(0, 1e6, 0, 5e6)))
  expect_refusal(
    quietly(point_pattern(spoil(7, 0), window = c(1, 1e6, 1, 5e6))), "outside", "row 7"
  )
  expect_doubt(suppressMessages(line_pattern(c(2000 + 1:30, -999))), "strays", "row 31")
})

test_that("random and clustered points have no strays, even across the 180th meridian", {
  withr::local_seed(3)
  for (n in rep(c(6, 10, 30, 300), each = 25)) {
    expect_length(find_strays(list(runif(n), runif(n))), 0)
    expect_length(find_strays(list(rnorm(n), rexp(n))), 0)
  }
  skip_if_not_installed("sf")
  fiji <- data.frame(lon = c(runif(99, 179, 180), -179.9), lat = runif(100, -18, -17))
  expect_silent(suppressMessages(nn_dist(fiji)))
})

test_that("two UTM zones are noticed, with or without a column for them", {
  withr::local_seed(4)
  # At 50 degrees north, zones meet at eastings of 715 km and 285 km.
  table <- scatter(80, c(0, 15e3), c(554e4, 557e4))
  table$x <- table$x + rep(c(7e5, 285e3), each = 40)
  zone <- rep(c("32U", "33U"), each = 40)
  expect_doubt(nn_dist(table), "zones")
  table$x <- table$x + rep(c(-3e4, 3e4), each = 40)
  expect_silent(nn_dist(table))
  expect_doubt(nn_dist(cbind(table, zone)), "zones")
  expect_silent(nn_dist(cbind(table, zone = rev(zone))))
  expect_silent(nn_dist(cbind(table, zone = rep(1:2, 40))))
})

test_that("a varying z is said to be unused, once", {
  table <- seeded(cbind(scatter(30, 0:1, 0:1), z = runif(30)))
  expect_doubt(X <- point_pattern(table, window = unit_square), "unused_z")
  expect_silent(nn_dist(X, window = c(0, 2, 0, 2)))
  expect_doubt(nn_dist(stats::setNames(table, paste("Position", c("X", "Y", "Z")))), "unused_z")
  expect_silent(point_pattern(table, window = unit_square, coords = c("x", "y")))
  expect_silent(nn_dist(replace(table, "z", 0)))
  expect_silent(nn_dist(stats::setNames(table, c("x", "y", "z_score"))))
})

test_that("pooled patterns are noticed, and the tiles of one are not", {
  withr::local_seed(5)
  for (n in c(120, 6000)) {
    table <- scatter(n, 0:1, 0:1)
    for (name in c("ImageNumber", "Sample Name", "plot_id", "filename")) {
      expect_doubt(nn_dist(replace(table, name, rep(1:3, n / 3))), "pooled", "has 3 values")
    }
    expect_doubt(nn_dist(cbind(table, image = rep(1:(n / 6), each = 6))), "pooled")
    expect_silent(nn_dist(cbind(table, species = 1:3, plot_size = 1:3, image = 1, sample = 1:n)))
    for (side in c(2, round(sqrt(n / 6)))) {
      quadrat <- paste(floor(side * table$x), floor(side * table$y))
      expect_silent(nn_dist(cbind(table, quadrat)))
    }
    expect_doubt(nn_dist(cbind(table + 10 * 1:3, plot = 1:3)), "pooled", "apart")
  }
  genes <- data.frame(chrom = rep(1:2, 10), pos = sample(1e6, 20))
  expect_doubt(X <- line_pattern(genes, c(0, 1e6)), "pooled", "chrom")
  expect_equal(X$x, genes$pos)
  bed <- data.frame(V1 = "chr22", V2 = genes$pos, V3 = genes$pos + 9, V4 = 1)
  expect_message(expect_identical(line_pattern(bed, c(0, 1e6))$x, X$x), "start")
})
