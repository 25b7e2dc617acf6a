gappy <- data.frame(x = c(NA, 0, 10, 11), y = c(NA, 0, 0, 0))

test_that("indices into a table count its rows, and the default length stays", {
  expect_warning(found <- nn_which(gappy), "keep", class = "nearstat_warning_missing")
  expect_identical(found, c(3L, 4L, 3L))
  expect_identical(quietly(nn_which(gappy$x)), found)
  expect_identical(quietly(nn_which(gappy, 1:2))[, 2], c(4L, 2L, 2L))
  expect_identical(quietly(nn_cross(cbind(10.9, 0), gappy))$which, 4L)
  expect_identical(quietly(nn_cross(gappy, cbind(10.9, 0)))$which, rep(1L, 3))
})

test_that("missing = \"keep\" gives a result for each row, quietly", {
  withr::local_seed(1)
  table <- data.frame(x = runif(40), y = runif(40))
  table$x[c(1, 7)] <- table$y[c(7, 40)] <- NA
  for (data in list(table, table$x)) {
    apart <- unname(as.matrix(dist(data)))
    absent <- !complete.cases(data)
    apart[absent, ] <- apart[, absent] <- diag(apart) <- Inf
    nearest <- replace(apply(apart, 1, which.min), absent, NA)
    expect_silent(expect_identical(nn_which(data, missing = "keep"), nearest))
    expect_equal(nn_dist(data, 1:2, missing = "keep")[, 1], apart[cbind(1:40, nearest)])
    chains <- nn_chains(data, missing = "keep")
    expect_identical(is.na(chains), absent)
    expect_identical(chains[!absent], quietly(nn_chains(data)))
  }
  expect_identical(boundary_dist(gappy, c(-1, 20, -5, 5), missing = "keep"), c(NA, 1, 5, 5))
  expect_identical(
    nn_cross(gappy, gappy[4:1, ], missing = "keep"),
    data.frame(dist = c(NA, 0, 0, 0), which = c(NA, 3:1))
  )
  expect_refusal(nn_dist(gappy, missing = "omit"), "option")
})

test_that("a pattern counts its own points, and knows the rows of its table", {
  table <- data.frame(x = c(50, 0, NA, 0, 10, 11), y = 0)
  X <- quietly(point_pattern(table, NULL, c(-1, 20, -1, 1), duplicates = "drop", outside = "drop"))
  expect_identical(X[c("rows", "n_rows")], list(rows = c(2L, 5L, 6L), n_rows = 6L))
  expect_identical(nn_which(X), c(2L, 3L, 2L))
  expect_identical(nn_which(X, missing = "keep"), c(NA, 5L, NA, NA, 6L, 5L))
  expect_identical(nn_cross(cbind(12, 0), X)$which, 3L)
  expect_identical(nn_cross(cbind(12, 0), X, missing = "keep")$which, 6L)
  fewer <- quietly(point_pattern(X, window = c(5, 20, -1, 1), outside = "drop"))
  expect_identical(nn_dist(fewer, missing = "keep"), c(NA, NA, NA, NA, 1, 1))
  events <- quietly(line_pattern(gappy$x, c(0, 20)))
  expect_identical(nn_which(events), c(2L, 3L, 2L))
  expect_identical(nn_which(events, missing = "keep"), c(NA, 3L, 4L, 3L))
  X[c("x", "y")] <- list(X$x[-1], X$y[-1])
  expect_refusal(nn_dist(X, missing = "keep"), "damaged")
})
