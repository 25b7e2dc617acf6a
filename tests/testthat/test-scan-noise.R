mondays <- as.Date("2022-01-03") + 7 * 0:155
weekly <- function(counts) quietly(line_pattern(mondays[seq_along(counts)], counts = counts))
twice_as_varied <- function(means) rnbinom(length(means), mu = means, size = means)
scan_p <- function(...) attr(quietly(scan_clusters(..., nsim = 39)), "p.value")

test_that("the dispersion is Pearson's, outside the best cluster, and leaves the ratios alone", {
  withr::local_seed(1)
  means <- 8 + 4 * cospi(1:60 / 26)
  for (ongoing in c(FALSE, TRUE)) {
    counts <- c(twice_as_varied(means)[1:57], 25, 30, 0)
    scan <- function(...) {
      process <- weighted_process(data.frame(mondays[1:60], means))
      quietly(scan_clusters(weekly(counts), 56, 5, process, nsim = 39, ongoing = ongoing, ...))
    }
    clusters <- scan()
    outside <- mondays[1:60] < clusters$start[1] | mondays[1:60] > clusters$end[1]
    pearson <- suppressWarnings(chisq.test(counts[outside], p = proportions(means[outside])))
    expect_equal(attr(clusters, "dispersion"), unname(pearson$statistic / pearson$parameter))
    expect_identical(clusters$llr[1], scan(dispersion = 1)$llr[1])
    expect_identical(attr(scan(dispersion = 3), "dispersion"), 3)
    expect_output(print(clusters), "times as much as Poisson")
  }
})

test_that("on a loop the dispersion leaves out a cluster that passes the end", {
  counts <- c(30, 5, 9, 2, 7, 4, 11, 3, 6, 8, 1, 10, 5, 28)
  X <- line_pattern(1:14, c(0.5, 14.5), TRUE, counts = counts)
  clusters <- quietly(scan_clusters(X, nsim = 39))
  expect_equal(c(clusters$from[1], clusters$to[1]), c(14, 1))
  expect_equal(attr(clusters, "dispersion"), var(counts[2:13]) / mean(counts[2:13]))
})

test_that("dispersed replicates have the variance of Dirichlet's multinomial, in each stretch", {
  withr::local_seed(2)
  X <- weekly(rep(c(1, 10), each = 20))
  for (process in list(NULL, local_process(140))) {
    null <- line_test_null(X, process, scan = list(count = 5))
    null <- with_noise(null, cluster_statistic(null), 4)
    drawn <- run_replicates(cpp_simulate_points, null$recipe, null$window, nsim = 4000)
    counts <- vapply(drawn, function(events) tabulate(events$x %/% 7 + 1, 40), numeric(40))
    totals <- if (is.null(process)) 220 else rep(c(20, 200), each = 20)
    share <- if (is.null(process)) 1 / 40 else 1 / 20
    variance <- totals * share * (1 - share) * (totals + totals / 3) / (1 + totals / 3)
    expect_within(rowMeans(counts), totals * share, 4.5 * sqrt(variance / 4000))
    expect_within(tapply(apply(counts, 1, var) / variance, 1:40 > 20, mean), 1, 0.04)
  }
})

test_that("noisy counts seldom have a cluster, and an outbreak is still found", {
  withr::local_seed(3)
  series <- function(raised = NULL) weekly(twice_as_varied(replace(rep(10, 52), raised, 32)))
  for (ongoing in c(FALSE, TRUE)) {
    p <- function(...) scan_p(series(...), 56, ongoing = ongoing)
    expect_conservative(replicate(500, p()), replicate(40, p(50:52)))
  }
  expect_gt(mean(replicate(40, scan_p(series(), 56, dispersion = 1)) <= 0.05), 0.4)
})

test_that("an ongoing cluster is the best of those that reach the last period", {
  withr::local_seed(4)
  for (counts in list(c(rpois(28, 4), 9, 11), c(rpois(27, 4), 12, 14, 0))) {
    n <- sum(counts)
    k <- cumsum(rev(counts))[1:8]
    expected <- n * (1:8) / 30
    llr <- (k > expected) * (k * log(k / expected) + (n - k) * log((n - k) / (n - expected)))
    clusters <- scan_clusters(weekly(counts), 56, nsim = 99, ongoing = TRUE)
    expect_equal(clusters$llr, max(llr, na.rm = TRUE))
    expect_equal(clusters$periods, which.max(llr))
    expect_identical(clusters$end, mondays[30] + 6)
  }
  expect_output(print(clusters), "every week meets such a p-value")
  x <- c(runif(50), runif(12, 0.9, 0.98))
  found <- scan_clusters(x, interval = 0:1, nsim = 99, ongoing = TRUE)
  expect_equal(found$expected, 62 * (1 - found$from))
})

test_that("what cannot be scanned so is refused", {
  X <- weekly(rep(5, 20))
  for (value in list(0.5, -1, NA, "two", 1:2)) {
    expect_refusal(scan_clusters(X, dispersion = value), "argument", "dispersion")
  }
  expect_refusal(scan_clusters(seeded(runif(30)), interval = 0:1, dispersion = 2), "option")
  hours <- line_pattern(1:20, c(0, 24), TRUE)
  expect_refusal(scan_clusters(hours, ongoing = TRUE), "option", "loop")
})

test_that("noise that lasts is warned of, and the advice mends it", {
  withr::local_seed(5)
  means <- 50 + 20 * cospi(1:156 / 26)
  X <- weekly(twice_as_varied(means))
  expect_warning(scan_clusters(X, 56, nsim = 39), class = "nearstat_warning_autocorrelation")
  for (process in list(weighted_process(data.frame(mondays, means)), local_process(28))) {
    expect_silent(scan_clusters(X, 56, process = process, nsim = 39))
  }
})

test_that("a clear pattern by weekday joins the baseline, and one outbreak does not", {
  withr::local_seed(6)
  days <- as.Date("2024-01-01") + 0:83
  notes <- function(means, ...) {
    X <- quietly(line_pattern(days, counts = rpois(84, means)))
    attr(quietly(scan_clusters(X, nsim = 19, ...)), "null.model")$notes
  }
  quiet_weekends <- 20 * c(1, 1, 1, 1, 1, 0.5, 0.4)
  expect_match(notes(quiet_weekends), "by weekday.* on S")
  expect_match(notes(quiet_weekends, process = local_process(20)), "by weekday")
  expect_null(notes(quiet_weekends, dispersion = 1))
  for (means in list(replace(rep(1, 84), 40, 200), 2^(1:84 / 7), 0.3)) {
    expect_lte(sum(replicate(60, !is.null(notes(means)))), 1)
  }
})

test_that("the analysis of counts is the scan's, and tells noise from a stretch that stands out", {
  withr::local_seed(7)
  noisy <- nn_analysis(weekly(rnbinom(100, mu = 20, size = 5)), 199)
  expect_identical(noisy$verdict, "random")
  expect_identical(noisy$p.value, attr(noisy$clusters, "p.value"))
  text <- paste(capture.output(noisy), collapse = " ")
  expect_match(text, "no stretch stands out, but the counts vary")
  expect_no_match(text, "R = ")
  epidemic <- as.Date("2024-01-01") + c(0, rep(20:29, each = 15), 59)
  expect_identical(quietly(line_nn_test(epidemic, nsim = 199))$direction, "clustered")
  analysis <- quietly(nn_analysis(epidemic, 199))
  expect_identical(analysis$verdict, "clustered")
  withr::local_pdf(NULL)
  expect_silent(plot(analysis))
})

test_that("a baseline of expected counts that was rescaled gives both totals", {
  baseline <- weighted_process(data.frame(mondays, expected = 20))
  clusters <- scan_clusters(weekly(rep(c(38, 42), 6)), process = baseline, nsim = 39)
  expect_output(print(clusters), "totals 240 and was rescaled to the 480")
})
