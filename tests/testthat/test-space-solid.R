test_that("neighbours in three dimensions equal brute force, whatever the shape", {
  set.seed(1)
  tilted <- in_box(700) %*% cbind(c(1, 0, 0), c(0, 1, 0), c(0.6, 0.3, 0))
  shapes <- list(
    few = in_box(33), uniform = in_box(900), thin = in_box(600, c(0.01, 1, 1)),
    clustered = in_box(8)[sample(8, 800, TRUE), ] + stats::rnorm(2400, sd = 0.004),
    coplanar = in_box(600, c(1, 0, 1)), tilted = tilted, collinear = in_box(300, c(0, 0, 1)),
    lattice = as.matrix(expand.grid(1:8, 1:9, 1:7)) / 8, identical = matrix(0.5, 200, 3),
    stacks = in_box(40)[sample(40, 500, TRUE), ]
  )
  for (xyz in shapes) {
    xyz <- unname(xyz)
    X <- solid_pattern(xyz, 2 * c(-1, 1, -1, 1, -1, 1))
    apart <- without_self(straight_between(xyz))
    expect_equal(nn_dist(X), least_of_rows(apart))
    expect_equal(unname(nn_dist(X, c(2, 7))), least_of_rows(apart, c(2, 7)))
    expect_identical(unname(nn_which(X, 1:3)), t(apply(apart, 1, order))[, 1:3])
    others <- 3 * in_box(50) - 1
    found <- nn_cross(solid_pattern(others), X)
    expect_equal(found$dist, least_of_rows(straight_between(others, xyz)))
  }
})

test_that("a pattern that fills many leaves is searched exactly, on any threads", {
  set.seed(2)
  xyz <- rbind(in_box(1e5), 0.5 + matrix(stats::rnorm(6e4, sd = 0.02), ncol = 3))
  X <- solid_pattern(xyz, unit_cube)
  distances <- nn_dist(X)
  expect_identical(distances, nn_dist(X, 1:2)[, 1])
  expect_identical(distances, withr::with_options(list(nearstat.threads = 1), nn_dist(X)))
  some <- sample(nrow(xyz), 30)
  expect_equal(distances[some], vapply(some, function(i) {
    sqrt(min(colSums((t(xyz[-i, ]) - xyz[i, ])^2)))
  }, 0))
})

test_that("three coordinates are read only when asked for", {
  cells <- data.frame(id = 1:5, x = c(1, 2, 4, 7, 3), y = c(5, 1, 2, 8, 3), z = c(1, 6, NA, 2, 9))
  box <- c(0, 10, 0, 10, 0, 10)
  expect_warning(flat <- point_pattern(cells, window = box[1:4]), "coords")
  expect_null(flat[["z"]])
  expect_refusal(point_pattern(cells, window = box), "window", "coords")
  read <- function(...) point_pattern(cells, coords = c("x", "y", "z"), ...)
  expect_warning(X <- read(window = box), class = "nearstat_warning_missing")
  expect_equal(as.data.frame(X), renumber(cells[-3, c(2:4, 1)]))
  expect_identical(is.na(nn_dist(X, missing = "keep")), is.na(cells$z))
  expect_refusal(quietly(read(window = box[1:4])), "window", "depth")
  expect_refusal(quietly(read(window = c(box[1:5], 8))), "outside", "row 5")
  cells$z[3] <- 4
  expect_warning(guess <- read(), class = "nearstat_warning_estimated_window")
  expect_equal(guess$window$zrange, c(-1, 11))
  cells$z <- 2
  expect_refusal(read(), "window", "two")
})

test_that("a pp3, and sf points with Z, are read", {
  skip_if_not_installed("spatstat.geom")
  skip_if_not_installed("sf")
  xyz <- seeded(in_box(20))
  X <- solid_pattern(xyz, unit_cube)
  box <- spatstat.geom::box3(unitname = "micron")
  theirs <- spatstat.geom::pp3(xyz[, 1], xyz[, 2], xyz[, 3], box, marks = letters[1:20])
  expect_equal(nn_dist(theirs), spatstat.geom::nndist(theirs))
  expect_identical(point_pattern(theirs)$marks$marks, letters[1:20])
  expect_match(point_pattern(theirs)$unit, "micron")
  layer <- sf::st_as_sf(X)
  expect_identical(xyz_of(point_pattern(layer, coords = c("X", "Y", "Z"), window = unit_cube)), xyz)
  expect_refusal(point_pattern(sf::st_zm(layer), coords = c("X", "Y", "Z")), "columns")
  expect_refusal(solid_pattern(xyz, crs = 4326), "crs", "one unit")
})

test_that("slabs and masks know their volume, their inside and their boundary", {
  set.seed(3)
  slab <- study_window(notched_rings, depth = c(1, 2))
  expect_equal(window_area(slab), window_area(notched_rings))
  X <- uniform_in(300, slab)
  to_wall <- boundary_dist(point_pattern(X$x, X$y, window = notched_rings))
  expect_equal(boundary_dist(X), pmin(to_wall, X$z - 1, 2 - X$z))
  expect_identical(study_window(unit_square, depth = 1), study_window(unit_cube))

  mask <- hollow_mask()
  expect_equal(mask$volume, 2 * sum(mask$mask))
  X <- uniform_in(4000, mask)
  voxel <- ceiling(t(t(xyz_of(X)) / c(1, 1, 2)))
  expect_true(all(mask$mask[voxel]))
  expect_share(mean(voxel[, 3] == 3), sum(mask$mask[, , 3]) / sum(mask$mask), 4000)
  empty <- (t(which(!mask$mask, arr.ind = TRUE)) - 0.5) * c(1, 1, 2)
  to_empty <- apply(xyz_of(X)[1:300, ], 1, function(at) {
    sqrt(min(colSums(pmax(abs(empty - at) - c(0.5, 0.5, 1), 0)^2)))
  })
  expect_equal(boundary_dist(X)[1:300], pmin(to_empty, depth_in_box(xyz_of(X)[1:300, ], 12)))
  expect_refusal(solid_pattern(rbind(c(6, 6, 6), c(2, 6, 6)), mask), "outside", "row 1")
  expect_refusal(study_window(array(1:8, c(2, 2, 2))), "window", "logical")
  expect_takes_junk("study_window", list(x = mask$mask, spacing = 2))
  expect_takes_junk("study_window", list(x = thin_l, depth = 2))
})

test_that("every estimator of G in boxes equals its definition, pooled too", {
  set.seed(4)
  sides <- list(c(1, 1, 1), c(2, 1, 0.7), c(1, 0.9, 0.2))
  sets <- Map(in_box, c(70, 40, 15), sides)
  # A tight clump has more hidden neighbours than a donor keeps.
  sets[[1]][1:13, ] <- 0.5 + rbind(0, cbind(0.12, 0, 0)[rep(1, 12), ] + in_box(12) / 50)
  patterns <- Map(function(xyz, side) solid_pattern(xyz, c(rbind(0, side))), sets, sides)
  r <- c(0.06, 0.12, 0.17, 0.22, 0.3)
  for (chosen in list(1, 1:3)) {
    estimate <- g_est(patterns[chosen], r, "all")
    expected <- brute_solid_g(sets[chosen], sides[chosen], r)
    expect_equal(do.call(cbind, estimate[colnames(expected)]), expected)
  }
  expect_equal(g_est(patterns[[1]], r)$theo, 1 - exp(-70 * 4 / 3 * pi * r^3))
})

test_that("K equals its definition and spatstat's, and L is its radius", {
  set.seed(5)
  sides <- c(2, 1, 0.8)
  xyz <- in_box(500, sides)
  X <- solid_pattern(xyz, c(rbind(0, sides)))
  r <- c(0.05, 0.2, 0.35)
  apart <- without_self(straight_between(xyz))
  shared <- Reduce(`*`, lapply(1:3, function(i) 1 - abs(outer(xyz[, i], xyz[, i], "-")) / sides[i]))
  deep <- function(r) depth_in_box(xyz, sides) >= r
  K <- k_est(X, r, "all")
  expect_equal(K$none, 1.6 * vapply(r, function(r) sum(apart <= r), 0) / (500 * 499))
  expect_equal(K$translation, 1.6 * vapply(r, function(r) sum(1 / shared[apart <= r]), 0) / 249500)
  expect_equal(K$border, 1.6 * vapply(r, function(r) mean(rowSums(apart <= r)[deep(r)]), 0) / 499)
  expect_equal(4 / 3 * pi * l_est(X, r)$translation^3, K$translation)
  expect_equal(K$theo, 4 / 3 * pi * r^3)

  skip_if_not_installed("spatstat.explore")
  theirs <- spatstat.geom::pp3(X$x, X$y, X$z, spatstat.geom::box3(c(0, 2), c(0, 1), c(0, 0.8)))
  peer <- spatstat.explore::K3est(theirs, rmax = 0.4, nrval = 9, correction = "translation")
  # It divides by n^2.
  expect_equal(k_est(theirs, peer$r)$translation * 499 / 500, peer$trans)
})

test_that("F is the share of the region within r of a point", {
  lone <- solid_pattern(rbind(c(0.3, 0.3, 0.3), c(0.7, 0.7, 0.7)), unit_cube)
  r <- c(0.1, 0.2, 0.3)
  expect_within(f_est(lone, r, "raw")$raw, 8 / 3 * pi * r^3, 1e-3)
  X <- seeded(uniform_in(3000, hollow_mask()))
  estimate <- f_est(X, c(0.2, 0.4))
  expect_within(estimate$km, estimate$theo, 0.02)
})

test_that("the null models keep what they must, in three dimensions", {
  set.seed(6)
  X <- uniform_in(80, hollow_mask())
  draw <- function(process, like = X) r_pattern(process, like = like)
  local <- draw(local_process(4))
  expect_identical(floor(xyz_of(local) / 4), floor(xyz_of(X) / 4))
  expect_true(all(local$z != X$z) && all(in_window(local, X$window)))
  core <- min(nn_dist(X))
  apart <- r_pattern(hard_core_process(core), like = X, nsim = 20)
  expect_gte(min(unlist(lapply(apart, nn_dist))), core * (1 - 1e-6))
  expect_gt(mean(apart[[1]]$z != X$z), 0.9)
  few <- solid_pattern(xyz_of(X)[1:20, ], X$window)
  expect_identical(nn_cross(draw(site_process(as.data.frame(X)), few), X)$dist, numeric(20))
  chosen <- draw(control_process(xyz_of(X)[-(1:20), ]), few)
  expect_identical(nn_cross(chosen, X)$dist, numeric(20))
  expect_identical(clark_evans_test(X, "regular", process = apart)$simulated[1], {
    mean(nn_dist(apart[[1]]))
  }, tolerance = 1e-12)
})

test_that("the tests see structure that only z shows", {
  set.seed(7)
  layered <- in_box(150)
  layered[, 3] <- sample(c(0.2, 0.8), 150, TRUE) + stats::rnorm(150, sd = 0.01)
  X <- solid_pattern(data.frame(layered, kind = ifelse(layered[, 3] > 0.5, "a", "b")), unit_cube)
  expect_identical(nn_analysis(X, nsim = 99)$verdict, "clustered")
  expect_within(clark_evans(X)[["none"]], mean(nn_dist(X)) * 150^(1 / 3) / 0.55396, 1e-5)
  is_a <- X$marks$kind == "a"
  expect_equal(type_test(X, nsim = 99)$pairs$observed, c(sum(is_a), 0, 0, sum(!is_a)))
  across <- straight_between(layered[is_a, ], layered[!is_a, ])
  expect_equal(nn_dist(X, from = "a", to = "b"), least_of_rows(across))
  r <- c(0.3, 0.62, 0.7)
  envelopes <- envelope_test(X, "K", r, nsim = 39, from = "a", to = "b", correction = "none")
  expect_equal(envelopes$obs, vapply(r, function(r) mean(across <= r), 0))
  expect_lte(attr(envelopes, "p.value"), 0.05)
})

test_that("coarse sections are allowed for, and a lattice is not taken for rounding", {
  set.seed(8)
  sectioned <- function() {
    xyz <- in_box(200)
    solid_pattern(cbind(xyz[, 1:2], (floor(4 * xyz[, 3]) + 0.5) / 4), unit_cube)
  }
  expect_output(print(sectioned()), "rounded to 0.25 in z")
  expect_level(replicate(1000, clark_evans_test(sectioned(), nsim = 39)$p.value))
  grid <- solid_pattern(unname(as.matrix(expand.grid(1:5, 1:5, 1:5))) - 0.5, 5 * unit_cube)
  expect_identical(clark_evans_test(grid, nsim = 39)$observed, 1)
})

test_that("a table of several stacks gives a collection in three dimensions", {
  set.seed(9)
  xyz <- in_box(300)
  cells <- data.frame(x = xyz[, 1], y = xyz[, 2], z = xyz[, 3], stack = rep(1:10, each = 30))
  for (window in list(unit_cube, NULL)) {
    stacks <- quietly(point_pattern(cells, window = window, coords = 1:3, by = "stack"))
    own <- least_of_rows(without_self(straight_between(xyz[31:60, ])))
    expect_equal(nn_dist(stacks)[31:60], own)
    expect_equal(clark_evans_test(stacks, nsim = 39)$observed[2], mean(own))
  }
  expect_named(g_est(stacks, 0.2), c("r", "theo", "fs", "km", "rs"))
})

test_that("a second pattern comes in the unit of its coordinate system", {
  skip_if_not_installed("sf")
  table <- data.frame(x_km = 500:502, y_km = 1:3, z_km = c(0, 2, 1))
  X <- quietly(point_pattern(table, coords = names(table)))
  Y <- sf::st_as_sf(data.frame(x = 5e5, y = 1000, z = 500), coords = 1:3, crs = 32633)
  expect_equal(quietly(nn_cross(X, Y))$dist[1], 0.5)
})
