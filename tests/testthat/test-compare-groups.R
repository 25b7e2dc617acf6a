test_that("the p-values are Welch's, or the block design's", {
  withr::local_seed(1)
  for (k in 2:4) {
    group <- rep(1:k, c(2, 5, 40, 300)[1:k])
    values <- outer(group, c(0, 0.2, 1, 9)) + rnorm(4 * length(group), sd = group)
    values[4, 2] <- NA
    expected <- apply(values, 2, function(v) stats::oneway.test(v ~ group)$p.value)
    expect_equal(log(cpp_group_tests(values, group)), log(expected), tolerance = 1e-8)

    design <- design_of(rep(1:k, 7), rep(1:7, each = k))
    values <- cbind(rnorm(7 * k) + as.integer(design$group) + as.integer(design$subject))
    expected <- stats::anova(stats::lm(values ~ design$subject + design$group))$`Pr(>F)`[2]
    expect_equal(shuffle_groups(values, design, 19)$p, expected, tolerance = 1e-8)
  }
})

test_that("few arrangements are all tried, and many are sampled from the same", {
  withr::local_seed(1)
  # With like spreads, the plain shuffle stands alone.
  values <- rbind(scale(matrix(rnorm(12), 4)), 1 + 1.2 * scale(matrix(rnorm(15), 5)))
  least <- apply(utils::combn(9, 4), 2, function(a) {
    min(apply(values, 2, function(v) stats::t.test(v[a], v[-a])$p.value))
  })
  design <- design_of(rep(1:2, 4:5))
  expect_equal(shuffle_groups(values, design, 125)$outcome$upper, mean(least <= least[1]))
  shuffle <- function(labels, ...) {
    run_plan(plan_replicates("shuffle_groups", labels = labels, blocks = length(labels), ...))
  }
  shuffled <- shuffle(rep(1:2, 4:5), values = values, ways = numeric(), nsim = 5000)
  expect_share(mean(shuffled <= mean(least)), mean(least <= mean(least)), 5000)

  three <- rep(1:3, each = 2)
  grid <- as.matrix(expand.grid(rep(list(1:3), 6)))
  grid <- grid[apply(grid, 1, function(row) all(sort(row) == three)), ]
  one <- values[1:6, 1, drop = FALSE]
  expect_equal(
    sort(shuffle(three, values = one, ways = 90, nsim = 90)),
    sort(unname(apply(grid, 1, cpp_group_tests, values = one)))
  )

  changes <- rnorm(7, 0.5)
  flipped <- abs(as.matrix(expand.grid(rep(list(c(1, -1)), 7))) %*% changes)
  design <- design_of(rep(1:2, 7), rep(1:7, each = 2))
  paired <- shuffle_groups(cbind(c(rbind(1:7, 1:7 + changes))), design, 999)
  expect_equal(paired$outcome$upper, mean(flipped >= flipped[1] - 1e-12))
})

test_that("a small group keeps the level against a large one, even if it is far noisier", {
  withr::local_seed(1)
  design <- design_of(rep(1:2, c(6, 18)))
  p_value <- function(columns, sd, shift = 0) {
    values <- matrix(rnorm(24 * columns, rep(c(shift, 0), c(6, 18)), rep(c(sd, 1), c(6, 18))), 24)
    shuffle_groups(values, design, 59)$outcome$upper
  }
  # Where spreads differ the larger of two p-values is taken, which is conservative.
  expect_conservative(replicate(1000, p_value(10, 10)), replicate(100, p_value(10, 10, 15)))
  expect_level(replicate(1000, p_value(1, 1)))
})

test_that("a subject's ratio is of its summed counts, and the effect is the ratio of the means", {
  X <- seeded(study_of(c(20, 40, 1, rep(25, 7)), rep(c("a", "b"), c(6, 4))))
  subject <- c(1, 1, 1, 2:8)
  expect_warning(found <- compare_groups(X, "arm", subject, type = "kind"), "left out")
  pairs <- lapply(X[1:2], function(X) type_test(X, nsim = 19)$pairs[c("observed", "expected")])
  own <- found$subjects[found$subjects$subject == 1, ]
  expect_equal(renumber(own[c("observed", "expected")]), pairs[[1]] + pairs[[2]])
  expect_equal(own$value, log(own$observed / own$expected))
  expect_identical(found$subjects$n[1], 60)
  ratios <- split(found$subjects$ratio[1:8], rep(c("a", "b"), each = 4))
  effect <- found$effects[1, ]
  welch <- stats::t.test(ratios$b, ratios$a)
  expect_equal(effect$p.value, welch$p.value)
  expect_equal(effect$difference, log(mean(ratios$b) / mean(ratios$a)))
  # At either end of Fieller's interval, the same t is reached.
  ends <- vapply(exp(c(effect$lower, effect$upper)), FUN.VALUE = 0, function(ratio) {
    stats::t.test(ratios$b, ratio * ratios$a)$statistic
  })
  expect_equal(ends[1], -ends[2])
  expect_gte(ends[1], stats::qt(0.975, welch$parameter))
  expect_identical(found$p.value, min(found$effects$p.adjusted))
})

test_that("subjects average their patterns' curves by their points", {
  X <- seeded(study_of(c(60, 120, rep(80, 7)), rep(c("a", "b"), c(5, 4))))
  alone <- quietly(compare_groups(X, "arm", r = 0.1))$subjects$value
  expect_within(alone[2], l_est(X[[2]], 0.1)$isotropic - 0.1, 1e-4)
  joined <- compare_groups(X, "arm", c(1, 1:8), r = 0.1)$subjects$value
  expect_equal(joined[1], sum(alone[1:2] * 1:2) / 3)
})

test_that("no summary of random points depends on their density", {
  X <- seeded(study_of(rep(c(15, 150), each = 300), rep(c("few", "many"), each = 300)))
  for (summary in c("L", "R", "G")) {
    found <- seeded(quietly(compare_groups(X, "arm", summary = summary, nsim = 39)))
    expect_gt(min(found$effects$p.value), 1e-4)
  }
  expect_within(root_bias(2, 0.5), sum(sqrt(0:50 / 2) * stats::dpois(0:50, 2)) - 1, 0.001)
})

test_that("L of random points is level beyond a section's thickness, or an island's length", {
  withr::local_seed(1)
  farthest <- function(make, r) {
    X <- replicate(8, make(), simplify = FALSE)
    mean(compare_groups(X, rep(1:2, 4), 1:8, r = r)$subjects$value) / r
  }
  section <- function() {
    point_pattern(cbind(runif(200), runif(200), runif(200, 0, 0.1)), NULL, c(0:1, 0:1, 0, 0.1), 1:3)
  }
  expect_lt(abs(farthest(section, 0.149)), 0.015)
  island <- 0.15 * cbind(c(0, 1, 1, 0), c(0, 0, 1, 1))
  islands <- function() {
    places <- matrix(runif(200, 0, 0.15), 100) + 0.85 * rbinom(100, 1, 0.5)
    point_pattern(places, window = list(island, island + 0.85))
  }
  expect_lt(abs(farthest(islands, 0.25)), 0.015)
})

test_that("no summary of random points depends on their thickness, pixels or latitudes", {
  skip_on_cran()
  skip_if_not_installed("sf")
  withr::local_seed(1)
  even <- function(n) data.frame(x = runif(n), y = runif(n))
  makers <- list(
    function(arm) {
      depth <- c(0.1, 1)[arm]
      point_pattern(cbind(even(100), z = runif(100, 0, depth)), NULL, c(unit_square, 0, depth), 1:3)
    },
    function(arm) {
      pixel <- c(0.002, 0.025)[arm]
      point_pattern(pixel * round(even(200) / pixel), window = unit_square, duplicates = "keep")
    },
    function(arm) {
      top <- c(10, 60)[arm]
      heights <- runif(100, -1, 1) * sinpi(top / 180)
      places <- data.frame(lon = runif(100, -180, 180), lat = asin(heights) * 180 / pi)
      quietly(point_pattern(places, window = c(-180, 180, -top, top)))
    }
  )
  arms <- rep(1:2, each = 25)
  for (make in makers) {
    X <- lapply(arms, make)
    for (summary in c("L", "R", "G")) {
      found <- quietly(compare_groups(X, arms, summary = summary, nsim = 39))
      expect_gt(min(found$effects$p.value, na.rm = TRUE), 1e-4)
    }
  }
})

test_that("the unit, the order of the rows and the seed change no subject's value", {
  table <- seeded(study_table(rep(30, 8)))
  table[c("x", "y")] <- round(table[c("x", "y")], 2)
  for (summary in c("L", "R", "G", "types")) {
    run <- function(scale, rows, seed) {
      table[c("x", "y")] <- scale * table[c("x", "y")]
      X <- quietly(point_pattern(table[rows, ], window = scale * unit_square, by = "image"))
      found <- seeded(compare_groups(X, "arm", "image", summary), seed)
      c(found$p.value, found$subjects$value / if (summary == "L") scale else 1)
    }
    expect_equal(run(3.28084, 240:1, 2), run(1, 1:240, 1))
  }
})

test_that("with a null model, the groups are compared in what it leaves unexplained", {
  withr::local_seed(1)
  arms <- rep(1:2, each = 5)
  draw <- function(n, arm) data.frame(x = runif(n)^c(1, 0.3)[arm], y = runif(n))
  X <- as_study(Map(draw, 150, arms))
  controls <- control_process(as_study(Map(draw, 300, arms)))
  for (summary in c("L", "R", "G")) {
    expect_lte(compare_groups(X, arms, 1:10, summary)$p.value, 0.01)
    found <- compare_groups(X, arms, 1:10, summary, process = controls)
    expect_gt(found$p.value, 0.01)
    expect_match(said_by(found), "its own null model, such as a random 150 of the cases")
  }
})

test_that("a finding says what else differs, and whether the windows were estimated", {
  withr::local_seed(1)
  arms <- rep(1:2, each = 5)
  solid <- function(n) {
    sites <- expand.grid(x = 1:20 - 0.5, y = 1:20 - 0.5)[sample(400, n), ]
    (sites + runif(2 * n, -0.1, 0.1)) / 20
  }
  images <- lapply(c(60, 300)[arms], solid)
  expect_match(said_by(compare_groups(as_study(images), arms, 1:10, "R")), "also differ in density")
  hulls <- quietly(compare_groups(as_study(images, NULL), arms))
  expect_match(said_by(hulls), "windows were estimated from the points.*gap")
})

test_that("a real difference is found, placed and drawn", {
  withr::local_seed(1)
  withr::local_pdf(NULL)
  table <- study_table(rep(60, 12))
  twins <- table[table$arm == "b", ]
  twins[c("x", "y")] <- (twins[c("x", "y")] + rnorm(2 * nrow(twins), 0, 0.01)) %% 1
  X <- point_pattern(rbind(table, twins), window = unit_square, by = "image")
  said <- c(L = "more clustered from r", R = "less evenly", G = "more close", types = "more often")
  for (summary in names(said)) {
    expect_message(found <- compare_groups(X, "arm", summary = summary), "independent")
    expect_lte(found$p.value, 0.01)
    expect_match(toString(comparison_findings(found)), paste("b against a:", said[[summary]]))
    expect_silent(plot(found))
    expect_silent(plot(found, subjects = TRUE))
    expect_identical(nrow(as.data.frame(found)), 1L)
  }
  findings <- function(r) comparison_findings(quietly(compare_groups(X, "arm", r = r)))
  expect_match(findings(c(0.02, 0.03)), "from r = 0.02 to at least 0.03;")
  expect_match(findings(c(0.02, 0.03, 0.4)), "from r = 0.02 to 0.03;")
  paired <- compare_groups(X, "arm", rep(1:6, each = 2), "R")
  expect_identical(paired$p.value, 2 / 64)
  expect_output(print(paired), "each in the same 6 subjects")
  expect_silent(plot(paired))
})

test_that("a design that cannot be tested is refused, with the cause", {
  X <- seeded(study_of(rep(10, 12)))
  expect_refusal(compare_groups(X), "argument", "group")
  expect_refusal(compare_groups(X, "dose"), "design", "arm")
  expect_refusal(compare_groups(X, "arm", "mouse"), "design", "mouse")
  expect_refusal(compare_groups(X, "kind"), "design", "varies within")
  expect_refusal(compare_groups(X, c(NA, 1:11 %% 2)), "design", "missing")
  expect_refusal(compare_groups(subset(X, arm == "a"), "arm"), "design", "only one")
  expect_refusal(compare_groups(X[1:6], "arm"), "design", "only 10 ways")
  expect_refusal(compare_groups(X[1:10], "arm", rep(1:5, each = 2)), "design", "only 16 ways")
  expect_refusal(quietly(compare_groups(X, "arm", c(1, 1, 2:11))), "design", "partly paired")
  expect_refusal(compare_groups(X, "arm", "arm"), "design", "takes two")
  expect_refusal(compare_groups(X, "arm", summary = "R", r = 1), "argument")
  expect_refusal(compare_groups(X[[1]], "arm"), "by")
  lines <- line_pattern(lapply(X, `[[`, "x"), 0:1)
  expect_refusal(compare_groups(lines, 1:12 %% 2, 1:12), "space", "L or G")
})
