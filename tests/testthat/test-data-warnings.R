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

stacked <- function(name, groups = 3, size = 40) {
  table <- scatter(groups * size, 0:1, 0:1)
  replace(table, name, list(rep(seq_len(groups), each = size)))
}

test_that("samples in runs of rows are noticed under any name, and by name in any order", {
  withr::local_seed(6)
  for (name in c("region", "census", "q7")) {
    for (shape in list(c(2, 20), c(3, 40), c(30, 8), c(4, 3000), c(2000, 10))) {
      expect_doubt(nn_dist(stacked(name, shape[1], shape[2])), "pooled", paste(name, "has"))
    }
  }
  names <- c("patientImage_id", "deidentified_sample", "sample_id_global", "TMA core", "orig.ident")
  for (name in names) expect_doubt(nn_dist(stacked(name)[sample(120), ]), "pooled", "has 3")
  spots <- scatter(40, 0:1, 0:1)
  expect_doubt(nn_dist(cbind(rbind(spots, spots + 1e-3), t = rep(1:2, each = 40))), "pooled")
  clumps <- scatter(60, 0:1, 0:1)[rep(1:60, each = 20), ] + rnorm(2400, 0, 0.003)
  expect_doubt(nn_dist(cbind(renumber(clumps), u = rep(letters[1:6], each = 400))), "pooled")
})

test_that("a table that is sorted by a measurement, a date or a district is one pattern", {
  withr::local_seed(7)
  for (n in c(200, 5000)) {
    table <- scatter(n, 0:1, 0:1)
    columns <- with(table, list(
      dbh = sample(5, n, TRUE), v = round(rexp(n, 0.2)), w = round(runif(n), 1), id = seq_len(n),
      when = as.Date("2020-01-01") + sample(20, n, TRUE), year = sample(2001:2010, n, TRUE),
      cell_type = sample(letters[1:3], n, TRUE), half = x > y, band = floor(3 * (x + y)),
      ring = floor(5 * sqrt((x - 0.5)^2 + (y - 0.5)^2))
    ))
    for (name in names(columns)) {
      expect_silent(nn_dist(cbind(table, columns[name])[order(columns[[name]]), ]))
    }
    expect_silent(nn_dist(cbind(table, species = sample(2, n, TRUE), tumour_site = 1:2)))
  }
  skip_if_not_installed("spatstat.data")
  for (X in list(spatstat.data::amacrine, spatstat.data::urkiola, spatstat.data::betacells)) {
    expect_silent(nn_dist(X))
    expect_silent(nn_dist(data.frame(x = X$x, y = X$y, marks = X$marks)))
  }
})

test_that("a sorted column is asked about, unless it is the type in use", {
  withr::local_seed(8)
  trees <- stacked("code")
  trees$species <- letters[trees$code]
  expect_doubt(nn_dist(trees[-3]), "pooled", 'samples, or types.*type = "species"')
  expect_silent(nn_dist(stats::setNames(trees[-3], c("x", "y", "type"))))
  for (type in list("species", "code", trees$species, NULL)) {
    expect_silent(type_test(trees, type, nsim = 39))
  }
  expect_silent(cuzick_edwards_test(trees, "species", "a", nsim = 39))
  expect_silent(nn_dist(trees, type = "species", from = "a"))
  expect_silent(nn_which(trees, from = "a"))
  expect_silent(k_est(trees, window = unit_square, type = "species", from = "a"))
  expect_silent(envelope_test(trees, nsim = 19, window = unit_square, from = "a"))
  expect_silent(nn_analysis(cbind(trees, image = 1:2), 39, type = "species", by = "image"))
  expect_doubt(type_test(cbind(trees, image = 1:2), "species", nsim = 39), "pooled", "image")
  expect_doubt(nn_dist(trees), "pooled")
})

test_that("pooling is looked for within the patterns of `by`, and the advice ends it", {
  withr::local_seed(9)
  cells <- cbind(stacked("who"), fov = 1:2)
  cut_by <- function(by) point_pattern(cells, window = unit_square, by = by)
  expect_doubt(cut_by("fov"), "pooled", 'by = c\\("fov", "who"\\)')
  expect_doubt(cut_by("who"), "pooled", 'by = c\\("who", "fov"\\)')
  expect_length(expect_silent(cut_by(c("fov", "who"))), 6)
  expect_doubt(cut_by(0.5), "pooled", "one at a time")
  cells <- stacked("who", 30, 20)
  cells$fov <- pmin(cells$who, 29)
  expect_doubt(cut_by("fov"), "pooled", 'within the pattern "29"')
})

test_that("pooling is noticed in every space, and sections are not samples", {
  withr::local_seed(10)
  box <- function(table, ...) point_pattern(table, coords = 1:3, window = rep(0:1, 3), ...)
  cells <- cbind(z = runif(120), stacked("who"))[c("x", "y", "z", "who")]
  expect_doubt(box(cells), "pooled")
  cells$z <- cells$who / 4
  expect_silent(box(cells))
  expect_silent(box(cbind(cells, image = cells$who, half = 1:2), by = "half"))

  days <- as.Date("2024-01-01") + c(0:39, 20:39)
  towns <- data.frame(date = days, city = rep(c("A", "B"), c(40, 20)), cases = 10)
  for (table in list(towns, towns[order(days), ], towns[1:2])) {
    expect_doubt(line_pattern(table), "pooled", 'line_pattern\\(by = "city"')
  }
  expect_no_warning(
    expect_message(line_pattern(towns, counts = "cases", by = "city"), "\"B\".*leaves out 20 days")
  )
  expect_silent(line_pattern(cbind(towns[1:40, -2], holiday = c("y", "n")), counts = "cases"))
  expect_doubt(line_pattern(cbind(towns, ward = c("p", "q")), by = "ward"), "pooled", "city")
  genes <- data.frame(chrom = c("I", "II"), strain = rep(c("a", "b"), each = 4), at = 1:8)
  expect_doubt(line_pattern(genes, c(0, 9), by = "strain"), "pooled", "one line")

  skip_if_not_installed("sf")
  quakes <- stacked("who")
  quakes <- data.frame(lon = 360 * quakes$x - 180, lat = 160 * quakes$y - 80, quakes["who"])
  globe <- c(-180, 180, -90, 90)
  expect_doubt(point_pattern(quakes, window = globe), "pooled")
  expect_doubt(point_pattern(cbind(quakes, half = 1:2), window = globe, by = "half"), "pooled")
})

test_that("sorted counts, and the traits of subjects, are not taken for samples", {
  withr::local_seed(10)
  table <- scatter(600, 0:1, 0:1)
  for (mean in c(0.2, 0.5, 1, 2, 5)) {
    eggs <- stats::qpois(stats::ppoints(60), mean)
    expect_silent(nn_dist(cbind(table, eggs = rep(eggs, each = 10))))
    expect_silent(nn_dist(cbind(table, eggs = rep(rev(eggs), each = 10))))
  }
  expect_doubt(nn_dist(cbind(table, visit = rep(0:4, c(200, 40, 250, 80, 30)))), "pooled")
  for (name in c("sex_of_patient", "age_of_subject", "n_animal")) {
    expect_silent(nn_dist(replace(table, name, list(sample(3, 600, TRUE)))))
  }
  expect_doubt(nn_dist(cbind(table, name_of_patient = 1:3)), "pooled")
})
