test_that("the band and p-value are those of the extreme rank lengths of simulated curves", {
  r <- seq(0, 3, length.out = 70)
  for (correction in c("km", "fs", "han", "du")) {
    patterns <- c(list(bodmin_tors), seeded(r_pattern(uniform_process(35), bodmin_tors, nsim = 59)))
    curves <- vapply(patterns, function(X) g_est(X, r, correction)[[correction]], r)
    truth <- brute_envelope(curves, 0.1)
    envelope <- seeded(g_envelope(bodmin_tors, r, correction, nsim = 59, alpha = 0.1))
    expect_equal(
      list(lo = envelope$lo, hi = envelope$hi, p.value = attr(envelope, "p.value")), truth
    )
  }
})

test_that("it rejects 5% of random patterns in the Bodmin window, and the band agrees", {
  withr::local_seed(1)
  results <- vapply(r_pattern(uniform_process(35), bodmin_tors, nsim = 1000), function(X) {
    envelope <- g_envelope(X, 1:30 / 10, nsim = 39)
    c(attr(envelope, "p.value"), any(envelope_side(envelope) != 0))
  }, numeric(2))
  expect_level(results[1, ])
  expect_true(all(results[1, results[2, ] == 1] <= 0.05))
  expect_gt(mean(results[2, results[1, ] <= 0.05]), 0.8)
})

test_that("it tests other models, and copes with undefined estimates", {
  withr::local_seed(2)
  model <- neyman_scott_process(24, 0.03, 2.6)
  expect_equal(attr(g_envelope(redwood_seedlings, nsim = 99), "p.value"), 0.01)
  envelope <- g_envelope(redwood_seedlings, nsim = 99, process = model)
  expect_equal(envelope$theo, g_true(model, envelope$r))
  expect_gte(envelope$theo[513], 0.999)
  far <- g_envelope(redwood_seedlings, c(0.05, 0.7), "rs", nsim = 19)
  expect_identical(is.na(far$lo), c(FALSE, TRUE))
  expect_refusal(g_envelope(redwood_seedlings, nsim = 10), "argument", "at least 19")
})
