# r_pattern() on a line.

# `interval` is two ends, or a pattern whose interval is used.
empty_line <- function(interval) {
  X <- interval
  if (!inherits(X, "nearstat_line")) {
    X <- read_line_values(interval, "window")
    X[c("interval", "circular")] <- list(read_interval(interval, X), FALSE)
  }
  X[c("ends_from_data", "resolution", "bins", "unobserved")] <- list(FALSE, NULL, NULL, NULL)
  with_events(X, numeric())
}

as_line_patterns <- function(samples, null) {
  X <- null$pattern
  lapply(samples, function(sample) {
    x <- as_recorded(sample$x + null$origin, null$bins)
    # Values such as 0.1 + 0.2 should be the 0.3 that the data would hold.
    if (is_lattice(null$bins)) x <- round(x, 9 - floor(log10(null$bins$step)))
    with_events(X, if (X$ends_from_data) c(X$interval[1], x, X$interval[2]) else x)
  })
}

# Other events on the line of X.
with_events <- function(X, x) {
  if (X$type == "Date") x <- floor(x + 0.5)
  X[c("x", "marks", "rows", "n_rows")] <- list(
    pmax(X$interval[1], pmin(X$interval[2], x)), NULL, NULL, NULL
  )
  new_line(X)
}
