# The simplest tests of a small pattern take less time to simulate than R takes to build the result.
# So their rows are worked out for many patterns at once, as the test itself would give them.

# For the tests that compare one number with its simulations: the `statistic`, the `scale` that
# makes it the tested quantity, and whether the result's statistic `is_ratio` to its expectation.
batched_tests <- list(
  clark_evans_test = function(n, window, pilot) {
    list(statistic = mean_distance_statistic(pilot$correction), scale = 1, is_ratio = TRUE)
  },
  skellam_test = function(n, window, pilot) {
    list(statistic = mean_distance_statistic(squared = TRUE), scale = 2 * pi * n^2 / window$area)
  },
  hopkins_skellam_test = function(n, window, pilot) {
    list(statistic = list(kind = "hopkins_skellam", places = place_count(n, "cheap")), scale = 1)
  }
)

# The `runs` of the batches, and the `indices` of their patterns. A pilot run of the test checks
# its arguments, and shows what they mean.
run_batches <- function(patterns, start, test, arguments) {
  is_offered <- any(vapply(mget(names(batched_tests), topenv()), identical, NA, test))
  if (!is_offered || !is.null(arguments$process)) {
    return(NULL)
  }
  sizes <- pattern_sizes(patterns)
  fitting <- which(sizes >= 2 & sizes <= most_gathered$points & vapply(patterns, is_simple, NA))
  if (length(fitting) == 0) {
    return(NULL)
  }
  smallest <- patterns[[fitting[which.min(sizes[fitting])]]]
  pilot <- attempt_each(1, function(i) call_on(smallest, test, arguments))$values[[1]]
  if (!identical(pilot$p.method, "MonteCarlo") || identical(pilot$correction, "torus")) {
    return(NULL)
  }
  size <- min(256, ceiling(2^21 / length(pilot$simulated)))
  indices <- unname(split(fitting, (seq_along(fitting) - 1) %/% size))
  runs <- lapply(indices, function(index) {
    run <- map_patterns(patterns[index], function(i) start(index[i]), plan_row, pilot)
    planned <- lengths(run$values) > 0
    if (any(planned)) run$values[planned] <- batch_rows(run$values[planned], pilot)
    run
  })
  list(runs = runs, indices = indices)
}

# A batch holds a copy of each pattern's window.
is_simple <- function(X) is_flat(X) && sum(lengths(X$window$rings)) <= 2000

plan_row <- function(X, pilot) {
  check_intact(X)
  null <- null_model(X)
  nsim <- length(pilot$simulated)
  warn_if_powerless(nsim, if (pilot$alternative == "two.sided") 2 else 1)
  test <- batched_tests[[pilot$test]](length(X$x), X$window, pilot)
  statistics <- list(test$statistic)
  simulating <- simulate_statistics(null, statistics, nsim)$job
  c(test, list(n = length(X$x), jobs = list(measuring(null$pattern, statistics), simulating)))
}

# As simulated_outcome(), new_test() and result_row() do for one pattern.
batch_rows <- function(batch, pilot) {
  nsim <- length(pilot$simulated)
  jobs <- unlist(lapply(batch, `[[`, "jobs"), recursive = FALSE)
  values <- call_kernel(cpp_run_jobs, jobs)
  observed <- unlist(values[c(TRUE, FALSE)])
  simulated <- matrix(unlist(values[c(FALSE, TRUE)]), ncol = nsim, byrow = TRUE)
  expected <- rowMeans(simulated)
  sd <- sqrt(rowSums((simulated - expected)^2) / (nsim - 1))
  fuzz <- 1e-10 * abs(observed)
  lower <- (1 + rowSums(simulated <= observed + fuzz)) / (1 + nsim)
  upper <- (1 + rowSums(simulated >= observed - fuzz)) / (1 + nsim)
  scale <- vapply(batch, `[[`, 0, "scale")
  ratio <- ifelse(observed == expected, 1, observed / expected)
  figures <- list(
    statistic = if (isTRUE(batch[[1]]$is_ratio)) ratio else scale * observed,
    observed = scale * observed, expected = scale * expected,
    z = ifelse(sd > 0, (observed - expected) / sd, NA_real_),
    p.value = switch(pilot$alternative,
      two.sided = pmin(1, 2 * pmin(lower, upper)),
      clustered = lower,
      regular = upper
    )
  )
  template <- result_row(pilot)
  sizes <- vapply(batch, `[[`, 0L, "n")
  lapply(.mapply(list, c(list(n = sizes), figures), NULL), function(own) {
    replace(template, "figures", list(replace(template$figures, names(own), own)))
  })
}
