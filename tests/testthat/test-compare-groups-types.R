arms <- rep(1:2, each = 6)

test_that("groups that differ only in the number of a type do not differ", {
  skip_on_cran()
  withr::local_seed(1)
  many <- rep(1:2, each = 150)
  X <- as_study(lapply(c(8, 80)[many], tissue_image))
  for (summary in c("types", "L", "G")) {
    pair <- if (summary != "types") list(from = "T", to = "tumour")
    found <- do.call(compare_groups, c(list(X, many, seq_along(X), summary, nsim = 39), pair))
    expect_gt(min(found$effects$p.value, na.rm = TRUE), 1e-3)
  }
})

test_that("a pair that is too rare keeps its row, and is counted", {
  X <- seeded(as_study(lapply(c(8, 80)[arms], tissue_image)))
  found <- compare_groups(X, arms, 1:12, type = "kind")
  is_rare <- found$effects$from == "T" & found$effects$to == "T"
  expect_identical(is.na(found$effects$difference), is_rare)
  expect_true(all(is.finite(found$subjects$value)))
  expect_match(said_by(found), "1 of 9 pairs of types was too rare")
  expect_refusal(compare_groups(X, arms, 1:12, from = "T", to = "T"), "too_few_points", "`k`")
  expect_gt(compare_groups(X, arms, 1:12, from = "T", to = "T", k = 10)$p.value, 0)
})

test_that("a chosen pair is that of the whole table, or the sum of several", {
  X <- seeded(as_study(Map(tissue_image, 40, c(0, 0.5)[arms])))
  compare <- function(...) seeded(compare_groups(X, arms, 1:12, ...))
  all <- compare(type = "kind")
  one <- compare(from = "t", to = "tumour")
  row <- all$effects$from == "T" & all$effects$to == "tumour"
  expect_equal(one$effects[c("difference", "p.value")], renumber(all$effects[row, c(5, 8)]))
  expect_lt(one$effects$upper, all$effects$upper[row])
  both <- compare(from = "T", to = c("T", "tumour"))$subjects
  parts <- all$subjects[all$subjects$from == "T" & all$subjects$to != "stroma", ]
  expect_equal(both$observed, c(rowsum(parts$observed, parts$subject)))
  for (summary in c("L", "G")) {
    found <- compare(summary, from = "T", to = "tumour")
    expect_match(said_by(found), paste("differ in", summary, "from T to tumour.*more often"))
  }
  cross <- compare("L", from = "T", to = "tumour", r = 0.1)$subjects$value[1]
  expect_within(cross, l_est(X[[1]], 0.1, from = "T", to = "tumour")$isotropic - 0.1, 2e-4)
  own <- compare("L", from = "tumour", to = "tumour", r = 0.1)$subjects$value[1]
  expect_within(own, l_est(subset(X[[1]], kind == "tumour"), 0.1)$isotropic - 0.1, 2e-4)
  shifted <- compare(from = "T", to = "tumour", radius = 0.02, process = shift_process())
  expect_lte(shifted$p.value, 0.01)
  expect_refusal(compare(from = "T"), "argument", "both")
  expect_refusal(compare("L", type = "kind"), "argument", "both")
  expect_refusal(compare("R", from = "T", to = "T"), "argument", "not apply")
  expect_refusal(compare(from = "B", to = "T"), "types", "stroma")
  expect_refusal(compare(type = "kind", process = hard_core_process(1)), "option")
})

test_that("a finding that may be due to a type's share says so, and its advice works", {
  withr::local_seed(1)
  in_niche <- function(count) {
    x <- c(runif(500), runif(count, 0, 0.2))
    kind <- rep(c("other", "T"), c(500, count))
    data.frame(x, y = runif(length(x)), kind, niche = x < 0.2)
  }
  X <- as_study(lapply(c(150, 40)[arms], in_niche))
  compare <- function(...) compare_groups(X, arms, 1:12, type = "kind", ...)
  found <- compare(k = 5)
  expect_lte(found$p.value, 0.01)
  expect_match(said_by(found), "also differ in their share of.*T.*Mean share.*23.1%.*7.4%")
  expect_equal(found$shares$share[found$shares$type == "T"], c(150 / 650, 40 / 540))
  expect_gt(compare(k = 5, process = local_process(within = "niche"))$p.value, 0.01)
  expect_gt(compare("L", from = "T", to = "T")$p.value, 0.01)
})

test_that("a cohort's heat map pools the counts, and every result is drawn and tidied", {
  images <- seeded(Map(tissue_image, 40, c(0, 1)[arms]))
  images[[1]] <- images[[1]][images[[1]]$kind != "stroma", ]
  X <- as_study(images)
  results <- seeded(type_test(X, nsim = 99))
  pooled <- pool_pairs(results$pairs)
  own <- results$pairs[results$pairs$from == "T" & results$pairs$to == "tumour", ]
  row <- pooled[pooled$from == "T" & pooled$to == "tumour", ]
  expect_equal(row$ratio, sum(own$observed) / sum(own$expected))
  expect_equal(c(row$more, row$fewer), c(mean(own$p.adjusted <= 0.05), 0))
  expect_identical(pooled$tested[pooled$to == "stroma"], rep(11, 3))
  withr::local_pdf(NULL)
  expect_silent(plot(results))
  expect_silent(plot(results, "statistic"))

  comparisons <- seeded(quietly(list(
    compare_groups(X, arms, type = "kind"), compare_groups(X, rep(1:3, 4), type = "kind"),
    compare_groups(X, sqrt(1:12), type = "kind"), compare_groups(X, sqrt(1:12)),
    compare_groups(X, arms), compare_groups(X, arms, rep(1:6, 2), from = "T", to = "tumour")
  )))
  skip_if_not_installed("ggplot2")
  for (found in comparisons) {
    for (subjects in c(FALSE, TRUE)) {
      expect_silent(plot(found, subjects = subjects))
      expect_silent(print(ggplot2::autoplot(found, subjects = subjects)))
    }
  }
  expect_silent(print(ggplot2::autoplot(results)))
  expect_silent(print(ggplot2::autoplot(results, column = "statistic")))
  squares <- seeded(quietly(nn_analysis(bodmin_tors, 39, by = 6)))
  expect_silent(print(ggplot2::autoplot(squares)))
  skip_if_not_installed("generics")
  expect_identical(generics::tidy(found), as.data.frame(found))
  expect_identical(generics::tidy(found, "effects"), found$effects)
  expect_identical(generics::tidy(results, "pairs"), results$pairs)
  expect_identical(generics::tidy(results, "pooled"), pooled)
  expect_refusal(generics::tidy(found, "pairs"), "option", "effects")
})

test_that("no cross-curve is compared that rests on a cell or two, or on none", {
  withr::local_seed(1)
  arm <- rep(1:2, each = 4)
  compare <- function(few, summary, ...) {
    X <- as_study(lapply(c(few, 40)[arm], tissue_image))
    compare_groups(X, arm, 1:8, summary, from = "T", to = "tumour", ...)
  }
  expect_refusal(compare(1, "G"), "too_few_points", "at any distance")
  expect_refusal(compare(1, "L", r = 0.02), "too_few_points", "at any distance")
  expect_gt(min(compare(7, "G")$places$r), 0.5)
  for (summary in c("types", "L")) {
    expect_refusal(compare(0, summary), "too_few_points", "No point in the group")
  }
  X <- as_study(lapply(c(0, 40)[arm], tissue_image))
  expect_match(said_by(compare_groups(X, arm, 1:8, "types")), "Not every group has T")
  expect_match(compare_groups(X, arm, 1:8, r = 0.002)$notes, "may be too small", all = FALSE)
  X <- as_study(lapply(c(0, rep(40, 7)), tissue_image))
  one_lacks <- compare_groups(X, arm, 1:8, from = "T", to = "tumour")
  expect_match(said_by(one_lacks), "1 subject (1) is left out", fixed = TRUE)
})

test_that("each pattern of a list may have its own mark of types, or none", {
  withr::local_seed(1)
  images <- replicate(9, tissue_image(30), simplify = FALSE)
  compare <- function(images) {
    X <- lapply(images, point_pattern, window = unit_square)
    compare_groups(X, rep_len(1:2, length(X)), seq_along(X), "types")$effects
  }
  plain <- compare(images[1:8])
  names(images[[1]])[3] <- "class"
  expect_equal(compare(images[1:8]), plain)
  images[[9]]$kind <- NULL
  expect_warning(expect_warning(bare <- compare(images), "missing or blank type"), "left out")
  expect_equal(bare, plain)
})

test_that("types are compared in polygons that overlap", {
  skip_if_not_installed("sf")
  withr::local_seed(1)
  strips <- lapply(0:7 / 10, function(left) {
    sf::st_polygon(list(cbind(left + c(0, 0.3, 0.3, 0, 0), c(0, 0, 1, 1, 0))))
  })
  X <- suppressWarnings(point_pattern(tissue_image(100), by = sf::st_sfc(strips)))
  expect_identical(nrow(compare_groups(X, rep(1:2, 4), 1:8, "types")$effects), 9L)
})

test_that("if every pair is too rare, the commonest is compared, with a caveat", {
  X <- seeded(as_study(replicate(12, tissue_image(2, others = 2), simplify = FALSE)))
  found <- seeded(compare_groups(X, arms, 1:12, type = "kind"))
  expect_identical(sum(!is.na(found$effects$p.value)), 1L)
  expect_match(said_by(found), "even of the commonest types, so the p-value may be too small")
})

test_that("the results of cubes are drawn as dots", {
  cubes <- point_pattern(seeded(uniform_in(200, rep(0:1, 3))), by = 0.5)
  withr::local_pdf(NULL)
  expect_silent(plot(seeded(clark_evans_test(cubes, nsim = 39))))
})

test_that("a subject that expects less than one neighbour is left out of that pair", {
  X <- seeded(as_study(lapply(c(2, 5, rep(40, 10)), tissue_image)))
  found <- compare_groups(X, arms, 1:12, from = "T", to = "T")
  ratios <- found$subjects$ratio
  expect_equal(found$effects$p.value, stats::t.test(ratios[3:6], ratios[7:12])$p.value)
  expect_equal(comparison_view(found, FALSE)$means[1], mean(ratios[3:6]))
  expect_match(said_by(found), "2 subjects \\(1, 2\\) are left out")
})
