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

test_that("a given table's types may be codes, and must be one for each point", {
  withr::local_seed(1)
  make <- function() data.frame(x = runif(40), y = runif(40), type = 1:2)
  X <- point_pattern(make(), window = unit_square)
  test <- function(given) envelope_test(X, "K", nsim = 19, process = given, from = 1, to = 2)
  given <- replicate(19, make(), simplify = FALSE)
  expect_equal(test(given)$theo, test(lapply(given, transform, type = factor(type)))$theo)
  given[[1]]$x[1] <- NA
  expect_error(quietly(test(given)), class = "nearstat_error")
})

test_that("given events keep their types, in whatever order they come", {
  withr::local_seed(1)
  make <- function() {
    events <- data.frame(x = c(runif(20, 0.6, 1), runif(40, 0, 0.4)), kind = "b")
    events$kind[1:20] <- "a"
    line_pattern(events, interval = 0:1)
  }
  expect_equal(redraw(make(), make, r = 1:2 / 20)$theo, c(0, 0))
})

test_that("`from` is not drawn onto the sites or controls that `to` holds", {
  withr::local_seed(1)
  sites <- data.frame(x = runif(90), y = runif(90))
  X <- point_pattern(cbind(sites[1:60, ], kind = c("a", "b")), window = unit_square)
  held <- seq(2, 60, 2)
  mean_k <- function(process) withr::with_seed(2, redraw(X, process, r = 0:3 / 10)$theo)
  expect_message(all_sites <- mean_k(site_process(sites)), "Left out 30 sites")
  expect_equal(all_sites, mean_k(site_process(sites[-held, ])))
  expect_equal(
    quietly(mean_k(control_process(sites[c(held, 61:90), ]))),
    mean_k(control_process(sites[61:90, ]))
  )
  expect_error(mean_k(site_process(X)), "shuffle the types", class = "nearstat_error_model")
  expect_error(mean_k(control_process(sites[held, ])), class = "nearstat_error_model")
  # If sites can be shared, it is a finding that none is.
  expect_gt(mean_k(site_process(sites, replace = TRUE))[1], 0)
})
