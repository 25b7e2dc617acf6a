test_that("the curves of events match their definitions: exact or tied, on a loop, between types", {
  withr::local_seed(1)
  r <- c(0, 0.3, 0.5, 1, 2.25, 4)
  for (circular in c(FALSE, TRUE)) {
    for (step in c(1e-12, 0.5)) {
      x <- step * round(runif(60, -7, 43) / step)
      X <- line_pattern(x, c(-7, 43), circular)
      truth <- brute_line_curves(x, c(-7, 43), circular, r)
      expect_equal(estimates(g_est(X, r, c("km", "rs", "han", "raw"))), truth$G)
      expect_equal(estimates(k_est(X, r, "all")), truth$K)
      expect_equal(estimates(l_est(X, r, "all")), truth$K / 2)
      expect_within(estimates(f_est(X, r, "all")), truth$F, 0.005)
      j <- (1 - truth$G[, "km"]) / (1 - truth$F[, "km"])
      expect_within(j_est(X, r[1:4])$km, j[1:4], 0.02)

      roles <- sample(0:3, 60, replace = TRUE)
      truth <- brute_line_curves(x, c(-7, 43), circular, r, roles)
      between <- function(curve, ...) {
        estimates(curve(X, r, ..., type = roles, from = c(1, 3), to = 2:3))
      }
      expect_equal(between(g_est, c("km", "rs", "han", "raw")), truth$G)
      expect_equal(between(k_est, "all"), truth$K)
    }
  }
})

test_that("random events have the curves of theory", {
  patterns <- seeded(r_pattern(poisson_process(4), c(0, 50), nsim = 300))
  r <- 1:4 / 10
  for (curve in list(g_est, f_est)) {
    found <- curve(patterns, r, c("km", "rs"))
    expect_within(found$theo, 1 - exp(-8 * r), 0.005)
    expect_within(estimates(found), found$theo, 0.01)
  }
  k <- k_est(patterns, 25 * r, c("isotropic", "translation"))
  expect_equal(k$theo, 50 * r)
  expect_within(estimates(k) / k$theo, 1, 0.005)
})

test_that("an envelope measures the data as the estimators do, however they were recorded", {
  withr::local_seed(2)
  days <- as.Date("2024-01-01") + 0:139
  weekdays <- days[(0:139) %% 7 < 5]
  patterns <- quietly(list(
    line_pattern(runif(40, 1e6, 1e6 + 50)), line_pattern(runif(40, 0, 24), c(0, 24), TRUE),
    line_pattern(sample(weekdays, 80, TRUE), range(days)), line_pattern(sample(days, 40, TRUE)),
    line_pattern(days, counts = rpois(140, 9))
  ))
  r <- c(0, 0.4, 1, 2, 3)
  for (X in patterns) {
    found <- envelope_test(X, c("G", "F", "K"), r, nsim = 19)
    expect_within(found$obs, c(g_est(X, r)$km, f_est(X, r)$km, k_est(X, r)$isotropic), 0.002)
  }
  expect_output(print(envelope_test(patterns[[3]], nsim = 19)), "recorded on a Saturday")
})

test_that("an envelope holds its level on rounded events, and finds clusters and even spacing", {
  withr::local_seed(3)
  days <- as.Date("2024-01-01") + 0:699
  weekdays <- days[(0:699) %% 7 < 5]
  p_values <- function(count, draw, interval, nsim = 19) {
    patterns <- replicate(count, quietly(line_pattern(draw(), interval)), simplify = FALSE)
    quietly(envelope_test(patterns, c("G", "L", "F"), nsim = nsim))$p.value
  }
  expect_level(p_values(500, function() sample(weekdays, 60, TRUE), range(days)))
  expect_level(p_values(500, function() round(runif(30, 0, 100), 1), NULL))
  paired <- function() (rep(runif(20), 2) + rnorm(40, 0, 0.002)) %% 1
  expect_gt(mean(p_values(20, paired, 0:1, 99) <= 0.05), 0.8)
  spaced <- envelope_test(1:40 + runif(40, -0.2, 0.2), "G", interval = c(0.5, 40.5))
  expect_identical(unique(attr(spaced, "scales")$direction), "regular")
})

test_that("on a loop no distance exceeds half its length", {
  loop <- seeded(line_pattern(runif(9, 0, 24), c(0, 24), TRUE))
  expect_equal(unlist(k_est(loop, 18)[-1]), c(theo = 24, isotropic = 24))
  expect_equal(unlist(l_est(loop, 18)[-1]), c(theo = 12, isotropic = 12))
})

test_that("on large counts K looks across days, and a curve that can show nothing says so", {
  withr::local_seed(4)
  days <- as.Date("2020-01-01") + 0:364
  X <- line_pattern(days, counts = rpois(365, rep(c(200, 300), c(300, 65))))
  expect_equal(max(k_est(X)$r), 20)
  expect_warning(envelope_test(X, c("G", "F"), nsim = 19), "G and F are the same")
  found <- expect_silent(envelope_test(X, nsim = 99))
  expect_identical(attr(found, "p.value"), 0.01)
  expect_output(print(found), "events\\).*L: clustered")
})

test_that("curves take lists of vectors, and tables of events with types", {
  withr::local_seed(5)
  events <- list(a = runif(40), b = runif(40))
  lines <- line_pattern(events, 0:1)
  expect_equal(estimates(k_est(events, interval = 0:1)), estimates(k_est(lines)))
  expect_identical(envelope_test(events, nsim = 19, interval = 0:1)$pattern, c("a", "b"))
  table <- data.frame(x = events$a, kind = c("p", "q"))
  k <- k_est(table, 0.1, from = "p", to = "q", interval = 0:1)$isotropic
  expect_equal(envelope_test(table, "K", 0.1, 19, from = "p", to = "q", interval = 0:1)$obs, k)
})
