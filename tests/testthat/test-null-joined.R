skip_if_not_installed("sf")

redraw <- function(X, process, ...) {
  envelope_test(
    X, "K", nsim = 19, process = process, from = "a", to = "b", correction = "none", ...
  )
}

# The points of a model's example as type "a", beside as many even points of type "b".
beside_others <- function(case, example) {
  own <- space_of(case$X)$coordinates(case$X)
  others <- example$record(example$draw(length(case$X$x)))
  table <- rbind(stats::setNames(list2DF(own), names(others)), others)
  X <- example$make(table)
  X$marks <- data.frame(kind = rep(c("a", "b"), each = nrow(others)))
  X
}

for (space in spaces) {
  test_that(paste(space$where, "one type is drawn again from any model, exact or rounded"), {
    skip_on_cran()
    withr::local_seed(1)
    kinds <- setdiff(names(space$samplers), "local")
    p_values <- lapply(recording_examples()[c("exact", "rounded")], function(recording) {
      example <- recording(space_examples()[[space$tag]])
      lapply(null_examples(30)[kinds], function(model) {
        draw <- model(example)
        replicate(ceiling(250 / length(kinds)), quietly({
          case <- draw()
          X <- beside_others(case, example)
          attr(redraw(X, case$process, r = example$size * 0:10 / 20), "p.value")
        }))
      })
    })
    expect_level(unlist(p_values))
  })
}

test_that("the user's patterns stand for `from`, or for both types if they have both", {
  withr::local_seed(1)
  make <- function() data.frame(x = runif(60), y = runif(60), kind = c("a", "b", "c"))
  points <- make()
  X <- point_pattern(points, window = unit_square)
  given <- replicate(19, make(), simplify = FALSE)
  r <- 1:3 / 10
  mean_k <- function(tables) {
    rowMeans(vapply(tables, FUN.VALUE = r, function(table) {
      k_est(table, r, "none", unit_square, from = "a", to = "b")$none
    }))
  }
  expect_equal(redraw(X, given, r = r)$theo, mean_k(given))
  only_a <- lapply(given, subset, kind == "a")
  expected <- mean_k(lapply(only_a, rbind, subset(points, kind == "b")))
  expect_equal(redraw(X, only_a, r = r)$theo, expected)
  expect_equal(redraw(X, lapply(only_a, `[`, 1:2), r = r)$theo, expected)
  calls <- 0
  simulator <- function() point_pattern(given[[calls <<- calls + 1]], window = unit_square)
  envelopes <- redraw(X, simulator, r = r)
  expect_equal(envelopes$theo, mean_k(given))
  expect_output(print(envelopes), "given patterns of both types.*null\\s+model")
})
