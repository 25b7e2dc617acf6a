test_that("curves are ranked rightly however their values are spread", {
  withr::local_seed(1)
  for (i in 1:5) {
    curves <- rbind(
      rnorm(200), c(1e9, rnorm(199)), round(rnorm(200)), 1e-320 * sample(200), 0,
      c(rnorm(198), -1e308, 1e308), exp(20 * rnorm(200))
    )
    band <- run_plan(global_test(list(curves[, 1]), list(curves[, -1]), alpha = 0.3))$parts[[1]]
    expect_equal(band[c("lo", "hi", "p.value")], brute_envelope(curves, 0.3))
  }
})

test_that("the joint p-value and the bands follow their definition, with ties and in each tail", {
  withr::local_seed(1)
  for (tails in list("both", c("upper", "lower", "upper"))) {
    for (i in 1:10) {
      values <- lapply(c(1, 4, 9), function(rows) matrix(round(rnorm(rows * 60), 1), rows))
      own <- mapply(brute_p_values, values, tails)
      joint <- brute_standings(own)
      test <- run_plan(global_test(
        lapply(values, `[`, , 1), lapply(values, `[`, , -1, drop = FALSE), tails, alpha = 0.1
      ))
      expect_equal(c(test$p.value, sapply(test$parts, `[[`, "p.value")), c(joint[1], own[1, ]))
      expect_equal(test$parts[[3]]$hi, apply(values[[3]][, joint > 0.1], 1, max))
    }
  }
  expect_equal(test$parts[[3]]$lo, rep(-Inf, 9))
})
