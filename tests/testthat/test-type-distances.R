test_that("distances and indices between types are those of the definition", {
  withr::local_seed(1)
  points <- tied_points(rep(c("a", "b", "c"), c(40, 30, 2)), 8)
  points[1:2] <- round(10 * points[1:2])
  X <- point_pattern(points, window = c(-1, 8, -1, 8), duplicates = "keep")
  across <- as.matrix(dist(points$x))
  up <- as.matrix(dist(points$y))
  sides <- list(NULL, "a", "c", c("b", "a"), c("b", "c"))
  for (from in sides) {
    for (to in sides) {
      sources <- points$kind %in% (from %||% points$kind)
      brute <- function(distances, pick) {
        diag(distances) <- NA
        distances[, !points$kind %in% (to %||% points$kind)] <- NA
        unname(t(apply(distances[sources, ], 1, function(row) pick(row, na.last = NA)[1:3])))
      }
      ours <- function(f, ...) unname(f(..., k = 1:3, type = points$kind, from = from, to = to))
      plain <- brute(sqrt(across^2 + up^2), sort)
      expect_identical(ours(nn_dist, X), plain)
      expect_identical(ours(nn_which, X), brute(across^2 + up^2, order))
      capped <- pmin(plain, boundary_dist(X)[sources])
      expect_equal(ours(nn_dist, X, correction = "boundary"), capped)
      expect_equal(
        ours(nn_dist, X, correction = "torus"),
        brute(sqrt(pmin(across, 9 - across)^2 + pmin(up, 9 - up)^2), sort)
      )
      expect_identical(ours(nn_dist, points$x), brute(across, sort))
      loop <- line_pattern(points$x, c(0, 9), circular = TRUE)
      expect_equal(ours(nn_dist, loop), brute(pmin(across, 9 - across), sort))
    }
  }
})

test_that("results between types line up with the table", {
  cells <- data.frame(x = c(NA, 0, 1, 3, 7, 8), y = 0, kind = c("a", "a", "b", "a", "b", ""))
  expect_identical(quietly(nn_which(cells, from = "b", to = "a")), c(2L, 4L))
  expect_identical(quietly(nn_dist(cells, type = cells$kind, to = "a")), c(3, 1, 3, 4, 5))
  expect_warning(kept <- nn_dist(cells, missing = "keep", from = "b", to = "a"), "blank type")
  expect_identical(kept, c(NA, NA, 1, NA, 4, NA))
})

test_that("the corrections for a line's outer events are refused", {
  expect_refusal(
    nn_dist(1:4, 1, "expected", interval = c(0, 5), type = c(1, 1, 2, 2), to = 1), "option"
  )
  points <- data.frame(x = 1:4, y = 0, kind = c("a", "b"))
  for (name in c("nn_dist", "nn_which")) expect_takes_junk(name, list(X = points, from = "b"))
})
