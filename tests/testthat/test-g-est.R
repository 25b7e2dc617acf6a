expect_brute_g <- function(patterns, r, ...) {
  ours <- as.matrix(as.data.frame(g_est(patterns, r, "all", ...))[-(1:2)])
  truth <- brute_g(patterns, r, ...)
  expect_identical(unname(is.na(ours)), unname(is.na(truth)))
  # Eroded and disc areas are approximate on one side or the other.
  tolerance <- c(
    raw = 1e-12, rs = 1e-12, han = 1e-4, km = 1e-12, combined = 1e-4, du = 1e-7, fs = 1e-7
  )
  expect_within(stats::na.omit(c(t(ours - truth) / tolerance)), 0, 1)
}

test_that("Bodmin gives the reference values", {
  truth <- reference("g-bodmin")
  G <- g_est(bodmin_tors, truth$r, "all")
  for (name in c("raw", "rs", "han", "km", "combined", "du")) {
    expect_within(G[[name]], truth[[name]], 1e-6)
  }
  fs <- function(rotations) g_est(bodmin_tors, truth$r, "fs", rotations)$fs
  expect_within(c(fs(1), fs(4), fs(3600)), c(truth$fs_rot1, truth$fs_rot4, truth$fs_rot3600), 1e-6)
  expect_within(fs(Inf), truth$fs_rot3600, 1e-4)
})

test_that("every estimator equals its definition: rectangle, polygon with a hole, and pooled", {
  withr::local_seed(1)
  box <- uniform_in(40, c(0, 3, 0, 2))
  notched <- uniform_in(45, notched_rings)
  clusters <- r_pattern(neyman_scott_process(1.5, 0.06, 14), notched_rings)
  lonely <- point_pattern(c(0.001, clusters$x), c(0.002, clusters$y), notched_rings)
  pooled <- list(box, uniform_in(0), notched, uniform_in(1, c(0, 2, 0, 2)))
  r <- c(0, 0.03, 0.1, 0.17, 0.25, 0.33, 0.45, 0.7, 1.2)
  for (patterns in list(list(box), list(notched), list(lonely), pooled)) {
    expect_brute_g(patterns, r)
    expect_brute_g(patterns, r, rotations = 5, prior = 0.7)
    expect_within(g_est(patterns, r, "fs", Inf)$fs, g_est(patterns, r, "fs", 5000)$fs, 2e-4)
  }
})

test_that("maybes that are counted together, edge by edge, equal the definition", {
  withr::local_seed(2)
  expect_brute_g(list(uniform_in(500)), c(0.008, 0.02, 0.035, 0.06))
  expect_brute_g(list(uniform_in(320, notched_rings), uniform_in(50)), c(0.03, 0.07, 0.11, 0.2))
})

test_that("maybes among many edges equal the definition", {
  withr::local_seed(4)
  r <- c(0.05, 0.12, 0.2, 0.3)
  expect_brute_g(list(uniform_in(120, star_ring(400))), r)
  expect_brute_g(list(uniform_in(60, list(star_ring(90), star_ring(30) / 5))), r, rotations = 3)
})

test_that("a neighbour that lands on an edge or a vertex is in view, however many the edges", {
  withr::local_seed(5)
  # Whole numbers lie on the sides of the sectors, too.
  steps <- cbind(c(0, rep(40:1, each = 2), 0), c(0, 0, rep(1:40, each = 2)))
  sites <- subset(expand.grid(x = 0:40, y = 0:40), x + y <= 40)
  X <- point_pattern(sites[sample(nrow(sites), 110), ], window = steps)
  r <- c(1.2, 2.1, 3.1, 4.3)
  truth <- brute_g(list(X), r)[, "fs"]
  expect_within(g_est(X, r, "fs")$fs, truth, 1e-7)
  far <- point_pattern(X$x / 10 + 5e6, X$y / 10 + 5e6, steps / 10 + 5e6)
  expect_within(g_est(far, r / 10, "fs")$fs, truth, 1e-7)
})

test_that("points on the boundary, at corners too, have the right unseen area", {
  X <- point_pattern(c(0, 1.5, 1.4, 2.3, 1, 1.1), c(0, 0.1, 1.6, 1.6, 0.9, 0.8), notched_rings)
  expect_within(g_est(X, c(0.1, 0.5), "du")$du, brute_g(list(X), c(0.1, 0.5))[, "du"], 1e-7)
})

# Hanisch's estimate rises by 1 / (the window's area eroded by w) at each distance w, up to scale.
# So copies of the deepest point, with `depths` as made-up distances, give the areas at those
# depths. One more at depth 0 sets the scale, which tools/core_check tests, as it does an area of 0.
hanisch_areas <- function(W, depths) {
  depths <- c(0, depths)
  X <- uniform_in(20000, W)
  deepest <- take_points(X, rep(which.max(boundary_dist(X)), length(depths)))
  g <- g_curves(list(pattern_at(deepest, W)), depths + 1e-9, g_settings("han"), list(depths))
  W$area * g[1] / diff(c(g))
}

test_that("eroded areas are within 1e-4 of the window's area", {
  withr::local_seed(3)
  windows <- list(
    bodmin_tors, notched_rings, thin_l, star_ring(1500),
    list(square_ring(0, 1), square_ring(0.3, 0.3001), square_ring(1.01, 1.2))
  )
  for (W in lapply(windows, study_window)) {
    depths <- W$area / W$perimeter * c(0.05, 0.3, 0.7, 1, 1.5, 3)
    truth <- vapply(depths, brute_eroded_area, 0, window = W)
    is_left <- truth > 1e-3 * W$area
    expect_within(hanisch_areas(W, depths[is_left]), truth[is_left], 1e-4 * W$area)
  }
  # Here the errors of a thousand like edges would add up.
  circle <- cbind(cos(1:1000 * pi / 500), sin(1:1000 * pi / 500))
  W <- study_window(list(circle, circle / 3))
  depths <- c(0.01, 0.1, 0.233, 0.33)
  truth <- pi * ((1 - depths)^2 - (1 / 3 + depths)^2)
  expect_within(hanisch_areas(W, depths), truth, 1e-4 * W$area)
})

test_that("eroded areas that cannot be found to 1e-4 are refused", {
  withr::local_seed(6)
  # Its width is a few hundred steps of the coordinates' rounding.
  X <- uniform_in(20, 1e7 + cbind(c(0, 1, 1, 0.5, 0), c(0, 0, 2, 1, 2) * 5e-7))
  expect_error(g_est(X, correction = "han"), "too fine", class = "nearstat_error_model")
  expect_s3_class(g_est(X, correction = "km"), "data.frame")
})

test_that("rs and km agree with spatstat", {
  skip_if_not_installed("spatstat.explore")
  for (X in seeded(list(uniform_in(200), uniform_in(200, notched_rings)))) {
    r <- seq(0, 1.5 * max(nn_dist(X)), length.out = 20001)
    theirs <- spatstat.explore::Gest(spatstat.geom::as.ppp(X), r = r)
    ours <- g_est(X, r, c("rs", "km"))
    # spatstat bins the distances, and keeps a point until the bin after it is censored.
    clear <- -(findInterval(boundary_dist(X), r) + 1)
    expect_within(ours$rs[clear], theirs$rs[clear], 1e-12)
    expect_within(ours$km, theirs$km, 1e-4)
  }
})

test_that("estimates do not change under shifts, scaling, reordering or a shorter r", {
  curves <- function(X, r, ...) as.data.frame(g_est(X, r, "all", ...))[-1]
  # The redwood's distances tie with each other and with these r.
  cases <- list(list(redwood_seedlings, 0:20 / 100), list(bodmin_tors, 0:30 / 10))
  for (case in cases) {
    for (rotations in c(1, 4, Inf)) {
      X <- case[[1]]
      r <- case[[2]]
      expected <- curves(X, r, rotations)
      expect_equal(curves(move(X, 1234.567), r, rotations), expected, tolerance = 1e-6)
      expect_equal(curves(move(X, scale = 0.037), 0.037 * r, rotations), expected, tolerance = 1e-6)
      expect_equal(curves(point_pattern(rev(X$x), rev(X$y), X), r, rotations), expected)
      expect_equal(
        curves(X, r[c(9, 4, 4)], rotations), renumber(expected[c(9, 4, 4), ]), tolerance = 1e-14
      )
    }
  }
})

test_that("the default r reaches G near 1, and undefined estimates are NA", {
  G <- g_est(bodmin_tors)
  expect_named(G, c("r", "theo", "fs", "km", "rs"))
  expect_equal(dim(G), c(513, 5))
  expect_equal(unlist(G[513, 2:4]), c(theo = 0.999, fs = 1, km = 1))
  expect_s3_class(G[G$r < 1, ], "nearstat_g")
  expect_identical(class(G[, 1:2]), "data.frame")
  expect_identical(g_est(bodmin_tors, 50, "rs")$rs, NA_real_)
  expect_identical(g_est(cbind(c(0.1, 0.9), 0.1), 0.5, "han", window = unit_square)$han, NA_real_)
  expect_true(all(is.na(g_est(list(uniform_in(0)), 0.1, "all")[-(1:2)])))
})

test_that("bad input is refused", {
  for (r in list(-1, c(0, NA), Inf, "a", numeric())) {
    expect_refusal(g_est(bodmin_tors, r), "argument")
  }
  expect_refusal(g_est(list()), "too_few_points", "empty")
  expect_refusal(g_est(bodmin_tors, correction = "border"), "option")
  expect_refusal(g_est(bodmin_tors, rotations = 0), "argument")
  expect_refusal(g_est(bodmin_tors, prior = -1), "argument")
})
