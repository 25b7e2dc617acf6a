skip_if_not_installed("sf")

other_spaces <- function() {
  set.seed(1)
  marked <- function(X) `[[<-`(X, "marks", data.frame(kind = rep(c("a", "b"), 20)))
  lapply(
    list(
      box = unit_cube, slab = study_window(notched_rings, depth = 1), voxels = hollow_mask(),
      globe = quietly(study_window(whole_globe, crs = 4326))
    ),
    function(window) marked(uniform_in(40, window))
  )
}

test_that("no export takes a pattern of another space for a planar one", {
  everywhere <- c(
    "clark_evans", "clark_evans_test", "cuzick_edwards_test", "envelope_test", "g_envelope",
    "g_est", "k_est", "l_est", "nn_analysis", "nn_chains", "nn_cross", "nn_dist", "nn_which",
    "nn_counts", "point_pattern", "study_window", "type_test", "window_area"
  )
  in_solids <- c("boundary_dist", "f_est", "j_est", "pcf_est")
  takes_pattern <- function(name) names(formals(name))[1] %in% c("X", "x", "W")
  patterns <- other_spaces()
  for (space in names(patterns)) {
    X <- patterns[[space]]
    answers <- function(name) {
      extra <- list(Y = X, nsim = 39, case = "a", width = 0.1)
      arguments <- c(list(X), extra[names(extra) %in% names(formals(name))])
      tryCatch(!is.null(do.call(name, arguments)), nearstat_error = function(error) FALSE)
    }
    answered <- Filter(answers, Filter(takes_pattern, getNamespaceExports("nearstat")))
    expect_setequal(answered, c(everywhere, if (space != "globe") in_solids))
  }
})

test_that("what a space does not offer gets an error that names what it does", {
  patterns <- other_spaces()
  for (X in patterns) {
    expect_refusal(quadrat_test(X), "space", "Clark-Evans")
    expect_refusal(k_est(X, correction = "isotropic"), "space", "none")
    expect_refusal(g_est(X, correction = "du"), "space", "raw")
    expect_refusal(g_est(X, rotations = 4), "space")
    expect_refusal(nn_dist(X, correction = "torus"), "space", "none")
    expect_refusal(clark_evans_test(X, method = "asymptotic"), "space", "MonteCarlo")
    expect_refusal(clark_evans(X, "donnelly"), "space", "none")
    expect_refusal(r_pattern(perturbed_grid_process(1, 1), X), "space", "uniform_process")
    expect_refusal(g_study(uniform_process(9), window = X), "space")
    expect_refusal(g_true(poisson_process(9), 1, X$window), "space")
    expect_refusal(g_est(list(X, bodmin_tors)), "space", "one kind")
    expect_error(nn_cross(bodmin_tors, X), class = "nearstat_error")
    expect_error(nn_cross(X, bodmin_tors), class = "nearstat_error")
  }
  expect_refusal(g_est(patterns$slab, correction = "fs"), "space", "slab")
  unbounded <- as.data.frame(patterns$globe)
  expect_s3_class(quietly(type_test(unbounded, nsim = 39, process = local_process(8e6))), "htest")
  expect_refusal(pcf_est(patterns$globe), "space", "\"L\"")
  expect_refusal(nn_analysis(patterns$globe, process = hard_core_process(1)), "space", "local_")
  expect_refusal(point_pattern(patterns$globe, by = 1e6), "by", "polygons")
  expect_named(k_est(patterns[c("box", "voxels")], 0.1), c("r", "theo", "border"))
  skip_if_not_installed("spatstat.geom")
  for (X in patterns) {
    expect_refusal(spatstat.geom::as.ppp(X), "space")
    expect_refusal(spatstat.geom::as.owin(X), "space")
  }
})

test_that("patterns and windows of every space print, plot and tabulate", {
  withr::local_pdf(NULL)
  for (X in other_spaces()) {
    expect_output(print(X), if (X$space == "globe") "whole globe" else "volume")
    expect_output(print(summary(X)), if (X$space == "globe") "Area" else "Volume")
    expect_gt(nrow(as.data.frame(X$window)), 3)
    expect_silent(plot(X, arrows = TRUE, mark = "kind"))
    expect_silent(plot(X$window))
    expect_silent(plot(nn_analysis(X, nsim = 39)))
    expect_silent(plot(nn_analysis(X, nsim = 39, type = "kind")))
    if (requireNamespace("ggplot2", quietly = TRUE)) {
      expect_silent(ggplot2::ggplot_build(ggplot2::autoplot(X, mark = "kind")))
    }
  }
})
