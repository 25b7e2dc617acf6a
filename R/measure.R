# Statistics of patterns off a line, observed and simulated. A statistic is a list of its `kind`, as
# in src/measure.cpp, and its settings. Several share each pattern's index and distances.

# A vector for each of a named list of statistics.
measure <- function(X, statistics) lapply(run_job(measuring(X, statistics)), c)

measuring <- function(X, statistics) list(kind = "measure", pattern = X, statistics = statistics)

# A plan for a matrix for each statistic, with a column for each replicate.
simulate_statistics <- function(null, statistics, nsim) {
  plan_replicates(
    "simulate",
    recipe = null_recipe(null, nsim), window = null$pattern$window, statistics = statistics,
    nsim = nsim
  )
}

simulate_statistic <- function(null, statistic, nsim) {
  then(simulate_statistics(null, list(statistic), nsim), `[[`, 1)
}

# A plan for the outcome for a statistic of one value, which `observed` has times `scale`.
simulate_outcome <- function(observed, null, statistic, nsim, scale = 1) {
  force(observed)
  then(simulate_statistic(null, statistic, nsim), function(simulated) {
    simulated_outcome(observed, scale * c(simulated))
  })
}
