test_that("subset() keeps the window, the rows and the rounding, in every space", {
  withr::local_seed(1)
  table <- data.frame(x = runif(40), y = runif(40), z = runif(40), size = c(NA, 2:40))
  patterns <- list(
    point_pattern(round(table[-3], 2), window = unit_square, resolution = 0.01),
    point_pattern(table, coords = 1:3, window = rep(0:1, 3))
  )
  if (requireNamespace("sf", quietly = TRUE)) {
    degrees <- data.frame(lon = 360 * table$x - 180, lat = 180 * table$y - 90, table["size"])
    patterns[[3]] <- quietly(point_pattern(degrees))
    expect_identical(subset(patterns[[3]], latitude > 0)$rows, which(table$y > 0.5))
  }
  least <- 30
  for (X in patterns) {
    part <- subset(X, size > least)
    expect_identical(as.data.frame(part), renumber(as.data.frame(X)[31:40, ]))
    expect_identical(part[c("window", "rounding")], X[c("window", "rounding")])
    expect_identical(which(!is.na(nn_dist(part, missing = "keep"))), 31:40)
    expect_identical(subset(part, size < 33)$rows, 31:32)
    expect_identical(subset(X, rep(TRUE, 40))$x, X$x)
    expect_length(subset(X, size < 0)$x, 0)
    expect_identical(subset(X, subset = size > least), part)
    expect_identical(subset(X, seq_len(40) > 30), part)
    expect_identical(X[1:2], list(x = X$x, y = X$y))
    expect_identical(X[c("x", "y")], list(x = X$x, y = X$y))
    expect_named(X[names(X) != "marks"], setdiff(names(X), "marks"))
  }
})

test_that("events are chosen by their dates, and an end that is gone is no longer fixed", {
  days <- as.Date("2024-01-01") + c(0, 3, 4, 9, 20, 21, 30, 44)
  X <- quietly(line_pattern(data.frame(days, kind = c("a", "b"))))
  early <- subset(X, x < as.Date("2024-02-01"))
  given <- line_pattern(days[1:7], range(days))
  expect_identical(early[c("x", "interval", "ends_from_data")], given[names(given)[c(1, 2, 5)]])
  expect_true(subset(X, seq_along(x) != 2)$ends_from_data)
  counted <- line_pattern(days, counts = 1:8)
  expect_length(subset(counted, x > days[6])$x, 15)
  expect_identical(subset(counted, x < days[6])$interval, counted$interval)
})

test_that("a collection's patterns are chosen by what describes them, and its points by the rest", {
  table <- seeded(study_table(c(9, 12, 7, 10)))
  X <- point_pattern(table, window = unit_square, by = "image")
  rows <- function(X) as.data.frame(X)[names(table)]
  expect_identical(rows(subset(X, kind == "p")), renumber(subset(table, kind == "p")))
  expect_identical(rows(subset(X, y > median(y))), renumber(subset(table, y > median(y))))
  both <- subset(X, arm == "a" & x < 0.6)
  expect_named(both, c("1", "3"))
  expect_identical(rows(both), renumber(subset(table, arm == "a" & x < 0.6)))
  expect_identical(summary(subset(X, x > 2))$n, integer(4))
  expect_named(lapply("b", function(x) subset(X, arm == x))[[1]], c("2", "4"))
  events <- line_pattern(list(a = 1:5, b = 4:9), c(0, 10))
  expect_identical(summary(subset(events, x > 4))$n, c(1L, 5L))
})

test_that("a condition or an index that cannot choose points is refused", {
  X <- seeded(uniform_in(12))
  expect_refusal(subset(X, colour == "red"), "argument", "colour.*columns")
  expect_refusal(subset(X, x), "argument", "TRUE or FALSE")
  expect_refusal(subset(X, TRUE), "argument", "12 points")
  expect_refusal(subset(X), "argument", "one condition")
  expect_refusal(subset(X, x > 0, y > 0), "argument", "one condition")
  for (index in list(1:10, -12, X$x > 0.5)) expect_refusal(X[index], "argument")
  expect_refusal(X[1, 2], "argument")
})

test_that("the caller's variables do not hide the points' columns, nor brackets the patterns'", {
  table <- seeded(study_table(c(9, 12, 7, 10)))
  X <- point_pattern(table, window = unit_square, by = "image")
  sizes <- function(X) summary(X)$n
  x <- c(0.1, 0.6, 0.9, 0.2)
  y <- 2
  expect_identical(sizes(subset(X, x > 0.5)), tabulate(table$image[table$x > 0.5], 4))
  expect_identical(sum(sizes(subset(X, arm == "a" | y > 1))), sum(table$arm == "a"))
  centres <- list(x = x)
  expect_named(subset(X, centres$x > 0.5), c("2", "3"))
  expect_identical(subset(X, (arm == "a" & x < 0.6)), subset(X, arm == "a" & x < 0.6))
})

test_that("an argument that would be ignored is refused", {
  X <- seeded(uniform_in(12))
  expect_refusal(subset(X, x > 0.5, kind = "p"), "argument", "kind.*==")
  expect_refusal(X[, 1], "argument")
})

test_that("a part keeps the rounding that only the whole shows", {
  pixels <- seeded(floor(matrix(runif(1200, 0, 20), 600)))
  X <- quietly(point_pattern(pixels, window = c(0, 20, 0, 20)))
  for (part in list(subset(X, !duplicated(cbind(x, y))), subset(X, seq_along(x) <= 5))) {
    expect_output(print(part), "rounded to 1")
  }
})
