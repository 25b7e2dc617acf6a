# Reads events and intervals into plain numbers, with their `type`, `unit` and `tz`.

# Weeks and months also have their `periods`, and `...` is for read_periods().
read_line_values <- function(values, label, ...) {
  periods <- read_periods(values, label, ...)
  if (!is.null(periods)) {
    return(list(x = periods$x, type = "Date", unit = "days", periods = periods[-1]))
  }
  if ((is.character(values) || is.factor(values)) && looks_like_dates(values)) {
    values <- read_dates(values, label)
  }
  if (inherits(values, "Date")) {
    list(x = floor(as.double(values)), type = "Date", unit = "days")
  } else if (inherits(values, "POSIXt")) {
    values <- as.POSIXct(values)
    list(x = as.double(values), type = "POSIXct", unit = "seconds", tz = attr(values, "tzone")[1])
  } else {
    list(x = read_numbers(strip_unit(values), label), type = "numeric", unit = unit_of(values))
  }
}

# The `resolution` of events that were given as weeks or months, unless they show a coarser step, as
# quarters do that are named by their first months.
period_resolution <- function(X) {
  if (is.null(X$periods) || identical(X$periods$numbering, "january")) {
    return(NULL)
  }
  days <- period_days[[X$periods$period]]
  gaps <- round(diff(X$bins %||% sort(unique(X$x))) / (if (days == 7) 7 else days + 0.4))
  is_coarser <- length(gaps) >= 2 && min(gaps) > 1 && if (length(gaps) >= 10) {
    all(gaps %% min(gaps) == 0)
  } else {
    !is.null(X$bins) && all(gaps == gaps[1])
  }
  if (!is_coarser) days
}

event_kinds <- c(numeric = "numbers", Date = "dates", POSIXct = "date-times")

read_interval <- function(interval, X) {
  if (!is_column(interval) || length(interval) != 2) {
    abort("interval", "{.arg interval} must be two values, not {describe(interval)}.")
  }
  ends <- read_line_values(interval, "interval", X$periods$period, X$periods$numbering)
  if (!is.null(ends$periods) && !anyNA(ends$x)) ends$x[2] <- period_end(ends$x[2], ends$periods)
  if (X$type == "numeric" && ends$type == "numeric") {
    ends$x <- scale_by(ends$x, conversion_ratio(ends$unit, X$unit, "`interval`"))
  }
  if (!all(is.finite(ends$x)) || any(abs(ends$x) > limits$coordinate)) {
    abort("interval", "The ends of {.arg interval} must be finite, and not missing.")
  }
  # One date is a whole day.
  if (ends$x[2] - ends$x[1] + (ends$type == "Date") <= 1 / limits$coordinate) {
    abort(
      "interval", "{.arg interval} is {if (ends$x[2] < ends$x[1]) 'reversed' else 'empty'}.",
      "Give its start, and then a later end."
    )
  }
  if (ends$type == "Date" && X$type == "POSIXct") {
    return(start_of_day(ends$x + 0:1, X$tz %||% ""))
  }
  if (ends$type != X$type) {
    abort(
      "interval",
      "The events are {event_kinds[[X$type]]}, but {.arg interval} holds
       {event_kinds[[ends$type]]}.",
      "Give its ends as {event_kinds[[X$type]]} too."
    )
  }
  ends$x
}

# The first second of each day, by bisection: where clocks change at midnight, a day may have no
# 00:00, or two.
start_of_day <- function(days, tz) {
  before <- 86400 * days - 2^16
  for (step in 2^(16:0)) {
    is_earlier <- as.double(as.Date(as.POSIXlt(.POSIXct(before + step, tz)))) < days
    before <- before + step * is_earlier
  }
  before + 1
}
