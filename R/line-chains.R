# The chains of events on a line, observed and simulated: see count_chains().

line_chains <- function(X, nsim, process) {
  if (is.null(process)) {
    return(permuted_chains(X, nsim))
  }
  null <- line_test_null(line_to_test(X, NULL), process, nsim)
  if (isTRUE(null$rounding$matters)) announce_rounding(null$rounding)
  nsim <- null_nsim(nsim, null)
  statistic <- list(kind = "chain_counts", fuzz = 1e3 * line_tolerance(null$pattern))
  list(
    sizes = rep(2:5, measure(null$sample, list(statistic), is_random = TRUE)[[1]]),
    simulated = simulate_statistic(null, statistic, nsim), null = null,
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
    null = new_null(X, list(kind = "permutation"), like), like = like,
    details = "gaps permuted"
  )
}

# Ties from rounding, and a calendar's closed days, make the gaps non-exchangeable. So measure
# positions in open bins, and if there are ties spread each event at random over its bin, which
# makes rounded uniform events exactly uniform again.
spread_ties <- function(X) {
  if (is.null(X$interval)) X[c("interval", "ends_from_data")] <- list(range(X$x), TRUE)
  seen <- tally_events(X)
  bins <- find_bins(X, seen)
  is_tied <- any(seen$counts > 1)
  if (is.null(bins) || (is_lattice(bins) && !is_tied)) {
    return(X)
  }
  bin <- bin_of(wrap_events(X$x, X), bins)
  X[c("x", "interval", "type")] <- list(bin, c(0, bin_count(bins)), "numeric")
  if (is_tied) {
    start <- bin_start(bin, bins)
    spread <- start + stats::runif(length(bin)) * (bin_stop(bin, bins) - start)
    X$x <- bin_count(bins) * baseline_share(spread, new_baseline(bin_span(bins), 1, bins))
  }
  X
}

line_chain_sizes <- function(X) {
  spread <- spread_ties(X)
  cpp_gap_chain_sizes(ranked_gaps(spread), length(X$x))[order(order(spread$x))]
}

# The gaps between events in order, as ranks with ties broken at random.
ranked_gaps <- function(X) {
  x <- sort(X$x)
  gaps <- c(diff(x), if (X$circular) x[1] - x[length(x)] + line_length(X))
  sorted <- sort(gaps)
  tie_group <- findInterval(gaps, sorted[c(TRUE, diff(sorted) > line_tolerance(X))])
  as.double(rank(tie_group, ties.method = "random"))
}
