estimators <- list(G = g_est, F = f_est, J = j_est, K = k_est, L = l_est, pcf = pcf_est)

test_that("each kind's statistic is its estimator's curve", {
  X <- seeded(uniform_in(120, notched_rings))
  for (name in names(curve_kinds)) {
    kind <- curve_kinds[[name]]
    r <- kind$radii(120, X$window, quick = TRUE)[1:40]
    expected <- estimators[[name]](X, r, "all")
    expect_equal(kind$poisson(r, 120 / X$window$area, X$window), expected$theo)
    for (correction in kind$corrections) {
      values <- measure(X, list(kind$statistic(r, correction, 120, X$window)))[[1]]
      # A test takes fewer test places than an estimate.
      expect_within(values, expected[[correction]], switch(name, F = 0.005, J = 0.05, 1e-12))
    }
  }
})

test_that("each kind's statistic takes any number of points, on any threads", {
  null <- null_model(seeded(uniform_in(5, notched_rings)), poisson_process(0.3))
  W <- null$pattern$window
  statistics <- unlist(recursive = FALSE, lapply(curve_kinds, function(kind) {
    lapply(kind$corrections, kind$statistic, r = 0:5 / 5, n = 2, window = W, quick = TRUE)
  }))
  on <- function(threads) {
    withr::local_options(nearstat.threads = threads)
    seeded(run_plan(simulate_statistics(null, statistics, 40)))
  }
  values <- on(1)
  expect_identical(on(2), values)
  expect_false(any(is.infinite(unlist(values))))
  expect_true(anyNA(values$L1) && !all(is.na(values$L1)))
})

test_that("clustering shows on the side that each kind says", {
  for (name in names(curve_kinds)) {
    curves <- estimators[[name]](redwood_seedlings, 0.05)
    expect_identical(curves[[3]] > curves$theo, curve_kinds[[name]]$clustered == "above")
  }
})

test_that("G between types equals its definition, as an estimate and as a statistic", {
  withr::local_seed(1)
  clump <- cbind(rnorm(300, 0.3, 0.003), rnorm(300, 0.3, 0.003))
  xy <- rbind(cbind(runif(400), runif(400)), clump, matrix(0.8, 200, 2))
  X <- point_pattern(data.frame(x = xy[, 1], y = xy[, 2], kind = sample(letters[1:3], 900, TRUE)),
                     window = unit_square, duplicates = "keep")
  r <- c(0, 10^seq(-4, -0.5, 0.1))
  for (sides in list(list("a", "b"), list("a", "a"), list(c("a", "b"), c("b", "c")))) {
    from <- X$marks$kind %in% sides[[1]]
    to <- X$marks$kind %in% sides[[2]]
    w <- apply((as.matrix(dist(xy)) + diag(Inf, 900))[from, to], 1, min)
    G <- g_est(X, r, "all", from = sides[[1]], to = sides[[2]])
    expect_equal(G$raw, ecdf(w)(r))
    expect_equal(G$theo, 1 - exp(-sum(to) * pi * r^2))
    statistic <- c(g_statistic(r, cross_g_settings("all")), between = TRUE)
    X$values <- role_values(from, to)
    expect_equal(measure(X, list(statistic))[[1]], c(estimates(G)))
  }
  expect_refusal(g_est(X, correction = "fs", from = "a"), "option", "km")
})

test_that("G between types agrees with spatstat on amacrine", {
  skip_if_not_installed("spatstat.explore")
  skip_if_not_installed("spatstat.data")
  # These r are off the grid to which the cells were rounded.
  r <- seq(0, 0.1234567, length.out = 20001)
  theirs <- spatstat.explore::Gcross(spatstat.data::amacrine, "on", "off", r = r)
  ours <- g_est(spatstat.data::amacrine, r, from = "on", to = "off")
  expect_equal(ours$theo, theirs$theo)
  # spatstat bins the distances.
  expect_within(ours$km, theirs$km, 1e-4)
  expect_equal(stats::median(abs(ours$rs - theirs$rs)), 0)
})

test_that("every estimate prints, plots and converts", {
  withr::local_pdf(NULL)
  curves <- lapply(estimators, function(estimate) estimate(redwood_seedlings, 0:10 / 50, "all"))
  for (curve in curves) {
    expect_output(print(curve), "of redwood_seedlings \\(62 points")
    expect_silent(expect_identical(plot(curve), curve))
    expect_silent(plot(curve[11, ], difference = TRUE))
    expect_identical(class(as.data.frame(curve)), "data.frame")
  }
  skip_if_not_installed("ggplot2")
  skip_if_not_installed("spatstat.explore")
  for (curve in curves) {
    expect_silent(ggplot2::ggplot_build(ggplot2::autoplot(curve)))
    table <- spatstat.explore::as.fv(curve)
    expect_identical(attr(table, "fname"), kind_of(curve)$symbol)
    expect_equal(as.data.frame(table), as.data.frame(curve), ignore_attr = TRUE)
  }
})
