test_that("the local model keeps each tile's count, and is even within the tiles' parts", {
  withr::local_seed(1)
  X <- uniform_in(200, notched_rings)
  tile <- function(x, y) floor(x / 0.7) + 10 * floor(y / 0.7)
  Y <- r_pattern(local_process(0.7), like = X)
  expect_identical(tile(Y$x, Y$y), tile(X$x, X$y))
  expect_density(drawn_like(X, local_process(0.7)), X$window, function(x, y) {
    counts <- table(tile(X$x, X$y))[as.character(tile(x, y))]
    as.vector(replace(counts, is.na(counts), 0)) / ave(x, tile(x, y), FUN = length)
  })
  expect_equal(max(envelope_test(X, nsim = 19, process = local_process(0.2))$r), 0.2)
  expect_message(
    short <- g_envelope(X, 1:4 / 10, nsim = 19, process = local_process(0.25)), "stop at"
  )
  expect_equal(short$r, 1:2 / 10)
  expect_warning(r_pattern(local_process(1e-4), like = X), "alone")
})

test_that("the site model makes every choice of sites alike", {
  withr::local_seed(2)
  sites <- data.frame(x = 1:5 / 10, y = 5:1 / 7)
  X <- point_pattern(sites[c(2, 4), ], window = unit_square)
  choices <- function(process) {
    table(apply(matrix(drawn_like(X, process, 3000)$x, 2), 2, function(x) toString(sort(x))))
  }
  expect_length(choices(site_process(sites)), 10)
  expect_gt(chisq.test(choices(site_process(sites)))$p.value, 1e-4)
  expect_length(choices(site_process(sites, replace = TRUE)), 15)
  expect_gt(chisq.test(choices(control_process(sites[-c(2, 4), ])))$p.value, 1e-4)
  expect_length(choices(control_process(sites[-c(2, 4), ])), 10)
})

test_that("sites and controls are checked against the data", {
  sites <- seeded(as.data.frame(uniform_in(30)))
  use <- function(rows, process, window = unit_square) {
    clark_evans_test(sites[rows, ], nsim = 39, process = process, window = window)
  }
  expect_refusal(use(1:5, site_process(sites[-(2:3), ])), "model", "2 of the 5 points")
  expect_refusal(use(c(1, 1:5), site_process(sites)), "model", "replace = TRUE")
  expect_refusal(use(1:30, site_process(sites)), "model", "nothing to choose")
  expect_refusal(use(1:5, control_process(sites + 2)), "model", "No control")
  expect_refusal(use(1:5, control_process(1:10)), "argument", "controls")
  expect_warning(use(1:10, control_process(sites)), "counted twice")
  expect_message(use(1:5, site_process(rbind(sites, 2))), "1 site outside")
  expect_silent(use(c(1, 1:5), site_process(sites, replace = TRUE)))
  expect_silent(use(1:5, site_process(signif(sites, 7))))
  expect_equal(
    seeded(expect_silent(use(1:5, site_process(sites), NULL)))$simulated,
    seeded(use(1:5, site_process(sites)))$simulated
  )
})

test_that("the hard core's chain gives every allowed placing alike", {
  withr::local_seed(3)
  for (design in list(c(n = 12, distance = 0.1), c(n = 4, distance = 0.5))) {
    exact <- replicate(600, brute_hard_core(design[["n"]], design[["distance"]]), simplify = FALSE)
    chained <- lapply(exact[1:300], function(xy) {
      r_pattern(hard_core_process(design[["distance"]]), unit_square, like = xy)
    })
    expect_gte(min(unlist(lapply(chained, nn_dist))), design[["distance"]] * (1 - 1e-8))
    mean_distance <- function(X) mean(nn_dist(X))
    means <- list(sapply(chained, mean_distance), sapply(exact[-(1:300)], mean_distance))
    expect_gt(ks.test(means[[1]], means[[2]])$p.value, 1e-4)
    expect_lt(abs(cor(means[[1]], sapply(exact[1:300], mean_distance))), 0.25)
  }
  least <- min(nn_dist(bodmin_tors))
  expect_silent(r_pattern(hard_core_process(least), like = bodmin_tors))
  advised <- format_number(floor(1e7 * least) / 1e7, 7)
  expect_refusal(r_pattern(hard_core_process(1), like = bodmin_tors), "model", advised)
})

test_that("given patterns are measured as they are, from a list or a function", {
  withr::local_seed(4)
  patterns <- r_pattern(poisson_process(0.2), bodmin_tors, nsim = 45)
  means <- vapply(patterns, function(X) mean(nn_dist(X)), 0)
  expect_equal(clark_evans_test(bodmin_tors, process = patterns)$simulated, means)
  i <- 0
  in_turn <- function() as.data.frame(patterns[[i <<- i + 1]])
  expect_equal(clark_evans_test(bodmin_tors, nsim = 45, process = in_turn)$simulated, means)
  expect_equal(attr(envelope_test(bodmin_tors, process = patterns), "nsim"), 45)
  expect_refusal(clark_evans_test(bodmin_tors, nsim = 99, process = patterns), "argument", "45")
  expect_refusal(clark_evans_test(bodmin_tors, process = function(x, y) x), "model", "weighted")
  patterns[[1]] <- uniform_in(1, bodmin_tors)
  expect_warning(
    expect_message(skellam_test(bodmin_tors, process = patterns), "1 simulated pattern"), "fewer"
  )
  expect_warning(clark_evans_test(redwood_seedlings, process = lapply(1:40, function(i) {
    uniform_in(50, c(-1, 2, -1, 1))
  })), "outside the window")
})

test_that("simulate() of a spatstat model is a null model", {
  skip_if_not_installed("spatstat.geom")
  patterns <- seeded(r_pattern(like = redwood_seedlings, nsim = 39))
  simulations <- spatstat.geom::as.solist(lapply(patterns, spatstat.geom::as.ppp))
  expect_equal(
    clark_evans_test(redwood_seedlings, process = simulations)$simulated,
    seeded(clark_evans_test(redwood_seedlings, nsim = 39))$simulated
  )
  expect_refusal(
    clark_evans_test(redwood_seedlings, process = structure(list(), class = "ppm")),
    "argument", "simulate"
  )
})

test_that("every planar test runs under every model, and names it", {
  withr::local_seed(5)
  sites <- uniform_in(80, notched_rings)
  X <- point_pattern(as.data.frame(sites)[1:25, ], window = notched_rings)
  models <- list(
    "scattered evenly" = NULL, "in proportion to" = weighted_process(function(x, y) 1 + x),
    "tiles of side 1" = local_process(1), "25 of 80 sites" = site_process(sites),
    "30 controls" = control_process(uniform_in(30, X)), "0.001 apart" = hard_core_process(0.001),
    "Neyman-Scott" = neyman_scott_process(2, 0.1, 3), "simulator" = function() uniform_in(25, X)
  )
  tests <- list(
    clark_evans_test, skellam_test, quadrat_test, chain_test, reflexive_test, g_envelope,
    envelope_test, hopkins_skellam_test, nn_analysis
  )
  withr::local_options(width = 300)
  for (label in names(models)) {
    for (test in tests) {
      expect_output(print(test(X, nsim = 39, process = models[[label]])), label, fixed = TRUE)
    }
  }
  for (test in list(clark_evans_test, skellam_test, quadrat_test)) {
    expect_refusal(test(X, method = "asymptotic", process = models[[3]]), "option", "MonteCarlo")
  }
  expect_refusal(r_pattern(local_process(1)), "argument", "like = X")
})

test_that("a result says when its window was estimated, and when density may be uneven", {
  withr::local_seed(6)
  withr::local_options(width = 300)
  table <- as.data.frame(redwood_seedlings)
  for (test in list(clark_evans_test, quadrat_test, envelope_test, nn_analysis)) {
    result <- quietly(test(table, nsim = 99))
    expect_output(print(result), "window was estimated")
    expect_output(print(result), "Uneven density")
  }
  local <- clark_evans_test(redwood_seedlings, nsim = 99, process = local_process(0.5))
  expect_false(any(grepl("Uneven|estimated", capture.output(print(local)))))
})

test_that("quadrats expect what the model gives them", {
  withr::local_seed(7)
  X <- point_pattern(sqrt(runif(400)), runif(400), unit_square)
  test <- quadrat_test(X, 2, 1, nsim = 999, process = weighted_process(function(x, y) x))
  expected <- c(attr(test$counts, "expected"))
  expect_within(expected, c(100, 300), 1.5)
  expect_equal(test$observed, sum((c(test$counts) - expected)^2 / expected))
})

test_that("the distance that a hard core's error gives is accepted", {
  pair <- point_pattern(c(0, 0.12345678), c(0.5, 0.5), unit_square)
  expect_refusal(r_pattern(hard_core_process(0.2), like = pair), "model", "0.1234567\\.")
  expect_silent(r_pattern(hard_core_process(0.1234567), like = pair))
  events <- line_pattern(c(0.1, 0.22345678, 0.77), 0:1)
  expect_refusal(r_pattern(hard_core_process(0.2), like = events), "hard_core", "0.1234567\\.")
  expect_silent(r_pattern(hard_core_process(0.1234567), like = events))
})

test_that("a model beside `m` or `area` gets advice that can be followed", {
  model <- local_process(3)
  expect_refusal(clark_evans_test(bodmin_tors, m = 10, process = model), "option", "out `process`")
})
