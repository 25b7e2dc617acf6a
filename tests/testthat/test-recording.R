role <- function(X) assess_rounding(X)$role %||% "none"

test_that("the step is found, whatever its size, origin or printing", {
  withr::local_seed(1)
  sites <- matrix(sample(0:99, 600, TRUE), 300)
  step_of <- function(xy) find_rounding(as_xy(xy + 0))$step
  expect_equal(step_of(sites), c(1, 1))
  expect_equal(step_of(5e6 + 0.05 + 0.1 * sites), c(0.1, 0.1), tolerance = 1e-7)
  expect_equal(step_of(sites %*% diag(c(2.5, 0.3048))), c(2.5, 0.3048))
  expect_equal(step_of(round(sites / 60, 4)), c(1, 1) / 60, tolerance = 1e-3)
  expect_equal(step_of(cbind(sites[, 1], runif(300))), c(1, 0))
  # Five sections are enough, since the points in them differ.
  expect_equal(step_of(cbind(runif(300), 3 + 4 * sites[, 1] %% 5)), c(0, 4))
})

test_that("chance makes a false lattice less than once in a thousand", {
  withr::local_seed(1)
  step_of <- function(values) find_rounding(list(rep(as.double(values), 4)))$step
  expect_true(all(replicate(2000, step_of(runif(sample(2:12, 1)))) == 0))
  # Whole numbers, each many times over, share a factor by chance.
  for (places in c(2, 3, 4, 6, 12)) {
    steps <- replicate(3000, step_of(sample(3000, places)))
    expect_lte(sum(steps > 1), qbinom(0.999, 3000, 1e-3))
  }
})

test_that("simulations lie on the data's lattice, and tie only if the data do", {
  withr::local_seed(2)
  ties <- function(X) sum(duplicated(as.data.frame(X)))
  for (duplicates in c("keep", "drop")) {
    X <- rounded_in_hectare(400, duplicates = duplicates)
    for (process in list(NULL, local_process(20), weighted_process(function(x, y) 1 + x))) {
      patterns <- r_pattern(process, like = X, nsim = 20)
      expect_true(all(unlist(lapply(patterns, `[`, c("x", "y"))) %in% 0:100))
      expect_true(all(lengths(lapply(patterns, `[[`, "x")) == length(X$x)))
      expect_true(all((vapply(patterns, ties, 0) > 0) == (duplicates == "keep")))
    }
  }
  expect_true(all(unlist(drawn_like(X, hard_core_process(1), 2)) %in% 0:100))
  expect_true(all(unlist(drawn_like(X, neyman_scott_process(0.01, 2, 3), 2)) %in% 0:100))
  Y <- r_pattern(local_process(20), like = X)
  expect_identical(floor(Y$x / 20), floor(X$x / 20))
})

test_that("with few ties, simulations have as many as rounded patterns that have any", {
  withr::local_seed(3)
  sites <- function(n) round(runif(n, 0, 100)) + 1i * round(runif(n, 0, 100))
  brute <- Filter(function(ties) ties > 0, replicate(8000, sum(duplicated(sites(100)))))
  repeat {
    X <- rounded_in_hectare(100)
    if (anyDuplicated(as.data.frame(X)) > 0) break
  }
  points <- drawn_like(X, nsim = 3000)
  ours <- apply(matrix(points$x + 1i * points$y, 100), 2, function(z) sum(duplicated(z)))
  expect_gt(chisq.test(rbind(tabulate(pmin(brute, 3)), tabulate(pmin(ours, 3))))$p.value, 1e-4)
})

test_that("rounded random points are rejected 5% of the time", {
  withr::local_seed(4)
  for (duplicates in c("keep", "drop")) {
    expect_level(replicate(1000, {
      clark_evans_test(rounded_in_hectare(1000, duplicates = duplicates), nsim = 39)$p.value
    }))
  }
})

test_that("rounded degrees are simulated on their own lattice, across the 180th meridian too", {
  skip_if_not_installed("sf")
  withr::local_seed(5)
  for (west in c(10, 179.5)) {
    lon <- (round(runif(300, west, west + 1), 2) + 180) %% 360 - 180
    degrees <- data.frame(lon, lat = round(runif(300, 60, 61), 2))
    X <- quietly(point_pattern(degrees, window = c(west, west + 1, 60, 61)))
    expect_output(print(X), "rounded to 0.01 degrees")
    drawn <- 100 * transform_xy(do.call(cbind, drawn_like(X, nsim = 5)), X$crs, degrees_crs())
    expect_within(drawn, round(drawn), 0.01)
    test <- clark_evans_test(X, nsim = 39)
    expect_equal(test$observed, mean(nn_dist(X)), tolerance = 1e-5)
  }
})

test_that("a stated resolution is used, and points off its lattice are spread", {
  withr::local_seed(6)
  expect_identical(role(rounded_in_hectare(300, resolution = 0)), "none")
  expect_identical(role(rounded_in_hectare(5, resolution = 1)), "rounded")
  xy <- matrix(round(runif(600, 0, 30)), 300) %*% cbind(c(0.8, 0.6), c(-0.6, 0.8))
  turned <- quietly(point_pattern(xy, resolution = 1))
  analysis <- nn_analysis(turned, 39)
  expect_match(analysis$test$null.model$notes[1], "spread at random")
  expect_identical(nn_analysis(turned, 39)$pattern, analysis$pattern)
  expect_gt(min(nn_dist(analysis$pattern)), 0)
  expect_within(analysis$pattern$x, turned$x, 0.5)
  expect_refusal(point_pattern(xy, resolution = 1:3), "argument", "resolution")
})

test_that("an orchard is regular, and the published patterns are taken as they stand", {
  withr::local_seed(7)
  grid <- as.matrix(expand.grid(5 * 1:12 - 2.5, 3 * 1:12 - 1.5))
  for (rows in list(1:144, sample(144, 110))) {
    analysis <- nn_analysis(grid[rows, ], 199, c(0, 60, 0, 36))
    expect_identical(analysis$verdict, "regular")
    expect_identical(unique(analysis$scales$direction), "regular")
  }
  staggered <- cbind(grid[, 1] + 2.5 * (grid[, 2] %% 6 > 3), grid[, 2])
  expect_identical(role(point_pattern(staggered, window = c(0, 61, 0, 36))), "planted")
  crowded <- quietly(point_pattern(round(matrix(runif(600, 0, 12), 300)), duplicates = "drop"))
  expect_identical(role(crowded), "rounded")
  for (X in list(bodmin_tors, redwood_seedlings)) expect_true(is_plain_even(null_model(X)))
})

test_that("dropping duplicates is advised only when rounding cannot explain them", {
  withr::local_seed(8)
  xy <- matrix(round(runif(1000, 0, 100)), 500)
  build <- function(xy) point_pattern(xy, window = c(0, 100, 0, 100))
  expect_message(build(xy), "rounding to 1 explains", class = "nearstat_message_duplicates")
  expect_warning(build(xy[c(1:500, 1:100), ]), "more than rounding explains")
  expect_warning(build(matrix(runif(100), 50)[c(1, 1:50), ]), "drop")
  expect_warning(
    clark_evans_test(suppressMessages(build(xy)), method = "asymptotic"),
    class = "nearstat_warning_rounding"
  )
})

test_that("sections are simulated, and the data are left as they are", {
  withr::local_seed(9)
  cells <- data.frame(x = runif(200, 0, 100), y = runif(200, 0, 100))
  cells$z <- 10 * round(runif(200, 0, 5))
  X <- point_pattern(cells, coords = 1:3, window = c(0, 100, 0, 100, 0, 50))
  simulator <- function() transform(cells, z = runif(200, 0, 50))
  slope <- weighted_process(function(x, y, z) 100 + z)
  for (process in list(NULL, hard_core_process(1e-3), simulator, slope, local_process(25))) {
    expect_setequal(r_pattern(process, like = X)$z, 10 * 0:5)
    test <- clark_evans_test(X, nsim = 39, process = process)
    expect_equal(test$observed, mean(nn_dist(X)))
    expect_identical(test$null.model$notes, "coordinates rounded to 10 in z")
  }
})

test_that("sections that show no step are warned of, and the advice mends them", {
  withr::local_seed(10)
  build <- function(z, ...) {
    point_pattern(cbind(runif(200, 0, 100), runif(200, 0, 100), z), coords = 1:3, ...)
  }
  box <- c(0, 100, 0, 100, 0, 40)
  expect_warning(null_model(build(c(0, 7, 19, 30), window = box)), "only 4 values")
  expect_warning(null_model(build(c(10, 30), window = box)), "only 2 values")
  stated <- build(c(10, 30), window = box, resolution = c(0, 0, 20))
  expect_setequal(expect_silent(r_pattern(like = stated))$z, c(10, 30))
})

test_that("the points at the edge tell corners from centres, in any window", {
  withr::local_seed(11)
  ell <- study_window(cbind(c(0, 20, 20, 10, 10, 0), c(0, 0, 10, 10, 20, 20)))
  record <- list(
    nearest = round, down = floor, up = ceiling, whole = function(x) floor(x * 21 / 20)
  )
  nodes <- list(nearest = 0:20, down = 0:19, up = 1:20, whole = 0:20)
  for (window in list(study_window(c(0, 20, 0, 20)), ell)) {
    for (convention in names(record)) {
      xy <- matrix(runif(8000, 0, 20), ncol = 2)
      if (convention != "whole") xy <- xy[in_window(as_xy(xy), window), ]
      xy <- cbind(record[[convention]](xy[, 1]), round(xy[, 2]))
      X <- quietly(point_pattern(xy, window = window, outside = "drop"))
      expect_identical(null_model(X)$recording$rounding$convention[1], convention)
      drawn <- drawn_like(X, nsim = 10)$x
      counts <- rbind(table(factor(X$x, nodes[[convention]])), table(drawn))
      expect_gt(chisq.test(counts)$p.value, 1e-3)
    }
  }
  pixels <- floor(matrix(runif(2000, 0, 20), 1000))
  pixels <- quietly(point_pattern(pixels, window = c(0, 20, 0, 20)))
  expect_match(null_model(pixels)$notes, "rounded to 1 \\(down in x and y")
})

test_that("a part that `by` cut out is simulated on its own nodes, each with its whole bin", {
  withr::local_seed(12)
  # The share of even points that round to each whole number from 0 to 12.
  shares <- c(0.5, rep(1, 11), 0.5)
  for (axes in 2:3) {
    places <- round(matrix(runif(axes * 6000, 0, 12), ncol = axes))
    parts <- quietly(point_pattern(places, window = rep(c(0, 12), axes), coords = 1:axes, by = 4))
    expect_length(parts, 3^axes)
    for (column in 1:3) {
      own <- list(0:3, 4:7, 8:12)[[column]]
      drawn <- drawn_like(parts[[column]], nsim = 30)$x
      expect_setequal(drawn, own)
      expect_gt(chisq.test(table(drawn), p = shares[own + 1], rescale.p = TRUE)$p.value, 1e-3)
    }
  }
})

test_that("rounded degrees stay in their tiles, with the whole of their bins", {
  skip_if_not_installed("sf")
  withr::local_seed(13)
  degrees <- round(20 * data.frame(lon = runif(3000, 10, 11), lat = runif(3000, 50, 51))) / 20
  X <- quietly(point_pattern(degrees, window = c(10, 11, 50, 51)))
  null <- null_model(X, local_process(2e4))
  drawn <- r_pattern(local_process(2e4), like = X, nsim = 20)
  tiles <- function(Y) tabulate(lay_tiles(Y, 2e4)$tile + 1)
  expect_identical(tiles(drawn[[1]]), tiles(null$pattern))
  # Nodes that share a tile, away from the edge, are all as likely.
  all <- null$pattern
  all[c("x", "y")] <- lapply(c("x", "y"), function(axis) unlist(lapply(drawn, `[[`, axis)))
  inner <- call_kernel(cpp_boundary_dist, all) > 2000
  counts <- table(paste(all$x, all$y)[inner], lay_tiles(all, 2e4)$tile[inner])
  fits <- apply(counts, 2, function(count) {
    count <- count[count > 0]
    c(sum((count - mean(count))^2) / mean(count), length(count) - 1)
  })
  expect_gt(pchisq(sum(fits[1, ]), sum(fits[2, ]), lower.tail = FALSE), 1e-3)
})

test_that("a hard core holds between the true places, which rounding may bring nearer", {
  withr::local_seed(14)
  discs <- r_pattern(hard_core_process(5), like = point_pattern(
    expand.grid(1:10 * 10 - 5, 1:10 * 10 - 5), window = c(0, 100, 0, 100), resolution = 0
  ))
  X <- point_pattern(round(discs$x / 2) * 2, round(discs$y / 2) * 2, window = discs$window)
  least <- function(distance) {
    drawn <- r_pattern(hard_core_process(distance), like = X, nsim = 30)
    vapply(drawn, function(Y) min(nn_dist(Y)), 0)
  }
  expect_lt(min(nn_dist(X)), 5)
  expect_true(all(least(5) >= 5 - 2 * sqrt(2)) && any(least(5) < 5))
  expect_true(all(least(min(nn_dist(X))) >= min(nn_dist(X))))
  expect_refusal(least(9), "hard_core", "least distance")
})

test_that("controls are recorded as the cases are", {
  withr::local_seed(15)
  exact <- matrix(runif(1000, 0, 30), 500)
  window <- c(0, 30, 0, 30)
  cases <- quietly(point_pattern(round(exact[1:200, ]), window = window))
  controls <- control_process(exact[-(1:200), ])
  expect_true(all(r_pattern(controls, like = cases)$x %in% 0:30))
  expect_match(null_model(cases, controls)$notes, "controls rounded to 1")
  cases <- point_pattern(exact[1:200, ], window = window)
  expect_warning(null_model(cases, control_process(round(exact[-(1:200), ]))), "Round the cases")
})

test_that("capping a steep density leaves the chance of each distinct place as it was", {
  withr::local_seed(16)
  # Twenty nodes in each of 12 columns, whose weights fall by e from one to the next.
  draw <- function() sample(240, 160, prob = rep(exp(-(1:12)), each = 20))
  column <- function(nodes) (nodes - 1) %/% 20 + 1
  nodes <- draw()
  X <- point_pattern(column(nodes), (nodes - 1) %% 20 + 1, c(0.5, 12.5, 0.5, 20.5), resolution = 1)
  process <- weighted_process(function(x, y) exp(-round(x)))
  values <- null_model(X, process)$recipe$exact$density$values
  expect_lt(max(values), exp(-3))
  columns <- list(drawn_like(X, process, 300)$x, column(replicate(300, draw())))
  counts <- vapply(columns, function(x) tabulate(pmin(10, x)), numeric(10))
  expect_gt(chisq.test(counts)$p.value, 1e-3)
})

test_that("a few points that were not rounded neither hide the step nor make a tie", {
  withr::local_seed(17)
  xy <- matrix(round(runif(1200, 0, 40)), 600)
  xy[1:2, ] <- rbind(c(12.37, 8.41), xy[3, ] + c(0.3, -0.3) * sign(20 - xy[3, ]))
  for (resolution in list(NULL, 1)) {
    X <- quietly(point_pattern(
      xy, window = c(0, 40, 0, 40), duplicates = "drop", resolution = resolution
    ))
    null <- null_model(X)
    expect_identical(null$notes[1], "coordinates rounded to 1")
    expect_match(null$notes[2], "2 points off that lattice")
    expect_identical(min(nn_dist(null$pattern)), 1)
    expect_identical(null$recipe$ties, "none")
  }
})

test_that("an orchard with repeated rows is still planted", {
  orchard <- expand.grid(x = 1:10, y = 1:10)
  for (repeated in list(1:20, 1:100)) {
    trees <- rbind(orchard, orchard[repeated, ])
    build <- function(...) point_pattern(trees, window = c(0, 11, 0, 11), ...)
    expect_warning(build(), "drop")
    expect_identical(role(quietly(build(duplicates = "drop"))), "planted")
  }
})

test_that("what cannot be allowed for is said", {
  withr::local_seed(18)
  coarse <- point_pattern(runif(20), runif(20), unit_square, resolution = 5)
  expect_refusal(null_model(coarse), "rounding", "own unit")
  draw <- function(n) matrix(runif(2 * n, 0, 20), n)
  X <- quietly(point_pattern(round(draw(300)), window = c(0, 20, 0, 20), duplicates = "drop"))
  expect_warning(r_pattern(function() draw(length(X$x)), like = X), "before they were dropped")
  expect_silent(r_pattern(function() draw(300), like = X))
  turned <- round(draw(300)) %*% cbind(c(0.8, 0.6), c(-0.6, 0.8))
  turned <- quietly(point_pattern(turned, resolution = 1, duplicates = "drop"))
  expect_warning(null_model(turned), "too regular")
})

test_that("a density that ends at the window goes on through the whole of the outer bins", {
  skip_if_not_installed("spatstat.geom")
  withr::local_seed(19)
  nodes <- matrix(sample(0:4, 3000, TRUE), 1000)
  flat <- list(spatstat.geom::as.im(1, spatstat.geom::square(4)), array(1, c(2, 2, 2)))
  for (axes in 2:3) {
    X <- quietly(point_pattern(nodes[, 1:axes], NULL, rep(c(0, 4), axes), coords = 1:axes))
    drawn <- drawn_like(X, weighted_process(flat[[axes - 1]]), 5)
    expect_gt(chisq.test(table(drawn$x))$p.value, 1e-3)
  }
})
