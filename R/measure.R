# Statistics of planar patterns, observed and simulated. A statistic is a list of its `kind`, as in
# src/measure.cpp, and its settings. Several share each pattern's index and distances.

# A vector for each of a named list of statistics.
measure <- function(X, statistics) {
  stats::setNames(lapply(call_kernel(cpp_measure, X, statistics), c), names(statistics))
}

# A matrix for each statistic, with a column for each replicate, or each batch of them.
simulate_statistics <- function(null, statistics, nsim, batch_size = 1) {
  values <- run_replicates(
    cpp_measure_replicates, null_recipe(null, nsim), null$pattern$window, statistics,
    nsim = nsim, batch_size = batch_size, combine = bind_replicates
  )
  stats::setNames(values, names(statistics))
}

simulate_statistic <- function(null, statistic, nsim, ...) {
  simulate_statistics(null, list(statistic), nsim, ...)[[1]]
}

bind_replicates <- function(...) Map(cbind, ...)
