test_that("the verdict follows the types' own neighbours", {
  withr::local_seed(1)
  x <- c(outer(c(0, 0.1), 1:60, "+"))
  y <- rep(runif(60), each = 2)
  found <- function(kind) nn_analysis(data.frame(x, y, kind), 199, type = "kind")$verdict
  expect_identical(found(x < 30), "segregated")
  expect_identical(found(rep(c("a", "b"), 60)), "intermingled")
  expect_identical(found(rep(c("a", "a", "a", "b", "b", "a", "b", "b"), 15)), "random")
  expect_identical(found(c(rep("a", 40), rep(c("b", "c"), 40))), "associated")
})

test_that("the analysis needs no window, and is printed and plotted", {
  points <- seeded(tied_points(rep(c("a", "b", "c"), 20), 8))
  events <- data.frame(day = as.Date("2024-01-01") + 10 * points$x, kind = points$kind)
  withr::local_pdf(NULL)
  for (X in list(points, events, line_pattern(events, c("2024-01-01", "2024-02-01")))) {
    analysis <- expect_silent(seeded(nn_analysis(X, 99, type = "kind")))
    expect_identical(analysis$test, seeded(type_test(X, nsim = 99)))
    expect_identical(as.data.frame(analysis)$p.value, analysis$p.value)
    expect_output(print(analysis), "types shuffled.*Types of nearest neighbours")
    expect_invisible(plot(analysis))
  }
  expect_silent(nn_analysis(points, 99, type = "kind", coords = c("y", "x")))
  expect_refusal(nn_analysis(points, type = "kind", alternative = "regular"), "option")
  expect_takes_junk("nn_analysis", list(X = points, nsim = 39, type = "kind"))
})
