typed_square <- function(window = c(-0.05, 1.15, -0.05, 1.15)) {
  points <- seeded(tied_points(rep(c("a", "b", "c"), c(50, 40, 10)), 12))
  point_pattern(points, window = window, duplicates = "keep")
}

test_that("the curves are spatstat's on amacrine", {
  skip_if_not_installed("spatstat.data")
  skip_if_not_installed("spatstat.explore")
  cells <- spatstat.data::amacrine
  r <- seq(0, 0.25, length.out = 513)
  found <- seeded(envelope_test(
    cells, c("K", "G"), r, nsim = 99, from = "on", to = "off", correction = c("isotropic", "raw")
  ))
  expect_equal(
    found$obs[found$curve == "K"], spatstat.explore::Kcross(cells, "on", "off", r = r)$iso
  )
  expect_equal(
    found$obs[found$curve == "G"],
    spatstat.explore::Gcross(cells, "on", "off", r = r, correction = "none")$raw
  )
  expect_identical(attr(found, "p.value"), 0.01)
  expect_output(print(found), "from on to off.*types shuffled.*K: more often neighbours")
})

test_that("stored pairs give what a search gives, in the data and in every shuffle", {
  r <- 0:20 / 40
  for (window in list(c(-0.05, 1.15, -0.05, 1.15), cbind(c(-1, 3, -0.1), c(-0.1, -0.2, 3)))) {
    for (to in list("b", c("a", "c"))) {
      null <- read_type_null(typed_square(window), NULL, NULL, NULL, NULL, NULL, "a", to)
      for (curve in c("L", "pcf")) {
        for (correction in pair_corrections) {
          stored <- set_up_curve(curve, r, correction, null)$statistic
          both <- list(stored, stored[names(stored) != "places"])
          shuffled <- run_plan(simulate_statistics(null, both, 3))
          values <- Map(cbind, measure(null$sample, both), shuffled)
          expect_equal(values[[1]], values[[2]], tolerance = 1e-12)
          expect_gt(sum(is.finite(values[[1]])), 20)
        }
      }
    }
  }
})

test_that("the shuffles are every labelling, within tiles and of the points with a type", {
  points <- data.frame(
    x = c(1, 2, 2, 4, 4.5, 6, 7, 9, 9.5), y = 1,
    kind = c("a", "a", "b", "b", NA, "a", "b", "a", "a")
  )
  X <- point_pattern(points, window = c(0, 10, 0, 2), duplicates = "keep")
  for (process in list(NULL, local_process(5))) {
    tiles <- replace(1 + (points$x > 5 & !is.null(process)), 5, 3)
    labellings <- all_labellings(replace(points$kind, 5, "none"), tiles)
    near <- brute_weights(dist(points$x), radius = 2)
    counts <- rowSums(((labellings == "a") %*% near) * (labellings == "b"))
    null <- quietly(read_type_null(X, NULL, NULL, process, NULL, NULL, "a", "b"))
    statistic <- set_up_curve("K", 2, "none", null)$statistic
    simulated <- round(seeded(run_plan(simulate_statistic(null, statistic, 4000))) * 15 / 20)
    expect_setequal(simulated, counts)
    expect_share(proportions(table(simulated)), proportions(table(counts)), 4000)
  }
})

test_that("an envelope does not depend on the order of the rows, or on the threads", {
  points <- as.data.frame(typed_square())
  run <- function(points, threads) {
    withr::local_options(nearstat.threads = threads)
    seeded(envelope_test(
      points, c("L", "G"), nsim = 99, process = local_process(0.3), from = c("a", "c"), to = "a",
      window = c(-0.05, 1.15, -0.05, 1.15)
    ))
  }
  envelopes <- expect_silent(run(points, 1))
  expect_identical(envelopes, run(points[100:1, ], 2))
  expect_lte(max(envelopes$r), 0.3)
})

test_that("what shuffling cannot test is refused", {
  X <- typed_square()
  expect_refusal(envelope_test(X, type = "kind"), "types", "from.*to")
  expect_refusal(envelope_test(X, "F", from = "a"), "option", "pcf")
  expect_refusal(envelope_test(X, from = "a", process = poisson_process(9)), "option", "overlap")
  lone <- c("z", rep("a", 99))
  expect_refusal(envelope_test(X, type = lone, from = "z", to = "z"), "too_few_points")
  expect_takes_junk("envelope_test", list(X = X, r = 0:3 / 10, nsim = 19, from = "a", to = "b"))
})
