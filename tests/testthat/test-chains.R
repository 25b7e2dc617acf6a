test_that("chain sizes equal brute force, in the plane and on a line", {
  withr::local_seed(1)
  x <- runif(300)
  for (X in list(uniform_in(300), x, line_pattern(x, 0:1, circular = TRUE), 2^(1:30))) {
    expect_identical(nn_chains(X), brute_chains(nn_which(X)))
    expect_identical(nn_chains(X, "random"), nn_chains(X))
  }
  lattice <- expand.grid(1:12, 1:12)
  expect_identical(nn_chains(lattice), brute_chains(nn_which(lattice)))
})

test_that("Robson's law holds for renewal processes, tied ones too", {
  withr::local_seed(2)
  expect_equal(dchain(c(1, 2, 2.5, 3, 4, NA, Inf)), c(0, 2 / 3, 0, 1 / 4, 1 / 15, NA, 0))
  expect_equal(pchain(c(-Inf, 1, 2:7, Inf)), c(0, 0, cumsum(dchain(2:7)), 1))
  expect_equal(pchain(20, lower.tail = FALSE) * factorial(21), 2)
  for (gaps in list(rexp(30000), rlnorm(30000), sample(3, 30000, TRUE) / 10, rep(0.1, 30000))) {
    # Chains come in clumps of a few points.
    expect_share(tabulate(nn_chains(cumsum(gaps), "random"), 5)[-1] / 30000, dchain(2:5), 30000 / 2)
  }
  expect_share(mean(nn_chains(uniform_in(1e5)) == 2), 0.621505, 1e5 / 2)
})

test_that("the tests simulate their statistic, and see pairs", {
  patterns <- seeded(r_pattern(uniform_process(35), bodmin_tors, nsim = 20))
  statistic <- list(kind = "chain_counts", jitter = 0)
  simulated <- seeded(c(run_plan(simulate_statistic(null_model(bodmin_tors), statistic, 20))))
  expect_equal(
    simulated, c(vapply(patterns, function(X) tabulate(pmin(nn_chains(X), 5) - 1, 4), 1:4))
  )

  withr::local_seed(3)
  for (X in list(r_pattern(neyman_scott_process(40, 0.001, 2, 1)), cumsum(rexp(80) * c(1, 100)))) {
    expect_lte(reflexive_test(X, "clustered", 199)$p.value, 0.01)
    expect_gt(reflexive_test(X, "regular", 199)$p.value, 0.99)
    expect_lte(chain_test(X, 199)$p.value, 0.01)
  }
})

test_that("heavy rounding and lattices do not bias the tests", {
  withr::local_seed(4)
  expect_level(replicate(1000, chain_test(sample(100, 1000, TRUE), 19)$p.value))
  patterns <- r_pattern(uniform_process(30), nsim = 1000)
  expect_level(vapply(patterns, function(X) chain_test(X, 39)$p.value, 0))

  # The number of mutual pairs takes few values, so it often ties with the simulations.
  on_lattice <- replicate(1000, reflexive_test(1:100, nsim = 39), simplify = FALSE)
  expect_level(vapply(on_lattice, untied_p_value, 0))
  paired <- replicate(50, reflexive_test(cumsum(rexp(100, c(1, 5))), nsim = 39)$p.value)
  expect_conservative(vapply(on_lattice, `[[`, 0, "p.value"), paired)
})

test_that("the reflexive test speaks of mutual pairs, and older alternatives keep their tails", {
  skip_if_not_installed("spatstat.data")
  use <- function(...) seeded(reflexive_test(spatstat.data::amacrine, ..., nsim = 199))
  expect_lt(use("more")$p.value, 0.05)
  expect_identical(use("clustered")$p.value, use("more")$p.value)
  expect_identical(use("regular")$p.value, use("fewer")$p.value)
  expect_identical(use()$direction, "more")
  for (test in list(use(), use("clustered"), use("regular"))) {
    expect_false(any(grepl("cluster|regular|density", capture.output(print(test)))))
  }
})

test_that("on a line, chains of a model with more events are brought to the data's number", {
  withr::local_seed(1)
  test <- reflexive_test(runif(20), nsim = 999, interval = 0:1, process = uniform_process(100))
  expect_within(test$estimate[["expected"]], 2 / 3, 0.02)
})
