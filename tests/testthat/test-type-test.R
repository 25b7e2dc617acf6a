expect_brute_moments <- function(test, brute) {
  for (figure in c("observed", "expected", "sd")) {
    expect_within(test$pairs[[figure]], brute[[figure]], 1e-7)
  }
  expect_identical(is.na(test$pairs$z), brute$sd < 1e-7)
}

test_that("the moments and the overall statistic are those of every labelling", {
  withr::local_seed(1)
  kinds <- list(rep(1:3, c(3, 3, 2)), rep(1:2, c(5, 4)), c(1, 1, 1, 2, 2, 3, 4), c(1, 1, 2, 2))
  for (types in kinds) {
    for (rule in list(list(k = 1), list(k = 2), list(radius = 0.2))) {
      for (side in c(3, 5)) {
        points <- tied_points(letters[types], side)
        weights <- do.call(brute_weights, c(list(dist(points[1:2])), rule))
        brute <- brute_type_test(weights, points$kind)
        if (brute$df == 0) next
        test <- do.call(asymptotic_types, c(list(points), rule))
        expect_brute_moments(test, brute)
        expect_equal(c(test$statistic, test$parameter), c(brute$statistic, brute$df),
                     ignore_attr = TRUE)
      }
    }
  }
})

test_that("three points are enough", {
  brute <- brute_type_test(brute_weights(dist(c(0, 1, 3)), 1), c("a", "a", "b"))
  test <- asymptotic_types(c(0, 1, 3), c("a", "a", "b"))
  expect_brute_moments(test, brute)
  expect_equal(c(test$statistic, test$parameter), c(brute$statistic, brute$df), ignore_attr = TRUE)
})

test_that("the moments within tiles are those of every labelling", {
  withr::local_seed(2)
  for (trial in 1:12) {
    points <- tied_points(rep(letters[1:3], c(5, 4, 3)), 4 + trial %% 2)
    X <- point_pattern(points, window = c(-0.05, 0.45, -0.05, 0.45), duplicates = "keep")
    process <- local_process(c(0.2, 0.3, 0.25001)[1 + trial %% 3])
    tiles <- shuffling_null(X, process)$blocks
    rule <- if (trial > 8) list(radius = 0.25) else list(k = 1 + trial %/% 2)
    weights <- do.call(brute_weights, c(list(dist(points[1:2])), rule))
    expect_brute_moments(
      do.call(asymptotic_types, c(list(X, process = process), rule)),
      brute_type_test(weights, points$kind, match(tiles, tiles))
    )
  }
})

test_that("the counts are those of the definition in the plane, on a line and on a loop", {
  withr::local_seed(3)
  expect_counts <- function(X, distances, types) {
    for (rule in list(list(k = 1), list(k = 7), list(k = 60), list(radius = 0.1))) {
      expect_within(
        do.call(asymptotic_types, c(list(X, types), rule))$pairs$observed,
        brute_type_table(do.call(brute_weights, c(list(distances), rule)), types), 1e-8
      )
    }
  }
  for (side in c(6, 60, 1e6)) {
    points <- tied_points(rep(letters[1:4], 1:4 * 30), side)
    points[1:2] <- points[1:2] / if (side > 100) 1e5 else 1
    expect_counts(points, dist(points[1:2]), points$kind)
    gaps <- as.matrix(dist(points$x))
    expect_counts(points$x, gaps, points$kind)
    end <- max(points$x)
    expect_counts(line_pattern(points$x, c(0, end), TRUE), pmin(gaps, end - gaps), points$kind)
  }
})

test_that("the shuffled p-values are those of every labelling", {
  withr::local_seed(4)
  x <- c(0, 1, 1, 2, 4, 5, 7, 8, 8)
  types <- c("a", "a", "a", "b", "a", "b", "c", "c", "b")
  for (process in list(NULL, local_process(4.5))) {
    tiles <- if (is.null(process)) rep(1, 9) else x > 4.5
    brute <- brute_type_test(brute_weights(dist(x), 2), types, tiles)
    sizes <- brute_scores(t(brute$excess) + brute$expected, brute$expected, brute$sd)
    sizes[brute$sd < 1e-7, ] <- NA
    own <- brute_scores(brute$observed, brute$expected, brute$sd) - 1e-6
    largest <- apply(sizes, 2, max, na.rm = TRUE)
    test <- type_test(x, types, k = 2, nsim = 9999, process = process)
    known <- !is.na(test$pairs$z)
    expect_share(test$pairs$p.value[known], rowMeans(sizes >= own)[known], 1e4)
    expect_share(test$pairs$p.adjusted[known], rowMeans(outer(own, largest, "<="))[known], 1e4)
    expect_equal(abs(test$pairs$score[known]), own[known] + 1e-6, tolerance = 1e-6)
    by_score <- mean(largest >= max(own[known]))
    if (is.null(process)) {
      by_statistic <- mean(brute$statistics >= brute$statistic - 1e-8)
      expect_share(mean(test$simulated >= test$statistic - 1e-8), by_statistic, 1e4)
      tail <- function(values) rank(-round(values, 6), ties.method = "max") / length(values)
      least <- pmin(tail(brute$statistics), tail(largest))
      # The other statistic breaks the ties of the lesser p-value.
      bounds <- colMeans(outer(least, min(by_score, by_statistic) + c(-1e-9, 1e-9), "<"))
      expect_within(test$p.value, mean(bounds), diff(bounds) / 2 + 4 * sqrt(0.25 / 1e4))
    } else {
      expect_share(test$p.value, by_score, 1e4)
    }
  }
})

test_that("the Humberside study has its reference values", {
  skip_if_not_installed("spatstat.data")
  for (known in split(reference("types"), reference("types")$k)) {
    test <- expect_silent(type_test(spatstat.data::humberside, k = known$k[1], method = "asym"))
    figures <- c("from", "to", "observed", "expected", "sd")
    expect_equal(test$pairs[figures], known[figures], tolerance = 1e-7, ignore_attr = TRUE)
    expect_equal(test$statistic[[1]], known$chisq[1], tolerance = 1e-7)
  }
})

test_that("no digits are lost on many points", {
  # Each point of a loop has the two beside it. Runs of one type have known moments.
  n <- 2e5
  a <- 7e4
  X <- line_pattern(seq_len(n), c(0, n), circular = TRUE)
  test <- type_test(X, seq_len(n) <= a, k = 2, method = "asymptotic")
  variance <- a * (a - 1) * (n - a) * (n - a - 1) / ((n - 1)^2 * (n - 2))
  expect_equal(test$pairs$sd, rep(2 * sqrt(variance), 4), tolerance = 1e-12)
  expect_identical(test$parameter, c(df = 1))
  expect_equal(test$statistic[[1]], test$pairs$z[1]^2, tolerance = 1e-10)
})

test_that("coincident points cost no more than others", {
  days <- rep(1:10, 2e4)
  graph <- neighbour_graph(as_line(days, c(0, 10)), list(k = 5L))
  expect_lt(object.size(graph), 10 * length(days))
  test <- type_test(days, days > 5, k = 5, method = "asymptotic")
  expect_equal(test$pairs$observed, c(5e5, 0, 0, 5e5))
})

test_that("no result depends on the order of the rows, or on the threads", {
  points <- seeded(tied_points(rep(letters[1:3], c(1500, 800, 50)), 70))
  run <- function(points, threads, ...) {
    withr::local_options(nearstat.threads = threads)
    seeded(type_test(points, nsim = 39, ...))
  }
  shuffled <- seeded(points[sample(nrow(points)), ], 2)
  expect_identical(run(points, 1, k = 3), run(shuffled, 2, k = 3))
  local <- local_process(1)
  expect_identical(
    run(points, 2, radius = 0.2, process = local), run(shuffled, 1, radius = 0.2, process = local)
  )
})

test_that("a future's workers give the same result", {
  skip_if_not_installed("future.apply")
  skip_if_not(future::supportsMulticore())
  points <- seeded(tied_points(rep(letters[1:3], 30), 20))
  run <- function() {
    seeded(list(
      type_test(points, nsim = 999), cuzick_edwards_test(points, case = "a", k = 1:2, nsim = 99)
    ))
  }
  alone <- run()
  withr::local_options(nearstat.local_seconds = 0)
  previous <- future::plan(future::multicore, workers = 2)
  withr::defer(future::plan(previous))
  expect_identical(run(), alone)
})

test_that("a type of one point gives NA, and points without a type are left out", {
  points <- seeded(data.frame(x = runif(41), y = runif(41), kind = c("z", rep(c("a", "b"), 20))))
  test <- seeded(type_test(points, nsim = 99))
  lone <- test$pairs$from == "z" & test$pairs$to == "z"
  expect_true(all(is.na(test$pairs[lone, c("z", "ratio", "p.value", "p.adjusted")])))
  expect_false(anyNA(test$pairs[!lone, ]))
  points$kind[1] <- ""
  expect_warning(blank <- seeded(type_test(points, nsim = 99)), "1 of 41 points has")
  expect_identical(blank$pairs, seeded(type_test(points[-1, ], nsim = 99))$pairs)
})

test_that("hundreds of types have their overall test", {
  withr::local_seed(5)
  test <- type_test(matrix(runif(6000), 3000), factor(rep(1:250, 12)), k = 4, nsim = 99)
  expect_identical(test$parameter, c(df = 250 * 249))
  expect_within(mean(test$simulated), 250 * 249, 4 * sd(test$simulated) / sqrt(99))
})

test_that("what cannot be tested is refused", {
  points <- seeded(tied_points(rep(c("a", "b"), 10), 100))
  expect_refusal(type_test(points, k = 1, radius = 1), "argument", "only one")
  expect_refusal(type_test(points, k = 19), "argument", "at most 18")
  expect_refusal(type_test(points, radius = 1e-3), "argument", "No point has a neighbour")
  expect_refusal(type_test(points, radius = 100), "types", "every other's")
  expect_refusal(type_test(points, process = local_process(0.01)), "types", "scale")
  expect_refusal(type_test(points, process = hard_core_process(1)), "option", "local_process")
  expect_refusal(type_test(points, letters[1:20]), "types", "of its own")
  expect_refusal(type_test(1:2002, factor(rep(1:1001, 2))), "too_large", "1,000")
  expect_warning(type_test(points, method = "asym"), class = "nearstat_warning_small_counts")
  expect_warning(type_test(points, nsim = 9), class = "nearstat_warning_few_simulations")
  expect_takes_junk("type_test", list(X = points, nsim = 19))
  expect_takes_junk("type_test", list(X = points, radius = 3, nsim = 19))
})

test_that("a radius that takes in too many pairs is refused, on a line too", {
  withr::local_seed(1)
  types <- rep(c("a", "b"), 5e4)
  X <- uniform_in(1e5)
  expect_error(type_test(X, types, radius = 0.7), class = "nearstat_error_too_large")
  expect_error(
    type_test(line_pattern(X$x, 0:1), types, radius = 0.4), class = "nearstat_error_too_large"
  )
})

test_that("the result is told in words, and plotted", {
  # Each fungus stands beside an oak.
  withr::local_seed(6)
  trees <- data.frame(x = runif(200), y = runif(200), kind = c("oak", "ash"))
  fungi <- transform(trees[seq(1, 59, 2), ], x = x + 0.005, kind = "fungus")
  test <- type_test(rbind(trees, fungi), nsim = 999)
  expect_snapshot(test)
  expect_identical(as.data.frame(test)$p.value, 0.001)
  withr::local_pdf(NULL)
  margins <- par("mar")
  expect_invisible(plot(test))
  expect_identical(par("mar"), margins)
})

test_that("the heat map leaves a type of one point blank beside itself", {
  withr::local_pdf(NULL)
  X <- seeded(uniform_in(21))
  types <- c("c", rep(c("a", "b"), 10))
  expect_silent(plot(seeded(type_test(X, types, nsim = 39))))
  expect_silent(plot(seeded(nn_analysis(X, 39, type = types))))
})

test_that("a few rare points hide no common pair, and do not lead the findings", {
  withr::local_seed(1)
  found <- replicate(20, {
    points <- data.frame(x = runif(1024), y = runif(1024))
    points$kind <- c(rep(c("other", "tumour", "T"), c(600, 200, 200)), rep(letters[1:6], 4))
    points[800 + 1:40, 1:2] <- points[600 + 1:40, 1:2] + rnorm(80, 0, 0.004)
    test <- type_test(points, nsim = 199)
    first <- significant_pairs(test)[1, ]
    c(setequal(c(first$from, first$to), c("T", "tumour")), test$p.value <= 0.05)
  })
  expect_gte(min(rowMeans(found)), 0.8)
})

test_that("the heat map greys out what is too rare to tell, but not a rare finding", {
  withr::local_seed(1)
  points <- data.frame(x = runif(308), y = runif(308))
  points$kind <- c(rep(c("a", "b"), 150), rep(c("rare", "huddled"), each = 4))
  points[305:308, 1:2] <- 0.5 + rnorm(8, 0, 1e-4)
  test <- type_test(points, nsim = 999)
  is_shown <- !is.na(telling_ratios(test$pairs))
  expect_setequal(
    paste(test$pairs$from, test$pairs$to)[is_shown],
    c("a a", "a b", "b a", "b b", "huddled huddled")
  )
  skip_if_not_installed("ggplot2")
  drawn <- ggplot2::layer_data(ggplot2::autoplot(test))
  expect_identical(drawn$fill != ink$null, is_shown)
})
