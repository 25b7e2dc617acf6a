# compare_groups(), on studies whose groups differ in everything but the arrangement of the points.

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

# `images` are lists of columns.
collect <- function(images, window = c(0, 1, 0, 1), ...) {
  table <- list2DF(do.call(Map, c(f = c, images)))
  table$image <- rep(seq_along(images), lengths(lapply(images, `[[`, "x")))
  point_pattern(table, window = window, by = "image", duplicates = "keep", ...)
}

even <- function(n) list(x = stats::runif(n), y = stats::runif(n))

# Tumour, stroma and T cells, all even, but that a share of the T cells is `drawn` to a tumour cell.
tissue <- function(t_cells, drawn = 0, others = 250) {
  cells <- even(2 * others + t_cells)
  cells$type <- rep(c("tumour", "stroma", "T"), c(others, others, t_cells))
  moved <- 2 * others + which(stats::runif(t_cells) < drawn)
  hosts <- sample(others, length(moved), replace = TRUE)
  for (axis in c("x", "y")) {
    cells[[axis]][moved] <- (cells[[axis]][hosts] + stats::rnorm(length(moved), 0, 0.004)) %% 1
  }
  cells
}

# The p-value by each of the `summaries`. Those that begin with "one" are from T to tumour.
p_values <- function(X, summaries, group, subject = seq_along(X), ...) {
  vapply(summaries, FUN.VALUE = 0, function(name) {
    pair <- if (startsWith(name, "one")) list(from = "T", to = "tumour")
    summary <- switch(name, "one pair" = "types", "one L" = "L", "one G" = "G", name)
    do.call(compare_groups, c(list(X, group, subject, summary, nsim = 99, ...), pair))$p.value
  })
}

# A regression takes the larger of two p-values, and so need not reach the level.
design <- function(case, run, differs = FALSE, is_regression = FALSE) {
  truth <- if (differs) "alternative" else "null"
  scenario("groups", case, truth, if (differs) 200 else 1000, run, continuous = !is_regression)
}

abundance <- function(few, subjects, k, summaries = c("types", "one pair")) {
  design(sprintf("%d and 150 T cells; %d subjects an arm; k = %d", few, subjects, k), function() {
    arm <- rep(1:2, each = subjects)
    p_values(collect(lapply(c(few, 150)[arm], tissue)), summaries, arm, k = k)
  })
}

arms <- rep(1:2, each = 6)

sections <- function(thicker) {
  design(paste("sections 0.1 and", thicker, "thick"), function() {
    depths <- c(0.1, thicker)[arms]
    boxes <- stats::setNames(lapply(depths, function(depth) c(0, 1, 0, 1, 0, depth)), 1:12)
    images <- lapply(depths, function(depth) c(even(200), list(z = stats::runif(200, 0, depth))))
    p_values(collect(images, boxes, coords = c("x", "y", "z")), spacing, arms)
  })
}

holed <- function(n, has_hole) {
  points <- even(2 * n)
  kept <- which(!has_hole | (points$x - 0.5)^2 + (points$y - 0.5)^2 > 0.3^2)[seq_len(n)]
  lapply(points, `[`, kept)
}

# Older subjects have more cells and more T cells, and more of those are drawn to the tumour. The
# `group` goes with age, and has an `effect` of its own.
confounded <- function(case, as_group, effect = 0) {
  design(case, differs = effect > 0, is_regression = TRUE, function() {
    age <- stats::runif(24)
    group <- as_group(age + stats::rnorm(24, 0, 0.3))
    drawn <- 0.3 * age + effect * (rank(group) - 1) / 23
    X <- collect(Map(tissue, round(20 + 80 * age), drawn, round(60 + 120 * age)))
    p_values(X, c("L", "types", "one pair"), group, covariates = data.frame(age))
  })
}

# Two T cells in three are in the right half, where the stroma is, and the arms have 30 and 120.
in_compartments <- function(t_cells) {
  cells <- tissue(t_cells, others = 150)
  is_right <- cells$type == "stroma" | (cells$type == "T" & stats::runif(length(cells$x)) < 2 / 3)
  cells$x <- (cells$x + is_right) / 2
  c(cells, list(side = is_right))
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
    X <- collect(Map(draw, sizes, trait))
    vapply(summaries, function(by) compare_groups(X, group, subject, by, nsim = 99)$p.value, 0)
  }
  if (shift == 0) {
    scenario("groups", case, "null", 1000, run)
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
  study_scenario("8 paired subjects", every, c(8, 8), 40, paired = TRUE, shift = 0.2),

  abundance(5, 8, 1), abundance(5, 30, 10), abundance(20, 8, 1), abundance(20, 30, 1),
  design("20 and 150 T cells; 6 subjects an arm", function() {
    p_values(collect(lapply(c(20, 150)[arms], tissue)), c("one L", "one G"), arms)
  }),
  design("30 and 120 T cells, within compartments", function() {
    X <- collect(lapply(c(30, 120)[arms], in_compartments))
    p_values(X, "types", arms, type = "type", k = 3, process = local_process(within = "side"))
  }),
  design("50 T cells; 8 subjects an arm; 15% drawn to the tumour", differs = TRUE, function() {
    arm <- rep(0:1, each = 8)
    p_values(collect(Map(tissue, 50, 0.15 * arm)), c("types", "one pair", "one L", "one G"), arm)
  }),

  sections(0.3),
  design("pixels of 0.005 and 0.02; 200 and 400 points", function() {
    images <- Map(c(200, 400)[arms], c(0.005, 0.02)[arms], f = function(n, pixel) {
      lapply(even(n), function(axis) pixel * round(axis / pixel))
    })
    p_values(collect(images), spacing, arms)
  }),
  design("a hole in one arm; outlines by gap = 0.25", function() {
    p_values(collect(Map(holed, 300, arms == 2), NULL, gap = 0.25), spacing, arms)
  }),
  design("30 and 200 events on a line", function() {
    events <- lapply(c(30, 200)[arms], stats::runif)
    p_values(line_pattern(events, c(0, 1), by = "line"), "R", arms)
  }),

  design("a measurement that goes with the number of cells", is_regression = TRUE, function() {
    dose <- stats::runif(16)
    X <- collect(Map(tissue, round(20 + 100 * dose), 0, round(40 + 160 * dose)))
    p_values(X, c("L", "types", "one pair"), dose)
  }),
  confounded("two groups, with a confounding covariate", function(score) rank(score) > 12),
  confounded("three groups, with that covariate", function(score) ceiling(rank(score) / 8)),
  confounded("a measurement, with that covariate", identity),
  confounded("a measurement, with that covariate", identity, effect = 0.4),
  design("9 subjects, each in two or three of three groups", function() {
    visits <- expand.grid(group = 1:3, subject = 1:9)[-c(1, 5, 9, 10, 14), ]
    drawn <- stats::runif(9, 0, 0.4)[visits$subject]
    X <- collect(Map(tissue, 40, drawn, 60))
    p_values(X, c("L", "types"), visits$group, visits$subject)
  }),
  design("6 subjects, each at three doses", function() {
    subject <- rep(1:6, each = 3)
    X <- collect(Map(tissue, 40, stats::runif(6, 0, 0.4)[subject], 60))
    p_values(X, c("L", "types"), I(rep(c(0, 1, 4), 6)), subject)
  }),
  sections(0.2)
)
