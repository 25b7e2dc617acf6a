test_that("its curves are the estimates of the data and of the null model's patterns", {
  r <- 1:12 / 4
  patterns <- seeded(r_pattern(local_process(8), like = bodmin_tors, nsim = 19))
  estimators <- list(K = k_est, L = l_est, pcf = pcf_est, G = g_est)
  envelopes <- seeded(
    envelope_test(bodmin_tors, tolower(names(estimators)), r, 19, process = local_process(8))
  )
  expect_named(envelopes, c("curve", "r", "obs", "theo", "lo", "hi"))
  for (curve in names(estimators)) {
    estimate <- function(X) estimators[[curve]](X, r)[[3]]
    rows <- envelopes[envelopes$curve == curve, ]
    expect_equal(rows$obs, estimate(bodmin_tors))
    expect_equal(rows$theo, rowMeans(sapply(patterns, estimate), na.rm = TRUE))
  }
  expect_equal(envelope_test(bodmin_tors, r = r, nsim = 19)$theo, r)
  # A test takes 2^13 test places, which are no worse than as many random ones.
  expect_share(envelope_test(bodmin_tors, "F", r, 19)$obs, f_est(bodmin_tors, r)$km, 2^13)
  expect_equal(
    seeded(envelope_test(bodmin_tors, "G", nsim = 39))[-1],
    as.data.frame(seeded(g_envelope(bodmin_tors, nsim = 39)))
  )
})

test_that("it takes r and corrections by curve, and refuses what it cannot use", {
  use <- function(...) envelope_test(bodmin_tors, ..., nsim = 19)
  envelopes <- use(c("L", "G"), list(G = 1:2, L = 3), correction = c(G = "km"))
  expect_equal(envelopes$r, c(3, 1, 2))
  expect_identical(attr(envelopes, "correction"), c(L = "isotropic", G = "km"))
  expect_refusal(use("H"), "option", "pcf")
  expect_refusal(use(r = -1), "argument", "r")
  expect_refusal(use(r = list(K = 1)), "argument", "r")
  expect_refusal(use(correction = "km"), "option", "isotropic")
})

test_that("each run is read by itself, and isolated points are not called regular", {
  read <- function(curve, sides, r = seq_along(sides)) {
    theo <- seq(0.05, 0.99, length.out = length(sides))
    runs <- find_scales(data.frame(curve, r, obs = theo + sides, theo, lo = theo, hi = theo))
    paste(runs$direction, runs$from, runs$to)
  }
  expect_identical(
    read("G", c(1, 1, 0, 1, 0, -1)), c("clustered 1 2", "clustered 4 4", "isolated 6 6")
  )
  expect_identical(read("G", c(-1, -1, 0, 0, 1, 1)), c("regular 1 2", "regular 5 6"))
  expect_identical(read("G", c(-1, 0, 0, -1, 0, 0)), c("regular 1 1", "regular 4 4"))
  expect_identical(read("G", c(0, 0, 0, -1, -1, 0)), "regular 4 5")
  expect_identical(read("G", c(0, 0, 0, 0, 0, -1)), "isolated 6 6")
  expect_identical(read("L", c(-1, 0, 1, 1, 1)), c("regular 1 1", "clustered 3 5"))
  expect_identical(read("L", c(-1, 1, 1, -1)), c("regular 1 1", "regular 2 3", "regular 4 4"))
  expect_identical(read("F", c(1, 0, -1)), c("regular 1 1", "clustered 3 3"))
  expect_identical(read("J", c(0, NA, 0)), character())
})

test_that("inhibition that G shows only at middling distances is regular", {
  skip_if_not_installed("spatstat.data")
  strauss <- spatstat.data::residualspaper$Fig4b
  scales <- seeded(nn_analysis(strauss))$scales
  expect_identical(unique(scales$direction[scales$curve == "G"]), "regular")
})

test_that("envelopes plot as differences or as they are, and convert", {
  skip_if_not_installed("ggplot2")
  skip_if_not_installed("spatstat.explore")
  withr::local_pdf(NULL)
  envelopes <- seeded(
    envelope_test(redwood_seedlings, c("L", "J"), nsim = 39, alternative = "clustered")
  )
  drawn <- function(...) ggplot2::autoplot(envelopes, ...)$data$obs
  expect_equal(drawn(), envelopes$obs - envelopes$theo)
  expect_equal(drawn(difference = FALSE), envelopes$obs)
  expect_silent(print(ggplot2::autoplot(envelopes)))
  expect_silent(plot(envelopes, difference = FALSE))
  expect_equal(spatstat.explore::as.fv(envelopes[envelopes$curve == "L", ])$hi, envelopes$hi[1:129])
  expect_refusal(spatstat.explore::as.fv(envelopes), "argument", "one curve")
})
