# compare_groups(), on studies whose subjects differ, and whose groups may differ in density.

# Points whose density ripples, by a share `depth`. Its L does not depend on their number.
rippled <- function(n, depth) {
  x <- stats::runif(4 * n + 50)
  y <- stats::runif(length(x))
  wave <- cos(2 * pi * (3 * x + stats::runif(1))) * cos(2 * pi * (3 * y + stats::runif(1)))
  kept <- which(2 * stats::runif(length(x)) < 1 + depth * wave)[seq_len(n)]
  list(x = x[kept], y = y[kept])
}

# A `share` of the points lie beside another, and are of its type.
sociable <- function(n, share) {
  points <- list(x = stats::runif(n), y = stats::runif(n), type = sample(c("a", "b"), n, TRUE))
  followers <- seq_len(stats::rbinom(1, n %/% 2, 2 * share))
  leaders <- n + 1 - followers
  for (axis in c("x", "y")) {
    offsets <- stats::rnorm(length(leaders), 0, 0.02)
    points[[axis]][followers] <- (points[[axis]][leaders] + offsets) %% 1
  }
  points$type[followers] <- points$type[leaders]
  points
}

# `subjects` and `points` have a number for each group. A subject's trait is uniform up to
# `spread`, and is greater by `shift` in the last group.
study_scenario <- function(case, summaries, subjects, points, images = 1, draw = sociable,
                       spread = 0.3, shift = 0, paired = FALSE) {
  group <- rep(seq_along(subjects), subjects * images)
  subject <- rep(if (paired) sequence(subjects) else seq_len(sum(subjects)), each = images)
  sizes <- rep_len(points, length(subjects))[group]
  run <- function() {
    trait <- stats::runif(max(subject), 0, spread)[subject] + shift * (group == max(group))
    table <- list2DF(do.call(Map, c(f = c, Map(draw, sizes, trait))))
    table$image <- rep(seq_along(sizes), sizes)
    X <- point_pattern(table, window = c(0, 1, 0, 1), by = "image")
    vapply(summaries, function(by) compare_groups(X, group, subject, by, nsim = 99)$p.value, 0)
  }
  if (shift == 0) {
    scenario("groups", case, "null", 2000, run)
  } else {
    scenario("groups", case, "alternative", 200, run)
  }
}

spacing <- c("L", "R", "G")
every <- c(spacing, "types")

list(
  study_scenario("6 and 6 subjects, 5 images each", spacing, c(6, 6), 30, images = 5),
  study_scenario("6 subjects of 30 points, 18 of 500", spacing, c(6, 18), c(30, 500), spread = 0),
  study_scenario("10 of 30 points, 10 of 500", every, c(10, 10), c(30, 500), spread = 0),
  study_scenario("6 of 30, 18 of 500; subjects differ", "L", c(6, 18), c(30, 500), 1, rippled, 1),
  study_scenario("10 of 30, 10 of 500; subjects differ", "L", c(10, 10), c(30, 500), 1, rippled, 1),
  study_scenario("three groups of 5", every, c(5, 5, 5), 40),
  study_scenario("8 paired subjects", every, c(8, 8), 40, paired = TRUE),
  study_scenario("6 and 6 subjects, 5 images each", every, c(6, 6), 30, images = 5, shift = 0.2),
  study_scenario("8 paired subjects", every, c(8, 8), 40, paired = TRUE, shift = 0.2)
)
