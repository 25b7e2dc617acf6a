test_that("in every space the curves are those of their definitions", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  for (example in space_examples()) {
    for (recording in recording_examples()[c("exact", "rounded")]) {
      table <- recording(example)$record(example$draw(120))
      values <- 1000 + rexp(120)
      X <- quietly(example$make(table))
      for (r in list(NULL, example$size * c(0.9, 0, 0.31, 0.3))) {
        found <- envelope_test(X, r = r, nsim = 19, mark = values)
        brute <- function(fun) {
          r <- found$r[found$curve == "variogram"]
          brute_mark_curve(example$between(table), values, fun, r, attr(found, "bandwidth"))
        }
        expected <- c(brute(`*`) / mean(values)^2, brute(function(a, b) (a - b)^2 / 2))
        expect_identical(is.na(found$obs), is.na(expected))
        expect_within(na.omit(found$obs - expected), 0, 1e-7)
      }
    }
  }
})

test_that("the kernel is that of the pair correlation, and the curves are near spatstat's", {
  skip_if_not_installed("spatstat.data")
  skip_if_not_installed("spatstat.explore")
  pines <- spatstat.data::longleaf
  r <- 0:76 / 2
  found <- seeded(envelope_test(pines, "correlation", r, nsim = 99))
  half_width <- attr(found, "bandwidth")
  expect_equal(half_width, attr(pcf_est(pines), "bandwidth"))
  # spatstat bins the distances, stops at its last r, and gives its kernel's standard deviation.
  peer <- spatstat.explore::markcorr(
    pines, r = 0:2000 / 50, correction = "none", kernel = "epanechnikov", bw = half_width / sqrt(5)
  )
  expect_within(found$obs, peer$un[1 + 25 * 0:76], 2e-4)
  expect_identical(attr(found, "scales")$direction[1], "smaller")
})

test_that("the shuffles have their exact means, and hold the level", {
  withr::local_seed(1)
  places <- adults_and_seedlings(100)[1:2]
  values <- rexp(150)
  found <- envelope_test(places, r = 0.1, nsim = 9999, mark = values)
  means <- c(1 - var(values) / 150 / mean(values)^2, var(values))
  expect_within(found$theo, means, (found$hi - found$lo) / 100)
  expect_level(replicate(500, {
    attr(envelope_test(places, nsim = 19, mark = rlnorm(150)), "p.value")
  }))
})

test_that("negative marks have only a variogram, which finds a trend", {
  points <- seeded(adults_and_seedlings(100))
  X <- cbind(points[1:2], score = points$x - 0.5)
  found <- expect_silent(seeded(envelope_test(X, nsim = 99, mark = "score")))
  expect_identical(unique(found$curve), "variogram")
  expect_identical(unique(attr(found, "scales")$direction), "alike")
  expect_output(print(found), "score has a pattern.*variogram: more alike")
  withr::local_pdf(NULL)
  expect_invisible(plot(found))
  expect_refusal(envelope_test(X, "correlation"), "marks", "negative")
  expect_refusal(envelope_test(X, "L", mark = "score"), "option", "variogram")
  expect_refusal(envelope_test(points, from = "adult", mark = X$score), "argument", "separate")
  expect_takes_junk("envelope_test", list(X = X, r = 1:3 / 10, nsim = 19, mark = "score"))
})

test_that("too many pairs are refused", {
  null <- mark_curve_null(as_measured(bodmin_tors, 1:35), NULL)
  statistic <- set_up_curve("variogram", 1:5, NULL, null)$statistic
  statistic$most_pairs <- 10
  expect_refusal(measure(null$sample, list(statistic)), "too_large", "largest `r`")
})
