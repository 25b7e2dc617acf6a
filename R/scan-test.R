#' The scan test for a cluster of events
#'
#' Is the busiest stretch of a line, or of time, busier than chance allows? This slides a window of
#' fixed width, the scan's window, along the events and gives an exact p-value that allows for
#' having looked everywhere. If you do not know how long a cluster would be, use [scan_clusters()].
#'
#' Give `width`, and the statistic is the largest count in a window of that width. Or give `k`,
#' and it is the length of the shortest window that holds `k` events,
#' \eqn{\min_i (x_{(i + k - 1)} - x_{(i)})}. Either way the p-value is
#' [pscan()]`(k, N, w)`, for `N` events and a window that is a share `w` of the interval.
#' **Choose the width or the count before looking at the data.** One picked to fit a cluster makes
#' the p-value too small.
#'
#' For numbers and date-times the scan's window is closed: events at most `width` apart fit in it.
#' For dates, `width = 7` means seven calendar days, so dates at most 6 apart; the p-value is then
#' valid, and a little conservative. Values with a stated `resolution` (see [line_pattern()]) get
#' the same allowance. Under any other rounding or calendar, on a closed loop, and beyond the limit
#' of [pscan()], the p-value is simulated.
#'
#' # With no interval
#'
#' The first and last events mark the ends, and still count in a cluster. The p-value is then
#' `pscan(k, N - 2, w) + 2 * dbinom(k - 1, N - 2, w)`: the events between them make the cluster,
#' or all of it but one end. That is an upper bound, and close when it is small.
#'
#' # Against a null model
#'
#' Where a `process` expects more events in some places than in others, `k` finds the run in which
#' the fewest are expected. Under [weighted_process()] its p-value stays exact, with `w` the run's
#' share of the density. `width` finds the window whose count most exceeds its expected one, by the
#' likelihood ratio of [scan_clusters()]. That test, and those under other models, are simulated.
#'
#' @inheritParams line_nn_test
#' @param width A positive number, in the unit of the events (days for dates, seconds for
#'   date-times), or a `difftime` or `units` object.
#' @param k A whole number, at least 2: the count.
#' @return A [nearstat_test] with `statistic` the count or the shortest length; `cluster`, its
#'   first and last events as `c(from, to)` in the class of the data; its `count`; the window's
#'   `width`; and `estimate`, that count with the one expected in a fixed window. Its plot shows the
#'   events, the moving count, the cluster, and the count that is critical at 5%, or under an uneven
#'   model the one that is expected.
#' @inherit pscan references
#' @examples
#' result <- scan_test(atresia_cases, width = 259)
#' result
#' plot(result)
#' scan_test(atresia_cases, k = 10)
#' @export
scan_test <- function(X, width = NULL, k = NULL, nsim = NULL, interval = NULL, process = NULL) {
  if (is.null(width) == is.null(k)) {
    abort(
      "argument", "Give either {.arg width} or {.arg k}, and not both.",
      "{.arg width} finds the largest count, and {.arg k} the shortest length."
    )
  }
  run_test(plan_scan_test, environment(), several = is_event_list(X))
}

plan_scan_test <- function(X, name, width, k, nsim, interval, process) {
  by_width <- is.null(k)
  X <- line_to_test(X, interval)
  if (by_width) width <- read_width(width, X, "width") else k <- check_run_count(k, X, "k")
  null <- line_test_null(X, process, nsim, scan = list(width = width, count = k))
  nsim <- null_nsim(nsim, null)
  found <- if (by_width) find_window(null, width) else find_shortest(null, k)
  announce_scan_rounding(null)
  tail <- exact_scan(found, null, by_width) %||% simulated_scan(found, null, by_width, nsim)
  then(tail, new_scan_test, found, null, by_width, name)
}

new_scan_test <- function(tail, found, null, by_width, name) {
  X <- null$pattern
  periods <- whole_periods(found$from, found$to, null)
  ends <- as.double(c(periods$start %||% found$from, periods$end %||% found$to))
  outcome <- c(list(observed = found$count, expected = length(X$x) * found$share, lower = 1), tail)
  new_test(
    "scan_test", "Scan test", outcome,
    if (by_width) c(count = found$count) else c(length = found$width), "clustered", name,
    length(X$x), paste("events in a window of", format_length(found$width, X$unit, 7)),
    clustered = "upper", omnibus = TRUE, null_model = null,
    details = if (outcome$p.method != "exact") rounding_label(null),
    notes = c(
      paste("cluster:", format_events(ends[1], X), "to", format_events(ends[2], X)),
      if (is_counted(null) && !identical(null$process$kind, "given")) {
        "The counts are taken as Poisson counts. scan_clusters() allows for those that vary more."
      }
    ),
    claim = "the events have a cluster",
    cluster = as_events(c(from = found$from, to = found$to), X), count = found$count,
    width = found$width, share = found$share, critical = outcome$critical, pattern = X,
    baseline = if (!null$is_even) null$baseline
  )
}

find_window <- function(null, width) {
  X <- null$pattern
  check_width_fits(width, X, "width")
  reach <- window_reach(width, null)
  scan <- list(kind = if (null$is_even) "densest_run" else "likeliest_window", size = reach)
  run <- as_runs(measure(null$sample, list(scan))[[1]], null)
  if (null$is_even) {
    # The length that the unrounded events may fill.
    step <- if (is_lattice(null$bins)) null$bins$step
    cover <- if (is.null(step)) width else step * (floor(reach / step + 1e-9) + 1)
    run$share <- min(1, max(run$share, cover / min(line_length(X), diff(range(null$window$knots)))))
  }
  c(run, list(width = width, scan = scan))
}

find_shortest <- function(null, k) {
  X <- null$pattern
  scan <- list(kind = "shortest_run", size = k)
  run <- as_runs(measure(null$sample, list(scan))[[1]], null)
  if (run$share == 0) {
    abort(
      "rounding", "{k} events coincide, which unrounded events cannot do.",
      "Give the step that they were rounded to as {.code line_pattern(resolution =)}."
    )
  }
  run$count <- k
  c(run, list(width = run_length(run$from, run$to, X, null$rounding$day), scan = scan))
}

# The exact upper tail, or NULL if it must be simulated.
exact_scan <- function(found, null, by_width) {
  X <- null$pattern
  bins <- null$rounding
  is_plain <- !isTRUE(bins$matters) ||
    (is_lattice(bins) && isTRUE(bins$given) && !bins$distinct && is.null(bins$weights))
  is_uniform <- is.null(null$process) || (null$process$kind == "weighted" && !by_width)
  if (X$circular || !is_plain || !is_uniform) {
    return(NULL)
  }
  tryCatch(
    list(upper = scan_tail(found$count, length(X$x), found$share, X), p.method = "exact"),
    nearstat_error_too_large = function(error) {
      inform("simulated", "An exact p-value would take too long, so it is simulated.")
      NULL
    }
  )
}

scan_tail <- function(count, n, share, X) {
  if (!X$ends_from_data) {
    return(pscan(count, n, share))
  }
  with_end <- if (share < 1) stats::dbinom(count - 1, n - 2, share) else 1
  min(1, pscan(count, n - 2, share) + 2 * with_end)
}

simulated_scan <- function(found, null, by_width, nsim) {
  scans <- list(own = found$scan)
  if (null$is_even && !by_width) {
    scans$counts <- list(kind = "densest_run", size = window_reach(found$width, null))
  }
  then(simulate_statistics(null, scans, nsim), scan_outcome, found, null, by_width)
}

scan_outcome <- function(values, found, null, by_width) {
  runs <- lapply(values, name_run_rows)
  measure <- if (!by_width) "share" else if (null$is_even) "count" else "llr"
  simulated <- runs$own[measure, ]
  tails <- simulated_outcome(found[[measure]], simulated, fuzz = 1e-9 * found[[measure]])
  rank <- floor(0.05 * (length(simulated) + 1))
  counts <- sort((runs$counts %||% runs$own)["count", ], decreasing = TRUE)
  list(
    upper = if (by_width) tails$upper else tails$lower, p.method = "MonteCarlo",
    simulated = unname(if (by_width) simulated else simulated * line_length(null$pattern)),
    critical = if (null$is_even && rank > 0) 1 + counts[[rank]] else NA
  )
}
