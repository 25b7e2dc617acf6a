test_that("the verdict finds the atresia cluster, which the mean distance misses", {
  analysis <- seeded(nn_analysis(atresia_cases, nsim = 999))
  expect_identical(analysis$verdict, "clustered")
  expect_identical(analysis$test$p.value, line_nn_test(atresia_cases)$p.value)
  expect_gte(analysis$p.value, analysis$clusters$p.value[1])
  expect_lte(analysis$p.value, 2.1 * analysis$clusters$p.value[1])
  expect_output(print(analysis), "clustered, most of all from 1953-05-17")
  expect_s3_class(analysis$chains, "nearstat_chain_test")
  one_sided <- seeded(nn_analysis(atresia_cases, 99, alternative = "regular"))
  expect_identical(one_sided$verdict, "random")
  skip_if_not_installed("boot")
  expect_identical(seeded(quietly(nn_analysis(boot::coal$date, 199)))$verdict, "clustered")
})

test_that("the verdict sees pairs, regularity and a baseline, and takes too few events to scan", {
  withr::local_seed(1)
  verdict_of <- function(x, ...) nn_analysis(x, nsim = 199, interval = 0:1, ...)$verdict
  expect_identical(verdict_of(rep(runif(30, 0, 0.99), 2) + runif(60, 0, 0.002)), "clustered")
  expect_identical(verdict_of((1:40 - runif(40, 0.2, 0.8)) / 40), "regular")
  rising <- runif(200)^(1 / 3)
  expect_identical(verdict_of(rising), "clustered")
  expect_identical(verdict_of(rising, process = weighted_process(function(x) x^2)), "random")
  few <- nn_analysis(sqrt(c(0.1, 0.3, 0.8)), nsim = 99, interval = 0:1)
  expect_identical(nrow(few$clusters), 0L)
  withr::local_pdf(NULL)
  expect_output(print(plot(few)), "no clear departure")
})

test_that("a simulator needs no interval, and the headline follows the question", {
  withr::local_seed(1)
  for (i in 1:5) {
    result <- quietly(nn_analysis(runif(20), 39, process = function() runif(20)))
    expect_length(result$chains$simulated, 39)
  }
  expect_output(
    print(nn_analysis(atresia_cases, 199, alternative = "regular")), "not shown to be regular"
  )
  events <- c(1, 3, 4, 9, 12, 13, 18)
  even <- quietly(nn_analysis(events, 199, interval = c(0, 20), process = local_process(10)))
  expect_match(analysis_title(even), "departure from the null model")
})
