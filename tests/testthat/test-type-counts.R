test_that("in every space the counts are those of the definition, and sum to the test's table", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  for (example in space_examples()) {
    for (recording in recording_examples()[c("exact", "rounded")]) {
      table <- recording(example)$record(example$draw(90))
      # Degrees have several spellings of the poles and the 180th meridian.
      if (!is.null(table$lat)) table <- table[abs(table$lat) < 90 & abs(table$lon) < 180, ]
      types <- sample(c("a", "b", "c d"), nrow(table), replace = TRUE)
      X <- quietly(example$make(table))
      for (rule in list(list(k = 1), list(k = 12), list(radius = 0.77))) {
        weights <- do.call(brute_weights, c(list(example$between(table) / example$size), rule))
        rule$radius <- if (!is.null(rule$radius)) rule$radius * example$size
        counts <- do.call(nn_counts, c(list(X, types), rule))
        expect_named(counts, c("a", "b", "c d"))
        expect_within(as.matrix(counts), weights %*% outer(types, names(counts), "=="), 1e-9)
        test <- do.call(asymptotic_types, c(list(X, types), rule))
        expect_equal(unlist(rowsum(counts, types), use.names = FALSE), test$pairs$observed)
      }
    }
  }
})

test_that("the counts are the same on any threads, and coincident points cost little", {
  points <- seeded(tied_points(rep(letters[1:4], 25000), 20))
  run <- function(threads) withr::with_options(list(nearstat.threads = threads), nn_counts(points))
  counts <- run(2)
  expect_identical(run(1), counts)
  expect_within(rowSums(counts), 10, 1e-9)
  expect_equal(unlist(nn_counts(c(1, 1, 1), c("a", "a", "b"), 2)), c(1, 1, 2, 1, 1, 0),
               ignore_attr = TRUE)
})

test_that("the rows are the table's, with or without those that lack a place or a type", {
  points <- seeded(data.frame(x = runif(30), y = runif(30), kind = c("a", "b")))
  points$x[3] <- NA
  points$kind[7] <- NA
  whole <- nn_counts(points[-c(3, 7), ], k = 3)
  expect_identical(quietly(nn_counts(points, k = 3)), whole)
  expect_warning(nn_counts(points[-3, ], k = 3), "1 of 29 points has a missing")
  kept <- expect_silent(nn_counts(points, k = 3, missing = "keep"))
  expect_identical(which(is.na(kept$a)), c(3L, 7L))
  expect_identical(renumber(kept[-c(3, 7), ]), whole)
})

test_that("a collection has neighbours within each pattern, and a column for every type", {
  withr::local_seed(1)
  points <- data.frame(x = runif(92), y = runif(92), image = sample(rep(1:4, c(30, 30, 30, 2))))
  points$kind <- ifelse(points$image == 2, "c", sample(c("a", "b"), 92, replace = TRUE))
  points$kind[which(points$image == 1)[1]] <- NA
  images <- point_pattern(points, window = unit_square, by = "image")
  expect_warning(counts <- nn_counts(images, "kind", 4, missing = "keep"), "possible neighbour")
  expect_identical(is.na(counts$a), points$image == 4 | is.na(points$kind))
  expect_identical(counts$c[points$image == 2], rep(4L, 30))
  for (image in c(1, 3)) {
    rows <- points$image == image
    alone <- nn_counts(points[rows, c("x", "y", "kind")], k = 4, missing = "keep")
    expect_identical(renumber(counts[rows, 1:2]), alone)
  }
  expect_identical(quietly(nn_counts(images, "kind", 4)), renumber(counts[!is.na(points$kind), ]))
})

test_that("what cannot be counted is refused", {
  X <- seeded(uniform_in(8))
  types <- rep(1:2, 4)
  expect_refusal(nn_counts(X, types), "argument", "at most 7")
  expect_refusal(nn_counts(X, types, k = 1, radius = 1), "argument", "only one")
  expect_refusal(nn_counts(X, k = 1), "types", "no mark")
  expect_identical(sum(nn_counts(X, types, radius = 1e-9)), 0L)
})
