# A table of images in the unit square, whose rows are shuffled.
study_table <- function(sizes, group = rep_len(c("a", "b"), length(sizes))) {
  image <- sample(rep(seq_along(sizes), sizes))
  n <- length(image)
  data.frame(
    image,
    arm = group[image], x = stats::runif(n), y = stats::runif(n),
    kind = sample(c("p", "q"), n, replace = TRUE)
  )
}

study_of <- function(sizes, ...) {
  point_pattern(study_table(sizes, ...), window = unit_square, by = "image")
}

# The test on each pattern by itself, with the seed that it has in a collection.
one_by_one <- function(X, test, ...) {
  seeds <- sample.int(.Machine$integer.max, length(X))
  unname(Map(function(X, seed) seeded(test(X, ...), seed), X, seeds))
}
