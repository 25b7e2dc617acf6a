test_that("the Humberside study has its reference values", {
  skip_if_not_installed("spatstat.data")
  known <- subset(reference("types"), from == "case" & to == "case")
  test <- cuzick_edwards_test(spatstat.data::humberside, k = c(1, 4), method = "asymptotic")
  figures <- c("k", "observed", "expected", "sd")
  expect_equal(test$orders[figures], known[figures], tolerance = 1e-7, ignore_attr = TRUE)
  expect_identical(test$observed, 24.5)
  expect_equal(test$p.value, 2 * pnorm((74.8910891 - 95.8333333) / 8.53151114), tolerance = 1e-6)
  expect_snapshot(seeded(cuzick_edwards_test(spatstat.data::humberside, k = 1:4, nsim = 999)))
})

test_that("the p-values are those of every labelling", {
  x <- c(0, 1, 1, 2.5, 4, 5, 7, 8, 8.2, 9.9, 12)
  ill <- c(TRUE, TRUE, FALSE, TRUE, TRUE, FALSE, FALSE, FALSE, TRUE, FALSE, FALSE)
  labellings <- rbind(ill, all_labellings(ill), deparse.level = 0)
  tails <- sapply(c(1, 3), function(k) {
    counts <- round(rowSums((labellings %*% brute_weights(dist(x), k)) * labellings), 9)
    rowMeans(outer(counts, counts[-1], "<="))
  })
  scores <- pmin(tails[, 1], tails[, 2]) + 1e-4 * pmax(tails[, 1], tails[, 2])
  test <- seeded(cuzick_edwards_test(x, ill, k = c(1, 3), nsim = 19999))
  expect_share(test$orders$p.value, tails[1, ], 2e4)
  expect_share(test$p.value, mean(scores[-1] <= scores[1]), 2e4)
  expect_identical(min(test$orders$p.adjusted), test$p.value)
  alone <- seeded(cuzick_edwards_test(x, ill, k = 3, nsim = 19999))
  expect_identical(alone$p.value, test$orders$p.value[2])
})

test_that("several types may be cases, and the rows may come in any order", {
  points <- seeded(tied_points(rep(c("a", "b", "c"), c(15, 15, 60)), 12))
  run <- function(points, ...) seeded(cuzick_edwards_test(points, ..., k = 2:3, nsim = 99))$orders
  expect_identical(run(points, case = c("a", "b")), run(points[90:1, ], points$kind[90:1] != "c"))
})

test_that("the cases must be known, and be some of the points", {
  points <- seeded(tied_points(c("rare", rep(c("ill", "well"), 10)), 100))
  expect_refusal(cuzick_edwards_test(points), "types", "ill.*well")
  expect_refusal(cuzick_edwards_test(points, case = "sick"), "types", "ill.*well")
  expect_refusal(cuzick_edwards_test(points, case = points$kind), "types", "Every point")
  expect_refusal(cuzick_edwards_test(points, case = "rare"), "too_few_points")
  expect_identical(cuzick_edwards_test(points, 0 + (points$kind == "ill"), nsim = 19)$case, "1")
  expect_takes_junk("cuzick_edwards_test", list(X = points, case = "ill", nsim = 19))
  withr::local_pdf(NULL)
  for (k in list(1, 1:3)) expect_invisible(plot(cuzick_edwards_test(points, "kind", "ill", k)))
})
