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

test_that("a run that reaches the last r is open, and under the local model follows the tiles", {
  withr::local_seed(1)
  short <- envelope_test(redwood_seedlings, r = 5:10 / 100, nsim = 99)
  expect_identical(attr(short, "scales")$span, "from 0.05 to at least 0.1")
  expect_identical(envelope_views(short, TRUE)$L$finding, "clustered from 0.05 to at least 0.1")
  expect_output(print(short), "no known end")
  long <- envelope_test(redwood_seedlings, r = c(0.05, 0.1, 0.6), nsim = 99)
  expect_identical(attr(long, "scales")$span, "from 0.05 to 0.1")
  expect_no_match(capture_output(print(long)), "at least|known end")
  tiled <- envelope_test(redwood_seedlings, nsim = 99, process = local_process(0.25))
  expect_output(print(tiled), "may follow the size of the tiles")
})

test_that("only a run that says something of its own reaches a title", {
  title <- function(curve, sides, model = list(kind = "even")) {
    theo <- seq(0.02, 0.99, length.out = length(sides))
    table <- data.frame(curve, r = seq_along(sides), obs = theo + sides, theo, lo = theo - 1)
    envelopes <- structure(cbind(table, hi = theo + 1), null.model = model)
    envelope_finding(find_scales(envelopes), envelope_words(envelopes)$directions)
  }
  expect_identical(title("L", c(3, 3, 0, -3, -3, 0)), "clustered, then regular")
  expect_identical(title("L", c(3, 3, 0, -1.1, -1.1, 0)), "clustered from 1 to 2")
  expect_identical(title("L", c(3, 3, 0, 0, -3, -3)), "clustered from 1 to 2")
  expect_identical(title("L", c(-3, -3, 0, 3, 3, 3)), "regular, then clustered")
  expect_identical(title("L", c(-1.1, -1.1, 0, 3, 3, 3)), "regular, then clustered")
  expect_identical(title("G", c(0, 3, 3, 0, 0, 3)), "clustered from 2 to 3")
  expect_identical(title("F", c(3, 0, -3, -3, 0, 0)), "clustered from 3 to 4")
  expect_identical(title("L", c(0, 0, -1.1, 0)), "regular at 3")
  expect_identical(title("L", c(3, 3, 0, -3, -3, 0), list(kind = "local")), "clustered from 1 to 2")
  # A hard core does not explain clusters, and one stray point does not make a rebound of the rest.
  tiles <- list(kind = "local")
  expect_identical(title("L", c(-3, -3, 0, 3, 3, 0), tiles), "regular, then clustered")
  expect_identical(title("F", c(0, 3, 3, -3, -3, 0), tiles), "regular, then clustered")
  expect_identical(title("L", c(-1.1, 0, 1.2, 1.2, 1.2, 0)), "clustered from 3 to 5")
  expect_identical(title("L", c(1.1, 0, -3, -3, -3, -3)), "regular from 3 to at least 6")
})

test_that("curves with no rows print, and say why they cannot be drawn", {
  withr::local_pdf(NULL)
  envelopes <- seeded(envelope_test(bodmin_tors, nsim = 19))
  for (curves in list(envelopes, seeded(g_envelope(bodmin_tors, nsim = 19)), k_est(bodmin_tors))) {
    expect_output(print(curves[0, ]), "0 rows")
    expect_refusal(plot(curves[0, ]), "argument", "no rows")
    expect_refusal(plot(curves[c(1, NA), ]), "argument", "missing r")
  }
})
