cross_test <- function(X, process = shift_process(), ..., nsim = 19) {
  envelope_test(X, "K", nsim = nsim, process = process, from = "adult", to = "seedling", ...)
}

points_of_kind <- function(X, kind) as.data.frame(X)[X$marks$kind == kind, c("x", "y")]

test_that("in a rectangle the clumped type stays, and the other moves as on a torus", {
  withr::local_seed(1)
  points <- transform(adults_and_seedlings(), x = 2 * x)
  X <- point_pattern(points, window = c(0, 2, 0, 1))
  adults <- points[points$kind == "adult", ]
  adults <- adults[order(adults$x), c("x", "y")]
  steps <- vapply(r_pattern(shift_process(), like = X, nsim = 500), function(Y) {
    stopifnot(setequal(points_of_kind(Y, "seedling")$x, points$x[-(1:50)]))
    step <- (t(points_of_kind(Y, "adult") - adults) + c(1, 0.5)) %% c(2, 1) - c(1, 0.5)
    c(step[, 1], max(abs(step - step[, 1])))
  }, numeric(3))
  expect_lt(max(steps[3, ]), 1e-12)
  expect_level(punif(steps[1, ], -0.5, 0.5))
  expect_level(punif(steps[2, ], -0.25, 0.25))
})

test_that("in a polygon a shift loses no point, and keeps even points even", {
  withr::local_seed(1)
  X <- uniform_in(4000, notched_rings)
  recipe <- c(points_of(X), list(kind = "shift", reach = c(1, 1)))
  shifted <- run_replicates(cpp_simulate_points, recipe, X$window, nsim = 20)
  for (sample in shifted) {
    Y <- point_pattern(sample$x, sample$y, window = notched_rings)
    expect_length(Y$x, 4000)
    expect_gt(quietly(quadrat_test(Y, 4, method = "asymptotic"))$p.value, 1e-4)
  }
  # Most points move by the same vector, and none stays.
  steps <- round(shifted[[1]]$x - X$x, 9)
  expect_gt(max(table(steps)), 1000)
  expect_false(any(steps == 0))
})

test_that("rounded points are shifted by whole steps, and dates pass over closed days", {
  withr::local_seed(1)
  points <- adults_and_seedlings()
  points[1:2] <- floor(30 * points[1:2])
  X <- point_pattern(points, window = c(0, 30, 0, 30), duplicates = "keep")
  Y <- r_pattern(shift_process(), like = X)
  expect_length(Y$x, 250)
  expect_within(c(Y$x, Y$y), round(c(Y$x, Y$y)), 1e-9)

  days <- as.Date("2024-01-01") + which(0:363 %% 7 < 5) - 1
  events <- data.frame(day = sample(days, 300, replace = TRUE), kind = c("a", "b"))
  X <- line_pattern(events, range(days))
  for (Y in r_pattern(shift_process(), like = X, nsim = 5)) {
    expect_true(all(Y$x %in% as.double(days)))
    expect_identical(c(table(Y$marks$kind)), c(a = 150L, b = 150L))
  }
})

test_that("independent types pass under shifts, though they fail under a shuffle", {
  withr::local_seed(1)
  patterns <- replicate(500, simplify = FALSE, {
    point_pattern(adults_and_seedlings(), window = unit_square)
  })
  expect_level(cross_test(patterns)$p.value)
  expect_level(type_test(patterns, radius = 0.05, nsim = 19, process = shift_process())$p.value)
  expect_gt(mean(cross_test(patterns[1:20], NULL)$p.value <= 0.05), 0.9)
})

test_that("the table under shifts is that of each shifted pattern", {
  points <- seeded(tied_points(rep(c("a", "b", "c"), c(40, 30, 20)), 9))
  for (X in list(
    point_pattern(points, window = c(-0.05, 0.85, -0.05, 0.85), duplicates = "keep"),
    line_pattern(points[c("x", "kind")], c(-0.05, 0.85))
  )) {
    for (rule in list(list(k = 3), list(radius = 0.15))) {
      table_of <- function(X) {
        weights <- do.call(brute_weights, c(list(dist(list2DF(coordinates_of(X)))), rule))
        brute_type_table(weights, as.character(X$marks$kind))
      }
      shifted <- seeded(r_pattern(shift_process(), like = X, nsim = 39))
      tables <- vapply(c(list(X), shifted), table_of, numeric(9))
      options <- c(list(X, nsim = 39, process = shift_process()), rule)
      pairs <- seeded(do.call(type_test, options))$pairs
      is_tested <- pairs$from != pairs$to
      expect_equal(pairs$observed, tables[, 1])
      expect_equal(pairs$expected[is_tested], rowMeans(tables)[is_tested])
      expect_equal(pairs$sd[is_tested], apply(tables, 1, sd)[is_tested])
      expect_identical(is.na(pairs$p.adjusted), !is_tested)
      scores <- brute_scores(tables, rowMeans(tables), apply(tables, 1, sd))[is_tested, ]
      reached <- outer(scores[, 1] - 1e-7, apply(scores, 2, max), "<=")
      expect_equal(pairs$p.adjusted[is_tested], rowMeans(reached))
    }
  }
})

test_that("only shifts speak of attraction, and a shuffle points to them", {
  withr::local_seed(1)
  points <- adults_and_seedlings(50)
  points[1:40, 1:2] <- (points[50 + 1:40, 1:2] + rnorm(80, 0, 0.001)) %% 1
  X <- point_pattern(points, window = unit_square)
  text <- function(process) {
    results <- list(
      cross_test(X, process, r = 1:10 / 1000, nsim = 99),
      type_test(X, nsim = 99, process = process),
      nn_analysis(X, 99, type = "kind", process = process)
    )
    vapply(results, function(result) squish(paste(capture.output(result), collapse = " ")), "")
  }
  expect_match(text(shift_process()), "attract")
  for (process in list(NULL, local_process(0.5), local_process(within = points$x < 0.5))) {
    said <- text(process)
    expect_false(any(grepl("attract|avoid", said)))
    expect_match(said, "often neighbours than shuffled labels would be.*shift_process")
  }
  analysis <- nn_analysis(X, 99, type = "kind", process = shift_process())
  expect_identical(analysis$verdict, "intermingled")
  expect_match(analysis_title(analysis), "attraction between (adult|seedling) and")
  withr::local_pdf(NULL)
  expect_invisible(plot(analysis))
})

test_that("no result depends on the order of the rows, or on the threads", {
  points <- seeded(adults_and_seedlings())
  points[1:2] <- round(points[1:2], 2)
  run <- function(points, threads) {
    withr::local_options(nearstat.threads = threads)
    X <- point_pattern(points, window = unit_square, duplicates = "keep")
    seeded(list(
      cross_test(X), cross_test(X, uniform_process(50)),
      type_test(X, nsim = 39, process = shift_process())
    ))
  }
  expect_identical(run(points, 1), run(points[250:1, ], 2))
})

test_that("what shifts cannot test is refused", {
  points <- seeded(adults_and_seedlings())
  X <- point_pattern(points, window = unit_square)
  shifts <- shift_process()
  expect_refusal(cross_test(points), "window", "none was given")
  expect_refusal(type_test(quietly(point_pattern(points)), process = shifts), "window")
  expect_refusal(type_test(points[c("x", "kind")], process = shifts), "window", "interval")
  expect_refusal(type_test(subset(X, kind == "adult"), process = shifts), "types", "only one type")
  expect_refusal(envelope_test(X, from = "adult", process = shifts), "types", "overlap")
  expect_refusal(type_test(X, method = "asymptotic", process = shifts), "option")
  expect_refusal(nn_analysis(X, process = shifts), "option", "type_test")
  expect_refusal(cuzick_edwards_test(X, case = "adult", process = shifts), "option")
  solid <- point_pattern(cbind(points, z = points$x), NULL, rep(0:1, 3), c("x", "y", "z"))
  expect_refusal(type_test(solid, process = shifts), "space", "three dimensions")
  expect_refusal(shift_process(-1), "argument")
  expect_warning(cross_test(X, shift_process(0.01)), "hardly part")
  expect_message(cross_test(X, r = 1:4 / 10), "stop at their reach, 0.25")
  expect_takes_junk("type_test", list(X = X, nsim = 19, process = shifts))
})

test_that("shifts claim no more than they tested, and their advice can be followed", {
  withr::local_seed(1)
  points <- data.frame(x = runif(200), y = runif(200), kind = c("a", "b"))
  X <- point_pattern(points, window = unit_square)
  one_sided <- envelope_test(
    X, from = "a", to = "b", nsim = 19, process = shift_process(), alternative = "regular"
  )
  expect_output(print(one_sided), "the types avoid each other")
  test <- function(...) type_test(X, ..., nsim = 19, process = shift_process(0.1))
  expect_warning(test(radius = 0.2), "Lower `radius`", class = "nearstat_warning_model")
  expect_warning(test(k = 20), "Lower `k`", class = "nearstat_warning_model")
  expect_no_warning(test(k = 4))
  expect_error(quietly(test(radius = 2)), "`reach`", class = "nearstat_error_types")
  plain <- point_pattern(points[1:2], window = unit_square)
  expect_error(r_pattern(shift_process(), like = plain), "`like`", class = "nearstat_error_types")
})
