# The design of units that are each one pattern.
design_of <- function(group, subject = seq_along(group)) {
  design <- new_design(factor(group), factor(subject), TRUE, rep(1, length(group)))
  c(design, is_paired = anyDuplicated(subject) > 0)
}

test_that("the p-values are Welch's, or the block design's", {
  withr::local_seed(1)
  for (k in 2:4) {
    group <- rep(1:k, c(2, 5, 40, 300)[1:k])
    values <- outer(group, c(0, 0.2, 1, 9)) + rnorm(4 * length(group), sd = group)
    values[4, 2] <- NA
    expected <- apply(values, 2, function(v) stats::oneway.test(v ~ group)$p.value)
    expect_equal(log(cpp_group_tests(values, group, FALSE)), log(expected), tolerance = 1e-8)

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
  shuffle <- function(...) run_plan(plan_replicates("shuffle_groups", is_paired = FALSE, ...))
  shuffled <- shuffle(values = values, groups = rep(1:2, 4:5), per_block = 0, nsim = 5000)
  expect_share(mean(shuffled <= mean(least)), mean(least <= mean(least)), 5000)

  three <- rep(1:3, each = 2)
  grid <- as.matrix(expand.grid(rep(list(1:3), 6)))
  grid <- grid[apply(grid, 1, function(row) all(sort(row) == three)), ]
  one <- values[1:6, 1, drop = FALSE]
  expect_equal(
    sort(shuffle(values = one, groups = three, per_block = 90, nsim = 90)),
    sort(unname(apply(grid, 1, cpp_group_tests, values = one, is_paired = FALSE)))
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

test_that("subjects average their patterns by their points, and leave out what is undefined", {
  X <- seeded(study_of(c(20, 40, 1, rep(25, 7)), rep(c("a", "b"), c(6, 4))))
  subject <- c(1, 1, 1, 2:8)
  expect_warning(found <- compare_groups(X, "arm", subject, type = "kind"), "left out")
  ratios <- vapply(X[1:2], function(X) {
    with(type_test(X, nsim = 19)$pairs, log((observed + 0.5) / (expected + 0.5)))
  }, numeric(4))
  expect_equal(found$subjects$value[found$subjects$subject == 1], c(ratios %*% 1:2 / 3))
  expect_identical(found$subjects$n[1], 60)
  first <- found$subjects[1:8, ]
  welch <- stats::t.test(first$value[5:8], first$value[1:4])
  expect_equal(found$effects$p.value[1], welch$p.value)
  expect_equal(found$effects$difference[1], -diff(unname(welch$estimate)))
  expect_lte(found$effects$lower[1], welch$conf.int[1])
  expect_identical(found$p.value, min(found$effects$p.adjusted))
})

test_that("no summary of random points depends on their density", {
  X <- seeded(study_of(rep(c(15, 150), each = 300), rep(c("few", "many"), each = 300)))
  for (summary in c("L", "R", "G")) {
    found <- seeded(quietly(compare_groups(X, "arm", summary = summary, nsim = 39)))
    expect_gt(min(found$effects$p.value), 1e-4)
  }
  expect_within(root_bias(2, 0.5), sum(sqrt(0:50 / 2) * stats::dpois(0:50, 2)) - 1, 0.001)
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
  expect_refusal(compare_groups(X, "arm", c(1, 1, 2:11)), "design", "partly paired")
  expect_refusal(compare_groups(X, "arm", "arm"), "design", "takes two")
  expect_refusal(compare_groups(X, "arm", summary = "R", r = 1), "argument")
  expect_refusal(compare_groups(X[[1]], "arm"), "by")
})
