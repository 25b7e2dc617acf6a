in_town <- function(n, sd = 0.01) matrix(rnorm(2 * n, 0.5, sd), n)

reaches <- function(xy, process, nsim = 19) {
  curves <- nn_analysis(xy, nsim, unit_square, process = process)$curves
  c(tapply(curves$r, curves$curve, max))
}

test_that("the range of L holds some tens of neighbours, however the null model crowds them", {
  withr::local_seed(1)
  xy <- in_town(1000)
  others <- in_town(1000)
  distances <- dist(xy)
  models <- list(
    control_process(others), site_process(rbind(xy, others)), local_process(0.01),
    weighted_process(function(x, y) dnorm(x, 0.5, 0.01) * dnorm(y, 0.5, 0.01) + 1e-9),
    function() in_town(1000), replicate(19, in_town(1000), simplify = FALSE)
  )
  for (process in models) {
    reach <- reaches(xy, process)
    expect_within(2 * sum(distances <= reach[["L"]]) / 1000, 45, 20)
    expect_within(reach[["G"]] / mean(nn_dist(xy)), 7.5, 3)
  }
})

test_that("a model that is about even keeps the even model's range", {
  withr::local_seed(2)
  xy <- matrix(runif(600), 300)
  expect_identical(reaches(xy, control_process(matrix(runif(600), 300))), reaches(xy, NULL))
})

test_that("the default changes with neither the seed nor the choice of cases", {
  withr::local_seed(3)
  for (sd in c(0.01, 0.037, 0.1)) {
    pool <- in_town(200, sd)
    ranges <- replicate(4, {
      cases <- sample(200, 80)
      reaches(pool[cases, ], control_process(pool[-cases, ]))
    })
    expect_identical(nrow(unique(t(ranges))), 1L)
  }
  patterns <- c(replicate(19, in_town(80), simplify = FALSE), list(in_town(80, 0.1)))
  expect_identical(reaches(patterns[[1]], patterns[-1]), reaches(patterns[[20]], patterns[-20]))
})

test_that("choosing the range draws no random numbers, and calls a simulator no more often", {
  xy <- seeded(in_town(100))
  controls <- control_process(xy + 0.001)
  expect_identical(
    seeded(nn_analysis(xy, 39, unit_square, process = controls))$test$simulated,
    seeded(clark_evans_test(xy, nsim = 39, window = unit_square, process = controls))$simulated
  )
  calls <- 0
  seeded(reaches(xy, function() {
    calls <<- calls + 1
    in_town(100)
  }))
  expect_identical(calls, 19)
})

test_that("the range follows the model in other spaces, and sites that are shared leave one", {
  withr::local_seed(4)
  reach <- function(X, process) max(envelope_test(X, nsim = 19, process = process)$r)
  lump <- function() 0.5 + in_box(50) / 100
  expect_lt(reach(solid_pattern(lump(), unit_cube), lump), 0.02)
  burst <- function() 0.5 + runif(50) / 100
  expect_lt(reach(line_pattern(burst(), 0:1), control_process(burst())), 0.01)
  sites <- rbind(c(0.5, 0.5), c(0.5, 0.6), c(0.6, 0.5))
  shared <- reaches(sites[rep(1:3, 100), ], site_process(sites, replace = TRUE))
  expect_gte(min(shared), 0.08)
})
