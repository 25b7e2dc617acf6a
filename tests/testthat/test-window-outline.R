holed_cells <- function(n, radius = 0.3) {
  cells <- data.frame(x = runif(3 * n), y = runif(3 * n))
  renumber(cells[which((cells$x - 0.5)^2 + (cells$y - 0.5)^2 > radius^2)[seq_len(n)], ])
}

# The centres of the empty discs that touch two points.
brute_resting_discs <- function(cells, radius) {
  z <- complex(real = cells$x, imaginary = cells$y)
  pairs <- which(outer(z, z, function(a, b) a != b & Mod(a - b) < 2 * radius), arr.ind = TRUE)
  half <- (z[pairs[, 2]] - z[pairs[, 1]]) / 2
  centres <- z[pairs[, 1]] + half * (1 + 1i * sqrt(radius^2 / Mod(half)^2 - 1))
  centres[vapply(centres, function(centre) min(Mod(z - centre)), 0) > radius * (1 - 1e-9)]
}

expect_sound_outline <- function(X) {
  rings <- X$window$rings
  survey <- call_kernel(cpp_survey_rings, rings)
  expect_false(survey$tangled)
  expect_identical(survey$depth %% 2 == 1, is_hole(rings))
  expect_true(all(in_window(X, X$window)))
  fields <- c("rings", "area", "perimeter")
  expect_equal(X$window[fields], new_window(rings)[fields])
}

test_that("an outline is what the disc cannot reach, with a margin", {
  set.seed(1)
  for (gap in c(0.2, 0.3, 0.5)) {
    cells <- holed_cells(200)
    X <- point_pattern(cells, gap = gap)
    expect_sound_outline(X)
    z <- complex(real = cells$x, imaginary = cells$y)
    places <- complex(real = runif(3000, -0.2, 1.2), imaginary = runif(3000, -0.2, 1.2))
    discs <- brute_resting_discs(cells, gap / 2)
    to_point <- vapply(places, function(place) min(Mod(z - place)), 0)
    to_disc <- vapply(places, function(place) min(Mod(discs - place)), 0)
    inside <- in_window(list(x = Re(places), y = Im(places)), X$window)
    # The disc may also come straight at a place, until it meets the nearest point.
    nearest <- vapply(places, function(place) z[which.min(Mod(z - place))], 0i)
    head_on <- nearest + gap / 2 * (places - nearest) / to_point
    fits <- vapply(head_on, function(centre) min(Mod(z - centre)), 0) > gap / 2 * (1 - 1e-9)
    expect_true(all(inside[to_point < gap / 2 & to_disc > gap / 2 & !fits]))
    expect_false(any(inside[to_point > gap / 2]))
    # Each vertex is one margin from a point that a disc touches, and each such point has one.
    touched <- z[vapply(z, function(point) min(Mod(discs - point)), 0) < gap / 2 * (1 + 1e-9)]
    vertices <- drop(do.call(rbind, X$window$rings) %*% c(1, 1i))
    distances <- Mod(outer(vertices, touched, `-`))
    margin <- median(apply(distances, 1, min))
    is_spoke <- abs(distances - margin) < 1e-6
    expect_true(all(rowSums(is_spoke) > 0) && all(colSums(is_spoke) > 0))
  }
})

test_that("an outline's area is unbiased, with holes or without, and in a field of view", {
  set.seed(2)
  view <- study_window(c(0, 1, 0, 1))
  for (radius in c(0, 0.3)) {
    areas <- replicate(200, {
      X <- pattern_at(holed_cells(300, radius), NULL, frame = plane_frame(NULL, NULL))
      cut <- replace(X, "window", list(view))
      c(outline_window(X, 0.3)$area, outline_window(cut, 0.3)$area)
    })
    expect_lt(max(abs(rowMeans(areas) / (1 - pi * radius^2) - 1)), 0.008)
  }
})

test_that("an outline does not depend on order, unit, origin or duplicates", {
  set.seed(3)
  # Whole numbers put many points on one circle, and some exactly `gap` apart.
  for (cells in list(40 * holed_cells(300), unique(round(40 * holed_cells(400))))) {
    W <- study_window(cells, gap = 10)
    expect_identical(study_window(cells[sample(rep(seq_len(nrow(cells)), 2)), ], gap = 10), W)
    moved <- study_window(0.37 * cells + 5000, gap = 3.7)
    expect_equal(lapply(moved$rings, function(ring) (ring - 5000) / 0.37), W$rings)
  }
})

test_that("awkward points give sound outlines", {
  set.seed(4)
  angles <- 2 * pi * (1:60) / 60
  layouts <- list(
    expand.grid(x = 1:12, y = 1:12), unique(round(20 * holed_cells(150))), 20 * holed_cells(150),
    data.frame(x = 5 * cos(angles), y = 5 * sin(angles)), data.frame(x = 0:2, y = c(0, 1, 0)),
    data.frame(x = c(1:30, 15), y = c(1:30, 0)), rbind(10 * holed_cells(100), c(900, 900))
  )
  for (cells in layouts) {
    for (gap in c(0.5, 1, sqrt(2), 2, sqrt(5), 5, 10, 1e9)) {
      expect_sound_outline(suppressWarnings(point_pattern(cells, gap = gap)))
    }
  }
  expect_no_warning(X <- point_pattern(layouts[[7]], gap = 4))
  expect_match(format_polygon(X$window), "in 2 parts")
})

test_that("an outline stays one, and results say so", {
  set.seed(5)
  cells <- cbind(holed_cells(300), type = c("a", "b"))
  expect_no_warning(X <- point_pattern(cells, gap = 0.25))
  words <- "outline made from the points, which hides clustering wider than 0.25"
  says <- function(x) expect_match(paste(trimws(capture.output(x)), collapse = " "), words)
  kept <- list(
    subset(X, type == "a"), point_pattern(X), point_pattern(cells, window = X$window),
    point_pattern(X, by = 0.5)[[1]], point_pattern(cells, by = 0.5, gap = 0.25)[[1]],
    list(window = study_window(X, depth = 1)), with_region(X, points_of(X))
  )
  for (Y in kept) expect_true(is_outline(Y$window) && Y$window$gap == 0.25)
  says(X)
  says(point_pattern(cells, by = 0.5, gap = 0.25))
  says(nn_analysis(cells[1:2], gap = 0.25, nsim = 39))
  says(nn_analysis(cells, gap = 0.25, type = "type", process = shift_process(), nsim = 39))
  says(clark_evans_test(subset(X, type == "a"), process = site_process(X), nsim = 39))
  expect_identical(point_pattern(X, gap = 0.4)$window, study_window(cells, gap = 0.4))
})

test_that("gap follows units and projections", {
  skip_if_not_installed("sf")
  skip_if_not_installed("units")
  set.seed(6)
  cells <- holed_cells(300)
  in_unit <- function(scale, unit) {
    list2DF(lapply(scale * cells, units::set_units, unit, mode = "standard"))
  }
  W <- study_window(in_unit(1, "mm"), gap = units::set_units(250, "um"))
  expect_equal(W$gap, 0.25)
  expect_equal(point_pattern(in_unit(1000, "um"), window = W)$window$gap, 250)
  trees <- data.frame(lon = 10 + cells$x / 100, lat = cells$y / 100)
  W <- suppressMessages(study_window(trees, gap = units::set_units(0.3, "km")))
  expect_equal(W$area, 1113 * 1106 * (1 - 0.09 * pi), tolerance = 0.1)
  utm <- sf::st_as_sf(trees, coords = 1:2, crs = 4326)
  utm <- sf::st_transform(utm, "+proj=utm +zone=32 +units=km")
  expect_equal(point_pattern(trees, window = W)$window$gap, 300)
  expect_equal(point_pattern(utm, window = W)$window$gap, 0.3)
})

test_that("each image gets its own outline, and a tiny one stops nothing", {
  set.seed(7)
  cells <- rbind(
    cbind(holed_cells(300), image = "a"), cbind(holed_cells(300, 0), image = "b"),
    data.frame(x = 1:5 / 10, y = 1:5 / 10, image = rep(c("c", "d"), 2:3))
  )
  expect_warning(
    X <- point_pattern(cells, by = "image", gap = 0.3), "No outline can be made from",
    class = "nearstat_warning_outline"
  )
  # Each line after the first of the window's is indented, so it was wrapped only once.
  for (Y in list(X, X[1])) {
    lines <- capture.output(Y)
    expect_match(lines[3:grep("0.3\\)?$", lines)[1]], "^  \\S")
  }
  expect_identical(X$a$window, study_window(cells[1:300, 1:2], gap = 0.3))
  expect_null(X$d$window)
  expect_warning(
    X <- point_pattern(cells, window = c(0, 1, 0, 1), by = "image", gap = 0.3), "whole window"
  )
  expect_identical(c(X$a$window$xrange, length(X$a$window$rings), X$c$window$area), c(0, 1, 2, 1))
})

test_that("a gap that cannot be used is refused or warned of", {
  set.seed(8)
  cells <- holed_cells(100)
  expect_warning(point_pattern(cells, gap = 0.05), class = "nearstat_warning_outline")
  for (gap in list(0, -1, NA, Inf, "a", 1:2)) {
    expect_error(point_pattern(cells, gap = gap), class = "nearstat_error")
  }
  expect_error(point_pattern(cells, gap = 1e-9), class = "nearstat_error_window")
  expect_error(study_window(cells + 1e14, gap = 0.05), "origin", class = "nearstat_error_window")
  expect_error(point_pattern(1:9, 1:9 / 3, gap = 3), class = "nearstat_error_window")
  expect_error(point_pattern(cells[1:2, ], gap = 3), class = "nearstat_error_too_few_points")
  solid <- cbind(cells, z = runif(100))
  expect_error(point_pattern(solid, coords = 1:3, gap = 1), class = "nearstat_error_space")
  expect_error(study_window(c(0, 1, 0, 1), gap = 1), class = "nearstat_error")
})

test_that("small multiples fill the page, and a district's mark is inside it", {
  expect_equal(panel_grid(rep(1, 6), c(9, 6)), c(2, 3))
  expect_equal(panel_grid(rep(1, 6), c(6, 9)), c(3, 2))
  expect_equal(panel_grid(rep(4, 3), c(7, 7)), c(3, 1))
  expect_equal(panel_grid(rep(1 / 4, 5), c(9, 6)), c(1, 5))
  crescent <- study_window(cbind(c(0, 9, 9, 1, 1, 9, 9, 0), c(0, 0, 1, 1, 8, 8, 9, 9)))
  ring <- study_window(list(rectangle_ring(c(0, 9), c(0, 9)), rectangle_ring(c(1, 8), c(1, 8))))
  for (W in list(crescent, ring)) expect_true(in_window(as_columns(rbind(inner_place(W))), W))
  expect_equal(inner_place(study_window(c(0, 2, 0, 8))), c(1, 4))
})
