# Statistics of patterns, observed and simulated. A statistic is a list of its `kind`, as
# in src/statistics.cpp, and its settings. Several share each pattern's index and distances.

# A vector for each of a named list of statistics. `is_random` if any needs random numbers.
measure <- function(sample, statistics, is_random = FALSE) {
  seed <- if (is_random) floor(stats::runif(1) * 2^32) else 0
  lapply(run_job(list(kind = "measure", pattern = sample, statistics = statistics, seed = seed)), c)
}

# A plan for a matrix for each statistic, with a column for each replicate.
simulate_statistics <- function(null, statistics, nsim) {
  plan_replicates(
    "simulate",
    recipe = null_recipe(null, nsim), window = null$window, statistics = statistics,
    nsim = nsim
  )
}

simulate_statistic <- function(null, statistic, nsim) {
  then(simulate_statistics(null, list(statistic), nsim), `[[`, 1)
}
