# What the plot of a scan shows.

# The bars of the plot: the `observed` and `expected` events between `edges`, which cut no bin of
# the rounding. Counts keep their own periods, which end at `stops`, unless those are too many to
# see.
count_in_bins <- function(null) {
  X <- null$pattern
  n <- length(X$x)
  wanted <- min(120, max(12, round(4 * sqrt(n))))
  span <- range(null$baseline$knots)
  bins <- null$rounding
  is_counted <- !is.null(bins) && (!is.null(X$bins) || n >= bin_count(bins))
  if (is_counted && bin_count(bins) <= 800 && identical(null$bins, bins)) {
    periods <- period_table(null)
    edges <- c(periods$starts, max(periods$stops))
    return(c(list(edges = edges), periods[c("observed", "expected", "stops")]))
  }
  edges <- if (is.null(bins)) {
    seq(span[1], span[2], length.out = wanted + 1)
  } else {
    # Bins of whole weeks average out any day-of-week effect.
    week <- 7
    if (isTRUE(bins$has_closed) && !is.null(bins$day)) {
      week <- sum(bins$starts < bins$starts[1] + 6.5 * bins$day)
    }
    size <- ceiling(bin_count(bins) / wanted)
    if (identical(bins$step, bins$day) && size > 3) size <- week * ceiling(size / week)
    cut_span(span, bin_start(seq(1, bin_count(bins), by = size), bins)[-1])
  }
  seen <- tally_events(X)
  upto <- c(0, cumsum(seen$counts))
  inner <- edges[-c(1, length(edges))] - 1e-3 * max(0, bins$step)
  before <- upto[findInterval(inner, seen$at, left.open = TRUE) + 1]
  list(
    edges = edges, observed = diff(c(0, before, n)),
    expected = n * diff(baseline_share(edges, null$baseline))
  )
}

# Where each bar starts and stops, and what the axis calls it.
bar_extents <- function(bins, X, period) {
  starts <- bins$edges[-length(bins$edges)]
  stops <- bins[["stops"]] %||% bins$edges[-1]
  width <- sub("^1 ", "", format_span(signif(stats::median(stops - starts), 3), X))
  is_named <- !is.null(bins[["stops"]]) && !is.null(period) && period != "period"
  label <- paste("events in each", if (is_named) period else width)
  list(starts = starts, stops = stops, label = label)
}

# The line of the expected counts. A short bar expects fewer, which would look like a fall in the
# baseline.
expected_steps <- function(bins, bars) {
  widths <- bars$stops - bars$starts
  whole <- which(widths > 0.8 * stats::median(widths))
  list(x = c(rbind(bars$starts, bars$stops)[, whole]), y = rep(bins$expected[whole], each = 2))
}

# The stretches of the rows of a table of clusters, in whole periods.
shaded_stretches <- function(clusters, X) {
  cluster_stretches(clusters[["start"]] %||% clusters$from, clusters[["end"]] %||% clusters$to, X)
}
