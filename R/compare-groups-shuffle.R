# From the subjects' values to one p-value.

# The permutation test of the least p-value. Gives its `outcome`, each column's own `p`, a function
# to `adjust` a p for multiple testing, and the `critical` p below which that gives 5% or less.
shuffle_groups <- function(values, design, nsim) {
  tests <- (if (is_plain_design(design)) welch_tests else regression_tests)(values, design)
  p <- tests$p
  if (all(is.na(p))) {
    abort(
      "design", "The summary is the same in all the subjects, or is undefined in too many.",
      "Check that the patterns differ, and that {.arg r} suits their scale."
    )
  }
  observed <- min(p, na.rm = TRUE)
  ways <- count_arrangements(design)
  is_exact <- ways$all <= nsim + 1
  least <- tests$shuffle(
    blocks = block_sizes(design), ways = if (is_exact) ways$each else numeric(),
    nsim = if (is_exact) ways$all else nsim
  )
  sorted <- sort(c(least, if (!is_exact) observed))
  # A tie with the data must count, even if rounding splits it.
  adjust <- function(p) pmax(1, findInterval(p * (1 + 1e-8), sorted)) / length(sorted)
  list(
    outcome = list(
      observed = observed, expected = mean(least), lower = NA_real_, upper = adjust(observed),
      p.method = if (is_exact) "exact" else "MonteCarlo", simulated = if (!is_exact) least
    ),
    details = if (is_exact) paste("all", format_counted(ways$all, "arrangement")),
    p = p, adjust = adjust, critical = sorted[floor(0.05 * length(sorted)) + 1]
  )
}

# Each column's `p`, and a function to `shuffle`, which gives the least of them each time, sorted.
welch_tests <- function(values, design) {
  units <- unit_order(design)
  groups <- as.integer(design$units$group)[units]
  values <- standardise(values)[units, , drop = FALSE]
  shuffle <- function(...) {
    least_of <- function(values) {
      sort(run_plan(plan_replicates("shuffle_groups", values = values, labels = groups, ...)))
    }
    least <- least_of(values)
    residuals <- if (sum(colSums(!is.na(values)) > 0) > 1) scaled_residuals(values, groups)
    if (is.null(residuals)) least else pmin(least, least_of(residuals))
  }
  list(p = nan_to_na(cpp_group_tests(values, groups)), shuffle = shuffle)
}

# With unequal variances the permutation test is liberal: 6 subjects of 30 points against 18 of 500
# would differ in L 15% of the time. So if the groups' standard deviations differ, this gives the
# residuals divided by their group's, to be permuted as well. Otherwise NULL.
scaled_residuals <- function(values, groups) {
  add <- function(values) rowsum(values, groups, na.rm = TRUE)
  counts <- add(1 - is.na(values))
  residuals <- values - (add(values) / counts)[groups, , drop = FALSE]
  spreads <- sqrt(add(residuals^2) / (counts - 1))
  spreads[!(spreads > 1e-6 & counts > 1)] <- NA
  typical <- rowMeans(log(spreads), na.rm = TRUE)
  # Two standard errors of the log of the smallest group's spread.
  chance <- max(log(1.5), sqrt(2 / (min(tabulate(groups)) - 1)))
  if (!isTRUE(diff(range(typical)) < chance)) residuals / spreads[groups, , drop = FALSE]
}

# Centres and scales each column for GroupTests. Constant ones get NA.
standardise <- function(values) {
  size <- sqrt(colMeans(values^2, na.rm = TRUE))
  values <- t(values) - colMeans(values, na.rm = TRUE)
  spread <- sqrt(rowMeans(values^2, na.rm = TRUE))
  t(values / ifelse(spread > 1e-10 * size, spread, NA))
}
