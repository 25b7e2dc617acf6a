# Bins: how positions on a line are recorded. Each bin is a stretch, and has one value.
#
# A lattice has its `step`, its `size`, and the first of its `starts` and `values`. A table has all
# its `starts`, `stops` and `values`; nothing is recorded between one's stop and the next's start.
# Either may have `weights`: `rates` by which more or fewer events are recorded between its `cuts`.

is_lattice <- function(bins) !is.null(bins[["size"]])

bin_count <- function(bins) bins[["size"]] %||% length(bins$values)

bin_field <- function(field, i, bins) {
  if (is_lattice(bins)) bins[[field]] + bins$step * (i - 1) else bins[[field]][i]
}

bin_value <- function(i, bins) bin_field("values", i, bins)

bin_start <- function(i, bins) bin_field("starts", i, bins)

bin_stop <- function(i, bins) if (is_lattice(bins)) bin_start(i + 1, bins) else bins$stops[i]

bin_span <- function(bins) c(bin_start(1, bins), bin_stop(bin_count(bins), bins))

bin_of <- function(x, bins) {
  # A value may stand at its bin's very start, up to floating-point error.
  i <- if (is_lattice(bins)) {
    floor((x - bins$starts) / bins$step + 1e-3) + 1
  } else {
    findInterval(x, bins$starts)
  }
  pmax(1, pmin(i, bin_count(bins)))
}

as_recorded <- function(x, bins) if (is.null(bins)) x else bin_value(bin_of(x, bins), bins)

is_open <- function(x, bins) {
  if (!isTRUE(bins$has_closed)) {
    return(rep(TRUE, length(x)))
  }
  x >= bins$starts[1] & x < bins$stops[bin_of(x, bins)]
}

# The lattice through `anchor` that has every value in the interval. A value stands `lead` after
# its bin's start.
lattice_bins <- function(anchor, step, lead, X, seen) {
  ends <- line_ends(X)
  within <- c(ceiling((ends[1] - anchor) / step - 1e-3), floor((ends[2] - anchor) / step + 1e-3))
  # A loop's two ends are one place.
  if (X$circular && anchor + step * (within[2] + 1e-3) >= ends[2]) within[2] <- within[2] - 1
  held <- range(within[within[1] <= within[2]], floor((seen$at - anchor + lead) / step + 1e-3))
  first <- anchor + step * held[1]
  list(starts = first - lead, values = first, step = step, size = diff(held) + 1)
}

# Each of these distinct, sorted values stands for the stretch that is nearest to it.
nearest_bins <- function(values, ends) {
  margin <- if (length(values) > 1) diff(range(values)) / (length(values) - 1) else diff(ends)
  middles <- values[-1] - diff(values) / 2
  list(
    starts = c(values[1] - margin / 2, middles), stops = c(middles, max(values) + margin / 2),
    values = values, step = min(margin, diff(values))
  )
}

# The stretch in which the true positions lie. Where an end of the interval cuts a bin, that bin
# may have been observed in part, in whole or not at all: values from 0 to 100 can come from
# rounding, from counting, or from rounding down. The counts tell which.
observed_span <- function(bins, X, seen) {
  span <- bin_span(bins)
  size <- bin_count(bins)
  is_whole_loop <- X$circular && abs(diff(span) - line_length(X)) < 1e-3 * bins$step
  if (X$ends_from_data || is_whole_loop || size < 2) {
    return(span)
  }
  held <- bin_of(seen$at, bins)
  fit_end <- function(outer, inward, whole, end, none) {
    part <- max(0, (none - end) / (none - whole))
    if (part > 1 - 1e-3) {
      return(whole)
    }
    if (!is.null(X$bins)) {
      return(if (outer %in% bin_of(X$bins, bins)) whole else none)
    }
    beside <- outer + inward * seq_len(min(5, size - 1))
    rate <- max(0.5, sum(seen$counts[held %in% beside])) / length(beside)
    shares <- c(1, part, 0)
    fit <- stats::dpois(sum(seen$counts[held == outer]), rate * shares, log = TRUE)
    # Numbers are taken to be rounded to the nearest, unless the counts say otherwise.
    none + (whole - none) * shares[which.max(fit + c(0, 2 * (X$type == "numeric"), 0))]
  }
  ends <- line_ends(X)
  c(
    fit_end(1, 1, span[1], ends[1], bin_stop(1, bins)),
    fit_end(size, -1, span[2], ends[2], bin_start(size, bins))
  )
}
