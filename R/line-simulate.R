# r_pattern() on a line.

simulate_like_line <- function(process, like, nsim) {
  check_enough_points(like, 1, "like")
  check_total_points(nsim * length(like$x))
  null <- line_null(like, process, nsim, exactly = TRUE)
  X <- null$pattern
  check_total_points(nsim * sum(null$recipe$counts))
  samples <- run_replicates(cpp_simulate_line, null$recipe, null$axis, nsim = null_nsim(nsim, null))
  lapply(samples, function(sample) {
    x <- as_recorded(sample + null$baseline$knots[1], null$cells)
    # Values such as 0.1 + 0.2 should be the 0.3 that the data would hold.
    if (is_lattice(null$cells)) x <- round(x, 9 - floor(log10(null$cells$step)))
    with_events(X, if (X$ends_from_data) c(X$interval[1], x, X$interval[2]) else x)
  })
}

simulate_on_line <- function(process, interval, nsim) {
  if (is_line(interval)) {
    X <- interval
  } else {
    X <- read_line_values(interval, "window")
    X[c("interval", "circular")] <- list(read_interval(interval, X), FALSE)
  }
  X[c("ends_from_data", "resolution", "bins")] <- list(FALSE, NULL, NULL)
  ends <- line_ends(X)
  recipe <- line_model(process$kind)(process, list(pattern = X, span = ends - ends[1]))$recipe
  check_total_points(nsim * recipe$counts)
  samples <- run_replicates(cpp_simulate_line, recipe, line_axis(ends - ends[1]), nsim = nsim)
  lapply(samples, function(sample) with_events(X, ends[1] + sample))
}

# Other events on the line of X.
with_events <- function(X, x) {
  if (X$type == "Date") x <- floor(x + 0.5)
  X[c("x", "marks", "rows", "n_rows")] <- list(
    pmax(X$interval[1], pmin(X$interval[2], x)), NULL, NULL, NULL
  )
  new_line(X)
}
