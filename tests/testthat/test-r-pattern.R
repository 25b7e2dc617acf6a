test_that("simulated points are uniform in awkward windows", {
  withr::local_seed(1)
  comb <- cbind(c(rep(0:39, each = 2), 39, 0), c(rep(c(1, 9, 9, 1), 20), 0, 0))
  specks <- lapply(0:9, function(i) square_ring(0, 0.01 * (i + 1)) + 100 * i)
  windows <- list(
    c(1e7, 1e7 + 1, -3, 0), notched_rings, thin_l, comb, specks, star_ring(3000),
    cbind(c(0, 1e3, 1e3), c(0, 1e3, 1e3 + 0.01)), list(square_ring(0, 1), square_ring(0.01, 0.99))
  )
  p <- vapply(windows, function(window) {
    X <- uniform_in(40000, window)
    some <- 1:300
    expect_true(all(brute_inside(X$x[some], X$y[some], X$window)))
    quietly(quadrat_test(X, 13, 11, "clustered", "asymptotic"))$p.value
  }, numeric(1))
  expect_gt(min(p), 1e-4)
})

test_that("a seed gives the same points in a window that is shifted and rescaled", {
  withr::local_seed(5)
  for (vertices in 5:24) {
    X <- uniform_in(3, star_ring(vertices))
    moved <- seeded(uniform_in(20, move(X, 1e4, 37)))
    expect_equal((moved$x - 1e4) / 37, seeded(uniform_in(20, X))$x)
  }
})

test_that("Poisson counts have the Poisson distribution", {
  withr::local_seed(2)
  count <- function(...) lengths(lapply(r_pattern(..., nsim = 3000), `[[`, "x"))
  expect_share(
    tabulate(count(poisson_process(1.5), c(0, 2, 0, 1)) + 1, 8) / 3000, dpois(0:7, 3), 3000
  )
  large <- count(poisson_process(60), c(10, 30))
  expect_share(ecdf(large)(c(1150, 1200, 1250)), ppois(c(1150, 1200, 1250), 1200), 3000)
})

test_that("cluster and grid models do not thin out at the edges", {
  withr::local_seed(3)
  models <- c(
    paper_processes()[1:2], list(neyman_scott_process(5, 0.3, 6), perturbed_grid_process(0.2, 0.5))
  )
  for (model in models) {
    patterns <- r_pattern(model, list(square_ring(0, 1), square_ring(0.1, 0.9)), nsim = 3000)
    counts <- lengths(lapply(patterns, `[[`, "x"))
    expect_within(mean(counts), 0.36 * model$intensity, 4 * sd(counts) / sqrt(3000))
  }
})

test_that("clusters have the sizes asked for", {
  X <- seeded(r_pattern(neyman_scott_process(5000, 0, c(0, 1, 4), c(0.2, 0.5, 0.3))))
  sizes <- table(table(X$x))
  expect_named(sizes, c("1", "4"))
  expect_within(c(sizes), c(2500, 1500), 4 * sqrt(c(2500, 1500)))
})

test_that("patterns on an interval are uniform, in the interval's class", {
  withr::local_seed(4)
  expect_gt(ks.test(r_pattern(uniform_process(5000), c(2, 7))$x, "punif", 2, 7)$p.value, 1e-4)
  days <- as.Date("2020-02-27") + 0:3
  dates <- as.data.frame(r_pattern(uniform_process(4000), range(days)))$x
  expect_share(tabulate(match(dates, days)) / 4000, 0.25, 4000)
  expect_refusal(r_pattern(perturbed_grid_process(1, 1), 0:1), "argument")
})

test_that("bad models are refused", {
  expect_refusal(neyman_scott_process(1, -1, 2), "argument", "sigma")
  expect_refusal(neyman_scott_process(1, 1, 1:2, c(0.5, 0.6)), "argument", "sum to 1")
  expect_refusal(neyman_scott_process(1, 1, 1:2), "argument", "probs")
  expect_refusal(perturbed_grid_process(0, 1), "argument", "spacing")
  expect_refusal(uniform_process(2.5), "argument")
  expect_refusal(r_pattern(100), "argument", "model")
})

test_that("the limit on points counts the model's, and its advice names the right argument", {
  expect_refusal(
    r_pattern(poisson_process(1e7), like = redwood_seedlings, nsim = 1000), "too_large", "nsim"
  )
  expect_refusal(r_pattern(uniform_process(2e8)), "too_large", "Lower `n`")
})
