spellings <- c("caf\u00e9 noir", "cafe\u0301 noir", " caf\u00e9\u00a0 noir", "caf\xe9 noir")

test_that("spaces and the encoding of accents do not make another type, pattern or group", {
  withr::local_seed(1)
  table <- data.frame(x = runif(80), y = runif(80), kind = c(spellings, rep("tea", 4)))
  for (kind in list(table$kind, factor(table$kind, unique(table$kind)))) {
    table$kind <- kind
    expect_identical(unname(expect_silent(type_test(table, nsim = 39))$counts), c(40L, 40L))
    X <- expect_silent(point_pattern(table, window = unit_square, by = "kind"))
    expect_identical(summary(X)$n, c(40L, 40L))
  }
  expect_length(nn_dist(table, from = spellings[2]), 40)
  windows <- stats::setNames(list(unit_square, unit_square), c(spellings[2], "tea"))
  expect_length(point_pattern(table, window = windows, by = "kind"), 2)

  X <- study_of(rep(20, 8))
  groups <- compare_groups(X, c(spellings, rep("tea", 4)), "image", "R")
  expect_identical(levels(groups$subjects$group), c(spellings[1], "tea"))
  for (i in 1:8) X[[i]]$marks$kind[X[[i]]$marks$kind == "p"] <- spellings[1 + i %% 4]
  expect_identical(nrow(compare_groups(X, "arm", "image", type = "kind")$places), 4L)
})

test_that("a label with one spelling keeps it", {
  expect_identical(type_names(c("core  1", " b")), c("core  1", "b"))
})

test_that("labels that differ only in case stay apart, and that is said once", {
  withr::local_seed(2)
  said <- function(code) grep("differ only", capture_messages(code), value = TRUE)
  table <- data.frame(x = runif(60), y = runif(60), kind = c("Oak", "oak", "Ash"))
  expect_match(said(test <- type_test(table, nsim = 39)), '"Oak" and "oak" differ only in case')
  expect_length(test$counts, 3)
  expect_length(said(nn_analysis(table, 39, type = "kind")), 1)
  expect_length(said(point_pattern(table, window = unit_square, by = "kind")), 1)
  expect_length(said(line_pattern(table[-2], 0:1, by = "kind")), 1)
  X <- study_of(rep(20, 12))
  expect_match(said(compare_groups(X, rep(c("a", "A", "b"), 4), "image", "R")), "different groups")
  expect_match(said(compare_groups(X, "arm", c("P1", "p1", 3:12), "R")), "different subjects")
  X[[1]]$marks$kind <- toupper(X[[1]]$marks$kind)
  expect_length(said(compare_groups(X, "arm", "image", type = "kind")), 1)
  expect_message(inform_if_alike(c("T cell", "Tcell"), "types"), "spaces")
  expect_silent(inform_if_alike(c("1 11", "11 1"), "types"))
})

test_that("accented groups and subjects of no declared encoding are compared", {
  skip_if_not(l10n_info()[["UTF-8"]])
  labels <- c("t\u00e9moin", "trait\u00e9", paste0("\u00e9", 1:8))
  Encoding(labels) <- "unknown"
  groups <- seeded(compare_groups(study_of(rep(20, 8)), rep(labels[1:2], 4), labels[-(1:2)], "R"))
  expect_setequal(levels(groups$subjects$group), labels[1:2])
})
