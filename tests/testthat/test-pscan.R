determinant_scan <- function(k, N, w) call_kernel(cpp_scan_exact, k, N, w)
stated_error <- function(w) 1e-12 + 1e-15 / w

test_that("both exact methods give the reference values", {
  truth <- reference("scan")
  expect_within(pscan(truth$k, truth$N, truth$w), truth$p, 1e-11)
  small <- truth[truth$source == "rational", ]
  expect_within(pscan(small$k, small$N, small$w, "enumerate"), small$p, 1e-13)
})

test_that("the determinant, the closed forms and the sum agree on a sweep of small cases", {
  withr::local_seed(1)
  N <- sample(2:12, 200, TRUE)
  k <- 2 + floor(runif(200) * (N - 1))
  parts <- sample(2:8, 200, TRUE)
  w <- ceiling(runif(200) * (parts - 1)) / parts
  sum <- pscan(k, N, w, "enumerate")
  expect_within(pscan(k, N, w), sum, 1e-12)
  expect_within(mapply(determinant_scan, k, N, w), sum, 1e-12)
})

test_that("the determinant gives the closed forms for large cases", {
  for (w in c(1e-4, 1.3e-3, 0.011)) {
    expect_within(determinant_scan(2, 40, w), 1 - (1 - 39 * w)^40, stated_error(w))
  }
  expect_within(determinant_scan(50, 50, 0.93), 50 * 0.93^49 - 49 * 0.93^50, 1e-12)
  expect_within(determinant_scan(330, 500, 0.62), pscan(330, 500, 0.62), 1e-12)
  expect_identical(pscan(c(-1, 0, 1, 6, 5), 5, c(0.1, 0.1, 0.1, 1, 1)), c(1, 1, 1, 0, 1))
})

test_that("it agrees with simulation", {
  x <- seeded(sorted_uniforms(20000, 60))
  shortest <- apply(x[, 9:60] - x[, 1:52], 1, min)
  w <- c(0.03, 0.05, 0.0777)
  expect_share(ecdf(shortest)(w), pscan(9, 60, w), 20000)
})

test_that("values are in [0, 1] and monotone, also at the switches and at whole 1 / w", {
  rising <- function(p, w) {
    expect_true(all(p >= 0 & p <= 1))
    expect_gte(min(diff(p)), -2 * stated_error(min(w)))
  }
  for (w in c(0.004, 1 / 7, 0.3, 0.5, 0.62)) rising(pscan(151:1, 150, w), w)
  rising(pscan(12, 11:250, 0.05), 0.05)
  w <- sort(c(outer(1 / 2:12, 1 + c(-1e-9, -2e-16, 0, 3e-16, 1e-9)), 10^seq(-3, 0, by = 0.05)))
  rising(pscan(9, 30, w), w)
  w <- qscan(1e-7, 20, 200) * (1 + -50:50 * 1e-7)
  rising(pscan(20, 200, w), w)
})

test_that("far tails keep their figures", {
  for (case in list(c(30, 200), c(8, 1000))) {
    w <- qscan(5e-8, case[1], case[2])
    expect_within(determinant_scan(case[1], case[2], w) / pscan(case[1], case[2], w), 1, 1e-4)
  }
  # For a tiny width, some k points lie within it in about k choose(N, k) w^(k - 1) ways.
  expect_within(pscan(11, 50, 1e-11) / (11 * choose(50, 11) * 1e-110), 1, 1e-7)
  expect_within(pscan(2, 10, 1e-102) / 9e-101, 1, 1e-12)
  expect_within(pscan(8, 100, 0.0237, "approximate"), 0.49, 0.005)
})

test_that("qscan() and scan_critical() invert it", {
  p <- c(1e-30, 0.001, 0.5, 0.99)
  expect_within(pscan(6, 40, qscan(p, 6, 40)) / p, 1, 1e-8)
  expect_equal(qscan(c(0, 1, NA), 3, 7), c(0, 1 / 3, NA))
  for (alpha in c(1e-9, 0.05, 0.7, 0.999)) {
    for (N in c(1, 4, 90)) {
      expect_equal(scan_critical(alpha, N, 0.13), match(TRUE, pscan(1:(N + 1), N, 0.13) <= alpha))
    }
  }
})

test_that("NA gives NA, and bad or endless requests are refused", {
  expect_identical(pscan(c(NA, 3, 3), c(5, NA, 5), c(0.1, 0.1, NA)), rep(NA_real_, 3))
  for (w in c(0, -1, 1.1, Inf)) expect_refusal(pscan(3, 5, w), "argument")
  expect_refusal(pscan(2.5, 5, 0.1), "argument")
  expect_refusal(pscan(101000, 1e7, 0.01), "too_large", "approximate")
  expect_refusal(pscan(24, 1000, 0.01, "enumerate"), "too_large", "exact")
  expect_refusal(pscan(3, 5, 1 / pi, "enumerate"), "too_large")
})
