test_that("every test gives each pattern the p-value that it has by itself", {
  X <- seeded(study_of(c(12, 15)))
  events <- seeded(line_pattern(list(runif(12), runif(15)), 0:1))
  p_of <- function(result) attr(result, "p.value") %||% result$p.value
  expect_same <- function(X, test, ...) {
    expected <- vapply(seeded(one_by_one(X, test, nsim = 39, ...)), p_of, 0)
    results <- seeded(test(X, nsim = 39, ...))
    expect_identical(results$p.value, expected)
    expect_identical(results$p.adjusted, stats::p.adjust(expected, "holm"))
    expect_output(print(results), "each of 2 patterns")
  }
  planar <- list(
    clark_evans_test, clark_evans_subsamples, skellam_test, hopkins_skellam_test, quadrat_test,
    chain_test, reflexive_test, envelope_test, g_envelope, type_test, nn_analysis
  )
  for (test in planar) expect_same(X, test)
  for (test in list(line_nn_test, scan_clusters, chain_test, nn_analysis)) expect_same(events, test)
  expect_same(X, cuzick_edwards_test, case = "p")
  expect_same(X, clark_evans_test, process = local_process(0.5))
  expect_same(events, scan_test, width = 0.2)
  expect_equal(clark_evans(X)$donnelly[2], clark_evans(X[[2]])[["donnelly"]])
})

test_that("patterns that run together get the rows of the tests themselves", {
  table <- seeded(study_table(c(2, 30, 1001, 5:20)))
  table[table$image == 2, c("x", "y")] <- round(table[table$image == 2, c("x", "y")], 1)
  X <- quietly(point_pattern(table, window = unit_square, by = "image"))
  expect_rows <- function(test, ...) {
    expected <- do.call(rbind, lapply(seeded(one_by_one(X, test, nsim = 39, ...)), as.data.frame))
    columns <- c("n", "statistic", "observed", "expected", "z", "p.value", "method", "nsim")
    expect_equal(seeded(test(X, nsim = 39, ...))[columns], expected[columns])
  }
  expect_rows(clark_evans_test)
  expect_rows(clark_evans_test, "regular", correction = "mirror")
  expect_rows(skellam_test, "clustered")
  expect_rows(hopkins_skellam_test)
  # Beyond the first group, the rows of small patterns are planned directly.
  rows <- test_patterns(X, plan_clark_evans_test, list(nsim = 39))$values
  expect_identical(sum(vapply(rows, function(row) is.null(row$about), NA)), 10L)
  X[[1]]$window$rings <- list()
  expect_output(print(quietly(clark_evans_test(X, nsim = 39))), "Clark-Evans.*Not tested: 1")
})

test_that("the jobs of several patterns run in one call, and a large one runs alone", {
  withr::local_options(nearstat.threads = 2)
  together <- run_together
  calls <- list()
  replace_it <- function(fun) utils::assignInNamespace("run_together", fun, "nearstat")
  withr::defer(replace_it(together))
  replace_it(function(jobs) {
    calls[[length(calls) + 1]] <<- vapply(jobs, `[[`, "", "kind")
    together(jobs)
  })
  kinds_of <- function(X, test, ...) {
    calls <<- list()
    seeded(test(X, nsim = 39, ...))
    vapply(calls, function(kinds) paste(length(kinds), unique(kinds)), "")
  }
  X <- seeded(study_of(c(12, 1001, 15, 20)))
  events <- seeded(line_pattern(list(runif(12), runif(15)), 0:1))
  expect_identical(kinds_of(X, nn_analysis), c("3 simulate", rep("3 global_test", 2)))
  expect_identical(kinds_of(X, envelope_test), c("3 simulate", "3 global_test"))
  expect_identical(kinds_of(X, quadrat_test), "3 simulate")
  expect_identical(kinds_of(X, skellam_test, process = local_process(0.5)), "3 simulate")
  expect_identical(kinds_of(X, nn_analysis, type = "kind"), c("3 shuffle_types", "3 global_test"))
  expect_identical(kinds_of(X, cuzick_edwards_test, case = "p"), "3 shuffle_cases")
  expect_identical(kinds_of(events, nn_analysis), c("2 simulate", "2 shuffle_gaps"))
  expect_identical(kinds_of(events, scan_clusters), "2 simulate")
  expect_length(kinds_of(X[-2], envelope_test, r = 1:6e4 / 1e6), 0)
})

test_that("a job that fails stops only its own pattern, and a test within a test is finished", {
  X <- seeded(study_of(c(12, 15, 20)))
  run <- run_plans(unclass(X), set.seed, function(X) {
    if (length(X$x) == 15) X$window$rings <- list()
    statistics <- list(mean_distance_statistic())
    new_plan(list(kind = "measure", pattern = X, statistics = statistics, seed = 0), unlist)
  })
  expect_equal(run$values, list(mean(nn_dist(X[[1]])), NULL, mean(nn_dist(X[[3]]))))
  expect_s3_class(run$errors[[2]], "nearstat_error_damaged")
  simulator <- function() {
    drawn <- uniform_in(10)
    expect_s3_class(quadrat_test(drawn, nsim = 39), "nearstat_test")
    drawn
  }
  expect_false(anyNA(seeded(envelope_test(X[1], nsim = 19, process = simulator))$p.value))
})

test_that("results depend on neither threads nor workers", {
  X <- seeded(study_of(c(1, 10:20)))
  run <- function() {
    seeded(quietly(list(
      clark_evans_test(X, nsim = 99), quadrat_test(X, nsim = 39), nn_analysis(X, 39), runif(1)
    )))
  }
  expected <- withr::with_options(list(nearstat.threads = 1), run())
  # Functions as a user types them, with a variable that only this session has.
  assign("nearstat_slope", 2, globalenv())
  withr::defer(rm("nearstat_slope", envir = globalenv()))
  models <- evalq(envir = globalenv(), list(
    nearstat::weighted_process(function(x, y) nearstat_slope + x),
    function() cbind(runif(9)^nearstat_slope, runif(9))
  ))
  run_models <- function() {
    lapply(models, function(model) seeded(clark_evans_test(X[2:4], nsim = 39, process = model)))
  }
  modelled <- run_models()
  expect_identical(run(), expected)
  skip_if_not_installed("future.apply")
  skip_unless_installed()
  withr::local_options(nearstat.local_seconds = 0)
  saved <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(saved))
  expect_identical(run(), expected)
  expect_identical(run_models(), modelled)
})

test_that("no pattern's result depends on the order of the table's rows", {
  table <- seeded(study_table(rep(15, 16)))
  table$image <- letters[table$image]
  run <- function(table) {
    X <- point_pattern(table, window = unit_square, by = "image")
    tests <- list(clark_evans_test, hopkins_skellam_test, type_test, nn_analysis)
    p <- lapply(tests, function(test) seeded(test(X, nsim = 39))$p.value[order(names(X))])
    c(p, quietly(seeded(compare_groups(X, "arm", summary = "R", nsim = 199)))$p.value)
  }
  expect_identical(run(table[rev(seq_len(nrow(table))), ]), run(table))
})

test_that("a small pattern gets its reason, a bad argument its error, and warnings are one", {
  X <- seeded(study_of(c(9, 1, 12)))
  warnings <- capture_warnings(results <- clark_evans_test(X, nsim = 19))
  expect_length(warnings, 1)
  expect_match(warnings, 'In 1 of 3 patterns \\("2"\\).*In 2 of 3 patterns.*19 simulations')
  expect_identical(is.na(results$p.value), c(FALSE, TRUE, FALSE))
  expect_match(results$reason[2], "has 1 point")
  expect_identical(results$n, c(9L, 1L, 12L))
  expect_refusal(clark_evans_test(X, "sideways"), "option")
  expect_refusal(type_test(X, "colour"), "types")
  expect_output(print(quietly(clark_evans_test(X[2]))), "Not tested: 1 pattern")
})

test_that("the pairs of types follow the rows that are kept", {
  X <- seeded(study_of(c(20, 30)))
  results <- seeded(type_test(X, "kind", nsim = 39))
  own <- seeded(one_by_one(X, type_test, "kind", nsim = 39))[[2]]$pairs
  expect_identical(results[2, ]$pairs[names(own)], own)
  expect_identical(results$pairs$arm, rep(c("a", "b"), each = 4))
})

test_that("nn_analysis() cuts up a table, in the plane or on a line", {
  table <- seeded(study_table(c(20, 30)))
  X <- point_pattern(table, window = unit_square, by = "image")
  expect_identical(
    seeded(nn_analysis(table, 39, unit_square, by = "image"))$p.value,
    seeded(nn_analysis(X, 39))$p.value
  )
  types <- expect_silent(nn_analysis(table, 39, by = "image", type = "kind"))
  expect_identical(nrow(types$pairs), 8L)
  events <- quietly(nn_analysis(table[c("image", "x")], 39, by = "image"))
  expect_match(attr(events, "about")$model$label, "events")
})

test_that("collections in a box and on the globe are tested and compared", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  globe <- quietly(study_window(c(-180, 180, -90, 90), crs = 4326))
  for (window in list(study_window(c(0, 1, 0, 1, 0, 2)), globe)) {
    X <- point_pattern(r_pattern(uniform_process(40), window, nsim = 8), by = "pattern")
    expected <- vapply(seeded(one_by_one(X, nn_analysis, 39)), `[[`, 0, "p.value")
    expect_identical(seeded(nn_analysis(X, 39))$p.value, expected)
    for (summary in c("L", "R", "G")) {
      expect_gt(quietly(compare_groups(X, rep(1:2, 4), summary = summary))$p.value, 0.02)
    }
  }
})
