test_that("curves are ranked rightly however their values are spread", {
  withr::local_seed(1)
  for (i in 1:5) {
    curves <- rbind(
      rnorm(200), c(1e9, rnorm(199)), round(rnorm(200)), 1e-320 * sample(200), 0,
      c(rnorm(198), -1e308, 1e308), exp(20 * rnorm(200))
    )
    band <- global_test(list(curves[, 1]), list(curves[, -1]), alpha = 0.3)$parts[[1]]
    expect_equal(band[c("lo", "hi", "p.value")], brute_envelope(curves, 0.3))
  }
})
