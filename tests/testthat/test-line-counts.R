week <- as.Date("2024-03-01") + c(0:3, 5:6)
cases <- c(0, 2, 9, 1, 1, 0)

test_that("counts are the events that they count, from the first row to the last", {
  X <- line_pattern(week, counts = cases)
  expect_identical(as.data.frame(X)$x, rep(week, cases))
  expect_identical(X$interval, as.double(range(week)))
  expect_identical(line_pattern(data.frame(week, sick = cases), counts = "sick"), X)
  for (name in c("Cases", "new_cases", "sick")) {
    table <- stats::setNames(data.frame(cases, format(week)), c(name, "Date"))
    expect_message(expect_identical(line_pattern(table), X), class = "nearstat_message_counts")
  }
  expect_identical(line_pattern(table(rep(week, cases)))$x, X$x)
  expect_identical(quietly(nn_analysis(table, nsim = 39))$pattern, X)
  expect_refusal(line_pattern(data.frame(week, age = cases)), "columns")
  scan <- function(X) as.data.frame(seeded(scan_clusters(X, nsim = 99)))
  expect_identical(scan(X), scan(line_pattern(rep(week, cases), range(week))))
})

test_that("each row is a whole week, month or step", {
  expected <- function(x) {
    quietly(scan_clusters(line_pattern(x, counts = c(5, 5, 5, 25)), nsim = 19))$expected[1]
  }
  expect_equal(expected(week[1] + 7 * 0:3), 10)
  expect_equal(expected(seq(week[1], by = "month", length.out = 4)), 40 * 30 / 122)
  expect_output(print(line_pattern(c("2020-01", "2020-02"), counts = 1:2)), "to 2020-02-29")
  expect_equal(expected(c(10, 20, 30, 40)), 10)
  expect_equal(expected(as.POSIXct("2024-03-01", tz = "UTC") + 3600 * 0:3), 10)
})

test_that("simulated counts are multinomial, for small means and large", {
  withr::local_seed(1)
  rates <- c(1e-3, 0.02, 0.6, 0.3, 0.079)
  X <- line_pattern(1:5, counts = 1000 * rates)
  drawn <- r_pattern(weighted_process(data.frame(1:5, rates)), like = X, nsim = 3000)
  counts <- vapply(drawn, function(X) tabulate(X$x, 5), 1:5)
  for (i in 1:5) {
    k <- counts[i, ]
    spread <- pbinom(k - 1, 1000, rates[i]) + runif(3000) * dbinom(k, 1000, rates[i])
    expect_gt(ks.test(spread, punif)$p.value, 0.001)
  }
})

test_that("bad counts are refused", {
  for (bad in c(-1, 0.5, Inf)) {
    expect_refusal(line_pattern(week, counts = replace(cases, 2, bad)), "counts", "row 2")
  }
  expect_refusal(quietly(line_pattern(data.frame(week, cases = cases / 2))), "counts")
  expect_refusal(line_pattern(week, counts = 1:2), "argument")
  expect_refusal(line_pattern(data.frame(week, cases), counts = "n"), "columns")
  expect_refusal(line_pattern(week, counts = 1e9 * cases), "too_large")
  expect_takes_junk("line_pattern", list(x = 1:2, counts = c(3, 4)))
})

test_that("a table's other columns are marks, and follow their events", {
  table <- data.frame(day = c(week[1:2], NA), ward = c("a", "b", "c"), cases = c(2, 1, 4))
  expect_identical(quietly(line_pattern(table[1:2]))$marks, data.frame(ward = c("a", "b")))
  expect_identical(as.data.frame(quietly(line_pattern(table)))$ward, c("a", "a", "b"))
})

test_that("where most events are tied, lone ones show clustering, not regularity", {
  withr::local_seed(2)
  epidemic <- line_pattern(1:60, counts = rpois(60, 0.7 + 40 * exp(-(1:60 - 30)^2 / 50)))
  test <- quietly(line_nn_test(epidemic, nsim = 199))
  expect_identical(test[c("p.value", "direction")], list(p.value = 0.01, direction = "clustered"))
  rota <- line_pattern(1:200, counts = rep(2, 200))
  expect_identical(quietly(nn_analysis(rota, 199, alternative = "regular"))$verdict, "regular")
})
