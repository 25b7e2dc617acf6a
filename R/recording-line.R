# The steps of recording (see recording.R), on a line.

# Beside what every recording has, this has what was `seen`, as a tally(); the `bins`; the `span` of
# the true positions; and `n`, the number of events that are free to move.
#
# Any rounding affects the curves. Only coarse rounding affects the mean distance and the scans,
# which pass `coarse_only` and report it themselves. `scan` is for matters_to_scan().
find_line_recording <- function(X, kind, coarse_only = FALSE, scan = NULL) {
  seen <- tally_events(X)
  bins <- if (kind != "site" && length(X$x) > 0) find_bins(X, seen)
  if (!kind %in% c("site", "control", "given")) warn_unexplained_ties(bins, seen, X)
  if (!is.null(bins)) {
    bins <- judge_bins(bins, seen, X, kind == "even")
    bins$matters <- bins$coarse || matters_to_scan(bins, seen, scan)
    if (coarse_only && !bins$matters && kind == "even") bins <- NULL
  }
  list(
    pattern = X, notes = if (!coarse_only && !is.null(bins)) paste("the events are", bins$label),
    step = bins$step, seen = seen, bins = bins, n = length(X$x) - 2 * X$ends_from_data,
    span = if (is.null(bins)) line_ends(X) else observed_span(bins, X, seen),
    lacks_ties = if (!is.null(bins)) isTRUE(bins$distinct)
  )
}

narrow_line_recording <- function(whole, X) {
  replace(whole, c("pattern", "seen", "n"), list(X, tally_events(X), length(X$x)))
}

# For the scans, the null model also gains the data's `rounding`; the `bins` and the `baseline` of
# the simulations; and `places`, the first and last events that the kernels count as each place.
record_events <- function(null) {
  X <- null$pattern
  recording <- null$recording
  seen <- recording$seen
  null$is_even <- is.null(null$baseline)
  null$is_rounded <- !is.null(recording$bins)
  null[c("rounding", "bins")] <- list(recording$bins, null$bins %||% recording$bins)
  null$baseline <- null$baseline %||% new_baseline(recording$span, 1, null$bins)

  # The kernels count positions from the start of the baseline.
  origin <- null$origin <- null$baseline$knots[1]
  shift <- function(fields, names) {
    names <- intersect(names, names(fields))
    fields[names] <- rapply(fields[names], function(x) x - origin, how = "replace")
    fields
  }
  bins <- shift(as.list(null$bins), c("starts", "values"))
  place <- seen$at - origin
  if (!is.null(null$bins)) place <- bin_value(bin_of(seen$at, null$bins), bins)
  events <- tally(place, seen$counts)
  ends <- line_ends(X) - origin
  if (X$ends_from_data) {
    ends <- range(events$at)
    free <- events$counts - (events$at == ends[1]) - (events$at == ends[2])
    events <- list(at = events$at[free > 0], counts = free[free > 0])
  }
  null$recipe <- shift(null$recipe, c("x", "edges", "sites", "patterns", "from", "to"))
  null$window <- line_window(X)
  null$window[c("ends", "ends_are_events", "knots", "shares", "bins")] <- list(
    ends, X$ends_from_data, null$baseline$knots - origin, null$baseline$shares, bins
  )
  null$sample <- list(x = events$at, counts = events$counts, window = null$window, space = "line")
  null$places <- list(
    first = seen$at[!duplicated(place)], last = seen$at[!duplicated(place, fromLast = TRUE)]
  )
  null
}

# The null model of a test that only a line has.
line_test_null <- function(X, process, nsim = NULL, scan = NULL) {
  # A scan's window is whole days, even if dates were said to be exact.
  if (!is.null(scan) && X$type == "Date" && identical(X$resolution, 0)) X$resolution <- 1
  null_model(X, process, nsim, coarse_only = TRUE, scan = scan)
}

# For such a test's details.
rounding_label <- function(null) if (isTRUE(null$rounding$matters)) null$rounding$label

# The distinct positions `at`, in order, and the `counts` there.
tally <- function(x, counts = NULL) call_kernel(cpp_tally, x, as.double(counts))

tally_events <- function(X, x = X$x) {
  seen <- tally(x)
  if (X$circular) tally(wrap_events(seen$at, X), seen$counts) else seen
}

# A loop's two ends are one place.
wrap_events <- function(x, X) {
  if (X$circular) replace(x, x >= line_ends(X)[2], line_ends(X)[1]) else x
}
