# The chains of events on a line, observed and simulated: see count_chains().

line_chains <- function(X, nsim, process) {
  if (is.null(process)) {
    return(permuted_chains(X, nsim))
  }
  null <- line_null(line_to_test(X, NULL), process, nsim)
  if (isTRUE(null$rounding$matters)) announce_rounding(null$rounding)
  simulated_chains(null, null_nsim(nsim, null))
}

simulated_chains <- function(null, nsim) {
  statistic <- list(kind = "chain_counts", fuzz = 1e3 * line_tolerance(null$pattern))
  list(
    sizes = rep(2:5, measure_line(null, list(statistic), is_random = TRUE)[[1]]),
    simulated = simulate_line_statistic(null, statistic, nsim), null = null,
    like = "the null model", details = rounding_label(null)
  )
}

permuted_chains <- function(X, nsim) {
  n <- length(X$x)
  nsim <- check_nsim(nsim, n)
  gaps <- ranked_gaps(spread_ties(X))
  like <- "the same gaps in random order"
  list(
    sizes = cpp_gap_chain_sizes(gaps, n),
    simulated = plan_replicates("shuffle_gaps", gaps = gaps, n = n, nsim = nsim),
    null = new_null(X, list(kind = "permutation"), NULL, like), like = like,
    details = "gaps permuted"
  )
}

# Rounding piles events up, and a calendar leaves gaps of its own: neither is exchangeable. So count
# in open cells, and spread each event of a tied pattern over its cell, which makes rounded uniform
# events exactly uniform again.
spread_ties <- function(X) {
  if (is.null(X$interval)) X[c("interval", "ends_from_data")] <- list(range(X$x), TRUE)
  seen <- tally_events(X)
  cells <- find_cells(X, seen)
  is_tied <- any(seen$counts > 1)
  if (is.null(cells) || (is_lattice(cells) && !is_tied)) {
    return(X)
  }
  if (X$circular) X$x[X$x >= line_ends(X)[2]] <- line_ends(X)[1]
  cell <- cell_of(X$x, cells)
  X[c("x", "interval", "type")] <- list(cell, c(0, cell_count(cells)), "numeric")
  if (is_tied) {
    start <- cell_start(cell, cells)
    spread <- start + stats::runif(length(cell)) * (cell_stop(cell, cells) - start)
    X$x <- cell_count(cells) * baseline_share(spread, new_baseline(cell_span(cells), 1, cells))
  }
  X
}
