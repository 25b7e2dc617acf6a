template:
  bootstrap: 5

reference:
  - title: Start here
    contents: [nearstat-package, nn_analysis, null_models]
  - title: Bringing data
    contents: [read_pattern, point_pattern, study_window, line_pattern, nearstat_tables,
               nearstat_coordinates, nearstat_rounding, nearstat_spaces]
  - title: Looking at a pattern
    contents: [plot.nearstat_pattern, summary.nearstat_pattern, subset.nearstat_pattern, nn_dist,
               clark_evans]
  - title: Tests of one number
    contents: [clark_evans_test, clark_evans_subsamples, skellam_test, hopkins_skellam_test,
               quadrat_count, nn_sample_test]
  - title: Curves and envelopes
    contents: [envelope_test, k_est, f_est, g_est, g_envelope, g_true, g_study, nearstat_estimate]
  - title: Types of points
    contents: [type_test, cuzick_edwards_test]
  - title: Many patterns
    contents: [nearstat_collection, nearstat_results, compare_groups]
  - title: On a line
    contents: [scan_clusters, scan_test, pscan, line_nn_test, line_nn_moments, pnnmean]
  - title: Chains of neighbours
    contents: [nn_chains, chain_test]
  - title: Simulation
    contents: [processes, r_pattern]
  - title: Results and limits
    contents: [nearstat_test, nearstat_conversions, nearstat_limits]
  - title: Data
    contents: [redwood_seedlings, bodmin_tors, atresia_cases]

articles:
  - title: Guides
    navbar: ~
    contents: [nearstat, compared-with-what, choosing-a-test, types, groups, scan-statistic,
               events-on-a-line, estimating-g, redwood-and-bodmin]
