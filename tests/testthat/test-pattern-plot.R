marked <- function() {
  X <- seeded(uniform_in(40, c(0, 4, 0, 1)))
  X$marks <- data.frame(
    kind = c(NA, rep(c("b", "a", "c"), 13)), size = c(1:39 / 7, NA), name = paste0("p", 1:40),
    day = as.Date("2020-01-01") + 1:40, same = 2.5, none = NA_real_, alive = TRUE
  )
  X
}

test_that("a map is to scale, and its frame hugs the window", {
  withr::local_pdf(NULL)
  frame <- open_map(marked()$window, "title")
  expect_equal(frame, list(x = c(-0.08, 4.08), y = c(-0.08, 1.08)))
  expect_equal(diff(grconvertX(0:1, to = "inches")), diff(grconvertY(0:1, to = "inches")))
  expect_equal(par("usr")[c(1, 2, 4)], c(frame$x, frame$y[2]))
  expect_silent(plot(marked(), ylim = c(1, 0), xlab = "east", axes = FALSE, las = 1))
})

test_that("points take the colours of their key", {
  X <- marked()
  key <- function(mark, ...) mark_key(read_mark(X, mark, ""), ...)
  expect_identical(key("kind")$colours[1:4], c(ink$missing, ink$categories[c(2, 1, 3)]))
  expect_identical(key("Kind", c(c = "red", b = "blue", a = "tan"))$colours[2:3], c("blue", "tan"))
  expect_identical(key("size", c("black", "white"))$colours[c(1, 39)], c("#000000", "#FFFFFF"))
  expect_identical(key("name")$labels[20], "21 others")
  expect_refusal(key("weight"), "argument", "size")
  expect_refusal(key(1:3), "argument", "40 points")
})

test_that("every kind of mark plots", {
  withr::local_pdf(NULL)
  X <- marked()
  for (mark in names(X$marks)) expect_silent(plot(X, mark = mark))
  skip_if_not_installed("ggplot2")
  for (mark in names(X$marks)) expect_silent(print(ggplot2::autoplot(X, mark = mark)))
})

test_that("a large pattern is one image, with each point in its pixel", {
  withr::local_pdf(NULL)
  grDevices::dev.control("enable")
  X <- seeded(uniform_in(most_symbols + 1))
  plot(X, col = ifelse(X$x < 0.5 & X$y > 0.5, "red", "blue"))
  drawn <- lapply(grDevices::recordPlot()[[1]], function(step) as.list(step[[2]]))
  image <- as.matrix(Filter(grDevices::is.raster, unlist(drawn, recursive = FALSE))[[1]])
  red <- which(startsWith(image, "#FF0000"))
  expect_lt(max(col(image)[red]), 0.51 * ncol(image))
  expect_lt(max(row(image)[red]), 0.51 * nrow(image))
  expect_gt(length(red), 0.2 * sum(!is.na(image)))
})

test_that("a summary's histogram holds every distance", {
  withr::local_pdf(NULL)
  expect_identical(summary(bodmin_tors)$histogram$counts, c(0L, 18L, 11L, 5L, 0L, 1L))
  X <- point_pattern(c(1:50 / 1000, 0.9), rep(0.5, 51), unit_square)
  bins <- summary(X)$histogram
  expect_equal(c(sum(bins$counts), bins$beyond), c(50, 1))
  twins <- point_pattern(c(0.5, 0.5), c(0.5, 0.5), unit_square, duplicates = "keep")
  for (pattern in list(X, twins, atresia_cases)) expect_silent(plot(summary(pattern)))
})
