#' Find clusters of any length
#'
#' Where, or when, are there more events than expected? This tries every interval that begins and
#' ends at an event, and reports the one that is least likely to be chance, then the next that does
#' not overlap it, and so on. The p-values allow for the whole search.
#'
#' For an interval that holds \eqn{k} of the \eqn{N} events, where \eqn{\mu < k} are expected, the
#' log likelihood ratio is
#' \deqn{k \log\frac{k}{\mu} + (N - k) \log\frac{N - k}{N - \mu},}
#' and the relative risk is the rate inside over the rate outside,
#' \eqn{(k / \mu) / ((N - k) / (N - \mu))}. Every cluster's ratio is compared with the largest ratio
#' of each simulated pattern, which is conservative for all but the first. The search is what makes
#' the relative risk high, so it overstates the true one; and the ends are those of the best
#' interval, among many that fit nearly as well.
#'
#' Give a baseline, such as births or the usual season, as `process = weighted_process()`. Under
#' any model \eqn{\mu} is the count that it expects. On a closed loop a cluster may pass the end, so
#' that it is a season, or a time of day; its `from` is then after its `to`.
#'
#' Rounded events fill their whole steps: a cluster of dates runs from the start of its first day to
#' the end of its last. The simulations are rounded as the data were: see [line_pattern()].
#'
#' The time grows about in proportion to the number of events, or for counts to the number of days.
#'
#' @inheritParams line_nn_test
#' @param max_width The longest cluster: a positive number in the unit of the events (days for
#'   dates, seconds for date-times), or a `difftime` or `units` object. By default half of the
#'   interval.
#' @param min_count A whole number, at least 2: the fewest events in a cluster. Two close events
#'   have an unbounded ratio, so a low value costs power against larger clusters.
#' @return A data frame of class `nearstat_clusters`, best first: `from` and `to`, the first and
#'   last events, in the class of the data; their `count`; the count `expected`; `relative_risk`;
#'   `llr`; and `p.value`. It has the best interval, **significant or not**, and further ones with
#'   a p-value of at most 0.5. It has no rows if no interval of `min_count` events holds more than
#'   expected. The attribute `p.value` is that of the best, or 1.
#'
#'   Its plot shows the counts, the baseline and the significant clusters. For events along a
#'   route, `map = TRUE` shows them on the map.
#' @references Kulldorff, M. (1997). A spatial scan statistic. *Communications in Statistics:
#'   Theory and Methods* 26, 1481--1496.
#'
#'   Nagarwalla, N. (1996). A scan statistic with a variable window. *Statistics in Medicine* 15,
#'   845--850.
#' @seealso [scan_test()], for an exact test of one width; `vignette("scan-statistic")`.
#' @examples
#' set.seed(1)
#' clusters <- scan_clusters(atresia_cases)
#' clusters
#' plot(clusters)
#'
#' # Had births risen by a tenth each year:
#' births <- data.frame(start = as.Date(paste0(1950:1955, "-01-01")), rate = 1.1^(0:5))
#' as.data.frame(scan_clusters(atresia_cases, process = weighted_process(births)))
#' @export
scan_clusters <- function(X, max_width = NULL, min_count = 5, process = NULL, nsim = NULL,
                          interval = NULL) {
  run_test(plan_scan_clusters, environment(), several = is_event_list(X))
}

plan_scan_clusters <- function(X, name, max_width, min_count, process, nsim, interval) {
  X <- line_to_test(X, interval)
  min_count <- check_run_count(min_count, X, "min_count")
  if (!is.null(max_width)) max_width <- read_width(max_width, X, "max_width")
  null <- line_test_null(X, process, nsim, scan = list(count = min_count))
  nsim <- null_nsim(nsim, null)
  scan <- cluster_statistic(null, max_width, min_count)
  announce_scan_rounding(null)
  warn_if_powerless(nsim)
  then(simulate_statistic(null, scan, nsim), function(values) {
    new_clusters(null, scan, name_run_rows(values)["llr", ], name)
  })
}

cluster_statistic <- function(null, max_width = NULL, min_count = 5) {
  X <- null$pattern
  step <- max(0, null$rounding$step, X$type == "Date")
  if (is.null(max_width)) {
    max_width <- max(step, line_length(X) / 2)
    if (X$type == "Date") max_width <- floor(max_width + X$ends_from_data / 2)
  } else {
    check_width_fits(max_width, X, "max_width")
  }
  # The last step counts in the width. A day may be an hour longer than that step.
  slack <- line_tolerance(X) + 1e-9 * step + max(0, null$rounding$day) / 24
  list(
    kind = "best_cluster", min_count = min_count, max_width = max_width,
    reach = max(0, max_width - step) + slack
  )
}

# `simulated` has the largest ratio of each replicate.
new_clusters <- function(null, scan, simulated, name) {
  X <- null$pattern
  n <- length(X$x)
  least <- stats::median(simulated)
  runs <- as_runs(call_kernel(cpp_scan_clusters, null$sample, scan, least), null)
  as_large <- length(simulated) - findInterval(runs$llr * (1 - 1e-9), sort(simulated))
  expected <- n * runs$share
  table <- data.frame(
    from = as_events(runs$from, X), to = as_events(runs$to, X), count = runs$count,
    expected = expected,
    relative_risk = (runs$count / expected) / ((n - runs$count) / (n - expected)), llr = runs$llr,
    p.value = (1 + as_large) / (1 + length(simulated))
  )
  table <- table[order(seq_along(expected) > 1, -signif(table$llr, 10), runs$first), ]
  table <- renumber(table[table$p.value <= 0.5 | seq_along(expected) == 1, ])
  if (any(table$expected == 0)) {
    warn(
      "duplicates", "{max(table$count[table$expected == 0])} events coincide, which unrounded
       events cannot do, so their ratio is infinite.",
      "Remove repeated records, or give the rounding as {.code line_pattern(resolution =)}."
    )
  }
  structure(
    table,
    class = c("nearstat_clusters", "data.frame"), p.value = min(1, table$p.value),
    data.name = name, nsim = length(simulated), null.model = describe_null(null), pattern = X,
    search = c(scan[c("min_count", "max_width")], rounding = rounding_label(null)),
    bins = count_in_bins(null)
  )
}

# The `observed` and `expected` events between `edges`, which cut no bin of the rounding.
count_in_bins <- function(null) {
  X <- null$pattern
  n <- length(X$x)
  wanted <- min(120, max(12, round(4 * sqrt(n))))
  span <- range(null$baseline$knots)
  bins <- null$rounding
  edges <- if (is.null(bins)) {
    seq(span[1], span[2], length.out = wanted + 1)
  } else {
    # Bins of whole weeks average out any day-of-week effect.
    week <- 7
    if (isTRUE(bins$has_closed)) week <- sum(bins$starts < bins$starts[1] + 6.5 * bins$day)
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
