test_that("Bodmin gives the reference values", {
  truth <- reference("k-f-bodmin")
  K <- k_est(bodmin_tors, truth$r, "all")
  expect_named(K, c("r", "theo", "isotropic", "translation", "border", "none"))
  for (name in pair_corrections) {
    expected <- truth[[paste0("k_", name)]]
    expect_within(K[[name]], expected, 1e-12 + expected * if (name == "translation") 1e-3 else 1e-6)
  }
  expect_equal(estimates(l_est(bodmin_tors, truth$r, "all")), sqrt(estimates(K) / pi))
})

test_that("K and the pair correlation equal their definitions", {
  withr::local_seed(1)
  r <- c(0, 0.05, 0.2, 0.33, 0.6, 1.1)
  parts <- list(square_ring(0, 1), square_ring(1.2, 2), star_ring(40, c(2.6, 0.3), c(0.3, 0.6)))
  for (window in list(c(0, 3, 0, 2), notched_rings, thin_l, parts)) {
    X <- uniform_in(22, window)
    polygon <- X$window$type != "rectangle"
    expect_brute_pairs(k_est(X, r, "all"), brute_pairs(X, r), polygon)
    expect_brute_pairs(pcf_est(X, r, "all", 0.12), brute_pairs(X, r, 0.12), polygon)
  }
})

test_that("points on the boundary, at corners too, have the right weights", {
  X <- point_pattern(c(0, 1.5, 1.4, 2.3, 1, 1.1), c(0, 0.1, 1.6, 1.6, 0.9, 0.8), notched_rings)
  r <- c(0.5, 1.2, 2)
  expect_brute_pairs(k_est(X, r, "all"), brute_pairs(X, r))
  box <- point_pattern(c(0, 0.3, 1, 0.45), c(0, 0, 0.4, 0.6), unit_square)
  expect_brute_pairs(k_est(box, c(0.39, 0.89), "all"), brute_pairs(box, c(0.39, 0.89)), FALSE)
})

test_that("each translation weight in a polygon is within 1e-3", {
  withr::local_seed(2)
  for (W in lapply(list(thin_l, star_ring(60), notched_rings), study_window)) {
    for (i in 1:15) {
      X <- uniform_in(2, W)
      weight <- k_est(X, 20, "translation")$translation / W$area
      expect_within(weight * brute_overlap(diff(X$x), diff(X$y), W) / W$area, 1, 1e-3)
    }
  }
})

test_that("every pair is found, however the points lie", {
  withr::local_seed(3)
  clump <- function(n, at, sd) cbind(rnorm(n, at, sd), rnorm(n, at, sd))
  layouts <- list(
    cbind(runif(1500), runif(1500)), cbind(runif(600), 0.5), cbind(0.5, runif(600)),
    rbind(clump(600, 0.3, 1e-6), clump(500, 0.6, 0.03), clump(200, 0.61, 0), runif(2))
  )
  r <- sort(c(0, 1e-6, runif(20, 0, 0.01), 0.07, 0.45))
  for (xy in layouts) {
    X <- point_pattern(xy, window = unit_square, duplicates = "keep")
    d <- sort(c(dist(xy)))
    for (last in c(2, 22, 23, 24)) {
      expect_equal(k_est(X, r[1:last], "none")$none, findInterval(r[1:last], d) / length(d))
    }
    deep <- boundary_dist(X) >= 0.07
    counts <- rowSums(as.matrix(dist(xy))[deep, ] <= 0.07) - 1
    expect_equal(k_est(X, r, "border")$border[23], mean(counts) / (nrow(xy) - 1))
  }
})

test_that("even radii count the pairs that are on them, and a hair to each side", {
  withr::local_seed(5)
  grids <- list(0:512 / 2048, seq(0.1, 0.3, 0.01), 0.2 + 0:9 / 1e4, 0:20000 / 50000, c(0.1, 0.3))
  for (r in grids) {
    near <- outer(sample(r[-1], 20, replace = TRUE), 1 + c(-1e-6, -1e-9, 1e-9, 1e-6))
    xy <- rbind(0, cbind(c(near), 0), matrix(runif(600), ncol = 2))
    d <- sort(c(dist(xy)))
    X <- point_pattern(xy, window = unit_square, duplicates = "keep")
    expect_equal(k_est(X, r, "none")$none, findInterval(r + 4e-15, d) / length(d))
  }
})

test_that("isotropic weights in a rectangle are exact, out to its far sides", {
  withr::local_seed(6)
  X <- uniform_in(40, c(0, 3, 0, 2))
  as_polygon <- point_pattern(X$x, X$y, cbind(c(0, 1, 3, 3, 0), c(0, 0, 0, 2, 2)))
  as_polygon$window$type <- "polygon"
  r <- seq(0, 2.5, 0.25)
  expect_equal(k_est(X, r)$isotropic, k_est(as_polygon, r)$isotropic, tolerance = 1e-12)
})

test_that("a rectangle weighs points on its sides as a polygon does, from either end of a pair", {
  withr::local_seed(7)
  for (origin in c(0, 5e5)) {
    # Rounding puts many on the sides and at the corners, and several in one place.
    x <- origin + round(runif(400, 0, 3), 1)
    y <- origin + round(runif(400, 0, 2), 1)
    cells <- data.frame(x = c(x, origin, origin), y = c(y, origin, origin), kind = c("a", "b"))
    X <- suppressMessages(point_pattern(cells, window = origin + c(0, 3, 0, 2)))
    as_polygon <- X
    as_polygon$window$type <- "polygon"
    for (r in list(c(0, 0.1, 0.45), seq(0, 1.75, 0.25))) {
      for (from in list(NULL, "a")) {
        k <- function(X) k_est(X, r, from = from)$isotropic
        expect_true(all(is.finite(k(X))))
        expect_equal(k(X), k(as_polygon), tolerance = 1e-7)
      }
    }
  }
})

test_that("K agrees with spatstat on urkiola, and between types on amacrine", {
  skip_if_not_installed("spatstat.explore")
  skip_if_not_installed("spatstat.data")
  # These r are off the grid to which urkiola was rounded.
  r <- seq(0, 37.1234567, length.out = 41)
  theirs <- spatstat.explore::Kest(spatstat.data::urkiola, r = r, correction = "isotropic")
  expect_equal(quietly(k_est(spatstat.data::urkiola, r))$isotropic, theirs$iso, tolerance = 1e-9)
  cells <- spatstat.data::amacrine
  theirs <- spatstat.explore::Kcross(cells, "on", "off", r = r / 150)
  ours <- k_est(cells, r / 150, "all", from = "on", to = "off")
  expect_equal(ours$isotropic, theirs$iso, tolerance = 1e-9)
  expect_equal(ours$translation, theirs$trans, tolerance = 1e-9)
})

test_that("curves between types equal their definitions", {
  withr::local_seed(4)
  X <- uniform_in(24, notched_rings)
  X$marks <- data.frame(kind = c(rep(c("a", "b", "c"), length.out = 23), "d"))
  r <- c(0.2, 0.5, 0.9)
  for (sides in list(list("a", "b"), list("a", "a"), list(c("a", "b"), c("b", "c")))) {
    from <- X$marks$kind %in% sides[[1]]
    to <- X$marks$kind %in% sides[[2]]
    expect_brute_pairs(
      k_est(X, r, "all", from = sides[[1]], to = sides[[2]]), brute_pairs(X, r, NULL, from, to)
    )
    expect_brute_pairs(
      pcf_est(X, r, "all", 0.2, from = sides[[1]], to = sides[[2]]),
      brute_pairs(X, r, 0.2, from, to)
    )
  }
  expect_true(all(is.na(estimates(l_est(X, r, "all", from = "d", to = "d")))))
  expect_output(print(l_est(X, r, from = "a")), "from a to any point")
})

test_that("patterns are pooled by their pairs, and one may lack a type", {
  withr::local_seed(5)
  patterns <- list(uniform_in(30), uniform_in(0), uniform_in(50, notched_rings), uniform_in(1))
  r <- c(0.1, 0.3)
  weights <- c(30 * 29, 50 * 49 / patterns[[3]]$window$area)
  own <- vapply(patterns[c(1, 3)], function(X) k_est(X, r)$isotropic, r)
  expect_equal(k_est(patterns, r)$isotropic, c(own %*% weights) / sum(weights))
  patterns[[1]]$marks <- data.frame(kind = rep(c("a", "b"), 15))
  patterns[[3]]$marks <- data.frame(kind = rep("a", 50), size = 1)
  expect_equal(
    estimates(k_est(patterns[1:3], r, from = "a", to = "b")),
    estimates(k_est(patterns[[1]], r, from = "a", to = "b"))
  )
})

test_that("no curve depends on the unit, the position, the threads or where r ends", {
  # The redwood's distances tie with each other and with these r.
  for (case in list(list(redwood_seedlings, 0:20 / 100), list(bodmin_tors, 0:30 / 10))) {
    X <- case[[1]]
    r <- case[[2]]
    for (estimator in list(l_est, pcf_est)) {
      curves <- function(X, r) estimates(estimator(X, r, "all"))
      expected <- curves(X, r)
      unit <- if (identical(estimator, l_est)) 0.037 else 1
      expect_equal(curves(move(X, 1234.567), r), expected, tolerance = 1e-7)
      expect_equal(curves(move(X, scale = 0.037), 0.037 * r), unit * expected, tolerance = 1e-7)
      expect_equal(curves(X, r[c(9, 4, 4)]), expected[c(9, 4, 4), ], tolerance = 1e-12)
    }
  }
  X <- seeded(uniform_in(1000, notched_rings))
  on <- function(threads) {
    withr::local_options(nearstat.threads = threads)
    list(k_est(X, 0:9 / 40, "all"), pcf_est(X, 0:9 / 40, "all"))
  }
  expect_identical(on(1), on(2))
})

test_that("random points give the Poisson curves", {
  patterns <- seeded(replicate(30, uniform_in(150, notched_rings), simplify = FALSE))
  r <- c(0.1, 0.2, 0.4)
  corrected <- c("isotropic", "translation", "border")
  expect_within(estimates(l_est(patterns, r, corrected)) / r, 1, 0.03)
  expect_within(estimates(pcf_est(patterns, r, corrected, 0.15)), 1, 0.06)
})

test_that("what is undefined is NA, and nothing else is", {
  corners <- point_pattern(c(0, 1, 0.2), c(0, 1, 0.1), unit_square)
  K <- k_est(corners, c(1, 1.5), "all")
  expect_identical(unname(is.na(estimates(K))), rbind(c(FALSE, FALSE, TRUE, FALSE), 1:4 < 4))
  twins <- point_pattern(c(0.5, 0.5, 0.7), c(0.5, 0.5, 0.5), unit_square, duplicates = "keep")
  expect_identical(is.na(pcf_est(twins, c(0.04, 0.05, 0.2), bandwidth = 0.05)$isotropic), 1:3 == 1)
  expect_equal(k_est(twins, 0)$isotropic, 1 / 3)
})

test_that("r and the bandwidth may have units, and bad ones are refused", {
  for (bandwidth in list(0, -1, NA, c(1, 2), "a")) {
    expect_refusal(pcf_est(bodmin_tors, bandwidth = bandwidth), "argument", "bandwidth")
  }
  expect_refusal(k_est(bodmin_tors, -1), "argument")
  expect_refusal(k_est(bodmin_tors, correction = "km"), "option", "isotropic")
  skip_if_not_installed("units")
  X <- bodmin_tors
  X$unit <- "km"
  metres <- function(x) units::set_units(x, "m")
  expect_equal(pcf_est(X, metres(1500), bandwidth = metres(500)), pcf_est(X, 1.5, bandwidth = 0.5))
})

test_that("translation weights are right in windows of many parts, with holes and far away", {
  withr::local_seed(8)
  corners <- expand.grid(1:8, 1:6)
  plots <- Map(function(x, y) t(t(square_ring(0, 0.5)) + c(x, y)), corners[[1]], corners[[2]])
  islands <- Map(function(x, y) star_ring(9, c(x, y), c(0.2, 0.45)), corners[[1]], corners[[2]])
  for (rings in list(plots, islands, c(list(square_ring(0, 9)), islands))) {
    W <- study_window(rings)
    far <- study_window(lapply(rings, `+`, 4e6))
    for (i in 1:10) {
      X <- uniform_in(2, W)
      share <- brute_overlap(diff(X$x), diff(X$y), W) / W$area
      for (Y in list(X, point_pattern(X$x + 4e6, X$y + 4e6, far))) {
        expect_within(k_est(Y, 20, "translation")$translation / W$area * share, 1, 1e-3)
      }
    }
  }
})

test_that("the pair correlation in three dimensions equals its definition", {
  withr::local_seed(9)
  r <- c(0, 0.1, 0.3, 0.45)
  slab <- study_window(cbind(c(0, 3, 0), c(0, 0, 3)), depth = 2)
  for (W in list(study_window(c(0, 1.5, 0, 2, 0, 2.5)), slab, hollow_mask())) {
    X <- r_pattern(uniform_process(400), W)
    ours <- estimates(pcf_est(X, r, "all", 0.15))
    expect_equal(ours, brute_solid_pcf(X, r, 0.15)[, colnames(ours)])
    expect_identical(colnames(ours), c(if (W$type == "box") "translation", "border", "none"))
  }
})

test_that("in a box it is 1 for random points, and a test finds pairs by it", {
  withr::local_seed(10)
  patterns <- r_pattern(uniform_process(300), unit_cube, nsim = 40)
  expect_within(pcf_est(patterns, c(0.1, 0.2, 0.3))$translation, 1, 0.05)
  expect_equal(attr(pcf_est(patterns[[1]]), "bandwidth"), 0.26 / 300^(1 / 3))
  parents <- in_box(60, rep(0.9, 3))
  X <- solid_pattern(rbind(parents, parents + in_box(60) / 20), unit_cube)
  envelopes <- envelope_test(X, "pcf", nsim = 99)
  expect_equal(envelopes$obs, pcf_est(X)$translation)
  expect_identical(attr(envelopes, "scales")$direction[1], "clustered")
})
