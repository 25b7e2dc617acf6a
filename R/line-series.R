# Turns a `ts`, or an `sts` of the package surveillance, into a table of counts.

# inherits() would look for the package of an S4 class.
is_sts <- function(x) isS4(x) && all(c("epoch", "freq", "observed") %in% names(attributes(x)))

is_time_series <- function(x) {
  is_sts(x) || (inherits(x, "ts") && !has_coordinates(stats::setNames(nm = c(colnames(x), ""))))
}

# The table has a `time`, a `count` and, if there are several series, their `unit`.
series_table <- function(x) {
  counts <- if (is_sts(x)) attr(x, "observed") else unclass(x)
  times <- if (!is_sts(x)) {
    series_times(attr(x, "tsp")[1], attr(x, "tsp")[3], NROW(counts))
  } else if (isTRUE(attr(x, "epochAsDate"))) {
    .Date(as.double(attr(x, "epoch")))
  } else {
    start <- attr(x, "start")
    series_times(start[1] + (start[2] - 1) / attr(x, "freq"), attr(x, "freq"), NROW(counts))
  }
  table <- data.frame(time = rep(times, NCOL(counts)), count = as.vector(counts))
  if (NCOL(counts) > 1) {
    units <- make.unique(colnames(counts) %||% as.character(seq_len(ncol(counts))))
    table$unit <- factor(rep(units, each = nrow(counts)), units)
  }
  table
}

# The first days of `n` periods, of which a year has `frequency`; or numbers, if they are years or
# have no calendar.
series_times <- function(start, frequency, n) {
  steps <- seq_len(n) - 1
  if (frequency <= 1) {
    return(start + steps / frequency)
  }
  year <- floor(start + 1e-6)
  before <- round((start - year) * frequency)
  days <- c(1, 7, 14, 28)
  days <- days[abs(365 / days / frequency - 1) < 0.02]
  if (!year %in% 1500:2200 || (!frequency %in% c(2:4, 6, 12) && length(days) == 0)) {
    inform(
      "dates", "The series has no calendar, so its periods were numbered from 1 to {n}.",
      "For dates, give {.code line_pattern(dates, counts =)}."
    )
    return(steps + 1)
  }
  if (length(days) == 0) {
    return(.Date(month_start(12 * (year - 1900) + 12 / frequency * (before + steps))))
  }
  .Date(first_week(year, if (days == 1) "january" else "iso") + days * (before + steps))
}
