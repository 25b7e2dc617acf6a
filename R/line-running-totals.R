# Recognises running totals that were given as counts.

# `rows` are those of a table of counts: see read_counts().
warn_if_running_totals <- function(rows) {
  # Where a period has several rows, each district is a series of its own.
  labels <- if (anyDuplicated(rows$x) > 0) Filter(is_text, rows$marks)
  owner <- if (length(labels) > 0) key_owner(lapply(labels, addNA)) else rep(1, length(rows$x))
  sorted <- order(rows$x)
  sorted <- sorted[!is.na(rows$counts[sorted])]
  series <- Filter(function(i) anyDuplicated(rows$x[i]) == 0, split(sorted, owner[sorted]))
  steps <- rowSums(vapply(series, function(i) count_steps(rows$counts[i]), numeric(4)))
  rises <- steps[[1]]
  falls <- steps[[2]]
  words <- name_words(rows$label)
  is_unlikely <- rises >= 5 && (has_word(words, "total") || stats::ppois(falls, steps[[3]]) < 0.02)
  is_rare <- falls <= min(0.12 * (rises + steps[[4]]), rises / 2)
  if (is_rare && (is_unlikely || (rises > 0 && has_word(words, running_words)))) {
    warn(
      "running_totals",
      "{.field {rows$label}} looks like running totals: in order of time it rises
       {format_counted(rises, 'time')}, and {if (falls == 0) 'never falls' else
       paste('falls', format_counted(falls, 'time'))}. Each value was taken as new events.",
      if (any(vapply(series, function(i) is_uneven(rows$x[i]), NA))) uneven_totals_advice else
        running_totals_advice,
      if (length(series) > 1) "Do so for each series."
    )
  }
}

running_totals_advice <- paste(
  "For running totals `x`, put the rows that have one in order of time, and give",
  "`c(NA, diff(cummax(x)))` as the counts."
)

# A rise after a long gap would seem a burst on the day of its report.
uneven_totals_advice <- paste(
  "For running totals `x` at uneven `dates`, put the rows that have one in order of time, and",
  "choose `even` dates about as far apart as the longer gaps, such as",
  "`seq(min(dates), max(dates), 7)`. Then give",
  "`line_pattern(head(even, -1), counts = diff(round(approx(dates, cummax(x), even)$y)))`."
)

is_uneven <- function(sorted) length(sorted) > 2 && max(diff(sorted)) > 1.5 * min(diff(sorted))

# How often the counts rise, how often they fall, how often new counts with their trend would, and
# how often they stay above 0 unchanged.
count_steps <- function(counts) {
  n <- length(counts)
  if (n < 3) {
    return(numeric(4))
  }
  i <- seq_len(n - 1)
  from <- pmax(1, i - 2)
  to <- pmin(n, i + 3)
  slope <- (counts[to] - counts[from]) / (to - from)
  level <- (counts[i] + counts[i + 1]) / 2
  # Real counts vary by a tenth or more. But an epidemic that is taking off gets the benefit of
  # the doubt, as its counts and their totals have the same shape.
  halves <- diff(counts[c(1, ceiling(n / 2), n)])
  spread <- if (halves[2] > 2 * halves[1]) 0 else 0.15
  expected <- stats::pnorm(-(abs(slope) + 0.5) / sqrt(2 * (level + (spread * level)^2)))
  c(sum(diff(counts) > 0), sum(diff(counts) < 0), sum(expected), sum(diff(counts) == 0 & level > 0))
}
