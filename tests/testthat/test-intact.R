test_that("points that were moved out of their region are refused, in every space", {
  withr::local_seed(1)
  patterns <- list(
    uniform_in(30), uniform_in(30, notched_rings), uniform_in(30, rep(0:1, 3)),
    line_pattern(runif(30), 0:1)
  )
  for (X in patterns) {
    X$x[7] <- 50
    expect_refusal(nn_analysis(X, 19), "damaged", "1 of its 30")
    expect_refusal(nn_dist(X), "damaged")
  }
  expect_length(line_pattern(X, c(0, 50))$x, 30)
  ring <- list(rectangle_ring(0:1, 0:1), rectangle_ring(c(0.4, 0.6), c(0.4, 0.6)))
  X <- uniform_in(30, ring)
  X$x[1] <- X$y[1] <- 0.5
  expect_refusal(k_est(X), "damaged")
  expect_refusal(clark_evans_test(X), "damaged")
  expect_length(point_pattern(X, window = unit_square)$x, 30)
  several <- study_of(rep(8, 20))
  several[[20]]$x <- 10 * several[[20]]$x
  expect_match(quietly(clark_evans_test(several, nsim = 39))$reason[20], "altered by hand")
  skip_if_not_installed("sf")
  X <- quietly(point_pattern(data.frame(lon = runif(30, -180, 180), lat = runif(30, 1, 80)),
                             window = c(-180, 180, 0, 90)))
  X$z <- -X$z
  expect_refusal(nn_analysis(X, 19), "damaged")
})

test_that("edited windows, lines, collections and models are refused", {
  X <- seeded(uniform_in(20))
  for (edit in list(list(area = NULL), list(area = 5), list(xrange = "a"), list(type = NULL))) {
    Y <- utils::modifyList(X, list(window = edit))
    expect_refusal(nn_analysis(Y, 19), "damaged")
    expect_refusal(r_pattern(uniform_process(5), Y$window), "damaged")
  }
  for (edit in list(list(type = NULL), list(circular = NA), list(interval = 1:0))) {
    expect_refusal(line_nn_test(utils::modifyList(small_line(), edit)), "damaged")
  }
  several <- seeded(study_of(c(8, 9)))
  expect_refusal(k_est(replace(several, 2, list(1:3))), "damaged")
  expect_refusal(summary(unname(several)), "damaged")
  edits <- list(
    replace(uniform_process(5), "n", -3), replace(poisson_process(5), "kind", "other"),
    replace(local_process(1), "scale", "a"), replace(site_process(X), "replace", NA),
    replace(weighted_process(function(x, y) x), "density", 1)
  )
  for (process in edits) {
    expect_refusal(clark_evans_test(X, process = process), "damaged")
    expect_refusal(r_pattern(process, like = X), "damaged")
  }
  expect_length(r_pattern(replace(uniform_process(5), "n", 7))$x, 7)
})

test_that("a result that has lost a part says which", {
  withr::local_pdf(NULL)
  objects <- readRDS(test_path("fixtures", "objects-0.2.0.rds"))
  parts <- c(
    clark_evans = "p.value", types = "pairs", groups = "places", plane_analysis = "test",
    summary = "n", envelopes = "r", pattern = "y", window = "xrange", loop = "circular"
  )
  for (name in names(parts)) {
    object <- objects[[name]]
    object[[parts[name]]] <- NULL
    expect_refusal(print(object), "damaged")
    expect_refusal(plot(object), "damaged")
  }
})

test_that("too many simulations, or too little memory, are refused as too large", {
  expect_refusal(scan_clusters(small_line(), nsim = 1e8), "too_large", "nsim")
  expect_refusal(nn_analysis(small_line(), nsim = 1e8), "too_large")
  # No machine has these 8 petabytes.
  plan <- new_plan(list(kind = "measure", pattern = seeded(uniform_in(3)), statistics = list()))
  expect_refusal(run_plan(then(plan, function(result) numeric(1e15))), "too_large")
  expect_error(within_memory(stop("other")), "other")
})

test_that("the rarer parts of results and windows are missed too", {
  objects <- readRDS(test_path("fixtures", "objects-0.2.0.rds"))
  parts <- c(
    chain = "claim", scan = "claim", line_analysis = "chains", line_analysis = "p.value",
    plane_analysis = "p.value", type_analysis = "types", window = "rings"
  )
  for (i in seq_along(parts)) {
    object <- objects[[names(parts)[i]]]
    object[[parts[[i]]]] <- NULL
    expect_refusal(print(object), "damaged")
    expect_refusal(as.data.frame(object), "damaged")
  }
})

test_that("a large pattern is held to its outline by a sample, and to its box by every point", {
  ring <- list(rectangle_ring(0:1, 0:1), rectangle_ring(c(0.4, 0.6), c(0.4, 0.6)))
  X <- seeded(uniform_in(110000, ring))
  expect_true(is_sample_inside(X, X$window))
  expect_refusal(g_est(replace(X, "x", list(replace(X$x, 7, 2)))), "damaged", "1 of its")
  X$x[1:200] <- X$y[1:200] <- 0.5
  expect_refusal(g_est(X), "damaged", "200 of its")
})
