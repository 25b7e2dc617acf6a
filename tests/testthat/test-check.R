test_that("every argument of every export takes junk without an unclassed error", {
  skip_on_cran()
  withr::local_seed(1)
  calls <- good_calls()
  expect_setequal(names(calls), getNamespaceExports("nearstat"))
  for (name in names(calls)) expect_takes_junk(name, calls[[name]])
})

test_that("every export takes patterns of 0, 1, 2 and 3 points, and of the other kind", {
  withr::local_seed(2)
  calls <- Filter(function(arguments) !is.null(arguments$X), good_calls())
  patterns <- c(
    lapply(0:3, uniform_in), lapply(0:3, uniform_in, notched_rings), lapply(0:3, uniform_in, 0:1),
    lapply(0:3, function(n) line_pattern(runif(n), 0:1, circular = TRUE)),
    lapply(0:3, function(n) runif(n)), lapply(0:3, function(n) matrix(runif(2 * n), ncol = 2)),
    list(point_pattern(c(0, 0), c(0, 0), unit_square, duplicates = "keep"), c(1, 1, 1, 1))
  )
  problems <- character()
  for (name in names(calls)) {
    for (i in seq_along(patterns)) {
      problems[paste(name, i)] <- toString(
        misbehaviour(name, replace(calls[[name]], "X", patterns[i]))
      )
    }
  }
  expect_identical(problems[nzchar(problems)], problems[0])
})

test_that("sizes that cannot work are refused", {
  expect_refusal(clark_evans_test(bodmin_tors, nsim = 1e12), "too_large", "nsim")
  expect_refusal(quadrat_count(bodmin_tors, 1e6, 1e6), "too_large", "nx")
  expect_refusal(r_pattern(poisson_process(1e15)), "too_large", "intensity")
  expect_refusal(r_pattern(uniform_process(1e6), nsim = 1e6), "too_large")
  expect_refusal(r_pattern(perturbed_grid_process(0.1, 1e6)), "too_large")
  expect_refusal(g_envelope(bodmin_tors, nsim = 1e8), "too_large")
  expect_refusal(g_study(poisson_process(1e15)), "too_large")
  expect_refusal(nn_dist(seq_len(1e5), k = 1:99999), "too_large")
  expect_refusal(order_stat_moments(1e6), "too_large")
  expect_refusal(nn_dist_moments(1e6), "too_large")
  expect_refusal(pnnmean(0.1, 1e6), "too_large")
  expect_refusal(rnnmean(1, 1e12), "too_large")
})
