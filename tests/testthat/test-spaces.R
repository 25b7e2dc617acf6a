# One set of checks for every row of the table of spaces, under every null model that it offers.
skip_if_not_installed("sf")

examples <- lapply(space_examples(), recording_examples()$exact)
models <- null_examples()

test_that("every space, and every null model, has an example to be checked with", {
  expect_named(examples, names(spaces))
  expect_setequal(names(models), unlist(lapply(spaces, function(space) names(space$samplers))))
})

for (space in spaces) {
  example <- examples[[space$tag]]

  test_that(paste(space$where, "distances are those of trying every pair"), {
    table <- seeded(example$draw(60))
    X <- example$make(table)
    distances <- without_self(example$between(table))
    expect_identical(c(X$space, window_of(X)$space), rep(space$tag, 2))
    expect_equal(unname(nn_dist(X, 1:3)), least_of_rows(distances, 1:3))
    expect_identical(nn_which(X), apply(distances, 1, which.min))
    parts <- lapply(split(table, 1:2), example$make)
    odd <- 2 * 1:30 - 1
    expect_equal(nn_cross(parts[[1]], parts[[2]])$dist, least_of_rows(distances[odd, -odd]))
    r <- example$size * 1:3 / 4
    pairs <- vapply(r, function(r) sum(distances <= r), 0)
    expect_equal(k_est(X, r, "none")$none, window_size(window_of(X)) * pairs / (60 * 59))
    expect_equal(g_est(X, r / 5, "raw")$raw, stats::ecdf(least_of_rows(distances))(r / 5))
  })

  test_that(paste(space$where, "a pattern saved without its tags gives the same results"), {
    X <- seeded(example$make(example$draw(20)))
    untagged <- function(X) {
      for (part in intersect(c("window", "map"), names(X))) X[[part]] <- untagged(X[[part]])
      X$space <- NULL
      X
    }
    use <- function(X) {
      list(capture.output(print(X), summary(X), nn_analysis(X, 39)), k_est(X), r_pattern(like = X))
    }
    expect_identical(seeded(use(untagged(X))), seeded(use(X)))
  })

  test_that(paste(space$where, "envelopes have every estimator on offer, and hold their level"), {
    withr::local_seed(1)
    X <- example$make(example$draw(30))
    curves <- offered_curves(window_of(X))
    for (curve in names(curves)) {
      for (correction in curves[[curve]]) {
        r <- example$size * 1:4 / 20
        envelope <- envelope_test(X, curve, r, nsim = 19, correction = correction)
        estimate <- get(paste0(tolower(curve), "_est"))(X, r, correction)[[correction]]
        # A test takes fewer test places than an estimate.
        expect_equal(envelope$obs, estimate, tolerance = if (curve %in% c("F", "J")) 0.05 else 1e-9)
      }
    }
    for (curve in setdiff(names(curve_kinds), names(curves))) {
      expect_refusal(envelope_test(X, curve), "space", space$where)
    }
    patterns <- replicate(500, example$make(example$draw(20)), simplify = FALSE)
    tested <- intersect(c("G", "L", "F"), names(curves))
    expect_level(envelope_test(patterns, tested, nsim = 19, correction = "none")$p.value)
  })

  test_that(paste(space$where, "types are shuffled without regard to the order of the rows"), {
    table <- seeded(example$draw(30))
    types <- rep(c("a", "b"), 15)
    test <- function(rows) {
      X <- example$make(table[rows, , drop = FALSE])
      seeded(list(
        type_test(X, types[rows], nsim = 99)$pairs,
        as.data.frame(envelope_test(X, "K", nsim = 19, type = types[rows], from = "a", to = "b"))
      ))
    }
    expect_equal(test(30:1), test(1:30))
  })
}

for (space in spaces) {
  example <- examples[[space$tag]]

  test_that(paste(space$where, "a null model that does not fit the data is objected to"), {
    withr::local_seed(1)
    table <- example$draw(30)
    X <- example$make(table)
    use <- function(process) r_pattern(process, like = X)
    expect_warning(use(control_process(rbind(table, example$draw(30)))), "counted twice")
    expect_refusal(use(site_process(example$draw(50))), "model", "not at a site")
    expect_refusal(use(function() stop("no")), "model", "failed: no")
    expect_objection <- function(process, check, regexp) {
      type <- if (check %in% space$tolerates) "warning" else "error"
      expect_condition(use(process), regexp, class = sprintf("nearstat_%s_model", type))
    }
    expect_objection(site_process(table), "all_sites_taken", "nothing to choose")
    expect_objection(list(table[1, , drop = FALSE]), "given", "fewer than 2")
    if ("local" %in% names(space$samplers)) {
      expect_warning(use(local_process(example$size / 3000)), "alone")
    }
    if ("hard_core" %in% names(space$samplers)) {
      expect_refusal(use(hard_core_process(example$size)), "model", "least distance")
    }
    for (kind in setdiff(names(models), names(space$samplers))) {
      expect_refusal(use(seeded(models[[kind]](examples$plane)())$process), "space", space$where)
    }
  })

  for (kind in names(space$samplers)) {
    test_that(paste(space$where, "the", kind, "model draws its like, on any threads"), {
      case <- seeded(models[[kind]](example)())
      run <- function(threads) {
        withr::local_options(nearstat.threads = threads)
        seeded(quietly(list(
          r_pattern(case$process, like = case$X), nn_analysis(case$X, 19, process = case$process),
          envelope_test(case$X, "K", nsim = 19, process = case$process)
        )))
      }
      results <- run(1)
      expect_identical(run(2), results)
      drawn <- results[[1]]
      expect_identical(window_of(drawn), window_of(case$X))
      expect_true(all(in_window(drawn, window_of(drawn))))
      if (!is_free_process(case$process)) expect_length(drawn$x, length(case$X$x))
      expect_output(print(results[[2]]), "null model")
    })

    test_that(paste(space$where, "the", kind, "model holds its level"), {
      skip_on_cran()
      withr::local_seed(1)
      expect_level(replicate_test(500, models[[kind]](example)))
    })
  }
}

# tools/calibration/combinations.R has the same grid, with more patterns in each cell.
recordings <- recording_examples()[-1]
crowded_models <- null_examples(40)
for (space in spaces) {
  example <- space_examples()[[space$tag]]
  recorded <- Filter(Negate(is.null), lapply(recordings, function(recording) recording(example)))

  test_that(paste(space$where, "every null model holds its level under every recording"), {
    skip_on_cran()
    withr::local_seed(1)
    cells <- expand.grid(kind = names(space$samplers), recording = names(recorded))
    p_values <- mapply(as.character(cells$kind), cells$recording, FUN = function(kind, recording) {
      replicate_test(20, crowded_models[[kind]](recorded[[recording]]))
    })
    expect_level(c(p_values))
    # One cell that is far off would be lost among the rest.
    expect_within(colMeans(p_values), 0.525, 4 * sqrt(1 / 12 / 20))
  })

  test_that(paste(space$where, "the order of the rows, the unit and the origin change nothing"), {
    for (record in c(identity, lapply(recorded, `[[`, "record"))) {
      table <- seeded(record(example$draw(120)))
      p_values <- function(rows = 1:120, scale = 1, shift = 0) {
        moved <- scale * table[rows, , drop = FALSE] + shift
        is_case <- rows <= 40
        X <- quietly(example$make(moved[is_case, , drop = FALSE], ends = scale * 0:1 + shift))
        processes <- list(
          NULL, local_process(scale * example$size), site_process(moved),
          control_process(moved[!is_case, , drop = FALSE])
        )
        vapply(processes, function(process) seeded(simulated_p_value(X, process, 99)), 0)
      }
      expected <- p_values()
      expect_equal(p_values(rows = 120:1), expected)
      # Degrees have one unit and origin.
      if (space$tag != "globe") expect_equal(p_values(scale = 3.28084, shift = 1e4), expected)
    }
  })
}
