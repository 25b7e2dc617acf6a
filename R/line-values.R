# Reads events and intervals into plain numbers, with their `type`, `unit` and `tz`.

read_line_values <- function(values, label) {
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

event_kinds <- c(numeric = "numbers", Date = "dates", POSIXct = "date-times")

read_interval <- function(interval, X) {
  if (!is_column(interval) || length(interval) != 2) {
    abort("interval", "{.arg interval} must be two values, not {describe(interval)}.")
  }
  ends <- read_line_values(interval, "interval")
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
