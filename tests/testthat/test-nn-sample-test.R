test_that("the estimate, interval and test follow the chi-squared law", {
  d <- c(1.2, 0.4, 2.2, 0.9)
  for (dimension in 1:3) {
    total <- sum(list(2 * d, pi * d^2, 4 / 3 * pi * d^3)[[dimension]])
    test <- nn_sample_test(d, 0.1, k = 2, dimension, "clustered", 0.9)
    expect_equal(unname(test$estimate), 7 / total)
    expect_equal(c(test$conf.int), qgamma(c(0.05, 0.95), 8, total))
    expect_equal(test$p.value, pgamma(total, 8, 0.1))
  }
  expect_equal(nn_sample_test(d, k = 1:4)$parameter, c(df = 20))
})

test_that("for random points the estimate is unbiased, its interval covers, and the level holds", {
  withr::local_seed(1)
  second <- function() sort(sqrt(rowSums(matrix(runif(2 * rpois(1, 40), -1, 1), ncol = 2)^2)))[2]
  tests <- replicate(1000, nn_sample_test(replicate(5, second()), 10, k = 2), simplify = FALSE)
  expect_within(mean(vapply(tests, `[[`, 0, "estimate")), 10, 4 * 10 / sqrt(8 * 1000))
  expect_share(mean(vapply(tests, function(test) prod(test$conf.int - 10) < 0, NA)), 0.95, 1000)
  expect_level(vapply(tests, `[[`, 0, "p.value"))
})

test_that("without an intensity there is an estimate, and no test", {
  withr::local_pdf(NULL)
  test <- nn_sample_test(c(1, 2, 3))
  expect_identical(as.data.frame(test)$p.value, NA_real_)
  expect_output(print(test), "0.0455 per unit area")
  expect_silent(plot(test))
  expect_silent(plot(nn_sample_test(c(1, 2, 3), 0.1, k = 1:3)))
})

test_that("units are converted, missing distances announced, and bad ones refused", {
  expect_warning(test <- nn_sample_test(c(1, NA, 3), k = 1:3), class = "nearstat_warning_missing")
  expect_equal(test$parameter, c(df = 8))
  expect_refusal(nn_sample_test(c(1, -1)), "argument")
  expect_refusal(nn_sample_test(cbind(1:3, 2:4)), "argument", "columns")
  expect_refusal(nn_sample_test(1:3, k = 1:2), "argument")
  expect_refusal(nn_sample_test(c(0, 0)), "too_few_points")
  expect_refusal(nn_sample_test(1), "too_few_points")
  skip_if_not_installed("units")
  expect_equal(
    nn_sample_test(units::set_units(1:3, "m"), units::set_units(1000, "1/ha"))$p.value,
    nn_sample_test(1:3, 0.1)$p.value
  )
})
