test_that("Bodmin's F is within 1e-3 of the exact areas", {
  truth <- reference("k-f-bodmin")
  curves <- f_est(bodmin_tors, truth$r, "all")
  expect_named(curves, c("r", "theo", "km", "rs", "raw"))
  expect_within(c(curves$raw, curves$rs), c(truth$f_raw, truth$f_rs), 1e-3)
})

test_that("F is the area of the discs, in a concave window with a hole and in thin ones", {
  withr::local_seed(1)
  angle <- 2 * pi * 1:720 / 720
  area <- function(rings) sum(vapply(rings, function(p) ring_area(cbind(p$x, p$y)), 0))
  slanted <- cbind(c(0, 0.01, 100.01, 100), c(0, 0, 100, 100))
  islands <- list(square_ring(0, 1), square_ring(900, 901))
  for (window in list(notched_rings, thin_l, slanted, islands)) {
    X <- uniform_in(20, window)
    rings <- lapply(X$window$rings, function(ring) list(x = ring[, 1], y = ring[, 2]))
    for (r in c(0.04, 0.2)) {
      discs <- Map(function(x, y) list(x = x + r * cos(angle), y = y + r * sin(angle)), X$x, X$y)
      share <- function(region) {
        area(polyclip::polyclip(discs, region, fillA = "nonzero", eps = 1e-9)) / area(region)
      }
      expect_within(f_est(X, r, "raw")$raw, share(rings), 1e-3)
      if (identical(window, notched_rings)) {
        eroded <- polyclip::polyoffset(rings, -r, jointype = "round", arctol = 1e-5, eps = 1e-9)
        expect_within(f_est(X, r, "rs")$rs, share(eroded), 1e-3)
      }
    }
  }
})

test_that("the Kaplan-Meier F agrees with spatstat's on fine pixels", {
  skip_if_not_installed("spatstat.explore")
  theirs <- spatstat.explore::Fest(spatstat.geom::as.ppp(bodmin_tors), eps = 0.025)
  expect_within(f_est(bodmin_tors, theirs$r)$km, theirs$km, 0.005)
})

test_that("F does not depend on the unit, the position or where r ends", {
  r <- 0:10 / 4
  curves <- function(X, r) estimates(f_est(X, r, "all"))
  expected <- curves(bodmin_tors, r)
  expect_equal(curves(move(bodmin_tors, 1234.567, 0.037), 0.037 * r), expected)
  expect_equal(curves(bodmin_tors, r[c(5, 2)]), expected[c(5, 2), ], tolerance = 1e-12)
})

test_that("J is made of G and F, until F passes 0.99", {
  r <- 0:12 / 40
  f <- estimates(f_est(redwood_seedlings, r, "all"))
  g <- estimates(g_est(redwood_seedlings, r, colnames(f)))
  expect_true(any(f > 0.99))
  j <- estimates(j_est(redwood_seedlings, r, "all"))
  expect_equal(j, ifelse(f > 0.99, NA, (1 - g) / (1 - f)))
  expect_identical(j_est(redwood_seedlings, r)$theo, rep(1, 13))
})

test_that("pooled curves of random patterns follow theo, whatever their densities", {
  withr::local_seed(2)
  patterns <- c(lapply(rep(c(50, 100, 1000), 8), uniform_in), list(uniform_in(300, c(0, 3, 0, 2))))
  r <- 1:8 / 100
  for (estimator in list(g_est, f_est, j_est)) {
    curves <- estimator(patterns, r, "km")
    expect_within(curves$km, curves$theo, 0.03)
  }
})
