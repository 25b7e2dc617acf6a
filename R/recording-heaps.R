# Heaping: some of the times, or other numbers, are written as a whole hour or another round value.

clock_marks <- c(
  "whole hours" = 3600, "half hours" = 1800, "quarter hours" = 900, "five minutes" = 300
)

# The bins, with `weights` that make the simulations heap as the events do. `bins` may be NULL.
with_heaps <- function(bins, seen, X) {
  is_fine <- is.null(bins) || is_lattice(bins)
  if (X$type == "Date" || !is_fine || identical(X$resolution, 0)) {
    return(bins)
  }
  scale <- heap_scale(X, bins$step, seen)
  off_mark <- function(x, mark) abs(x - scale$zero - mark * round((x - scale$zero) / mark))
  is_on_mark <- function(x, mark) off_mark(x, mark) < 1e-3 * scale$step
  marks <- scale$marks
  # Each event belongs to the roundest mark that it is on, or else to the last class.
  class_of <- function(x) {
    class <- rep(length(marks) + 1L, length(x))
    for (i in rev(seq_along(marks))) class[is_on_mark(x, marks[i])] <- i
    class
  }
  is_round <- if (length(marks) > 0) is_on_mark(seen$at, min(marks))
  if (sum(is_round) < 5 || all(is_round)) {
    return(bins)
  }
  ends <- line_ends(X) - scale$zero
  least <- min(marks)
  round_values <- scale$zero + least * seq(ceiling(ends[1] / least), floor(ends[2] / least))
  if (X$circular) round_values <- unique(wrap_events(round_values, X))
  sizes <- tabulate(class_of(round_values), length(marks))
  sizes <- c(sizes, max(1, line_length(X) / scale$step - sum(sizes)))
  rates <- heap_rates(seen$counts, class_of(seen$at), sizes)
  if (all(rates == 1)) {
    return(bins)
  }
  bins <- bins %||% lattice_bins(round_values[1], scale$step, scale$lead, X, seen)
  round_values <- sort(round_values)
  starts <- round_values - scale$lead
  bins$weights <- list(
    cuts = c(rbind(starts, starts + scale$step)),
    rates = c(1, rbind(rates[class_of(round_values)], 1))
  )
  # Each class that is heaped by itself has a higher rate than the next.
  heaped <- marks[diff(rates) < 0]
  heaps <- paste("heaped on", heap_name(heaped[1], X))
  if (length(heaped) > 1) heaps <- paste(heaps, "and other round values")
  bins$label <- paste(c(bins$label, heaps), collapse = " and ")
  bins
}

# Round values are multiples of the `marks`, from `zero`. Each stands for a bin of one `step`, which
# starts `lead` before it.
heap_scale <- function(X, step, seen) {
  scale <- if (X$type == "POSIXct") {
    # In some time zones the hours do not start with those of UTC.
    zero <- round(seen$at[1] - wall_clock(seen$at[1], X$tz)) %% 3600
    list(marks = clock_marks, zero = zero, step = step %||% 1, lead = 0)
  } else {
    step <- step %||% (1 / 3600)
    list(marks = c(10, 5, 1, 0.5, 0.25), zero = 0, step = step, lead = step / 2)
  }
  steps <- scale$marks / scale$step
  count <- line_length(X) / scale$marks
  is_usable <- steps > 1.5 & abs(steps - round(steps)) < 1e-3 & count >= 8 & count < 1e6
  scale$marks <- scale$marks[is_usable]
  scale
}

# For each class of values, its events for each value, over those of the values that are not heaped;
# or 1, unless that is clearly more. `sizes` counts the values of each class, the roundest first. A
# rounder class is at least as heaped as a finer one.
heap_rates <- function(counts, class, sizes) {
  sum_by_class <- function(values) vapply(seq_along(sizes), function(i) sum(values[class == i]), 0)
  # One outbreak may fall on a round value, so a heap needs five of them, and none counts for more
  # than a usual one.
  is_heaped <- vapply(seq_along(sizes), function(i) {
    own <- counts[class == i]
    if (i == length(sizes) || length(own) < 5) {
      return(FALSE)
    }
    evidence <- sum(pmin(own, ceiling(stats::quantile(own, 0.75))))
    share <- sizes[i] / (sizes[i] + sizes[length(sizes)])
    trials <- evidence + sum(counts[class == length(sizes)])
    evidence > 1.5 * share * trials &&
      stats::pbinom(evidence - 1, trials, share, lower.tail = FALSE) < chance_limit / 10
  }, NA)
  totals <- sum_by_class(counts)
  is_plain <- seq_along(sizes) > max(0, which(is_heaped))
  usual <- max(0.5, sum(totals[is_plain])) / sum(sizes[is_plain])
  rates <- ifelse(is_heaped, totals / sizes / usual, 1)
  rev(cummax(rev(rates)))
}

heap_name <- function(mark, X) {
  if (X$type == "POSIXct") {
    names(mark)
  } else if (mark != 1) {
    paste("multiples of", mark)
  } else {
    if (line_length(X) == 24) "whole hours" else "whole numbers"
  }
}
