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
#' A baseline is rescaled to the number of events, so a rise over the whole interval is not a
#' cluster.
#'
#' Rounded events fill their whole periods: a cluster of weekly counts runs from the start of its
#' first week to the end of its last. The simulations are recorded as the data were: see
#' [line_pattern()].
#'
#' The time grows about in proportion to the number of events, or for counts to the number of days.
#'
#' # Counts that vary more than chance
#'
#' Real counts vary more than Poisson counts, through households and batches of reports, and a scan
#' that ignores that finds an outbreak in most series. So when there are at least 12 periods, and at
#' least as many events, the dispersion \eqn{\phi} is estimated. It is Pearson's \eqn{X^2} over its
#' \eqn{\nu} degrees of freedom, in the periods outside the best cluster. The p-values then compare
#' `llr` over \eqn{\max(1, \phi)} with the same for each simulation. Those share the events among
#' the periods by gamma weights, with the dispersion at its upper limit, \eqn{\phi \nu /
#' \chi^2_{0.05}}. That is done under the even, weighted and local models; the others bring their
#' own variation.
#'
#' A clear pattern by weekday (p < 0.001) is first put into the baseline, and the result says so.
#'
#' Two kinds of noise still give too many clusters. Noise that lasts from one period to the next is
#' warned of: allow for it with a better baseline, or with [local_process()]. Noise with a long
#' upper tail, such as an occasional backlog of reports, cannot be told from an outbreak. A second
#' outbreak counts as noise, and so costs power.
#'
#' # Is something happening now?
#'
#' With `ongoing = TRUE` only runs that reach the last period are searched, which finds a rise at
#' the end much sooner. The p-value is for one look. Someone who looks every week meets a p-value of
#' 0.05 by chance about once in 20 weeks.
#'
#' @inheritParams line_nn_test
#' @param max_width The longest cluster: a positive number in the unit of the events (days for
#'   dates, seconds for date-times), or a `difftime` or `units` object. By default half of the
#'   interval.
#' @param min_count A whole number, at least 2: the fewest events in a cluster. Two close events
#'   have an unbounded ratio, so a low value costs power against larger clusters.
#' @param dispersion A number, at least 1: the variance of a period's count over its mean, if you
#'   know it. 1 is the Poisson scan, with no pattern by weekday. By default it is estimated.
#' @param ongoing `TRUE` or `FALSE`: search only the runs that reach the last period?
#' @return A data frame of class `nearstat_clusters`, best first: `from` and `to`, the first and
#'   last events, in the class of the data; their `count`; the count `expected`; `relative_risk`;
#'   `llr`; `p.value`; and for dates and times the `start` and `end` of the whole `periods` that it
#'   fills. It has the best interval, **significant or not**, and further ones with a p-value of at
#'   most 0.5. It has no rows if no interval of `min_count` events holds more than expected. The
#'   attribute `p.value` is that of the best, or 1; `dispersion` is 1 unless estimated or given.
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
#'
#' # Two years of weekly counts. Is this week an alarm?
#' weeks <- as.Date("2023-01-02") + 7 * 0:103
#' cases <- line_pattern(weeks, counts = c(rnbinom(103, mu = 10, size = 10), 31))
#' scan_clusters(cases, max_width = 56, nsim = 999, ongoing = TRUE)
#' @export
scan_clusters <- function(X, max_width = NULL, min_count = 5, process = NULL, nsim = NULL,
                          interval = NULL, dispersion = NULL, ongoing = FALSE) {
  if (!is.null(dispersion)) dispersion <- as.double(check_number(dispersion, min = 1, max = 1e9))
  ongoing <- check_flag(ongoing)
  run_test(plan_scan_clusters, environment(), several = is_event_list(X))
}

plan_scan_clusters <- function(X, name, max_width, min_count, process, nsim, interval, dispersion,
                               ongoing) {
  X <- line_to_test(X, interval)
  min_count <- check_run_count(min_count, X, "min_count")
  if (!is.null(max_width)) max_width <- read_width(max_width, X, "max_width")
  null <- line_test_null(X, process, nsim, scan = list(count = min_count))
  scan <- cluster_statistic(null, max_width, min_count)
  if (ongoing) scan$now <- last_position(null) - null$baseline$knots[1]
  null <- with_noise(null, scan, dispersion)
  announce_scan_rounding(null)
  plan_clusters(null, scan, null_nsim(nsim, null), name)
}

plan_clusters <- function(null, scan, nsim, name) {
  warn_if_powerless(nsim)
  then(simulate_statistic(null, null$noise$statistic, nsim), function(values) {
    new_clusters(null, scan, simulated_ratios(values, null$noise), name)
  })
}

# The value of the last period that was observed, or else the end of the interval.
last_position <- function(null) {
  if (null$pattern$circular) {
    abort("option", "A loop has no last period.", "Leave out {.arg ongoing}, or {.arg circular}.")
  }
  bins <- null$rounding
  if (is.null(bins)) {
    return(null$pattern$interval[2])
  }
  last <- bin_of(null$recording$span[2] - 2e-3 * bins$step, bins)
  max(bin_value(last, bins), null$places$last)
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
  ongoing <- !is.null(scan$now)
  as_large <- length(simulated) - findInterval(runs$llr * (1 - 1e-9), sort(simulated))
  expected <- n * runs$share
  table <- data.frame(
    from = as_events(runs$from, X), to = as_events(runs$to, X), count = runs$count,
    expected = expected,
    relative_risk = (runs$count / expected) / ((n - runs$count) / (n - expected)), llr = runs$llr,
    p.value = (1 + as_large) / (1 + length(simulated))
  )
  last <- if (ongoing) rep(last_position(null), length(runs$to)) else runs$to
  table <- list2DF(c(table, whole_periods(runs$from, last, null)), length(expected))
  table <- table[order(seq_along(expected) > 1, -signif(table$llr, 10), runs$first), ]
  table <- renumber(table[table$p.value <= 0.5 | seq_along(expected) == 1, ])
  if (any(table$expected == 0)) {
    warn(
      "duplicates", "{max(table$count[table$expected == 0])} events coincide, which unrounded
       events cannot do, so their ratio is infinite.",
      "Remove repeated records, or give the rounding as {.code line_pattern(resolution =)}."
    )
  }
  is_found <- table$p.value <= 0.05 | seq_len(nrow(table)) == 1
  warn_if_noise_lasts(null, shaded_stretches(table[is_found, ], X))
  structure(
    table,
    class = c("nearstat_clusters", "data.frame"), p.value = min(1, table$p.value),
    data.name = name, nsim = length(simulated), null.model = describe_null(null), pattern = X,
    search = c(
      scan[c("min_count", "max_width")], rounding = rounding_label(null),
      period = period_noun(null$rounding, X), now = if (ongoing) last_position(null),
      baseline_total = null$baseline_total
    ),
    bins = count_in_bins(null), dispersion = null$noise$dispersion,
    noise = null$noise[names(null$noise) != "statistic"]
  )
}

# For dates and times: the `start` and `end` of the `periods` from one position to another. The end
# of a date is its last day, and that of a time the first moment after it.
whole_periods <- function(from, to, null) {
  X <- null$pattern
  bins <- null$rounding
  if (X$type == "numeric") {
    return(NULL)
  }
  periods <- rep(NA_real_, length(from))
  if (!is.null(period_noun(bins, X))) {
    first <- bin_of(from, bins)
    last <- bin_of(to, bins)
    periods <- (last - first) %% bin_count(bins) + 1
    half_day <- 0.5 * (X$type == "Date")
    from <- bin_start(first, bins) + half_day
    to <- bin_stop(last, bins) - half_day
  }
  list(start = as_events(from, X), end = as_events(to, X), periods = periods)
}
