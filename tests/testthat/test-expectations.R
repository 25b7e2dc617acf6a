# Evenly spread p-values, of which this share is at most 0.05. From 0.25 up they are uniform.
rejecting <- function(share, trials = 1000) {
  stats::approx(c(0, share, 0.25, 1), c(0, 0.05, 0.25, 1), ppoints(trials), ties = "ordered")$y
}

test_that("a level is bounded from both sides", {
  for (trials in c(500, 1000)) {
    expect_success(expect_level(rejecting(0.05, trials)))
    expect_failure(expect_level(rep(1, trials)), "rejects 0 of")
    expect_failure(expect_level(rejecting(0.1, trials)), "at the 5% level")
    expect_failure(expect_level(rejecting(0.01, trials)), "at the 5% level")
  }
  expect_success(expect_level(rep(1:20 / 20, 50)))
})

test_that("a bias too slight to show at 5% shows in the larger p-values", {
  expect_failure(expect_level(0.85 * ppoints(1000)), "at the 50% level")
  expect_failure(expect_level(pmin(1, 1.2 * ppoints(1000))), "at the 50% level")
})

test_that("too few p-values, or missing ones, do not pass", {
  expect_failure(expect_level(ppoints(300)), "at least 500")
  expect_failure(expect_level(c(NA, ppoints(999))), "none missing")
})

test_that("a conservative test may reject less, but not more, and must have power", {
  expect_success(expect_conservative(rejecting(0.01), rep(0.05, 50)))
  expect_failure(expect_conservative(rejecting(0.1), rep(0.05, 50)), "at the 5% level")
  expect_failure(expect_conservative(rep(1, 1000), rep(1, 50)), "departures")
  expect_failure(expect_conservative(rejecting(0.01), numeric()), "departures")
})

test_that("breaking ties makes a discrete statistic's rank uniform, and hides no bias", {
  withr::local_seed(1)
  p_values <- function(mean) {
    replicate(1000, untied_p_value(list(observed = rpois(1, mean), simulated = rpois(19, 1))))
  }
  expect_level(p_values(1))
  expect_failure(expect_level(p_values(1.5)))
})

test_that("a share is bounded from both sides", {
  expect_success(expect_share(0.05, 0.05, 1000))
  expect_failure(expect_share(0.1, 0.05, 1000))
  expect_failure(expect_share(0.01, 0.05, 1000))
  expect_failure(expect_share(numeric(), 0.05, 1000))
})
