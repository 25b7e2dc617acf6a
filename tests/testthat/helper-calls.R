small_line <- function() line_pattern(c(0.11, 0.25, 0.372, 0.8, 0.93), 0:1)

# A working call of each export.
good_calls <- function() {
  X <- seeded(uniform_in(8))
  planar <- list(X = X, nsim = 39)
  line <- list(X = small_line(), nsim = 39)
  model <- list(process = poisson_process(5))
  list(
    study_window = list(x = unit_square), window_area = list(W = X), window_perimeter = list(W = X),
    point_pattern = list(x = as.data.frame(X), window = unit_square),
    read_pattern = list(file = test_path("fixtures", "nests.csv"), window = unit_square),
    line_pattern = list(x = 1:3, interval = c(0, 5)),
    nn_dist = list(X = X), nn_which = list(X = X), nn_cross = list(X = X, Y = X),
    boundary_dist = list(X = X), nn_chains = list(X = X), clark_evans = list(X = X),
    clark_evans_test = planar, clark_evans_subsamples = planar, skellam_test = planar,
    quadrat_count = list(X = X), quadrat_test = planar, g_est = list(X = X), g_envelope = planar,
    k_est = list(X = X), l_est = list(X = X), pcf_est = list(X = X), f_est = list(X = X),
    j_est = list(X = X), hopkins_skellam_test = planar, nn_sample_test = list(distances = 1:3),
    g_study = c(model, nsim = 2, windows = 1), g_true = c(model, r = 0.1), r_pattern = model,
    envelope_test = c(planar, list(r = 1:3 / 10)),
    weighted_process = list(density = function(x, y) x), local_process = list(scale = 0.5),
    site_process = list(sites = X), control_process = list(controls = X),
    hard_core_process = list(distance = 0.01),
    uniform_process = list(n = 3), poisson_process = list(intensity = 3),
    neyman_scott_process = list(kappa = 1, sigma = 1, sizes = 2),
    perturbed_grid_process = list(spacing = 1, sigma = 1),
    line_nn_test = line, line_nn_moments = list(n = 4), order_stat_moments = list(n = 4),
    nn_dist_moments = list(n = 4), pnnmean = list(q = 0.1, n = 4), qnnmean = list(p = 0.1, n = 4),
    rnnmean = list(nsim = 3, n = 4), dchain = list(k = 2), pchain = list(k = 2),
    chain_test = planar, reflexive_test = line, pscan = list(k = 3, N = 9, w = 0.1),
    qscan = list(p = 0.1, k = 3, N = 9), scan_critical = list(alpha = 0.1, N = 9, w = 0.1),
    type_test = c(planar, list(type = rep(1:2, 4))),
    cuzick_edwards_test = c(planar, list(type = rep(0:1, 4))),
    nn_counts = list(X = X, type = rep(1:2, 4), k = 2), shift_process = list(reach = 0.2),
    mark_test = c(planar, list(mark = sqrt(1:8))),
    scan_clusters = line,
    compare_groups = list(X = seeded(study_of(rep(9, 8))), group = "arm", subject = "image"),
    scan_test = c(line, width = 0.2), nn_analysis = planar
  )
}
