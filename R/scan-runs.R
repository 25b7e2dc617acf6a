# What the scans share: their arguments, and the runs of events that they find.

read_width <- function(width, X, arg) {
  if (X$type == "Date") {
    check_count(as_quantity(width, X$unit, arg), arg = arg)
  } else {
    read_line_length(width, X, arg)
  }
}

check_width_fits <- function(width, X, arg) {
  # If the first and last dates are the ends, both days count in full.
  length <- line_length(X) + (X$type == "Date" && X$ends_from_data)
  if (width > length + line_tolerance(X)) {
    abort(
      "argument",
      "{.arg {arg}} is {format_number(width)}, longer than the interval
       ({format_length(length, X$unit)})."
    )
  }
}

check_run_count <- function(count, X, arg) {
  count <- check_count(count, min = 2, arg = arg)
  if (count > length(X$x)) {
    abort(
      "argument", "{.arg {arg}} is {format_count(count)}, but there are only {length(X$x)} events."
    )
  }
  count
}

# The largest recorded gap that fits in the scan's window. A date takes up its whole day.
window_reach <- function(width, null) {
  X <- null$pattern
  day <- null$rounding$day %||% (X$type == "Date")
  max(0, width - day / 2) + line_tolerance(X)
}

announce_scan_rounding <- function(null) {
  bins <- null$rounding
  if (isTRUE(bins$matters) && (!isTRUE(bins$given) || bins$distinct)) announce_rounding(bins)
}

# The statistics that find a run, and the numbers that they give.
run_kinds <- c("best_cluster", "densest_run", "likeliest_window", "shortest_run")
run_values <- c("first", "last", "count", "share", "llr")

name_run_rows <- function(values) matrix(values, length(run_values), dimnames = list(run_values))

# The kernels' runs, with their first and last events as `from` and `to`.
as_runs <- function(values, null) {
  runs <- lapply(asplit(name_run_rows(values), 1), as.vector)
  c(runs, list(from = null$places$first[runs$first], to = null$places$last[runs$last]))
}

# On a loop a run may pass the end.
run_length <- function(from, to, X, day = NULL) {
  length <- to - from + line_length(X) * (from > to)
  day <- day %||% (X$type == "Date")
  if (day > 0) day * (round(length / day) + 1) else length
}
