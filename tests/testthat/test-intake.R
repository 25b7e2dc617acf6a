test_that("options reach the constructor that the data call for", {
  table <- data.frame(a = c(1, 1, 2, 9), b = c(1, 1, 3, 9), c = 1:4)
  options <- list(window = c(0, 5, 0, 5), coords = c("b", "a"), duplicates = "drop", outside = "d")
  X <- quietly(do.call(as_pattern, c(list(table), options)))
  expect_identical(X[c("x", "y")], list(x = c(1, 3), y = c(1, 2)))
  expect_identical(as_pattern(c(1, 3), c(0, 5, 0, 5), y = 1:2)$y, X$y)
  expect_true(as_pattern(1:3, interval = c(0, 24), circular = TRUE)$circular)
  expect_identical(as_pattern(bodmin_tors, coords = NULL), bodmin_tors)
})

test_that("an option that the constructor lacks is named", {
  expect_refusal(as_pattern(bodmin_tors, circular = TRUE), "argument", "`circular`.*point_pattern")
  expect_refusal(as_pattern(1:3, coords = 1:2, nsin = 9), "argument", "`coords` and `nsin` are")
  expect_refusal(as_pattern(1:3, NULL, NULL, TRUE, 5), "argument", "named")
  expect_refusal(as_pattern(bodmin_tors, duplicates = "drop"), "argument", "one already")
})
