test_that("the pines and the spruces have their reference values", {
  skip_if_not_installed("spatstat.data")
  figures <- function(X) with(seeded(mark_test(X, nsim = 99)), c(statistic, sd, crowding))
  tolerance <- c(1e-9, 1e-9, 5e-5)
  expect_within(figures(spatstat.data::longleaf), c(0.638637827, 0.027184326, 0.6696), tolerance)
  expect_within(figures(spatstat.data::spruces), c(0.016359834, 0.057377023, 0.2635), tolerance)
})

test_that("the moments and the p-values are those of every arrangement", {
  withr::local_seed(1)
  for (rule in list(list(k = 1), list(k = 3), list(radius = 0.15))) {
    for (parts in list(rep(1, 8), rep(1:2, 4))) {
      points <- data.frame(x = c(0, 0, 0, 1, 2, 2, 3, 5), y = c(0, 0, 0, 0, 0, 1, 1, 3)) / 10
      points$kind <- sample(c(0, 1, 1, 1, 2, 2, 7, 30))
      distances <- as.matrix(dist(points[1:2]))
      weights <- do.call(brute_weights, c(list(distances), rule))
      room <- -rowSums(weights)
      if (!is.null(rule$k)) room <- apply(round(distances, 9), 1, sort)[rule$k + 1, ]
      both <- function(values) c(brute_moran(weights, values), cor(rank(values), rank(room)))
      all <- apply(all_labellings(points$kind, parts), 1, both)
      own <- both(points$kind)
      process <- if (max(parts) > 1) local_process(within = parts)
      test <- do.call(mark_test, c(list(points, process = process), rule))
      expect_equal(c(test$statistic[[1]], test$crowding), own)
      spread <- sqrt(rowMeans((all - rowMeans(all))^2))
      error <- if (is.null(process)) 1e-9 else 0.04 * spread
      expect_within(test$questions$expected, rowMeans(all), error)
      expect_within(test$questions$sd, spread, error)
      tails <- pmin(0.5, rowMeans(all <= own + 1e-9), rowMeans(all >= own - 1e-9))
      expect_share(test$questions$p.value / 2, tails, 1e4)
      alike <- do.call(mark_test, c(list(points, process = process, alternative = "greater"), rule))
      expect_share(alike$p.value, mean(all[1, ] >= own[1] - 1e-9), 1e4)
    }
  }
})

test_that("in every space the figures are those of the definition", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  for (example in space_examples()) {
    table <- example$draw(50)
    values <- rexp(50)
    distances <- example$between(table) / example$size
    test <- mark_test(example$make(table), values, nsim = 39)
    expect_equal(test$statistic[[1]], brute_moran(brute_weights(distances, 4), values))
    room <- apply(round(distances, 9), 1, sort)[5, ]
    expect_equal(test$crowding, cor(values, room, method = "spearman"))
  }
})

test_that("skewed marks on clustered places hold the level", {
  withr::local_seed(1)
  places <- adults_and_seedlings(100)[1:2]
  expect_level(replicate(500, mark_test(places, rlnorm(150, 0, 1.5), nsim = 39)$p.value))
})

test_that("the unit of the mark, the order of the rows and the threads change nothing", {
  points <- seeded(tied_points(rpois(300, 3), 15))
  run <- function(points, threads = 1) {
    withr::local_options(nearstat.threads = threads)
    seeded(mark_test(points, nsim = 99))
  }
  expect_identical(run(points[300:1, ], 2), run(points))
  for (scale in c(1e-200, 1e50)) {
    expect_equal(run(transform(points, kind = scale * (kind + 1000))), run(points))
  }
  expect_equal(run(transform(points, kind = as.Date("2024-01-01") + kind)), run(points))
})

test_that("each question is answered in words, in the right direction", {
  withr::local_seed(1)
  points <- adults_and_seedlings(100)[1:2]
  room <- nn_dist(points, 4)
  said <- function(size, ...) {
    analysis <- nn_analysis(cbind(points, size), 199, mark = "size", ...)
    c(analysis$verdict, squish(paste(capture.output(analysis), collapse = " ")))
  }
  expect_match(said(room)[2], "alike in size, and it is lower where points are crowded")
  expect_match(said(-room)[2], "strong evidence that size is higher where the points are crowded")
  expect_identical(said(points$x)[1], "alike")
  expect_identical(said(points$x, alternative = "regular")[1], "random")
  expect_match(said(runif(150))[2], "no clear pattern in size")
  row <- mark_test(1:40, rep(c(1, 9), 20) + runif(40), k = 2, nsim = 199)
  expect_output(print(row), "neighbours are less alike")
  expect_snapshot(mark_test(cbind(points, size = room + runif(150, 0, 0.3)), nsim = 999))
})

test_that("a lattice has no crowding to test", {
  X <- line_pattern(1:30, c(0, 30), circular = TRUE)
  test <- seeded(mark_test(X, sinpi(1:30 / 15), k = 2, nsim = 199))
  expect_identical(test$crowding, NA_real_)
  expect_identical(test$p.value, test$questions$p.value[1])
  expect_output(print(test), "same distance to the last")
  withr::local_pdf(NULL)
  expect_invisible(plot(test))
})

test_that("an analysis is plotted in every space, and a collection has a row for each pattern", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  withr::local_pdf(NULL)
  for (example in space_examples()) {
    for (values in list(rexp(40), rnorm(40))) {
      analysis <- nn_analysis(example$make(example$draw(40)), 39, mark = values)
      expect_invisible(plot(analysis))
      expect_identical(as.data.frame(analysis)$p.verdict, analysis$test$p.value)
    }
  }
  points <- data.frame(x = runif(90), y = runif(90), size = rexp(90), image = 1:3)
  points$size[points$image == 3] <- 1
  results <- quietly(nn_analysis(points, 39, by = "image", mark = "size"))
  expect_match(results$reason[3], "for every point")
  expect_identical(nrow(results$questions), 4L)
  tests <- quietly(mark_test(point_pattern(points, by = "image"), "size", nsim = 39))
  alone <- mark_test(points[points$image == 2, 1:3], nsim = 39)
  expect_identical(c(tests$statistic[2], tests$crowding[2]), c(alone$observed, alone$crowding))
  skip_if_not_installed("ggplot2")
  lines <- ggplot2::layer_data(ggplot2::autoplot(alone), 2)
  expect_equal(lines$xintercept, alone$questions$observed)
})

test_that("missing marks are counted, and what is no measurement is refused", {
  points <- seeded(data.frame(x = runif(20), y = runif(20), size = rexp(20), kind = c("a", "b")))
  test <- function(values, ...) mark_test(replace(points, "size", list(values)), "size", ...)
  expect_warning(found <- test(replace(points$size, 2:3, NA)), "missing for 2 of 20")
  expect_identical(found$statistic, mark_test(points[-(2:3), ])$statistic)
  expect_refusal(test(3), "marks", "3 for every point")
  expect_refusal(test(NA_real_), "marks", "missing for every point")
  expect_refusal(test(log(0:19)), "marks", "infinite.*row 1")
  expect_refusal(test(c(1:19, "<5")), "marks", "row 20 holds \"<5\"")
  expect_refusal(test(points$kind), "marks", "type")
  expect_refusal(test(1:20, radius = 9), "marks", "every other's")
  expect_refusal(test(1:2, process = local_process(within = "kind")), "marks", "nothing to shuffle")
  expect_refusal(test(1:20, process = shift_process()), "option")
  expect_refusal(mark_test(points, "height"), "marks", "size")
  expect_refusal(mark_test(cbind(points, age = 1:20)), "marks", "several")
  expect_refusal(nn_analysis(points, type = "kind", mark = "size"), "argument", "separate")
  expect_takes_junk("nn_analysis", list(X = points, nsim = 39, mark = "size"))
})

test_that("a column named as the mark is not taken for a coordinate or a count", {
  withr::local_seed(1)
  at <- replace(sample(300, 40), 3, NA)
  values <- rpois(40, 20)
  part <- rep(c("a", "b"), each = 20)
  for (place in list(list(position = at + 0.5), list(date = as.Date("2024-01-01") + at))) {
    figure <- function(...) quietly(mark_test(..., nsim = 39))$observed
    for (name in c("weight", "cases")) {
      table <- data.frame(stats::setNames(list(values), name), place)
      expect_identical(figure(table, name), figure(place[[1]], values))
      each <- quietly(nn_analysis(cbind(table, part), 39, by = "part", mark = name))
      expect_identical(each$statistic[2], figure(place[[1]][21:40], values[21:40]))
    }
  }
  expect_silent(nn_analysis(cbind(table, part)[-3, ], 39, by = "part", mark = "cases"))
  points <- data.frame(x = runif(40), y = runif(40), z = values)
  expect_silent(mark_test(points, "z", nsim = 39))
  expect_refusal(mark_test(points[1:2], "y"), "marks")
  shapes <- data.frame(id = 1:40, wkt = sprintf("POINT (%f %f)", points$x, points$y), z = values)
  expect_refusal(mark_test(shapes, "z"), "columns", "split it")
  points$z <- scale(values)
  expect_equal(figure(points, "z"), figure(points[1:2], values))
  expect_equal(figure(points[1:2], points$z), figure(points[1:2], values))
})

test_that("the words follow the tail, even where most shuffles lie on one side of their mean", {
  test <- seeded(mark_test(1:40, sinpi(1:40 / 20), nsim = 199))
  test$questions$expected[1] <- 1
  expect_identical(mark_findings(test)[1], "alike")
})

test_that("an analysis takes the test's alternatives, and keeps dates as dates", {
  withr::local_seed(1)
  withr::local_pdf(NULL)
  points <- data.frame(x = runif(40), y = runif(40), day = as.Date("2024-01-01") + 1:40)
  analysis <- nn_analysis(points, 39, alternative = "unlike", mark = "day")
  expect_identical(analysis$test$alternative, "unlike")
  expect_identical(analysis$values, points$day)
  expect_identical(unique(analysis$curves$curve), "variogram")
  expect_invisible(plot(analysis))
  expect_invisible(plot(nn_analysis(points$x, 39, mark = points$day)))
  analysis$test$questions$p.adjusted <- NULL
  expect_refusal(print(analysis), "damaged", "questions")
})

test_that("curves that hold no pair are not said to have been tested", {
  corners <- data.frame(x = c(0, 0, 1, 1), y = c(0, 1, 0, 1), size = sqrt(1:4))
  expect_refusal(envelope_test(corners, r = 5:6, mark = "size"), "argument", "No two points")
  analysis <- quietly(nn_analysis(corners, 39, window = unit_square, mark = "size"))
  expect_output(print(analysis), "No two points are near enough")
  withr::local_pdf(NULL)
  expect_invisible(plot(analysis))
})
