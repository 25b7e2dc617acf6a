draw <- function(process, like, nsim = 2000) {
  t(vapply(quietly(r_pattern(process, like = like, nsim = nsim)), `[[`, like$x, "x"))
}
leap_year <- as.Date(c("2024-01-01", "2024-12-31"))
weekdays_2024 <- Filter(function(day) format(day, "%u") < "6", seq(leap_year[1], leap_year[2], 1))

test_that("a density may be a function or a table, of numbers, dates or times", {
  withr::local_seed(1)
  X <- line_pattern(sqrt(c(2, 27, 95)), c(0, 10))
  expect_gt(ks.test(c(draw(weighted_process(function(x) x^2), X))^3 / 1000, punif)$p.value, 0.001)
  steps <- data.frame(rate = c(3, 1, 0), start = c(5, 0, 2))
  shares <- tabulate(findInterval(draw(weighted_process(steps), X), c(0, 2, 5)), 3) / 6000
  expect_share(shares, c(2, 0, 15) / 17, 6000)

  halves <- data.frame(day = c("2024-01-01", "2024-07-01"), expected = c(1, 3), other = 0)
  dates <- leap_year[1] + c(3, 100, 251)
  later <- 3 * 184 / (182 + 3 * 184)
  for (events in list(dates, as.POSIXct(paste(dates, c("01:02", "10:11", "17:30")), "UTC"))) {
    X <- line_pattern(events, leap_year)
    middle <- as.double(as.Date("2024-07-01")) * if (X$type == "Date") 1 else 86400
    by_month <- weighted_process(function(x) ifelse(as.POSIXlt(x)$mon < 6, 1, 3))
    for (model in list(weighted_process(halves, "expected"), by_month)) {
      expect_share(mean(draw(model, X) >= middle), later, 6000)
    }
  }
})

test_that("a table's row for a year is for all that is recorded as that year", {
  X <- line_pattern(2001:2004, counts = c(10, 400, 10, 10))
  rates <- weighted_process(data.frame(year = 2001:2004, rate = c(1, 10, 1, 1)))
  expect_equal(scan_clusters(X, process = rates, nsim = 19)$expected[1], 430 * 10 / 13)
})

test_that("bad densities are refused, with the cause", {
  X <- line_pattern(c(1.13, 5.2, 9.77), c(0, 10))
  test <- function(density) line_nn_test(X, nsim = 39, process = weighted_process(density))
  expect_refusal(test(function(x) x - 1), "density", "negative")
  expect_refusal(test(function(x) x / 0), "density", "finite")
  expect_refusal(test(function(x) 0), "density", "all through")
  expect_refusal(test(function(x) ifelse(x > 2, NA, 1)), "density", "under 2 of the 3 events")
  expect_refusal(test(function(x, y) x + y), "density", "one vector")
  expect_refusal(test(function(x) "a"), "density", "a number for each")
  expect_refusal(test(data.frame(start = c(-9, -5), rate = 1)), "density", "all through")
  expect_refusal(test(data.frame(start = leap_year, rate = 1)), "density", "like the events")
  expect_refusal(test(data.frame(a = 0:1, b = 1, c = 1)), "density", "column =")
  expect_refusal(quietly(test(data.frame(start = 0:7, rate = 1))), "density", "under 1 of the 3")
  expect_warning(test(data.frame(start = 1:9, rate = 1)), "misses 10%")
  expect_silent(test(function(x) x >= 1.13))
  expect_refusal(line_nn_test(X, method = "exact", process = local_process(5)), "option")
  expect_refusal(line_nn_test(X, process = perturbed_grid_process(1, 0)), "argument", "plane")
})

test_that("the local model keeps each stretch's count, whatever the rounding", {
  withr::local_seed(2)
  patterns <- list(
    line_pattern(366 * runif(40)^2, c(0, 366)), line_pattern(sample(weekdays_2024, 90), leap_year),
    line_pattern(sample(weekdays_2024, 2000, TRUE), leap_year)
  )
  for (X in patterns) {
    counts <- function(x) tabulate((x - X$interval[1]) %/% 30 + 1, 13)
    drawn <- draw(local_process(30), X, 20)
    expect_identical(unique(t(apply(drawn, 1, counts))), rbind(counts(X$x)))
    expect_identical(nrow(unique(drawn)), 20L)
  }
  expect_refusal(line_nn_test(X, process = local_process(1)), "argument", "none can move")
})

test_that("sites and controls are chosen evenly, and events must be sites", {
  withr::local_seed(3)
  sites <- c(0.1, 0.3, 0.3, 2.7, 9)
  X <- line_pattern(c(0.3, 2.7), c(0, 10))
  shares <- function(drawn) c(table(factor(paste(drawn[, 1], drawn[, 2])))) / nrow(drawn)
  pairs <- shares(t(combn(sites, 2)))
  expect_share(shares(draw(site_process(sites), X)), pairs, 2000)
  expect_share(shares(draw(control_process(c(0.1, 0.3, 9)), X)), pairs, 2000)
  expect_share(mean(draw(site_process(sites, TRUE), X) == 0.3), 0.4, 4000)
  expect_refusal(line_nn_test(X, process = site_process(c(0.3, 5))), "sites", "1 of the 2 events")
  expect_refusal(
    line_nn_test(c(9, 9), interval = c(0, 10), process = site_process(sites)), "sites", "replace"
  )
  expect_refusal(line_nn_test(X, process = control_process(c(11, 12))), "outside")
  expect_refusal(line_nn_test(X, process = control_process(bodmin_tors)), "argument")
  expect_silent(test <- line_nn_test(1:4, nsim = 39, process = site_process(0:20)))
  expect_identical(test$n, 4L)
})

test_that("the hard core is uniform over placings, on a line, a loop and a calendar", {
  withr::local_seed(4)
  free <- sorted_uniforms(20000, 3)
  gaps <- cbind(free[, 2:3] - free[, 1:2], 1 + free[, 1] - free[, 3])
  for (circular in c(FALSE, TRUE)) {
    plain <- free[apply(gaps[, 1:(2 + circular)], 1, min) >= 0.15, ]
    drawn <- draw(hard_core_process(0.15), line_pattern(sqrt(c(0.02, 0.2, 0.7)), 0:1, circular))
    for (i in 1:3) expect_gt(ks.test(drawn[, i], plain[, i])$p.value, 0.001)
    expect_gte(min(drawn[, 2:3] - drawn[, 1:2]), 0.15)
  }
  spaced <- function() {
    repeat if (min(diff(days <- sort(sample(as.double(weekdays_2024), 25, TRUE)))) >= 2) break
    days
  }
  X <- line_pattern(.Date(spaced()), leap_year)
  drawn <- draw(hard_core_process(as.difftime(48, units = "hours")), X, 300)
  expect_true(all(drawn %in% weekdays_2024))
  expect_share(mean(diff(t(drawn)) == 2), mean(diff(replicate(300, spaced())) == 2), 3600)
  expect_refusal(line_nn_test(X, process = hard_core_process(30)), "hard_core", "only")
})

test_that("given patterns and simulators are measured as they are", {
  withr::local_seed(5)
  X <- line_pattern(runif(20), 0:1)
  given <- replicate(39, runif(20)^2, simplify = FALSE)
  means <- vapply(given, function(x) mean(nn_dist(x, 1, "boundary", interval = 0:1)), 0)
  expect_equal(line_nn_test(X, process = given)$simulated, means)
  expect_length(line_nn_test(X, process = function() runif(20))$simulated, 199)
  expect_refusal(line_nn_test(X, nsim = 99, process = given), "argument")
  expect_refusal(line_nn_test(X, process = list(1:3)), "argument", "outside")
})

test_that("every test takes every model, names it, and gives one answer on any threads", {
  withr::local_pdf(NULL)
  sites <- seeded(sample(weekdays_2024, 200))
  X <- line_pattern(sites[1:60], leap_year)
  models <- list(
    weighted_process(function(day) as.double(day) - 19000), local_process(60), site_process(sites),
    control_process(sites[-(1:60)]), hard_core_process(1), uniform_process(60),
    poisson_process(0.2), function() sample(weekdays_2024, 60)
  )
  for (model in models) {
    run <- function(threads) {
      withr::local_options(nearstat.threads = threads)
      seeded(quietly(list(
        line_nn_test(X, nsim = 99, process = model), scan_test(X, 20, nsim = 99, process = model),
        scan_test(X, k = 5, nsim = 99, process = model), chain_test(X, 99, process = model),
        scan_clusters(X, process = model, nsim = 99)
      )))
    }
    results <- run(1)
    expect_identical(run(2), results)
    for (result in results) {
      expect_output(print(result), "null model: ")
      expect_silent(plot(result))
    }
  }
})
