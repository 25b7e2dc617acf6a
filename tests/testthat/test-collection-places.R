test_that("each pattern is tested against its own controls or sites, however they are given", {
  withr::local_seed(1)
  cases <- study_table(c(10, 14, 12))[c("image", "x", "y")]
  others <- study_table(c(30, 20, 25, 9))[c("image", "x", "y")]
  X <- point_pattern(cases, window = unit_square, by = "image")
  for (model in list(control_process, site_process)) {
    if (identical(model, site_process)) others <- rbind(others, cases)
    listed <- split(others[-1], others$image)
    seeds <- seeded(sample.int(.Machine$integer.max, 3))
    expected <- vapply(1:3, function(i) {
      seeded(clark_evans_test(X[[i]], nsim = 39, process = model(listed[[i]])), seeds[i])$expected
    }, 0)
    forms <- list(
      others, as.matrix(others), rev(listed), quietly(point_pattern(others, window = unit_square)),
      point_pattern(others, window = unit_square, by = "image")[4:1]
    )
    for (places in forms) {
      results <- expect_silent(seeded(clark_evans_test(X, nsim = 39, process = model(places))))
      expect_identical(results$expected, expected)
    }
    expect_output(print(results), 'for\\s+"1",\\s+and\\s+likewise')
    shared <- seeded(clark_evans_test(X, nsim = 39, process = model(others[-1])))
    expect_false(any(shared$expected == expected))
  }
  expect_refusal(nn_analysis(X, process = site_process(listed[-2])), "by", 'patterns: "2"')
  expect_refusal(nn_analysis(X, process = site_process(subset(others, image > 1))), "by", "image")
})

test_that("a table is matched by the columns of `by` that it has", {
  cases <- seeded(study_table(rep(20, 4)))
  X <- point_pattern(cases, window = unit_square, by = c("arm", "image"))
  controls <- data.frame(Arm = c("b", "a", "a"), x = 1:3 / 4, y = 0.5)
  own <- process_of_each(control_process(controls), X)
  expect_identical(vapply(own, function(own) nrow(own$controls), 0L), 1L + (summary(X)$arm == "a"))
})

test_that("events on a line have their own controls too", {
  withr::local_seed(2)
  X <- line_pattern(list(a = runif(12, 0, 0.2), b = runif(12, 0.8, 1)), 0:1)
  listed <- list(b = runif(60, 0.8, 1), a = runif(60, 0, 0.2))
  run <- function(places) seeded(line_nn_test(X, nsim = 99, process = control_process(places)))
  expect_lt(max(run(listed)$expected), min(run(unlist(listed))$expected))
  expect_identical(run(line_pattern(listed, 0:1))$p.value, run(listed)$p.value)
  table <- data.frame(pattern = rep(names(listed), each = 60), at = unlist(listed))
  expect_identical(run(table)$p.value, run(listed)$p.value)
})
