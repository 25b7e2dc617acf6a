# One object of every class. fixtures/objects-*.rds hold this list as each release saved it.
example_objects <- function() {
  withr::local_seed(1)
  loop <- line_pattern(c(23.1, 23.7, 0.41, 6, 11), c(0, 24), circular = TRUE)
  marked <- data.frame(x = c(0.5, 1, 2.8), y = c(0.5, 1, 2), kind = c("a", "b", "a"))
  r <- 0:10 / 4
  first <- list(
    window = study_window(notched_rings), pattern = point_pattern(marked, window = notched_rings),
    dates = atresia_cases, loop = loop,
    times = line_pattern(c("2024-03-01 10:00", "2024-03-02 11:30"), c("2024-03-01", "2024-03-02")),
    process = paper_processes()$neyman_scott, summary = summary(bodmin_tors),
    quadrats = quadrat_count(redwood_seedlings, 3),
    clark_evans = clark_evans_test(bodmin_tors, "clustered", nsim = 199),
    subsamples = clark_evans_subsamples(redwood_seedlings, nsim = 50),
    skellam = skellam_test(redwood_seedlings, method = "asymptotic"),
    quadrat = quadrat_test(redwood_seedlings, nsim = 99), line = line_nn_test(atresia_cases),
    chain = chain_test(atresia_cases, 99), reflexive = reflexive_test(atresia_cases, nsim = 99),
    scan = scan_test(atresia_cases, 259), loop_scan = scan_test(loop, k = 3, nsim = 99),
    g = g_est(bodmin_tors, r), envelope = g_envelope(redwood_seedlings, r / 20, nsim = 99),
    study = g_study(poisson_process(20), 1:2, 1:2 / 10, 20, c("km", "fs")),
    line_analysis = nn_analysis(atresia_cases, 99),
    plane_analysis = nn_analysis(redwood_seedlings, 39)
  )
  c(first, later_objects(), latest_objects())
}

# Those that release 0.2.0 added.
later_objects <- function() {
  table <- study_table(rep(12, 8))
  images <- point_pattern(table, window = unit_square, by = "image")
  kinds <- point_pattern(table[c("x", "y", "kind")], window = unit_square)
  solid <- uniform_in(20, c(0, 1, 0, 1, 0, 1))
  r <- 0:10 / 4
  list(
    rounded = rounded_in_hectare(30, resolution = 1), k = k_est(bodmin_tors, r),
    f = f_est(bodmin_tors, r), envelopes = envelope_test(bodmin_tors, c("L", "G"), r, 39),
    local = clark_evans_test(bodmin_tors, nsim = 99, process = local_process(5)),
    hopkins_skellam = hopkins_skellam_test(bodmin_tors, nsim = 99),
    field_sample = nn_sample_test(c(1.2, 0.4, 2.2, 0.9), 0.1),
    clusters = scan_clusters(atresia_cases, nsim = 99),
    counts = line_pattern(1:5, c(0, 6), counts = c(1, 0, 7, 2, 1)),
    types = type_test(kinds, nsim = 99), cases = cuzick_edwards_test(kinds, case = "p", nsim = 99),
    type_analysis = nn_analysis(kinds, 99, type = "kind"), collection = images,
    results = quietly(clark_evans_test(images, nsim = 99)),
    groups = compare_groups(images, "arm", "image", "R"),
    solid = solid, solid_window = solid$window, solid_analysis = nn_analysis(solid, 39)
  )
}

# Those that release 0.3.0 added.
latest_objects <- function() {
  trees <- point_pattern(cbind(adults_and_seedlings(30), size = 1:80), window = unit_square)
  list(
    shifted_types = type_test(trees, nsim = 39, process = shift_process()),
    marks = mark_test(trees, nsim = 99), mark_analysis = nn_analysis(trees, 39, mark = "size"),
    mark_curves = envelope_test(trees, r = 1:5 / 20, nsim = 39, mark = "size")
  )
}
